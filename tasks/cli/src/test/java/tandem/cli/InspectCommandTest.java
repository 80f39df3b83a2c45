package tandem.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InspectCommandTest {
    @TempDir
    Path folder;

    @Test
    void showsHowAFileIsReadAndFollowsItsOwnAdvice() throws IOException {
        String file = Files.writeString(
                        folder.resolve("pay.csv"), "Wages\nyear;pay\u001b\n1990;1,5\n1991;99999\n1992;2\n")
                .toString();
        assertThat(inspect("inspect", file))
                .contains(
                        "pay.csv: text with semicolons, header on line 2, decimal comma",
                        "3 rows, 2 columns",
                        "Time: year, annual, 1990 to 1992",
                        "--set missing=pay:99999")
                .doesNotContain("\u001b");
        assertThat(inspect("inspect", file, "--set", "missing=pay:99999"))
                .containsPattern("pay +number +1 +1.5 to 2")
                .doesNotContain("Worth a look");
    }

    private static String inspect(String... arguments) {
        PrintStream original = System.out;
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        System.setOut(new PrintStream(out, true, StandardCharsets.UTF_8));
        try {
            assertThat(Main.execute(arguments)).isZero();
        } finally {
            System.setOut(original);
        }
        return out.toString(StandardCharsets.UTF_8);
    }
}
