package tandem.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tandem.numerics.RandomStream;
import tandem.store.internal.Disk;
import tandem.store.internal.Hashes;

/** Whatever happens to a run, its store or its files, the next run ends on the hashes of an undisturbed one. */
class DamageIT {
    private static final String OUT = "outputs/toy";
    private static final String[] RUN = {"run", "toy.yaml", "--set", "pause=20"};

    @TempDir
    static Path finished;

    private static Map<String, String> undisturbed;

    @TempDir
    Path folder;

    @BeforeAll
    static void runUndisturbed() {
        Cli cli = Cli.withToys(finished);
        cli.ok(RUN);
        undisturbed = cli.hashes(OUT);
    }

    @Test
    @Tag("long")
    void killedAtTwentyRandomMoments() throws Exception {
        RandomStream random = RandomStream.of(8);
        for (int attempt = 0; attempt < 20; attempt++) {
            Cli cli = Cli.withToys(folder.resolve("attempt" + attempt))
                    .with("TANDEM_JAVA_OPTS", Cli.BRIEF + " -Dtandem.checkpoint.seconds=0");
            Cli.Running victim = cli.start(RUN);
            // Most of a run is start-up, which writes little. So the moment is a random wait after a random event.
            int lines = attempt < 3 ? 0 : 1 + random.nextInt(7);
            while (victim.process().isAlive()
                    && Files.readString(victim.err())
                                    .lines()
                                    .filter(line -> !line.startsWith("WARNING"))
                                    .count()
                            < lines) {
                Thread.sleep(2);
            }
            victim.process().waitFor(random.nextInt(lines == 0 ? 900 : 250), TimeUnit.MILLISECONDS);
            victim.process().destroyForcibly().waitFor();
            cli.ok(RUN);
            assertThat(cli.hashes(OUT)).as("attempt %d", attempt).isEqualTo(undisturbed);
        }
    }

    @Test
    void damagedObjectsAndOutputsAreNoticed() throws IOException {
        Cli cli = copyOfFinishedRun();
        Path truncated = object(cli, "draw[1]", "draw");
        Files.write(truncated, Arrays.copyOf(Files.readAllBytes(truncated), 40));
        Path altered = object(cli, "clean_second", "clean");
        byte[] bytes = Files.readAllBytes(altered);
        bytes[bytes.length / 2] ^= 1;
        Files.write(altered, bytes);
        Files.delete(object(cli, "summary", "@estimates"));
        cli.ok(RUN);
        assertThat(cli.ran(OUT)).containsExactly("clean_second", "draw[1]", "summary");
        assertThat(cli.record(OUT).task("draw[1]").orElseThrow().reason()).contains("damaged");

        cli.write(OUT + "/estimates.csv", "edited");
        Files.delete(cli.path(OUT + "/tables/draws.tex"));
        cli.ok(RUN);
        assertThat(cli.ran(OUT)).isEmpty();
        assertThat(cli.hashes(OUT)).isEqualTo(undisturbed);
    }

    @Test
    void anInputEditedDuringARunOrBehindItsTimeStampCannotFalsifyTheRecord() throws Exception {
        Cli cli = Cli.withToys(folder);
        String original = cli.read("first.csv");
        FileTime stamp = Files.getLastModifiedTime(cli.path("first.csv"));
        Cli.Running running = cli.start(RUN);
        while (running.process().isAlive() && !Files.readString(running.err()).contains("Starting Kestra")) {
            Thread.sleep(2);
        }
        Files.writeString(cli.path("first.csv"), original.replace("8", "9"));
        Files.setLastModifiedTime(cli.path("first.csv"), stamp);
        running.await().expect(0);
        assertThat(cli.record(OUT).input("first").orElseThrow().sha256()).isEqualTo(Hashes.of(original));
        assertThat(cli.hashes(OUT)).isEqualTo(undisturbed);
        cli.ok(RUN);
        assertThat(cli.read(OUT + "/estimates.csv")).contains("first_mean,4.125");
    }

    @Test
    void twoRunsAtOnceShareAStoreAndAnOutputFolder() {
        Cli cli = Cli.withToys(folder);
        Cli.Running first = cli.start(RUN);
        Cli.Running second = cli.start(RUN);
        first.await().expect(0);
        second.await().expect(0);
        assertThat(cli.hashes(OUT)).isEqualTo(undisturbed);
    }

    @Test
    void aFullDiskGivesAClearErrorAndLosesNothing() throws Exception {
        // A small file system that only this test's processes can see.
        String[] privately = {"unshare", "--map-root-user", "--mount", "bash", "-c"};
        Cli cli = copyOfFinishedRun();
        Files.createDirectory(cli.path("small"));
        Assumptions.assumeTrue(canRun(cli, privately, "mount -t tmpfs -o size=1m none small"), "cannot mount a tmpfs");
        String script = """
                mount -t tmpfs -o size=2m none small && cp -r .tandem small/store
                "$0" "$@" --store small/store --out warm 2>/dev/null
                (sleep 0.1; until grep -q 'ran draw' log 2>/dev/null; do sleep 0.01; done; cat /dev/zero >small/filler 2>/dev/null) &
                "$0" "$@" --store small/store --set seed=2 2>log; echo "exit $?"; cat log
                kill $! 2>/dev/null; wait; rm -f small/filler
                cp -r outputs/toy after-failure
                "$0" "$@" --store small/store --out again 2>&1
                """;
        String said =
                Cli.withToys(folder).under(with(privately, script)).ok(RUN).out();
        assertThat(said).contains("exit 1", "the disk is full", "0 tasks ran").doesNotContain("\tat ");
        assertThat(cli.hashes("after-failure")).isEqualTo(undisturbed);
        assertThat(cli.hashes("again")).isEqualTo(undisturbed);
    }

    private static boolean canRun(Cli cli, String[] shell, String script) throws InterruptedException {
        try {
            return new ProcessBuilder(with(shell, script))
                            .directory(cli.path("").toFile())
                            .start()
                            .waitFor()
                    == 0;
        } catch (IOException e) {
            return false;
        }
    }

    private static String[] with(String[] command, String last) {
        String[] extended = Arrays.copyOf(command, command.length + 1);
        extended[command.length] = last;
        return extended;
    }

    private Cli copyOfFinishedRun() {
        Cli.copy(finished, folder);
        return Cli.withToys(folder);
    }

    private static Path object(Cli cli, String task, String output) {
        String hash = cli.record(OUT).task(task).orElseThrow().outputs().get(output);
        return Disk.filesBelow(cli.path(".tandem/objects")).stream()
                .filter(file -> file.endsWith(hash))
                .findFirst()
                .orElseThrow();
    }
}
