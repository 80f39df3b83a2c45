package tandem.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import tandem.numerics.Progress;

class TerminalTest {
    @Test
    void aLogGetsAFewPlainLinesWithTheTimeLeft() {
        assertThat(oneStepASecond(false).lines())
                .startsWith("  fit 5%, 2 min left", "  fit 20%, 80 s left")
                .hasSize(7);
    }

    @Test
    void aTerminalGetsOneLineRedrawn() {
        assertThat(oneStepASecond(true))
                .contains("\r\u001b[Kfit 50%, 50 s left")
                .doesNotContain("\n");
    }

    private static String oneStepASecond(boolean interactive) {
        ByteArrayOutputStream shown = new ByteArrayOutputStream();
        AtomicLong clock = new AtomicLong();
        Progress progress = new Terminal(new PrintStream(shown, true, StandardCharsets.UTF_8), interactive, clock::get)
                .started("fit");
        for (int step = 0; step <= 100; step++) {
            clock.set(step * 1_000_000_000L);
            progress.report(step, 100);
        }
        return shown.toString(StandardCharsets.UTF_8);
    }
}
