package tandem.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tandem.store.internal.TaskRecord.Status;

/** Running, rerunning and failing, each test on a copy of one finished run. */
class RunIT {
    private static final String ENGINE = "Starting Kestra";
    private static final String OUT = "outputs/toy";

    @TempDir
    static Path finished;

    private Cli cli;

    @BeforeAll
    static void runOnce() {
        assertThat(Cli.withToys(finished)
                        .with("TANDEM_JAVA_OPTS", "")
                        .ok("run", "toy.yaml")
                        .err())
                .contains(ENGINE)
                .doesNotContain("WARNING");
    }

    @BeforeEach
    void copyRun(@TempDir Path folder) {
        Cli.copy(finished, folder);
        cli = Cli.withToys(folder);
    }

    @Test
    void aSecondRunIsAnsweredFromTheRecord() {
        Map<String, String> first = cli.hashes(OUT);
        assertThat(cli.read(OUT + "/estimates.csv"))
                .startsWith("task,spec,parameter,estimate,std_error,lower,upper\nsummary,plain,first_mean,3.875,");
        assertThat(cli.ok("run", "toy.yaml").err()).doesNotContain(ENGINE);
        assertThat(cli.record(OUT).count(Status.CACHED)).isEqualTo(6);
        assertThat(cli.hashes(OUT)).isEqualTo(first);
        assertThat(cli.ok("status", "toy.yaml").out()).contains("Up to date");
        assertThat(cli.ok("runs").out()).contains(cli.record(OUT).id());
    }

    @Test
    void statusAndTheRecordGiveTheSameReasons() {
        cli.write("second.csv", "year,x\n2001,10\n2002,20\n2003,39\n");
        String status = cli.ok("status", "toy.yaml", "--set", "bootstrap=4", "--force", "draw[1]")
                .out();
        assertThat(status)
                .containsPattern("clean_first +cached")
                .containsPattern("clean_second +would run +input data changed \\(from file second\\)")
                .containsPattern("draw\\[1] +would run +forced")
                .containsPattern("summary +would run +input draws has 4 tables, not 3");
        cli.ok("run", "toy.yaml", "--set", "bootstrap=4", "--force", "draw[1]");
        assertThat(cli.ran(OUT)).containsExactly("clean_second", "draw[1]", "draw[4]", "summary");
        String reason = cli.record(OUT).task("clean_second").orElseThrow().reason();
        assertThat(status).contains(reason);
        assertThat(cli.read(OUT + "/report.html")).contains(reason);
    }

    @Test
    void aChangeThatCleaningRemovesStopsThere() {
        cli.write("first.csv", cli.read("first.csv").replace("500", "900"));
        cli.ok("run", "toy.yaml");
        assertThat(cli.ran(OUT)).containsExactly("clean_first");
    }

    @Test
    void badInputNamesItsCauseAndLeavesTheOutputsWhole() {
        String record = cli.read(OUT + "/run.json");
        Map<String, String> before = cli.hashes(OUT);
        cli.write("text.csv", "x\n1\n2\nlots\n4\n");
        cli.write(
                "typo.yaml",
                cli.read("toy.yaml").replace("outputs.clean_second.tables.clean", "outputs.clean_second.tables.claen"));
        Map.of(
                        "first=absent.csv",
                        "absent.csv",
                        "first=",
                        "names no file",
                        "bootstrp=2",
                        "Did you mean bootstrap?",
                        "bootstrap=many",
                        "\"many\" is not a whole number",
                        "clean_first.most=-1",
                        "Option most: \"-1\" is out of range")
                .forEach((setting, message) -> assertThat(cli.run("run", "toy.yaml", "--set", setting)
                                .expect(2)
                                .err())
                        .contains(message)
                        .doesNotContain(ENGINE));
        assertThat(cli.run("run", "typo.yaml").expect(2).err()).contains("typo.yaml, line", "Did you mean clean?");
        assertThat(cli.run("run", "toy.yaml", "--set", "first=text.csv")
                        .expect(2)
                        .err())
                .contains("text.csv, line 4", "lots");
        assertThat(cli.hashes(OUT)).isEqualTo(before);
        assertThat(cli.read(OUT + "/run.json")).isEqualTo(record);
    }

    @Test
    void aFailedTaskKeepsTheFinishedOnes() {
        assertThat(cli.run("run", "toy.yaml", "--set", "seed=2", "--set", "fail=true")
                        .expect(1)
                        .err())
                .contains("did not converge", "task summary");
        assertThat(cli.record(OUT).task("summary").orElseThrow().status()).isEqualTo(Status.FAILED);
        assertThat(cli.read(OUT + "/report.html")).contains("This run failed");
        assertThat(cli.path(OUT + "/tables/draws.csv")).doesNotExist();
        cli.ok("run", "toy.yaml", "--set", "seed=2");
        assertThat(cli.ran(OUT)).containsExactly("summary");
    }

    @Test
    void usersTextIsNeverEvaluatedAndSubflowsKeepTheirOwnNames() {
        cli.write("odd.csv", "{{ x }},y\n2,0\n6,0\n");
        cli.write(
                "outer.yaml",
                cli.read("outer.yaml")
                        .replace("inputs:\n", "inputs:\n  - {id: column, type: STRING}\n")
                        .replace("bootstrap: 0", "bootstrap: 0, column: \"{{ inputs.column }}\""));
        cli.ok("run", "outer.yaml", "--set", "mine=odd.csv", "--set", "column={{ x }}");
        assertThat(cli.read("outputs/outer/estimates.csv"))
                .contains("one/summary,plain,first_mean,3.875", "two/summary,plain,first_mean,4,");
        assertThat(cli.path("outputs/outer/tables/one_draws.csv")).exists();
        assertThat(cli.record("outputs/outer").task("two/draw").orElseThrow().status())
                .isEqualTo(Status.SKIPPED);
    }

    @Test
    void oneOperatorGivesTheHashesThatItGivesInAFlow() {
        List<String> lines = cli.ok("task", "toy-clean", "--in", "data=first.csv", "--out", "one", "--store", "other")
                .out()
                .lines()
                .toList();
        assertThat(lines.getLast())
                .startsWith("{")
                .contains(cli.record(OUT)
                        .task("clean_first")
                        .orElseThrow()
                        .outputs()
                        .get("clean"));
        assertThat(Files.isSymbolicLink(cli.path("one/clean.arrow"))).isFalse();
    }

    @Test
    void diffSaysWhichChangeMovedWhichEstimate() {
        String before = cli.record(OUT).id();
        cli.write("second.csv", "year,x\n2001,10\n2002,26\n2003,36\n2004,40\n");
        cli.ok("run", "toy.yaml", "--set", "clean_first.most=5");
        assertThat(cli.ok("diff", before, OUT, "--attribute").out())
                .contains("1 period added: 2004", "1 cell revised", "clean_first: option most changed from 100 to 5")
                .containsPattern("second_mean +22 +28 +\\+6 +\\+12")
                .containsPattern("second_mean +input second +\\+6 +\\+12")
                .containsPattern("first_mean +setting clean_first.most +-1.38")
                .doesNotContain("(interaction)");
    }

    @Test
    void traceLeadsBackToTheRawFiles() throws Exception {
        String first = cli.record(OUT).input("first").orElseThrow().sha256();
        String second = cli.record(OUT).input("second").orElseThrow().sha256();
        assertThat(cli.ok("trace", OUT + "/tables/clean.csv").out())
                .contains("version 3", "most=100", first)
                .doesNotContain(second);
        assertThat(cli.ok("trace", "first_mean").out()).contains("summary/plain/first_mean = 3.875", "seed=1", first);
        Files.copy(cli.path(OUT + "/tables/draws.tex"), cli.path("table3.tex"));
        assertThat(cli.ok("trace", "table3.tex").out()).contains("tables/draws.tex", "Task draw[2]");
        cli.write(OUT + "/tables/draws.csv", "mean\n1\n");
        assertThat(cli.run("trace", OUT + "/tables/draws.csv").expect(1).err()).contains("has been edited");
    }

    @Test
    void garbageCollectionSparesWhatKeptAndRunningRunsNeed() throws Exception {
        String old = cli.record(OUT).id();
        Cli.Running running = cli.start("run", "toy.yaml", "--set", "seed=7");
        while (running.process().isAlive() && !Files.readString(running.err()).contains(ENGINE)) {
            Thread.sleep(20);
        }
        assertThat(cli.ok("gc", "--keep", "1", "--dry-run").out()).contains("Would remove run " + old);
        running.await().expect(0);
        assertThat(cli.ok("runs").out()).contains(old);
        assertThat(cli.ok("gc", "--keep", "1").out())
                .contains("Removed run " + old)
                .doesNotContain("Removed 1 files");
        assertThat(cli.ok("runs").out()).doesNotContain(old);
        assertThat(cli.ok("run", "toy.yaml", "--set", "seed=7").err()).doesNotContain(ENGINE);
    }
}
