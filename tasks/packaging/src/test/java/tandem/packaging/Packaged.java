package tandem.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** The files that this module builds, and a way to run programs on them. */
final class Packaged {
    static final Path HOME = Path.of(System.getProperty("tandem.home")).toAbsolutePath();
    static final String NAME = "tandem-" + System.getProperty("tandem.version");
    static final Path ARCHIVE = built("tandem", "zip");
    static final Path LIBRARY = built("tandem-library", "jar");
    static final Path PLUGIN = built("tandem-kestra-plugin", "jar");

    private Packaged() {}

    /** A program of the JDK that runs the tests. */
    static Path jdk(String program) {
        return Path.of(System.getProperty("java.home"), "bin", program);
    }

    /** Runs a command that must succeed, and gives all that it printed. */
    static String run(Path folder, Map<String, String> environment, Object... command)
            throws IOException, InterruptedException {
        Path log = Files.createTempFile("tandem", ".log");
        ProcessBuilder builder = new ProcessBuilder(
                        Arrays.stream(command).map(Object::toString).toList())
                .directory(Files.createDirectories(folder).toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        builder.environment().remove("TANDEM_STORE");
        builder.environment().putAll(environment);
        Process process = builder.start();
        try {
            boolean ended = process.waitFor(15, TimeUnit.MINUTES);
            String output = Files.readString(log);
            assertThat(ended && process.exitValue() == 0).as(output).isTrue();
            return output;
        } finally {
            process.destroyForcibly();
            Files.delete(log);
        }
    }

    private static Path built(String name, String extension) {
        return HOME.resolve(
                "tasks/packaging/target/" + name + "-" + System.getProperty("tandem.version") + "." + extension);
    }
}
