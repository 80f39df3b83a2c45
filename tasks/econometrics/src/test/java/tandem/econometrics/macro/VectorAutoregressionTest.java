package tandem.econometrics.macro;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Test;
import tandem.numerics.Matrices;
import tandem.numerics.RandomStream;
import tandem.numerics.Samples;

/** Reference values are from VAR in statsmodels 0.13.5; the shocks from its output, with NumPy 1.24.2. */
class VectorAutoregressionTest {
    private static final VectorAutoregression FIT = VectorAutoregression.fit(Waves.series(), 2);

    @Test
    void estimatesAndResponsesMatchStatsmodels() {
        assertThat(FIT.coefficients()[1][0]).isCloseTo(0.04412261301694905, within(1e-10));
        assertThat(FIT.coefficients()[1][5]).isCloseTo(0.15932976466743148, within(1e-10));
        assertThat(FIT.covariance()[1])
                .containsExactly(
                        new double[] {0.06271707467420334, 0.1609401726787385, -0.0019037702416975512}, within(1e-10));
        assertThat(Matrices.transpose(FIT.impulseResponses(new double[] {1, 0, 0}, 5))[5])
                .containsExactly(
                        new double[] {0.22475339007981798, 0.05961218725934432, -0.12613518638007803}, within(1e-10));
    }

    @Test
    void maxShareShocksMatchNumPy() {
        MaxShareShock forecast = MaxShareShock.ofForecastErrors(FIT, 2, 4);
        assertThat(forecast.impact())
                .containsExactly(
                        new double[] {0.3111763717630615, 0.04847420612311636, -0.3541635334890146}, within(1e-10));
        assertThat(forecast.share()).isCloseTo(0.7068358435960408, within(1e-10));
        // NumPy integrated over 20,001 frequencies.
        MaxShareShock cycles = MaxShareShock.ofCycles(FIT, 2, 6, 32);
        assertThat(cycles.impact()).containsExactly(new double[] {0.45834159, 0.08774423, -0.27543895}, within(1e-4));
        assertThat(cycles.share()).isCloseTo(0.79047108, within(1e-4));
        double[] shocks = Samples.present(FIT.shocks(cycles.impact(), Waves.series()));
        assertThat(Matrices.dot(shocks, shocks) / (58 - 7)).isCloseTo(1, within(1e-10));
    }

    @Test
    void posteriorDrawsHaveTheNormalInverseWishartMoments() {
        List<VectorAutoregression> draws = VectorAutoregression.posterior(Waves.series(), 2, 8000, RandomStream.of(1));
        double inflation = 51.0 / (51 - 3 - 1);
        for (int i = 0; i < 3; i++) {
            int at = i;
            assertThat(draws.stream()
                            .mapToDouble(d -> d.covariance()[at][at])
                            .average()
                            .orElseThrow())
                    .isCloseTo(inflation * FIT.covariance()[i][i], withinPercentage(1));
        }
        double[] first = draws.stream().mapToDouble(d -> d.coefficients()[0][1]).toArray();
        double[] second =
                draws.stream().mapToDouble(d -> d.coefficients()[1][1]).toArray();
        double[][] covariance = FIT.covariance();
        assertThat(Samples.mean(second)).isCloseTo(FIT.coefficients()[1][1], within(0.005));
        assertThat(Samples.correlation(first, second))
                .isCloseTo(covariance[0][1] / Math.sqrt(covariance[0][0] * covariance[1][1]), within(0.04));
    }
}
