package tandem.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tandem.cli.AirflowDag.Node;
import tandem.kestra.internal.container.ContainerRunner;
import tandem.kestra.internal.container.ContainerRuntime;
import tandem.kestra.internal.container.Image;
import tandem.kestra.internal.engine.Sharing;
import tandem.kestra.internal.flow.FlowFile;
import tandem.kestra.internal.flow.Planners;
import tandem.kestra.internal.flow.Study;
import tandem.kestra.internal.task.Job;
import tandem.numerics.BadInputException;
import tandem.numerics.Progress;
import tandem.store.internal.Link;
import tandem.store.internal.Store;
import tandem.store.internal.TaskRecord;

/** The parts of containers, workers, the export and init that need no process of Tandem's. */
class DeploymentTest {
    @TempDir
    private Path folder;

    @Test
    void bashGetsBackAnyWordAndJinjaSeesNoTag() throws IOException {
        Random random = new Random(1);
        List<String> pieces = List.of(
                "{", "}", "%", "#", "'", "\"", "\\", "$(", "`", " ", "\n", "\r", "*", "~", "!", ";", "a", ".sh");
        List<String> words = Stream.generate(() -> random.ints(random.nextInt(8), 0, pieces.size())
                        .mapToObj(pieces::get)
                        .collect(Collectors.joining()))
                .limit(2000)
                .toList();
        assertThat(words).extracting(Shell::quoted).noneMatch(word -> word.matches("(?s).*(\\{[{%#]|\r|\\.sh\\z).*"));
        Process bash = new ProcessBuilder("bash", "-c", "printf '%s\\0' " + Shell.line(words)).start();
        assertThat(new String(bash.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                .isEqualTo(String.join("\0", words) + "\0");
    }

    /** The stand-ins take only arguments that Airflow documents: for DAG since 2.4, and BashOperator by keyword. */
    @ParameterizedTest
    @CsvSource({"airflow.sdk, airflow.providers.standard.operators.bash", "airflow, airflow.operators.bash"})
    void pythonBuildsTheDagWithEitherAirflowsImports(String dagModule, String operatorModule) throws IOException {
        Assumptions.assumeTrue(Files.isExecutable(Path.of("/usr/bin/python3")), "There is no Python");
        List<Node> nodes = List.of(new Node("b", List.of("a"), "echo '\"\\\n'"), new Node("a", List.of(), "true"));
        FlowFile flow =
                FlowLibrary.study(Cli.RESOURCES.resolve("flows/planned.yaml")).flow();
        Path file = Files.writeString(folder.resolve("dag.py"), new AirflowDag(flow, nodes).text());
        String script = """
                import contextlib, runpy, sys, types

                def DAG(dag_id, *, description, schedule, catchup, max_active_runs, tags):
                    print(dag_id)
                    return contextlib.nullcontext()

                class BashOperator:
                    def __init__(self, *, task_id, bash_command):
                        self.task_id = task_id
                        print(task_id, bash_command)

                    def __rshift__(self, other):
                        print(self.task_id, "before", other.task_id)

                sys.modules["airflow"] = types.ModuleType("airflow")
                sys.modules[sys.argv[1]] = types.SimpleNamespace(DAG=DAG)
                sys.modules[sys.argv[2]] = types.SimpleNamespace(BashOperator=BashOperator)
                runpy.run_path(sys.argv[3])
                """;
        Process python = new ProcessBuilder(
                        "/usr/bin/python3", "-c", script, dagModule, operatorModule, file.toString())
                .redirectErrorStream(true)
                .start();
        assertThat(new String(python.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                .isEqualTo("tandem_planned\nb " + nodes.getFirst().command() + "\na true\na before b\n");
    }

    @Test
    void airflowsIdsAreValidAndDistinct() {
        TaskCommands commands = new TaskCommands("tandem", List.of(), Map.of());
        assertThat(Stream.of("outer[1]/draw[a b]", "outer[1]/draw[a?b]", "Report", "report")
                        .map(id ->
                                commands.task(TaskRecord.unstarted(id, "x", TaskRecord.Status.PENDING, ""), List.of())))
                .extracting(Node::id)
                .containsExactly("outer.1.draw.a_b", "outer.1.draw.a_b-2", "Report", "report-2");
    }

    @Test
    void onlyTasksThatShapeAFlowAreComputedForAnExport() {
        Study planned = FlowLibrary.study(Cli.RESOURCES.resolve("flows/planned.yaml"));
        assertThat(Planners.withUpstream(planned, Planners.of(planned))).containsExactly("clean", "plan");
        assertThat(Planners.of(FlowLibrary.study(Cli.RESOURCES.resolve("flows/outer.yaml"))))
                .isEmpty();

        String fallback = planned.flow()
                .text()
                .replace(
                        "outputs.clean.tables.clean }}\", second",
                        "outputs.clean.tables.clean ?? 'a.csv' }}\", second");
        assertThat(Planners.of(new Study(FlowFile.parse("fallback.yaml", fallback), Map.of())))
                .extracting(Study.Step::id)
                .containsExactly("clean", "plan");
    }

    @Test
    void onlyLoopbackGoesWithoutAChosenSecret() {
        assertThat(Sharing.of(1, "127.0.0.1", Map.of()).secret())
                .hasSize(64)
                .isNotEqualTo(Sharing.of(1, "127.0.0.1", Map.of()).secret());
        assertThatThrownBy(() -> Sharing.of(1, "0.0.0.0:9092", Map.of()))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(Sharing.SECRET);
        assertThatThrownBy(() -> Sharing.of(1, "127.0.0.1", Map.of(Sharing.SECRET, "short")))
                .hasMessageContaining("at least 16");
        assertThatThrownBy(() -> Sharing.of(1, "9092", Map.of())).hasMessageContaining("HOST:PORT");
        assertThatThrownBy(() -> Sharing.of(0, "127.0.0.1", Map.of())).hasMessageContaining("at least 1");
    }

    @Test
    void aMissingRuntimeIsAClearError() {
        assertThatThrownBy(() -> ContainerRuntime.find(Map.of(
                        ContainerRuntime.COMMAND, folder.resolve("absent").toString())))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("Podman or Docker", "is not installed", "leave out --runner");
    }

    @Test
    void anImageWithOtherCodeIsRefused() {
        Image other = new Image("sha256:" + "0".repeat(64), "", Map.of("toy-clean", "1".repeat(64)));
        ContainerRunner runner = new ContainerRunner(new ContainerRuntime(List.of("false"), List.of(), true), other, 1);
        Job job = Job.of(
                "a", "toy-clean", Map.of("data", List.of(new Link("", "a", "2".repeat(64)))), Map.of(), List.of());
        try (Store store = Store.open(folder)) {
            assertThatThrownBy(() -> runner.run(job, store, Progress.NONE))
                    .hasMessageContaining("does not hold this installation's code");
        }
    }

    @Test
    void initGivesEachFlowCommentedAndReadyToRun() {
        try (Store store = Store.open(folder.resolve("store"))) {
            for (String name : FlowLibrary.builtIn()) {
                Path study = folder.resolve("my " + name);
                assertThat(Main.execute("init", study.toString(), "--from", name))
                        .isZero();
                Request own = Request.prepare(
                        store.objects(), study.resolve("study.yaml").toString(), Map.of());
                Request original = Request.prepare(store.objects(), name, Map.of());
                assertThat(own.study().flow().id()).isEqualTo("my-" + name);
                assertThat(own.files()).isEqualTo(original.files());
                assertThat(Reference.tasks(own.study()).texts("task"))
                        .isEqualTo(Reference.tasks(original.study()).texts("task"));
            }
        }
        assertThat(folder.resolve("my income-risk/data/panel.csv")).exists();
        assertThat(folder.resolve("my income-risk/study.yaml"))
                .content()
                .containsPattern("# .*\n *- \\{?id: income\\b");
    }

    @Test
    void initOverwritesNothing() throws IOException {
        Path own = Files.writeString(
                Files.createDirectories(folder.resolve("data")).resolve("panel.csv"), "mine");
        assertThat(Main.execute("init", folder.toString())).isZero();
        assertThat(own).hasContent("mine");
        Files.writeString(folder.resolve("study.yaml"), "edited");
        assertThat(Main.execute("init", folder.toString())).isEqualTo(2);
        assertThat(folder.resolve("study.yaml")).hasContent("edited");
    }
}
