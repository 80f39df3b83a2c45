package tandem.econometrics.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.util.FastMath;
import org.junit.jupiter.api.Test;
import tandem.numerics.Distributions;
import tandem.numerics.Legendre;
import tandem.numerics.Progress;
import tandem.numerics.RandomStream;
import tandem.numerics.Samples;

class CrossSectionTest {
    private static final List<String> NAMES = List.of("a", "b", "c", "d");

    /** Equations (14) and (15) term by term, with ties, weights and missing values. */
    @Property(tries = 12, seed = "1")
    void equalsTheFormulas(
            @ForAll @IntRange(min = 1, max = 4) int dimension, @ForAll @IntRange(min = 1, max = 4) int order) {
        Basis basis = Basis.of(NAMES.subList(0, dimension), Set.of(), order);
        RandomStream random = RandomStream.of(order);
        int rows = 150;
        double[] weights =
                IntStream.range(0, rows).mapToDouble(i -> random.exponential()).toArray();
        double[][] values = new double[dimension][rows];
        Arrays.stream(values)
                .forEach(x -> Arrays.setAll(x, i -> random.uniform() < 0.1 ? Double.NaN : random.nextInt(40) - 5));
        double[] actual = CrossSection.of(basis, values, weights).coefficients();

        double[][][] polynomials = new double[dimension][rows][order + 1];
        for (int v = 0; v < dimension; v++) {
            double[] x = values[v];
            for (int i = 0; i < rows; i++) {
                double own = x[i];
                double rank =
                        mean(weights, j -> Double.isNaN(x[j]) ? Double.NaN : x[j] < own ? 1 : x[j] == own ? 0.5 : 0);
                Legendre.values(order, Double.isNaN(own) ? Double.NaN : rank, polynomials[v][i], 0);
            }
            double scale = mean(weights, i -> x[i]);
            double[][] q = polynomials[v];
            for (int o = 0; o <= order; o++) {
                int degree = o;
                assertThat(actual[basis.quantileStart(v) + o])
                        .isCloseTo(mean(weights, i -> FastMath.asinh(x[i] / scale) * q[i][degree]), within(1e-12));
            }
        }
        for (int n = 0; n < basis.copulaSize(); n++) {
            int cell = basis.cell(n);
            IntToDoubleFunction product = i -> IntStream.range(0, dimension)
                    .mapToDouble(v -> polynomials[v][i][cell / Math.powExact(order + 1, v) % (order + 1)])
                    .reduce(1, (a, b) -> a * b);
            assertThat(actual[n]).isCloseTo(mean(weights, product), within(1e-12));
        }
    }

    @Test
    void recoversALognormalWithAGaussianCopula() {
        double rho = 0.6;
        double[][] values = lognormal(60_000, rho);
        Basis basis = Basis.of(NAMES.subList(0, 3), Set.of(), 11);
        JointDistribution d = JointDistribution.of(
                basis, CrossSection.of(basis, values, ones(60_000)).coefficients());
        double top = Distributions.normalQuantile(0.9);

        assertThat(basis.size()).isEqualTo(1730);
        assertThat(d.gini(0)).isCloseTo(2 * Distributions.normalCdf(0.5 / Math.sqrt(2)) - 1, within(0.004));
        assertThat(d.quantile(0, 0.5)).isCloseTo(StrictMath.exp(-0.125), within(0.01));
        assertThat(d.share(0, Ranks.of(0, 0.9, 1))).isCloseTo(Distributions.normalCdf(0.5 - top), within(0.003));
        assertThat(d.mean(0, Ranks.of(2, 0.9, 1)))
                .isCloseTo(10 * Distributions.normalCdf(0.5 * rho - top), within(0.025));
        assertThat(d.spearman(0, 2)).isCloseTo(6 / Math.PI * StrictMath.asin(rho / 2), within(0.01));
        assertThat(d.kendall(0, 2)).isCloseTo(2 / Math.PI * StrictMath.asin(rho), within(0.01));
        Ranks low = Ranks.of(0, 0, 0.5).and(2, 0, 0.5);
        assertThat(d.mass(low)).isCloseTo(0.25 + StrictMath.asin(rho) / (2 * Math.PI), within(0.003));
        assertThat(d.cellMasses(2, 0, 2)[0]).isCloseTo(d.mass(low), within(1e-12));
        assertThat(d.fallingShare(0)).isZero();
        // The second variable was never asked.
        assertThat(d.mean(1, Ranks.all())).isNaN();
        assertThat(d.mean(0, Ranks.of(1, 0, 0.5))).isNaN();
    }

    @Test
    void anAtomGivesAFlatStretchAndKeepsTheMarginUniform() {
        double[][] sample = lognormal(20_000, 0);
        RandomStream random = RandomStream.of(2);
        Arrays.setAll(sample[0], i -> random.uniform() < 0.3 ? 0 : sample[0][i]);
        Basis basis = Basis.of(NAMES.subList(0, 2), Set.of("a"), 11);
        double[] coefficients = CrossSection.of(basis, new double[][] {sample[0], sample[2]}, ones(20_000))
                .coefficients();
        JointDistribution d = JointDistribution.of(basis, coefficients);

        assertThat(coefficients[basis.size() - 1]).isCloseTo(0.3, within(0.01));
        assertThat(d.quantile(0, 0.25)).isZero();
        assertThat(d.quantile(0, 0.65)).isCloseTo(StrictMath.exp(-0.125) / 0.7, within(0.03));
        assertThat(Arrays.stream(d.cellMasses(5, 0, 1)))
                .allSatisfy(mass -> assertThat(mass).isCloseTo(0.04, within(0.005)));
    }

    @Test
    void copiesOfAHouseholdInOneClusterAddNoPrecision() {
        Basis basis = Basis.of(NAMES.subList(0, 2), Set.of(), 2);
        double[][] sample = lognormal(400, 0);
        int[] clusters = IntStream.range(0, 2000).map(i -> i / 5).toArray();
        double[][] copies = Stream.of(sample[0], sample[2])
                .map(x -> Arrays.stream(clusters).mapToDouble(i -> x[i]).toArray())
                .toArray(double[][]::new);
        Wave wave = CrossSection.of(basis, copies, ones(2000))
                .bootstrap(0, clusters, 600, RandomStream.of(3), Progress.NONE);
        // Under independence Spearman's correlation has the variance 1 / (n - 1).
        assertThat(Samples.mean(
                        wave.errors().stream().mapToDouble(e -> e[0] * e[0]).toArray()))
                .isCloseTo(1.0 / 399, withinPercentage(20));
    }

    @Test
    void refusesNegativeWeightsAndMeans() {
        Basis basis = Basis.of(List.of("debt"), Set.of(), 2);
        double[] negative = Arrays.stream(ones(40)).map(x -> -x).toArray();
        assertThatThrownBy(() -> CrossSection.of(basis, new double[][] {ones(40)}, negative))
                .hasMessageContaining("Row 1 has the weight -1");
        assertThatThrownBy(() -> CrossSection.of(basis, new double[][] {negative}, ones(40)))
                .hasMessageContaining("The mean of debt is -1");
    }

    private static double[][] lognormal(int rows, double rho) {
        RandomStream random = RandomStream.of(1);
        double[][] values = new double[3][rows];
        for (int i = 0; i < rows; i++) {
            double z = random.normal();
            values[0][i] = StrictMath.exp(0.5 * z);
            values[1][i] = Double.NaN;
            values[2][i] = StrictMath.exp(rho * z + Math.sqrt(1 - rho * rho) * random.normal());
        }
        return values;
    }

    private static double[] ones(int rows) {
        return IntStream.range(0, rows).mapToDouble(i -> 1).toArray();
    }

    private static double mean(double[] weights, IntToDoubleFunction term) {
        int[] rows = IntStream.range(0, weights.length)
                .filter(i -> !Double.isNaN(term.applyAsDouble(i)))
                .toArray();
        return Arrays.stream(rows)
                        .mapToDouble(i -> weights[i] * term.applyAsDouble(i))
                        .sum()
                / Arrays.stream(rows).mapToDouble(i -> weights[i]).sum();
    }
}
