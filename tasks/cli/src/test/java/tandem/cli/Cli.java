package tandem.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Assumptions;
import tandem.store.internal.Disk;
import tandem.store.internal.Hashes;
import tandem.store.internal.RunRecord;
import tandem.store.internal.TaskRecord;

/** Runs the real launcher as a process, in a folder of its own whose store is {@code .tandem}. */
final class Cli {
    static final Path HOME = Path.of(System.getProperty("tandem.home")).toAbsolutePath();
    static final Path RESOURCES = HOME.resolve("tasks/cli/src/test/resources");

    /** Toy runs are all start-up, which the optimising compiler only slows. */
    static final String BRIEF = "-XX:TieredStopAtLevel=1";

    private final Path folder;
    private final Map<String, String> environment = new HashMap<>();
    private final List<String> launcher =
            new ArrayList<>(List.of(HOME.resolve("tandem").toString()));

    private Cli(Path folder) {
        this.folder = folder;
    }

    /** What a command did. */
    record Result(int code, String out, String err) {
        Result expect(int wanted) {
            assertThat(code).as("exit code%n%s%n%s", out, err).isEqualTo(wanted);
            assertThat(err).doesNotContain("\tat ");
            return this;
        }
    }

    /** A command that has been started. */
    record Running(Process process, Path out, Path err) {
        Result await() {
            try {
                if (!process.waitFor(10, TimeUnit.MINUTES)) {
                    process.destroyForcibly();
                    throw new AssertionError("The command hangs: " + text(err));
                }
            } catch (InterruptedException e) {
                throw new AssertionError(e);
            }
            return new Result(process.exitValue(), text(out), text(err));
        }
    }

    static Cli in(Path folder) {
        folder.toFile().mkdirs();
        return new Cli(folder);
    }

    /** With the toy operators on the class path, and the toy flows and their data in the folder. */
    static Cli withToys(Path folder) {
        copy(RESOURCES.resolve("flows"), folder);
        Path classes = Path.of(ToyOperators.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .getPath());
        return in(folder).with("TANDEM_CLASSPATH", classes + ":" + RESOURCES).with("TANDEM_JAVA_OPTS", BRIEF);
    }

    /** A file of the reference data; without them the test is skipped. */
    static String reference(String path) {
        String root = System.getenv("TANDEM_REFERENCE_DATA");
        Assumptions.assumeTrue(root != null, "TANDEM_REFERENCE_DATA is not set");
        return Path.of(root, path).toAbsolutePath().toString();
    }

    Cli with(String variable, String value) {
        environment.put(variable, value);
        return this;
    }

    /** Runs the launcher under another command, such as strace. */
    Cli under(String... command) {
        launcher.addAll(0, List.of(command));
        return this;
    }

    Running start(String... arguments) {
        List<String> command = new ArrayList<>(launcher);
        command.addAll(List.of(arguments));
        try {
            Path out = Files.createTempFile("tandem", ".out");
            Path err = Files.createTempFile("tandem", ".err");
            out.toFile().deleteOnExit();
            err.toFile().deleteOnExit();
            ProcessBuilder builder = new ProcessBuilder(command)
                    .directory(folder.toFile())
                    .redirectOutput(out.toFile())
                    .redirectError(err.toFile());
            builder.environment().remove("TANDEM_STORE");
            builder.environment().putAll(environment);
            return new Running(builder.start(), out, err);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Result run(String... arguments) {
        return start(arguments).await();
    }

    /** Runs a command that must succeed. */
    Result ok(String... arguments) {
        return run(arguments).expect(0);
    }

    Path path(String relative) {
        return folder.resolve(relative);
    }

    String read(String relative) {
        return text(path(relative));
    }

    void write(String relative, String text) {
        Disk.write(path(relative), text.getBytes(StandardCharsets.UTF_8));
    }

    RunRecord record(String out) {
        return RunRecord.read(path(out).resolve(RunRecord.FILE));
    }

    /** The ids of the tasks that a run computed. */
    List<String> ran(String out) {
        return record(out).tasks().stream()
                .filter(task -> task.status() == TaskRecord.Status.RAN)
                .map(TaskRecord::id)
                .toList();
    }

    /** The hash of every task's every output and of every file written, but for the two that say why tasks ran. */
    Map<String, String> hashes(String out) {
        Map<String, String> hashes = new TreeMap<>();
        record(out)
                .tasks()
                .forEach(task -> task.outputs().forEach((name, hash) -> hashes.put(task.id() + ":" + name, hash)));
        Disk.filesBelow(path(out))
                .forEach(file -> hashes.put(path(out).relativize(file).toString(), Hashes.of(Disk.read(file))));
        hashes.keySet().removeAll(List.of(RunRecord.FILE, Exhibits.REPORT));
        return hashes;
    }

    static void copy(Path from, Path to) {
        Disk.filesBelow(from).forEach(file -> Disk.write(to.resolve(from.relativize(file)), Disk.read(file)));
    }

    private static String text(Path file) {
        return new String(Disk.read(file), StandardCharsets.UTF_8);
    }
}
