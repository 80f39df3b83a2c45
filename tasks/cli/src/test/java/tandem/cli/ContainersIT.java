package tandem.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import tandem.store.internal.Bundle;
import tandem.store.internal.Disk;
import tandem.store.internal.Json;

/** The toy operators are a user's own here, so these tests also show that those get into the image. */
@Tag("long")
class ContainersIT {
    @TempDir
    private static Path folder;

    private static Cli cli;
    private static String image;

    @RegisterExtension
    private final Deployments deployments = new Deployments();

    @BeforeAll
    static void buildImage() {
        Deployments.requireContainers();
        cli = Cli.withToys(folder).with("TANDEM_JAVA_OPTS", "-Dtandem.checkpoint.seconds=0");
        image = cli.ok("image", "--out", "first.tar", "--load").out().strip();
        cli.ok("task", "toy-clean", "--in", "data=first.csv", "--out", "clean");
    }

    @AfterAll
    static void removeImage() throws IOException {
        if (image != null) {
            Deployments.runtime("rmi", image);
        }
    }

    @Test
    void theImageIsTheSameEachTimeAndNotRoots() throws IOException {
        cli.ok("image", "--out", "second.tar", "--store", "another store");
        assertThat(cli.path("second.tar")).hasSameBinaryContentAs(cli.path("first.tar"));
        assertThat(Deployments.runtime("image", "inspect", "--format={{.Config.User}}", image))
                .contains("65532");
    }

    @Test
    void aContainerIsConfinedAndCtrlCLeavesNothing() throws Exception {
        Cli.Running task = startLongTask(1);
        JsonNode container = Json.read(
                        Deployments.runtime("inspect", containersOf(task).getFirst())
                                .getBytes(StandardCharsets.UTF_8),
                        JsonNode.class)
                .get(0);
        assertThat(container.at("/HostConfig/NetworkMode").asText()).isEqualTo("none");
        assertThat(container.at("/HostConfig/ReadonlyRootfs").asBoolean()).isTrue();
        assertThat(container.at("/Config/User").asText()).matches("[1-9]\\d*:\\d+");
        assertThat(container.get("Mounts"))
                .extracting(mount -> mount.get("Destination").asText() + " " + mount.get("RW"))
                .containsExactlyInAnyOrder("/in false", "/out true");
        Path exchange = cli.path(".tandem/scratch").resolve(containersOf(task).getFirst());
        assertThat(Disk.list(exchange.resolve("in")))
                .as("the job and its one input")
                .hasSize(2);

        List<ProcessHandle> children = task.process().descendants().toList();
        // The JVM shuts down on this signal as on Ctrl-C's, which it would ignore if the tests ran in the background.
        task.process().destroy();
        task.await();

        assertThat(containersOf(task)).isEmpty();
        assertThat(children).isNotEmpty().noneMatch(ProcessHandle::isAlive);
        assertThat(exchange).doesNotExist();
    }

    @Test
    void aContainerEndsWithAKilledRunAndLeavesItsCheckpoint() throws Exception {
        Cli.Running task = startLongTask(2);
        List<ProcessHandle> children = task.process().descendants().toList();
        task.process().destroyForcibly();
        for (int wait = 0; wait < 600 && !containersOf(task).isEmpty(); wait++) {
            Thread.sleep(100);
        }
        assertThat(children).isNotEmpty();
        assertThat(containersOf(task)).isEmpty();
        assertThat(Disk.list(cli.path(".tandem/checkpoints"))).isNotEmpty();
    }

    @Test
    void badInputInAContainerReadsAsItDoesOutside() {
        Cli.Result outside = cli.run("task", "toy-clean", "--in=data=first.csv", "--set=column=y", "--out=bad");
        Cli.Result inside = cli.run(
                "task", "toy-clean", "--in=data=first.csv", "--set=column=y", "--out=bad", "--runner=container");
        assertThat(inside.expect(2).err()).isEqualTo(outside.expect(2).err()).contains("first.csv");
    }

    @Test
    void verifyUsesTheBundlesImageEvenWhereTheCodeHasChanged() throws IOException {
        cli.ok("run", "toy.yaml", "--set=bootstrap=0", "--out=out");
        cli.ok("publish", "out", "--to=bundle", "--image");
        assertThat(cli.path("bundle/" + Bundle.IMAGE)).hasSameBinaryContentAs(cli.path("first.tar"));

        // The verifier's toy-summary gives an estimate another name.
        Cli.copy(
                Path.of(ToyOperators.class
                        .getProtectionDomain()
                        .getCodeSource()
                        .getLocation()
                        .getPath()),
                cli.path("later"));
        Path summary = cli.path("later/tandem/cli/ToyOperators$Summary.class");
        String changed =
                new String(Disk.read(summary), StandardCharsets.ISO_8859_1).replace("first_mean", "other_mean");
        Disk.write(summary, changed.getBytes(StandardCharsets.ISO_8859_1));
        Cli later = Cli.in(folder).with("TANDEM_CLASSPATH", cli.path("later") + ":" + Cli.RESOURCES);

        assertThat(later.ok("verify", "bundle", "--runner=container").out()).contains(image, "Verified:");
        assertThat(later.run("publish", "out", "--to=stale", "--image")
                        .expect(2)
                        .err())
                .contains("toy-summary has changed");
    }

    /** Returns once the task, which would take five minutes, has passed its first checkpoint. */
    private Cli.Running startLongTask(int replication) throws Exception {
        Disk.deleteTree(cli.path(".tandem/checkpoints"));
        Cli.Running task = deployments.start(
                cli,
                "task",
                "toy-draw",
                "--in=clean=clean/clean.arrow",
                "--set=replication=" + replication,
                "--set=pause=30000",
                "--out=long",
                "--runner=container");
        Deployments.until(
                task, () -> !Disk.list(cli.path(".tandem/checkpoints")).isEmpty());
        return task;
    }

    private static List<String> containersOf(Cli.Running command) throws IOException {
        return Deployments.runtime("ps", "--all", "--format={{.Names}}")
                .lines()
                .filter(name -> name.startsWith("tandem-" + command.process().pid() + "-"))
                .toList();
    }
}
