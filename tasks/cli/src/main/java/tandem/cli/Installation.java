package tandem.cli;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import tandem.store.internal.Disk;
import tandem.store.internal.Hashes;

/** This copy of Tandem and the machine under it. */
final class Installation {
    private static final String STAMP = computeStamp();

    private Installation() {}

    /** The folder that holds {@code flows} and {@code data}. */
    static Path home() {
        return Path.of(System.getProperty("tandem.home", "")).toAbsolutePath();
    }

    static String version() {
        return Objects.requireNonNullElse(Installation.class.getPackage().getImplementationVersion(), "development");
    }

    /**
     * Changes whenever anything on the class path does. It only decides whether code fingerprints must be worked out
     * again, so a rebuild of the same code costs an engine start and no computation.
     */
    static String stamp() {
        return STAMP;
    }

    static Map<String, String> environment(int threads) {
        Map<String, String> environment = new TreeMap<>();
        environment.put("tandem", version());
        environment.put("java", System.getProperty("java.vendor") + " " + Runtime.version());
        environment.put("os", System.getProperty("os.name") + " " + System.getProperty("os.arch"));
        environment.put("processors", Integer.toString(Runtime.getRuntime().availableProcessors()));
        environment.put("threads", Integer.toString(threads));
        environment.put("heap_mb", Long.toString(Runtime.getRuntime().maxMemory() >> 20));
        return environment;
    }

    private static String computeStamp() {
        StringBuilder text = new StringBuilder(Runtime.version().toString());
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
            Path path = Path.of(entry).toAbsolutePath();
            for (Path file : Files.isDirectory(path) ? Disk.filesBelow(path) : List.of(path)) {
                text.append('\n').append(file).append(' ').append(file.toFile().length());
                text.append(' ').append(file.toFile().lastModified());
            }
        }
        return Hashes.of(text.toString());
    }
}
