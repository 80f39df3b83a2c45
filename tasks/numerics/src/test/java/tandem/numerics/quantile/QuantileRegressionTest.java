package tandem.numerics.quantile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import tandem.numerics.NumericalException;
import tandem.numerics.RandomStream;
import tandem.numerics.quantile.QuantileRegression.Fit;

class QuantileRegressionTest {
    private static final double[] QUANTILES = {0.02, 0.25, 0.5, 11.0 / 12};

    private record Sample(double[][] columns, double[] outcome) {}

    /** Heteroskedastic, with a heavy-tailed cubic regressor, from a generator that R can repeat. */
    private static Sample sample(int n, int p) {
        double[][] u = new double[p + 1][n];
        long state = 1;
        for (double[] column : u) {
            for (int i = 0; i < n; i++) {
                state = state * 16807 % 2147483647;
                column[i] = state / 2147483647.0;
            }
        }
        double[] y = new double[n];
        for (int i = 0; i < n; i++) {
            u[0][i] = 1;
            u[1][i] = StrictMath.log(u[1][i] / (1 - u[1][i]));
            u[2][i] = u[1][i] * u[1][i] * u[1][i];
            y[i] = u[1][i] + u[p - 1][i] + (1 + Math.abs(u[1][i])) * StrictMath.log(u[p][i] / (1 - u[p][i]));
        }
        return new Sample(Arrays.copyOf(u, p), y);
    }

    private static double loss(double[][] columns, double[] y, double[] b, double tau) {
        double sum = 0;
        for (int i = 0; i < y.length; i++) {
            double r = y[i];
            for (int j = 0; j < b.length; j++) {
                r -= b[j] * columns[j][i];
            }
            sum += r * (r < 0 ? tau - 1 : tau);
        }
        return sum;
    }

    private static void assertFits(Sample sample, List<Fit> fits, double[] objectives, double[] slopes) {
        for (int k = 0; k < QUANTILES.length; k++) {
            Fit fit = fits.get(k);
            assertThat(fit.objective()).isCloseTo(objectives[k], within(1e-8));
            assertThat(loss(sample.columns(), sample.outcome(), fit.coefficients(), QUANTILES[k]))
                    .isCloseTo(objectives[k], within(1e-8));
            assertThat(fit.coefficients()[1]).isCloseTo(slopes[k], within(1e-7));
        }
    }

    @Test
    void matchesQuantregsSimplex() {
        // quantreg 5.94 on R 4.2.2: rq.fit(method = "br").
        Sample sample = sample(200, 4);
        assertFits(
                sample,
                QuantileRegression.onColumns(sample.columns()).fit(sample.outcome(), QUANTILES),
                new double[] {63.6592240135, 259.3449162618, 295.7291229051, 125.4401343625},
                new double[] {0.8572330699, 1.0780463505, 1.0621288277, 1.1413562738});
    }

    @Test
    void matchesQuantregOnALargeSampleFromAnyStart() {
        // quantreg 5.94 on R 4.2.2: rq.fit.fnb(eps = 1e-11).
        double[] objectives = {9308.5149457961, 42268.9413643198, 50113.1154624577, 23622.6264631246};
        double[] slopes = {0.9347275161, 1.0144477440, 1.0140597758, 0.9930202457};
        Sample sample = sample(30_000, 12);
        QuantileRegression regression = QuantileRegression.onColumns(sample.columns());
        List<Fit> cold = regression.fit(sample.outcome(), QUANTILES);
        assertFits(sample, cold, objectives, slopes);
        double[][] starts = {
            cold.get(3).coefficients(),
            new double[12],
            cold.get(2).coefficients(),
            RandomStream.of(1).normals(12)
        };
        assertFits(sample, regression.fit(sample.outcome(), QUANTILES, starts), objectives, slopes);
    }

    @Property(tries = 60, seed = "1")
    void beatsEveryLineThroughTwoPoints(
            @ForAll @IntRange(min = 3, max = 25) int n, @ForAll @IntRange(min = 1, max = 99) int percent) {
        RandomStream random = RandomStream.of(n).child(percent);
        double[][] columns = new double[2][n];
        double[] y = new double[n];
        for (int i = 0; i < n; i++) {
            columns[0][i] = 1;
            columns[1][i] = i < 2 ? i : random.nextInt(5);
            y[i] = random.nextInt(4);
        }
        double best = Double.POSITIVE_INFINITY;
        for (int i = 0; i < n * n; i++) {
            double slope = (y[i / n] - y[i % n]) / (columns[1][i / n] - columns[1][i % n]);
            if (Double.isFinite(slope)) {
                double[] line = {y[i % n] - slope * columns[1][i % n], slope};
                best = Math.min(best, loss(columns, y, line, percent / 100.0));
            }
        }
        assertThat(QuantileRegression.onColumns(columns).fit(y, percent / 100.0).objective())
                .isCloseTo(best, within(1e-9));
    }

    @Property(tries = 12, seed = "2")
    void dummiesGiveEachGroupsQuantileDespiteTiesAndRareGroups(
            @ForAll @IntRange(min = 1, max = 99) int percent, @ForAll @IntRange(min = 1, max = 300) int values) {
        int[] edges = {0, 3, 40, 2000, 6000};
        RandomStream random = RandomStream.of(percent).child(values);
        double tau = percent / 100.0;
        double[] y = new double[6000];
        Arrays.setAll(y, i -> random.nextInt(values));
        double[][] columns = new double[4][y.length];
        double[] quantiles = new double[4];
        for (int g = 0; g < 4; g++) {
            Arrays.fill(columns[g], edges[g], edges[g + 1], 1);
            double[] own = Arrays.copyOfRange(y, edges[g], edges[g + 1]);
            Arrays.sort(own);
            quantiles[g] = own[(int) (tau * own.length)];
        }
        assertThat(QuantileRegression.onColumns(columns).fit(y, tau).objective())
                .isCloseTo(loss(columns, y, quantiles, tau), within(1e-6));
    }

    @Test
    void dropsCollinearRegressorsAndFitsExactData() {
        double[][] x = sample(3000, 4).columns();
        double[] twice = Arrays.stream(x[1]).map(v -> 2 * v + 1).toArray();
        QuantileRegression regression = QuantileRegression.onColumns(x[0], x[1], twice, x[3]);
        assertThat(regression.dropped()).containsExactly(2);
        assertThat(regression.fit(twice, 0.3).coefficients()).containsExactly(new double[] {1, 2, 0, 0}, within(1e-9));
        assertThat(regression.fit(new double[3000], 0.3).objective()).isZero();
    }

    @Test
    void refusesMissingValuesAndBadQuantiles() {
        double[] ones = {1, 1, 1};
        double[] gap = {1, Double.NaN, 2};
        assertThatThrownBy(() -> QuantileRegression.onColumns(ones, gap))
                .isInstanceOf(NumericalException.class)
                .hasMessageContaining("Regressor 2");
        assertThatThrownBy(() -> QuantileRegression.onColumns(ones).fit(gap, 0.5))
                .hasMessageContaining("outcome");
        assertThatThrownBy(() -> QuantileRegression.onColumns(ones).fit(ones, 1))
                .isInstanceOf(IllegalArgumentException.class);
    }

    @Property(tries = 20, seed = "3")
    void kernelsAgreeWithPlainLoops(
            @ForAll @IntRange(min = 1, max = 700) int n, @ForAll @IntRange(min = 1, max = 9) int p) {
        RandomStream random = RandomStream.of(n).child(p);
        double[][] x = new double[p][];
        Arrays.setAll(x, j -> random.normals(n));
        double[] w = random.normals(n);
        double[] b = random.normals(p);
        double[] gram = ColumnKernels.gram(x, w);
        double[] products = new double[p];
        ColumnKernels.addProducts(x, 0, n, w, products, 0);
        double[] residuals = w.clone();
        ColumnKernels.subtract(x, 0, n, b, residuals);
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < p; j++) {
                residuals[i] += b[j] * x[j][i];
                products[j] -= w[i] * x[j][i];
                for (int k = 0; k <= j; k++) {
                    gram[j * p + k] -= w[i] * x[j][i] * x[k][i];
                }
            }
        }
        assertThat(residuals).containsExactly(w, within(1e-12));
        assertThat(products).containsExactly(new double[p], within(1e-10));
        assertThat(gram).containsExactly(new double[p * p], within(1e-10));
    }
}
