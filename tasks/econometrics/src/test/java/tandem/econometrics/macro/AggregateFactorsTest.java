package tandem.econometrics.macro;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tandem.numerics.LeastSquares;
import tandem.numerics.Matrices;
import tandem.numerics.RandomStream;
import tandem.numerics.Samples;

class AggregateFactorsTest {
    /** From the SVD of NumPy 1.24.2. */
    @Test
    void stackedComponentsMatchNumPy() {
        AggregateFactors factors = AggregateFactors.of(Waves.series(), 2);
        assertThat(Arrays.copyOf(factors.varianceShares(), 2))
                .containsExactly(new double[] {0.5146879500798073, 0.10525192943341799}, within(1e-10));
        double[] second = factors.factor(1);
        double sign = Math.signum(second[57]);
        assertThat(new double[] {sign * second[0], sign * second[57]})
                .containsExactly(new double[] {-0.4030620680731242, 1.2034038156169957}, within(1e-9));
        assertThat(factors.loadings(1)[2][1])
                .isCloseTo(Samples.correlation(second, Arrays.copyOf(Waves.series()[1], 58)), within(1e-10));
    }

    /** From adfuller in statsmodels 0.13.5. */
    @Test
    void theDickeyFullerTestMatchesStatsmodels() {
        double[] walk = IntStream.range(0, 60)
                .mapToDouble(t -> StrictMath.cos(t * t * 0.1))
                .toArray();
        Arrays.parallelPrefix(walk, Double::sum);
        DickeyFuller integrated = DickeyFuller.of(walk);
        assertThat(integrated.statistic()).isCloseTo(-0.5368206350369219, within(1e-9));
        assertThat(integrated.findsUnitRoot()).isTrue();
        DickeyFuller stationary = DickeyFuller.of(Waves.series()[0]);
        assertThat(stationary.lags()).isEqualTo(8);
        assertThat(stationary.statistic()).isCloseTo(-6.27631702927631, within(1e-9));
        assertThat(stationary.criticalValue()).isCloseTo(-2.920142229157715, within(1e-9));
    }

    @Test
    void threeSimulatedFactorsAreCountedAndRecoveredThroughGaps() {
        RandomStream random = RandomStream.of(1);
        double[][] truth = {random.normals(120), random.normals(120), random.normals(120)};
        double[][] series = new double[150][];
        for (int j = 0; j < series.length; j++) {
            double[] common = Matrices.multiply(Matrices.transpose(truth), random.normals(3));
            series[j] =
                    Arrays.stream(common).map(x -> x + 0.7 * random.normal()).toArray();
            Arrays.fill(series[j], 0, j % 2 == 0 ? 0 : 50, Double.NaN);
        }
        AggregateFactors factors = AggregateFactors.of(series, 0);
        assertThat(factors.converged()).isTrue();
        for (AggregateFactors.Criterion criterion : AggregateFactors.Criterion.values()) {
            assertThat(factors.count(criterion, 10)).isEqualTo(3);
        }
        LeastSquares onEstimates = LeastSquares.onColumns(factors.factor(0), factors.factor(1), factors.factor(2));
        for (double[] factor : truth) {
            assertThat(Samples.variance(onEstimates.residuals(factor))).isLessThan(0.03);
        }
    }

    @Test
    void transformsFollowTheFredCodes() {
        double[] levels = {1, 2, 8};
        double log = StrictMath.log(2);
        double[] last = IntStream.rangeClosed(1, 7)
                .mapToDouble(code -> Transform.ofCode(code).apply(levels)[2])
                .toArray();
        assertThat(last).containsExactly(new double[] {8, 6, 5, 3 * log, 2 * log, log, 2}, within(1e-12));
    }

    @Test
    void outliersAndSeasonalMeansAreRemoved() {
        double[] values = RandomStream.of(2).normals(200);
        Arrays.setAll(values, t -> values[t] + (t % 4 == 1 ? 5 : 0));
        values[70] = 60;
        StationarySeries series = StationarySeries.of(values, 4, 10);
        assertThat(series.outliers()).isEqualTo(1);
        assertThat(series.values()[70]).isNaN();
        assertThat(Samples.variance(Samples.present(series.values()))).isLessThan(1.6);
    }
}
