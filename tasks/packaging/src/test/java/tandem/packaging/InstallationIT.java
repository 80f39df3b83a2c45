package tandem.packaging;

import static org.assertj.core.api.Assertions.assertThat;
import static tandem.packaging.Packaged.jdk;
import static tandem.packaging.Packaged.run;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipFile;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import tandem.store.internal.Disk;
import tandem.store.internal.RunRecord;

class InstallationIT {
    private static Path installed;

    @TempDir
    private Path folder;

    @BeforeAll
    static void unpack(@TempDir Path root) throws Exception {
        Path place = root.resolve("Program Files");
        try (var zip = org.apache.commons.compress.archivers.zip.ZipFile.builder()
                .setPath(Packaged.ARCHIVE)
                .get()) {
            for (ZipArchiveEntry entry : Collections.list(zip.getEntries()).stream()
                    .filter(entry -> !entry.isDirectory())
                    .toList()) {
                Path file = place.resolve(entry.getName());
                Disk.write(file, zip.getInputStream(entry).readAllBytes());
                file.toFile().setExecutable((entry.getUnixMode() & 0100) != 0);
            }
        }
        installed = place.resolve(Packaged.NAME);
    }

    @Test
    @Tag("long")
    void theMainFlowAndANewStudyRunFromTheArchive() throws Exception {
        Path empty = folder.resolve("an empty folder");
        Path link = Files.createSymbolicLink(folder.resolve("tandem"), installed.resolve("tandem"));
        run(empty, Map.of(), link, "run", "income-risk");
        assertThat(empty.resolve("outputs/income-risk/report.html")).isNotEmptyFile();

        run(empty, Map.of(), link, "init", "my study");
        Path study = empty.resolve("my study");
        assertThat(run(study, Map.of(), link, "run", "study.yaml", "--store", "../.tandem"))
                .contains(": 0 tasks ran");
        assertThat(study.resolve("outputs/my-study/estimates.csv"))
                .hasSameTextualContentAs(empty.resolve("outputs/income-risk/estimates.csv"));
    }

    @Test
    @EnabledIfEnvironmentVariable(
            named = "TANDEM_TEST_CLONE",
            matches = ".+",
            disabledReason = "It builds the last commit from nothing: set TANDEM_TEST_CLONE=1")
    void theMainFlowRunsFromAFreshClone() throws Exception {
        run(folder, Map.of(), "git", "clone", "--quiet", Packaged.HOME.toUri(), "a clone");
        Path clone = folder.resolve("a clone");
        run(clone, Map.of(), clone.resolve("tandem"), "run", "income-risk");
        assertThat(RunRecord.read(clone.resolve("outputs/income-risk/run.json")).succeeded())
                .isTrue();
    }

    /** Otherwise their code fingerprints would differ, and so neither could be the other's worker. */
    @Test
    void theArchiveHasTheSameLibrariesAsACheckout() {
        Path checkout = Packaged.HOME.resolve(".build/lib");
        Assumptions.assumeTrue(Files.isDirectory(checkout), "The checkout's launcher has not been run");
        assertThat(jars(installed.resolve("lib"))).isEqualTo(jars(checkout));
    }

    /** The operator is the one that the manual shows. */
    @Test
    void aUsersOperatorIsFoundAndFingerprinted() throws Exception {
        Matcher example = Pattern.compile("(?s)```java\n(package mine;.*?)```")
                .matcher(Files.readString(Packaged.HOME.resolve("docs/install.md")));
        assertThat(example.find()).isTrue();
        Files.writeString(folder.resolve("x.csv"), "x\n1\n2\n6\n");
        Files.writeString(
                Files.createDirectories(folder.resolve("classes/META-INF/services"))
                        .resolve("tandem.operators.OperatorProvider"),
                "mine.MyOperators\n");

        assertThat(runOwn(example.group(1))).contains("\"status\":\"ran\"", "The mean is 3.00.");
        assertThat(runOwn(example.group(1))).as("the same code, built again").contains("\"status\":\"cached\"");
        assertThat(runOwn(example.group(1).replace("%.2f", "%.1f"))).contains("\"status\":\"ran\"", "The mean is 3.0.");
    }

    @Test
    void theLibraryRunsAnOperatorWithNothingElse() throws Exception {
        Files.writeString(folder.resolve("Use.java"), """
                import tandem.operators.*;

                void main(String[] files) {
                    var inputs = MemoryInputs.empty().with("macro", Path.of(files[0]));
                    IO.println(Operators.run(Operators.named("clean-macro"), inputs, Map.of()).tables().keySet());
                }
                """);
        Path macro = installed.resolve("data/macro.csv");
        assertThat(run(
                        folder,
                        Map.of(),
                        jdk("java"),
                        "--add-modules=jdk.incubator.vector",
                        "-cp",
                        Packaged.LIBRARY,
                        "Use.java",
                        macro))
                .contains("macro");
        try (ZipFile library = new ZipFile(Packaged.LIBRARY.toFile())) {
            assertThat(library.stream()).noneMatch(entry -> entry.getName().contains("kestra"));
        }
    }

    /** Windows itself is not at hand. */
    @Test
    void theWindowsLauncherOpensTheSameModulesAndEndsItsLinesForCmd() throws Exception {
        String windows = Files.readString(installed.resolve("tandem.cmd"));
        // java.io is opened only so that standard error can be moved, which cmd cannot do.
        List<String> flags = Pattern.compile("--(add-|enable-native|sun-misc)[\\w.=/-]+")
                .matcher(Files.readString(installed.resolve("config/launch.sh")))
                .results()
                .map(MatchResult::group)
                .filter(flag -> !flag.contains("java.io="))
                .toList();
        assertThat(windows).contains(flags).doesNotContainPattern("[^\r]\n");
    }

    private static List<String> jars(Path lib) {
        return Disk.list(lib).stream()
                .map(jar -> jar.getFileName().toString())
                .filter(name -> name.endsWith(".jar"))
                .toList();
    }

    private String runOwn(String source) throws Exception {
        Files.writeString(folder.resolve("MyOperators.java"), source);
        run(folder, Map.of(), jdk("javac"), "-cp", Packaged.LIBRARY, "-d", "classes", "MyOperators.java");
        run(folder, Map.of(), jdk("jar"), "cf", "mine.jar", "-C", "classes", ".");
        return run(
                folder,
                Map.of("TANDEM_CLASSPATH", "mine.jar"),
                installed.resolve("tandem"),
                "task",
                "my-mean",
                "--in",
                "data=x.csv",
                "--out",
                "out");
    }
}
