package tandem.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import tandem.kestra.internal.container.ContainerRuntime;

/** What the tests of containers and workers share. It ends the processes that a failed test leaves. */
final class Deployments implements AfterEachCallback {
    private final List<Process> started = new ArrayList<>();

    Cli.Running start(Cli cli, String... arguments) {
        Cli.Running running = cli.start(arguments);
        started.add(running.process());
        return running;
    }

    Cli.Running worker(Cli cli, String name, String... options) {
        return start(
                cli,
                Stream.concat(Stream.of("worker", "--threads", "1", "--name", name), Stream.of(options))
                        .toArray(String[]::new));
    }

    @Override
    public void afterEach(ExtensionContext context) {
        started.forEach(Process::destroyForcibly);
    }

    static void requireContainers() {
        Assumptions.assumeTrue(
                System.getenv(ContainerRuntime.COMMAND) != null,
                ContainerRuntime.COMMAND + " is not set: set it to podman or docker to test containers");
    }

    /** What the container runtime prints for a command that must succeed. */
    static String runtime(String... arguments) throws IOException {
        List<String> command =
                new ArrayList<>(ContainerRuntime.find(System.getenv()).command());
        command.addAll(List.of(arguments));
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.onExit().join().exitValue()).as(output).isZero();
        return output;
    }

    /** Waits for something that a running command is to bring about. */
    static void until(Cli.Running running, Callable<Boolean> condition) throws Exception {
        Instant deadline = Instant.now().plus(Duration.ofMinutes(10));
        while (!condition.call()) {
            assertThat(running.process().isAlive() && Instant.now().isBefore(deadline))
                    .as(Files.readString(running.err()))
                    .isTrue();
            Thread.sleep(100);
        }
    }
}
