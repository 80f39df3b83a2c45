package tandem.cli;

import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tandem.cli.AirflowDag.Node;
import tandem.cli.Pipeline.Outcome;
import tandem.kestra.internal.flow.Confinement;
import tandem.kestra.internal.flow.Planners;
import tandem.kestra.internal.flow.Study.Step;
import tandem.kestra.internal.task.Outputs;
import tandem.kestra.internal.task.Reasons;
import tandem.numerics.BadInputException;
import tandem.store.internal.Store;
import tandem.store.internal.TaskRecord;

@Command(name = "export", description = "Print a flow as an Airflow DAG file, with one BashOperator for each task.")
final class ExportCommand implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "airflow", description = "The scheduler to export to.")
    private String scheduler = "";

    @Parameters(index = "1", paramLabel = "FLOW", description = RunCommand.FLOW)
    private String flow = "";

    @Mixin
    private final SetOption settings = new SetOption();

    @Option(names = "--out", paramLabel = "DIR", description = "Where the DAG's tasks write. Default: outputs/FLOW.")
    private @Nullable Path out;

    @Option(
            names = "--launcher",
            paramLabel = "PATH",
            description = "The tandem command on Airflow's machines. Default: this one's path.")
    private String launcher = Installation.home().resolve("tandem").toString();

    @Option(names = "--threads", paramLabel = "N", description = "Passed on to each task.")
    private @Nullable Integer threads;

    @Option(names = "--runner", paramLabel = "local|container", description = "Passed on to each task.")
    private RunnerOptions.Place place = RunnerOptions.Place.LOCAL;

    @Mixin
    private final CommonOptions common = new CommonOptions();

    @Override
    public Integer call() {
        if (!scheduler.equals("airflow")) {
            throw new BadInputException("There is no export to \"" + scheduler + "\". Use: tandem export airflow FLOW");
        }
        EngineOptions engine = new EngineOptions();
        engine.threads = Objects.requireNonNullElse(threads, engine.threads);
        try (Store store = common.openStore();
                Pipeline pipeline = engine.pipeline(store)) {
            Request request = Request.prepare(store.objects(), flow, settings.values());
            Confinement.require(request.study(), "export");
            List<Step> planners = Planners.of(request.study());
            List<String> planning = planners.stream().map(Step::id).toList();
            if (!planners.isEmpty()) {
                System.err.println(
                        "The flow's shape depends on " + Reasons.some(planning) + ", computed now if need be.");
            }
            Outcome outcome = pipeline.dryRun(request, List.of(), Planners.withUpstream(request.study(), planners));
            if (outcome.run().succeeded()) {
                List<Node> nodes = nodes(request, outcome.run().tasks(), planning, store);
                String text = new AirflowDag(request.study().flow(), nodes).text();
                System.out.writeBytes(text.getBytes(StandardCharsets.UTF_8));
            }
            return outcome.report(common);
        }
    }

    private List<Node> nodes(Request request, List<TaskRecord> tasks, List<String> planning, Store store) {
        Path flowFile = FlowLibrary.locate(flow);
        Map<String, Path> files = Request.paths(flowFile, request.study(), settings.values());
        TaskCommands commands = new TaskCommands(start(request), sharedOptions(store), files);
        List<Node> nodes = new ArrayList<>();
        for (TaskRecord task : tasks) {
            if (planning.contains(TaskRecord.declaredId(task.id())) && task.finished()) {
                String shape = TaskCommand.shape(new Outputs(task.outputs(), store.objects()));
                nodes.add(commands.task(task, List.of(TaskCommand.EXPECT_SHAPE, shape)));
            } else if (task.status() != TaskRecord.Status.SKIPPED) {
                nodes.add(commands.task(task, List.of()));
            }
        }
        Map<String, String> given = new TreeMap<>(request.settings());
        files.forEach((name, path) -> {
            if (request.study().flow().inputs().containsKey(name)) {
                given.put(name, path.toAbsolutePath().toString());
            }
        });
        List<String> run = new ArrayList<>(List.of("run", flowFile.toString()));
        given.forEach((name, value) -> run.addAll(List.of("--set", name + "=" + value)));
        nodes.add(commands.report(run, nodes));
        return nodes;
    }

    private String start(Request request) {
        Path folder = Objects.requireNonNullElse(
                out, Path.of("outputs", request.study().flow().id()));
        String place = Shell.quoted(folder.toAbsolutePath().toString());
        String own = Arrays.stream(
                        System.getenv().getOrDefault("TANDEM_CLASSPATH", "").split(File.pathSeparator))
                .filter(entry -> !entry.isEmpty())
                .map(entry -> new File(entry).getAbsolutePath())
                .collect(Collectors.joining(":"));
        return "mkdir -p " + place + " && cd " + place + " && "
                + (own.isEmpty() ? "" : "TANDEM_CLASSPATH=" + Shell.quoted(own) + " ") + Shell.quoted(launcher);
    }

    private List<String> sharedOptions(Store store) {
        List<String> options = new ArrayList<>(List.of("--store", store.root().toString()));
        if (threads != null) {
            options.addAll(List.of("--threads", threads.toString()));
        }
        if (place != RunnerOptions.Place.LOCAL) {
            options.addAll(List.of("--runner", place.toString()));
        }
        return options;
    }
}
