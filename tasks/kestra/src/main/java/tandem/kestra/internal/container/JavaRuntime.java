package tandem.kestra.internal.container;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import tandem.numerics.BadInputException;
import tandem.store.internal.Disk;

/** A small Java runtime, cut from the JDK that runs this process. */
record JavaRuntime(Path folder) {
    private static final Pattern LIBRARY = Pattern.compile("(?m)^\\s+(?:\\S+ => )?(/.*) \\(0x\\p{XDigit}+\\)$");

    static JavaRuntime link(List<String> modules, Path folder) {
        if (!System.getProperty("os.name").equals("Linux")) {
            throw new BadInputException("The task image is cut from this machine's JDK and C library, so it can be"
                    + " built only on Linux. On Windows, use WSL; or leave out --runner container.");
        }
        Path jlink = Path.of(System.getProperty("java.home"), "bin", "jlink");
        if (!Files.isExecutable(jlink)) {
            throw new BadInputException("Building the task image needs a full JDK, and there is no " + jlink
                    + ". Install one, or set TANDEM_JAVA_HOME to its folder.");
        }
        Programs.run(List.of(
                        jlink.toString(),
                        "-J-XX:TieredStopAtLevel=1",
                        "--add-modules=" + String.join(",", modules),
                        "--no-header-files",
                        "--no-man-pages",
                        "--output=" + folder))
                .orFail("cut a Java runtime with jlink");
        return new JavaRuntime(folder);
    }

    /** The dynamic loader and the libraries outside the runtime that it loads. */
    List<Path> systemLibraries() {
        List<String> command =
                new ArrayList<>(List.of("ldd", folder.resolve("bin/java").toString()));
        Disk.filesBelow(folder).stream()
                .map(Path::toString)
                .filter(file -> file.endsWith(".so"))
                .forEach(command::add);
        ProcessBuilder ldd = new ProcessBuilder(command);
        ldd.environment().keySet().removeIf(name -> name.startsWith("LD_"));
        return LIBRARY.matcher(Programs.run(ldd).orFail("list the runtime's libraries with ldd"))
                .results()
                .map(match -> Path.of(match.group(1)).normalize())
                .filter(library -> !library.startsWith(folder))
                .distinct()
                .sorted()
                .toList();
    }
}
