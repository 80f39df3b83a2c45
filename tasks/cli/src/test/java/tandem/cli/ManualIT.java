package tandem.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import tandem.store.internal.Disk;

/** Runs every block of the manual that is marked {@code sh}, and with them every flow; the replications as subflows. */
class ManualIT {
    private static final Pattern BLOCK = Pattern.compile("(?ms)^```sh\\n(.*?)^```");
    private static final Pattern LINK = Pattern.compile("]\\(([^)#:]+)(#[^)]*)?\\)");

    @TempDir
    static Path checkout;

    @TestFactory
    @Tag("long")
    Stream<DynamicTest> commandsWorkAsTyped() throws IOException {
        for (String name : List.of("tandem", "data", "flows")) {
            Files.createSymbolicLink(checkout.resolve(name), Cli.HOME.resolve(name));
        }
        return pages().filter(page -> !commands(page).isEmpty())
                .map(page -> DynamicTest.dynamicTest(
                        Cli.HOME.relativize(page).toString(),
                        () -> Cli.in(checkout)
                                .with(
                                        "TANDEM_STORE",
                                        checkout.resolve(".tandem").toString())
                                .under("bash", "-euc", commands(page))
                                .ok()));
    }

    @Test
    void everyFlowIsRunBySomePage() {
        String all = String.join("", pages().map(ManualIT::commands).toList());
        assertThat(FlowLibrary.builtIn())
                .filteredOn(flow -> !flow.startsWith("replicate-"))
                .allSatisfy(flow -> assertThat(all).containsPattern("tandem run " + flow + "\\s"));
    }

    @Test
    void linksLeadSomewhere() {
        pages().forEach(page -> LINK.matcher(text(page))
                .results()
                .forEach(link -> assertThat(page.resolveSibling(link.group(1)))
                        .as("a link in %s", page)
                        .exists()));
    }

    private static Stream<Path> pages() {
        return Stream.concat(
                        Stream.of(Cli.HOME.resolve("README.md")), Disk.filesBelow(Cli.HOME.resolve("docs")).stream())
                .filter(file -> file.toString().endsWith(".md"));
    }

    /** All but the command that runs these tests. */
    private static String commands(Path page) {
        return String.join(
                        "",
                        BLOCK.matcher(text(page))
                                .results()
                                .map(block -> block.group(1))
                                .toList())
                .replaceAll("(?m)^\\./tandem test.*\\n", "");
    }

    private static String text(Path page) {
        return Cli.in(page.getParent()).read(page.getFileName().toString());
    }
}
