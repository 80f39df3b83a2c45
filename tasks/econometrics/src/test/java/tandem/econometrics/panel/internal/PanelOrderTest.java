package tandem.econometrics.panel.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PanelOrderTest {
    @Property(seed = "1", tries = 100)
    void peopleAndPeriodsAreThoseOfALookAtEachRow(@ForAll long seed) {
        Random random = new Random(seed);
        int rows = random.nextInt(1, random.nextBoolean() ? 5 : 13_000);
        int usualRows = random.nextInt(1, random.nextBoolean() ? 4 : 6000);
        int[] person = new int[rows];
        int[] period = new int[rows];
        for (int row = 1; row < rows; row++) {
            boolean next = random.nextInt(usualRows) == 0;
            person[row] = person[row - 1] + (next ? random.nextInt(1, 3) : 0);
            period[row] = next ? random.nextInt(-9999, 9999) : period[row - 1] + random.nextInt(1, 3);
        }
        PanelOrder order = new PanelOrder(person, period);
        assertThat(order.disorder()).isEmpty();
        assertThat(order.firstRows())
                .isEqualTo(IntStream.rangeClosed(0, rows)
                        .filter(row -> row == 0 || row == rows || person[row] != person[row - 1])
                        .toArray());
        assertThat(order.firstPeriod()).isEqualTo(Arrays.stream(period).min().orElseThrow());
        assertThat(order.lastPeriod()).isEqualTo(Arrays.stream(period).max().orElseThrow());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 4095, 4096, 4097, 9998})
    void theFirstRepeatOrStepBackIsFoundAtAnyRow(int row) {
        for (int back = 0; back < 2; back++) {
            int[] person = IntStream.range(0, 10_000).map(k -> k / 7).toArray();
            int[] period = IntStream.range(0, 10_000).toArray();
            person[9999] = 0;
            person[row] = person[row - 1] - back;
            period[row] = period[row - 1] + back;
            assertThat(new PanelOrder(person, period).disorder()).hasValue(row);
        }
    }
}
