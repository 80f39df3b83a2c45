package tandem.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class TrendsTest {
    private static final double[] WIGGLY =
            series(40, t -> 0.05 * t + StrictMath.sin(0.7 * t) + StrictMath.cos(t * t * 0.1));

    private static double[] series(int length, IntToDoubleFunction value) {
        return IntStream.range(0, length).mapToDouble(value).toArray();
    }

    /** From hpfilter and OLS in statsmodels 0.13.5. */
    @Test
    void hodrickPrescottAndHamiltonMatchStatsmodels() {
        double[] smooth = Trends.hodrickPrescott(WIGGLY, 1600);
        assertThat(new double[] {smooth[0], smooth[17], smooth[39]})
                .containsExactly(
                        new double[] {0.8028620401304942, 0.7314766796220322, 2.0796005017072132}, within(1e-10));
        double[] forecast = Trends.hamilton(WIGGLY, 8, 4);
        assertThat(forecast[10]).isNaN();
        assertThat(new double[] {forecast[11], forecast[39]})
                .containsExactly(new double[] {2.1034539169060418, 2.056797433890279}, within(1e-10));
    }

    @Property(tries = 20, seed = "1")
    void fillingGapsWithTheHodrickPrescottTrendLeavesItUnchanged(@ForAll long seed) {
        RandomStream random = RandomStream.of(seed);
        double[] sparse = series(60, t -> t % 12 == 5 || random.uniform() < 0.2 ? random.normal() : Double.NaN);
        double[] trend = Trends.hodrickPrescott(sparse, 1600);
        double[] filled = series(60, t -> Double.isNaN(sparse[t]) ? trend[t] : sparse[t]);
        assertThat(Trends.hodrickPrescott(filled, 1600)).containsExactly(trend, within(1e-8));
    }

    @Test
    void theCosineTrendKeepsSlowWavesAndLeavesFastOnes() {
        double[] slow = series(200, t -> 3 + 0.01 * t + StrictMath.cos(Math.PI * 4 * (t + 0.5) / 200));
        double[] both = series(200, t -> slow[t] + StrictMath.cos(Math.PI * 30 * (t + 0.5) / 200));
        assertThat(Trends.cosine(both, 60)).containsExactly(slow, within(1e-10));
    }

    @Test
    void aLineIsItsOwnTrendAcrossGaps() {
        double[] gaps = series(30, t -> t % 4 == 2 ? Double.NaN : 1 + 0.5 * t);
        assertThat(Trends.linear(gaps)).containsExactly(series(30, t -> 1 + 0.5 * t), within(1e-10));
        assertThatThrownBy(() -> Trends.linear(new double[] {1, Double.NaN}))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("at least 3");
    }
}
