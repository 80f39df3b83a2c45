package tandem.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import tandem.store.internal.Disk;
import tandem.store.internal.RunRecord;
import tandem.store.internal.TaskRecord;

/** The main flow gives the same hash for every table and file wherever it runs. Each run has a new store. */
class SameEverywhereIT {
    private static final String FLOW = "income-risk";

    private static Map<String, String> expected;
    private static List<String> tasks;

    @RegisterExtension
    private final Deployments deployments = new Deployments();

    @TempDir
    private Path folder;

    @BeforeAll
    static void runInProcess(@TempDir Path own) {
        Cli cli = Cli.in(own);
        cli.ok("run", FLOW, "--out", "out");
        expected = cli.hashes("out");
        tasks = cli.ran("out");
        assertThat(expected.keySet()).anyMatch(name -> name.endsWith(".png")).contains("clean_panel:panel");
    }

    @Test
    void inContainers() throws IOException {
        Deployments.requireContainers();
        Cli cli = Cli.in(folder.resolve("with a space"));
        cli.ok("run", FLOW, "--out", "out", "--runner", "container");

        assertThat(cli.ran("out")).isEqualTo(tasks);
        assertThat(cli.hashes("out")).isEqualTo(expected);
        String image = cli.record("out").environment().get(RunRecord.IMAGE);
        assertThat(cli.ok("image").out().strip()).isEqualTo(image);
        for (Path file : Disk.filesBelow(folder)) {
            assertThat(Files.getOwner(file)).isEqualTo(Files.getOwner(folder));
        }
        assertThat(Disk.list(cli.path(".tandem/scratch"))).isEmpty();
        Deployments.runtime("rmi", image);
    }

    @Test
    void onTwoWorkers() {
        Cli cli = Cli.in(folder);
        List<Cli.Running> workers = List.of(deployments.worker(cli, "a"), deployments.worker(cli, "b"));
        cli.ok("run", FLOW, "--out", "out", "--workers", "2");
        workers.forEach(worker -> worker.await().expect(0));

        assertThat(cli.ran("out")).isEqualTo(tasks);
        assertThat(cli.hashes("out")).isEqualTo(expected);
        assertThat(cli.record("out").tasks())
                .filteredOn(TaskRecord::finished)
                .extracting(TaskRecord::worker)
                .containsOnly("a", "b");
    }

    @Test
    void throughAirflowsCommands() throws IOException {
        Cli cli = Cli.in(folder);
        ExportedDag dag = ExportedDag.parse(
                cli.ok("export", "airflow", FLOW, "--out", "out").out());
        assertThat(cli.path(".tandem/results"))
                .as("the export computes nothing")
                .doesNotExist();
        dag.runAll();

        assertThat(cli.ran("out")).as("tasks left to the last command").isEmpty();
        Map<String, String> hashes = cli.hashes("out");
        assertThat(hashes.get("tasks/clean_panel/panel.arrow")).isEqualTo(expected.get("clean_panel:panel"));
        hashes.keySet().removeIf(name -> name.startsWith("tasks/"));
        assertThat(hashes).isEqualTo(expected);
    }
}
