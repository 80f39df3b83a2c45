package tandem.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import tandem.kestra.internal.engine.Invitation;
import tandem.kestra.internal.engine.Sharing;
import tandem.operators.MemoryInputs;
import tandem.operators.Operators;
import tandem.store.internal.Disk;
import tandem.store.internal.Store;
import tandem.store.internal.TaskRecord;
import tandem.tables.Table;

@Tag("long")
class WorkersIT {
    private static final String SECRET = "a-secret-for-this-test";
    private static final int DRAWS = 16;

    @RegisterExtension
    private final Deployments deployments = new Deployments();

    @TempDir
    private Path folder;

    /** Three workers start. One is killed in the middle of a task, and the other two share the rest. */
    @Test
    void workersShareAFanOutAndSurviveALoss() throws Exception {
        Cli cli = Cli.withToys(folder);
        Cli.Running run = deployments.start(
                cli, "run", "toy.yaml", "--out=out", "--workers=3", "--set=bootstrap=" + DRAWS, "--set=pause=150");
        List<Cli.Running> survivors = List.of(deployments.worker(cli, "a"), deployments.worker(cli, "b"));
        // It alone writes checkpoints, so one appears exactly when it is in the middle of a task.
        Cli.Running victim = deployments.worker(
                Cli.withToys(folder).with("TANDEM_JAVA_OPTS", "-Dtandem.checkpoint.seconds=0"),
                "victim",
                "--lost-after=12");
        Deployments.until(run, () -> Invitation.find(cli.path(".tandem")).isPresent());
        admitsOnlyWithTheSecret(Invitation.find(cli.path(".tandem")).orElseThrow());
        Deployments.until(run, () -> !Disk.list(cli.path(".tandem/checkpoints")).isEmpty());
        victim.process().destroyForcibly();

        assertThat(run.await().expect(0).err()).contains("A worker was lost", "ran draw[" + DRAWS + "]");
        survivors.forEach(worker -> worker.await().expect(0));
        List<TaskRecord> draws = cli.record("out").tasks().stream()
                .filter(task -> task.operator().equals("toy-draw"))
                .toList();
        Map<String, Long> shares =
                draws.stream().collect(Collectors.groupingBy(TaskRecord::worker, Collectors.counting()));
        assertThat(draws).hasSize(DRAWS).allMatch(TaskRecord::finished);
        assertThat(List.of(shares.get("a"), shares.get("b")))
                .as("%s", shares)
                .allMatch(share -> share >= DRAWS / 2 - 3);
        try (Store store = Store.open(cli.path(".tandem"))) {
            for (TaskRecord draw : draws) {
                assertThat(draw.outputs().get("draw")).isEqualTo(recomputed(draw, store));
            }
        }
    }

    @Test
    void aRunRefusesStrangersAndReportsAWorkersBadInput() throws Exception {
        Cli cli = Cli.withToys(folder).with(Sharing.SECRET, SECRET);
        Cli.Running run = deployments.start(cli, "run", "toy.yaml", "--workers=1", "--set=column=absent");
        Deployments.until(run, () -> Invitation.find(cli.path(".tandem")).isPresent());

        assertThat(Invitation.find(cli.path(".tandem")).orElseThrow().file())
                .content()
                .doesNotContain(SECRET);
        assertThat(refusal(Cli.withToys(folder).with(Sharing.SECRET, ""))).contains("The run has a secret");
        assertThat(refusal(Cli.withToys(folder).with(Sharing.SECRET, SECRET + "x")))
                .contains("refused this worker");
        assertThat(refusal(Cli.in(folder).with(Sharing.SECRET, SECRET))).contains("run's code for toy-clean");

        Cli.Running worker = deployments.worker(cli, "a");
        assertThat(run.await().expect(2).err()).contains("absent", "(task clean_first)");
        worker.await().expect(0);
    }

    @Test
    void aKilledRunInvitesNobody() {
        Cli cli = Cli.in(folder);
        Store.open(cli.path(".tandem")).close();
        cli.write(".tandem/scratch/invitation-1-a.json", "{\"flow\": \"toy\"}");
        assertThat(cli.run("worker", "--wait=0").expect(1).err()).contains("No run asked for workers");
    }

    private static String refusal(Cli cli) {
        return cli.run("worker").expect(2).err();
    }

    private static void admitsOnlyWithTheSecret(Invitation.Posted posted) throws Exception {
        Invitation invitation = posted.invitation();
        assertThat(invitation.address()).startsWith("127.0.0.1:");
        assertThat(invitation.secret()).hasSize(64);
        assertThat(Files.getPosixFilePermissions(posted.file()))
                .isEqualTo(PosixFilePermissions.fromString("rw-------"));
        String server = "jdbc:h2:tcp://" + invitation.address() + "/";
        for (String database : List.of(invitation.database(), "mem:another")) {
            assertThatThrownBy(() -> DriverManager.getConnection(server + database, "sa", ""))
                    .isInstanceOf(SQLException.class);
        }
    }

    private static String recomputed(TaskRecord draw, Store store) {
        Table clean =
                store.objects().table(draw.inputs().get("clean").getFirst().sha256());
        Map<String, String> options = Map.of("replication", draw.options().get("replication"));
        return store.objects()
                .put(Operators.run(
                                Operators.named("toy-draw"),
                                MemoryInputs.empty().with("clean", clean),
                                options)
                        .tables()
                        .get("draw"));
    }
}
