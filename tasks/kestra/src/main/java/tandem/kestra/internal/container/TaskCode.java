package tandem.kestra.internal.container;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.zip.ZipFile;
import tandem.operators.OperatorProvider;
import tandem.operators.Operators;
import tandem.store.internal.CodeFingerprint;
import tandem.store.internal.Disk;

/** The part of this process's class path that a task can need, which leaves out Kestra and its libraries. */
final class TaskCode {
    private static final String PROVIDERS = "META-INF/services/" + OperatorProvider.class.getName();

    private TaskCode() {}

    /** Folders in their order, then jars by name, as the order of a wildcard's jars is the file system's. */
    static List<Path> classPath() {
        List<Class<?>> roots = new ArrayList<>(List.of(ContainedTask.class));
        Operators.all().forEach(operator -> roots.add(operator.getClass()));
        Set<String> reached = new CodeFingerprint(TaskCode.class.getClassLoader())
                .manifest(roots)
                .lines()
                .map(line -> line.substring(line.indexOf(' ') + 1))
                .collect(Collectors.toSet());
        // A user's libraries may find each other by reflection, so all of them go in.
        List<Path> users =
                paths(System.getenv().getOrDefault("TANDEM_CLASSPATH", "").replace("*", ""));
        return paths(System.getProperty("java.class.path")).stream()
                .filter(Files::exists)
                .filter(entry -> Files.isDirectory(entry)
                        || reached.contains(name(entry))
                        || users.contains(entry)
                        || users.contains(entry.getParent())
                        || holdsTandemOrOperators(entry))
                .sorted(Comparator.comparing(entry -> Files.isDirectory(entry) ? "" : name(entry)))
                .toList();
    }

    static String name(Path entry) {
        return String.valueOf(entry.getFileName());
    }

    private static List<Path> paths(String classPath) {
        return Arrays.stream(classPath.split(File.pathSeparator))
                .filter(entry -> !entry.isEmpty())
                .map(entry -> Path.of(entry).toAbsolutePath().normalize())
                .distinct()
                .toList();
    }

    private static boolean holdsTandemOrOperators(Path jar) {
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            return zip.getEntry("tandem/") != null || zip.getEntry(PROVIDERS) != null;
        } catch (IOException e) {
            throw Disk.failure("read", jar, e);
        }
    }
}
