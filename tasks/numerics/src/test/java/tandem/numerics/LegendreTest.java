package tandem.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class LegendreTest {
    @Test
    void valuesMatchTheClosedForms() {
        double x = 2 * 0.3 - 1;
        double[] expected = {
            1, Math.sqrt(3) * x, Math.sqrt(5) * (3 * x * x - 1) / 2, Math.sqrt(7) * (5 * x * x * x - 3 * x) / 2
        };
        double[] values = new double[4];
        Legendre.values(3, 0.3, values, 0);
        assertThat(values).containsExactly(expected, within(1e-14));
        assertThat(Legendre.series(new double[] {1, 0, 2, -1}, 0.3))
                .isCloseTo(1 + 2 * expected[2] - expected[3], within(1e-14));
    }

    @Test
    void integralsMatchTheMidpointRule() {
        double[] sums = new double[12];
        double[] values = new double[12];
        for (int k = 0; k < 20_000; k++) {
            Legendre.values(11, 0.2 + 0.8 * (k + 0.5) / 20_000, values, 0);
            for (int o = 0; o < 12; o++) {
                sums[o] += values[o] * 0.8 / 20_000;
            }
        }
        assertThat(Legendre.integrals(11, 0.2, 1)).containsExactly(sums, within(1e-7));
        assertThat(Legendre.integrals(2, 0, 1)).containsExactly(1, 0, 0);
    }
}
