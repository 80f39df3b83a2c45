package tandem.tables.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DamagedFilesTest {
    @Test
    void mutatedCutLyingAndOutsizeFilesEndClearlyInA64MegabyteHeap(@TempDir Path folder)
            throws IOException, InterruptedException {
        Path log = folder.resolve("log");
        Process trials = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx64m",
                        "-XX:+ExitOnOutOfMemoryError",
                        "-XX:+UseSerialGC",
                        "-XX:TieredStopAtLevel=1",
                        "--sun-misc-unsafe-memory-access=allow",
                        "-cp",
                        System.getProperty("java.class.path"),
                        SmallHeapTrials.class.getName(),
                        System.getProperty("tandem.mutations", "50"))
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            assertThat(trials.waitFor(10, TimeUnit.MINUTES))
                    .as("no file makes a reader hang")
                    .isTrue();
            assertThat(trials.exitValue())
                    .as(Files.readString(log, StandardCharsets.ISO_8859_1))
                    .isZero();
        } finally {
            trials.destroyForcibly();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    ''                                      | is empty
                    ÐÏ\021à¡±                               | Save it as .xlsx
                    $FL2@(#) SPSS                           | an SPSS file
                    <!DOCTYPE html><html>                   | holds HTML
                    version https://git-lfs.github.com/spec | git lfs pull
                    x\1\2\3\4\5\6\7x                        | is in no format that Tandem reads
                    """)
    void otherContentIsNamed(String start, String message) {
        assertThatThrownBy(() -> Sample.open(start.getBytes(StandardCharsets.ISO_8859_1)))
                .hasMessageContaining(message);
    }
}
