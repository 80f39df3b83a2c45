package tandem.econometrics.combined;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import tandem.numerics.BadInputException;
import tandem.numerics.Matrices;
import tandem.numerics.NumericalException;
import tandem.numerics.RandomStream;
import tandem.numerics.Samples;

/** Reference values are from R 4.2.2 with gmm 1.7 and sandwich 3.0.2, on the same arithmetic sequences. */
class CombinedGmmTest {
    private static final int ROWS = 300;
    private static final int[] PERIODS = IntStream.range(0, ROWS).toArray();
    private static final double[] Z1 = column(i -> noise(i, 31));
    private static final double[] Z2 = column(i -> noise(i, 57));
    private static final double[] ERROR = column(i -> noise(i, 101) + (i == 0 ? 0 : 0.5 * noise(i - 1, 101)));
    private static final double[] X = column(i -> Z1[i] + 0.7 * Z2[i] + 0.5 * ERROR[i] + 0.4 * noise(i, 211));
    private static final double[] Y = column(i -> StrictMath.exp(0.3 + 0.8 * X[i]) + ERROR[i] * (1 + Z1[i]));

    @Test
    void regressionMatchesVcovHc() {
        assertFit(regression(Sampling.independent()), 1.42525824022, 1.44317735265, 0.0205903706837, 0.0595156254822);
    }

    @Test
    void regressionMatchesNeweyWest() {
        assertFit(
                regression(Sampling.serial(PERIODS, 4)),
                1.42525824022,
                1.44317735265,
                0.0253331552579,
                0.0625931485261);
    }

    @Test
    void weightedRegressionMatchesVcovCl() {
        Sampling sampling = Sampling.clustered(
                        Arrays.stream(PERIODS).map(i -> i / 7).toArray())
                .weighted(column(i -> 1 + i % 5));
        assertFit(regression(sampling), 1.42200793238, 1.39068470827, 0.0249547089726, 0.0672552511712);
    }

    @Test
    void twoStepMatchesGmm() {
        CombinedFit fit = exponential(Sampling.independent());
        assertFit(fit, 0.298460746715, 0.799969948593, 0.0128884737233, 0.0403264885200);
        ChiSquaredTest test = fit.overidentification("micro").orElseThrow();
        assertThat(test.statistic()).isCloseTo(2.79056591265, within(1e-6));
        assertThat(test.pValue()).isCloseTo(0.247762920363, within(1e-6));
    }

    @Test
    void twoStepMatchesGmmWithHac() {
        CombinedFit fit = exponential(Sampling.serial(PERIODS, 4));
        assertFit(fit, 0.299930369682, 0.799739986248, 0.0164822588398, 0.0386130118965);
        assertThat(fit.overidentification("micro").orElseThrow().statistic()).isCloseTo(2.73812451541, within(1e-6));
    }

    /** With E[y] = a + 2b and E[z] = b + 3a, solving one block at a time diverges. */
    @Property(seed = "1", tries = 20)
    void twoWayDependenceMatchesItsClosedFormInAnyUnits(
            @ForAll long seed, @ForAll @IntRange(min = -9, max = 9) int exponent) {
        double unit = StrictMath.pow(10, exponent);
        double[] y = RandomStream.of(seed).child(0).normals(200);
        double[] z = RandomStream.of(seed).child(1).normals(40);
        CombinedFit fit = CombinedGmm.fit(
                List.of(
                        MomentBlock.micro("micro", List.of("a"), mean(y, 1, 2, unit)),
                        MomentBlock.macro("macro", List.of("b"), mean(z, 3, 1, 1))),
                new double[] {1, 1});
        Inference a = fit.parameter("a");
        assertThat(a.estimate()).isCloseTo((2 * Samples.mean(z) - Samples.mean(y)) / 5, within(1e-9));
        assertThat(a.microPart()).isCloseTo(errorOfMean(y) / 5, within(1e-8));
        assertThat(a.macroPart()).isCloseTo(2 * errorOfMean(z) / 5, within(1e-8));
        assertThat(a.standardError()).isCloseTo(StrictMath.hypot(a.microPart(), a.macroPart()), within(1e-12));
        assertThat(a.naiveError()).isCloseTo(errorOfMean(y), within(1e-8));
        assertThat(fit.parameter("b").naiveError()).isCloseTo(errorOfMean(z), within(1e-8));
        assertThat(fit.derived(p -> p[0] + 2 * p[1]).macroPart()).isCloseTo(0, within(1e-7));
        assertThat(fit.wald(new double[] {a.estimate()}, new double[][] {{1, 0}})
                        .statistic())
                .isCloseTo(StrictMath.pow(a.estimate() / a.standardError(), 2), within(1e-9));
    }

    /** E[y1] = a and E[y2] = a + b: the restriction tests y2 - y1 against the macro estimate of b. */
    @Test
    void theJTestAllowsForTheOtherBlocksError() {
        double[] z = RandomStream.of(1).normals(30);
        Moments micro = Moments.ofRows(
                p -> new double[][] {column(i -> Z1[i] - p[0]), column(i -> Z2[i] - p[0] - p[1])},
                Sampling.independent());
        double[] gap = column(i -> Z2[i] - Z1[i]);
        double expected = StrictMath.pow(Samples.mean(gap) - Samples.mean(z), 2)
                / (StrictMath.pow(errorOfMean(gap), 2) + StrictMath.pow(errorOfMean(z), 2));
        MomentBlock twoStep = MomentBlock.micro("micro", List.of("a"), micro);
        for (MomentBlock block : List.of(twoStep, twoStep.weightedBy(new double[][] {{3, 1}, {1, 2}}))) {
            CombinedFit fit = CombinedGmm.fit(
                    List.of(block, MomentBlock.macro("macro", List.of("b"), mean(z, 0, 1, 1))), new double[2]);
            assertThat(fit.parameter("b").estimate()).isCloseTo(Samples.mean(z), within(1e-8));
            assertThat(fit.overidentification("micro").orElseThrow().statistic())
                    .isCloseTo(expected, within(1e-7));
            assertThat(fit.overidentification("macro")).isEmpty();
        }
    }

    @Test
    void aFixedWeightGivesTheSandwich() {
        Moments moments = Moments.ofRows(
                p -> new double[][] {column(i -> X[i] - p[0]), column(i -> Z1[i] - p[0])}, Sampling.independent());
        double[] average = column(i -> (X[i] + Z1[i]) / 2);
        List<MomentBlock> blocks =
                List.of(MomentBlock.micro("micro", List.of("a"), moments).weightedBy(Matrices.identity(2)));
        assertThat(CombinedGmm.fit(blocks, new double[1]).estimates()[0])
                .isCloseTo(Samples.mean(average), within(1e-9));
        assertThat(CombinedGmm.at(blocks, new double[] {Samples.mean(average)})
                        .parameter("a")
                        .standardError())
                .isCloseTo(errorOfMean(average), within(1e-9));
    }

    @Test
    void aMomentWithoutDataIsAConstraint() {
        Moments moments = Moments.ofRows(
                p -> new double[][] {column(i -> X[i] - p[0]), column(i -> Z1[i] - p[0]), column(i -> p[1] - 2 * p[0])},
                Sampling.independent());
        CombinedFit fit = CombinedGmm.fit(List.of(MomentBlock.micro("m", List.of("a", "b"), moments)), new double[2]);
        assertThat(fit.parameter("b").standardError())
                .isCloseTo(2 * fit.parameter("a").standardError(), within(1e-8));
        assertThat(fit.overidentification("m").orElseThrow().degreesOfFreedom()).isEqualTo(1);
    }

    @Test
    void aGapInTimeIsNotBridged() {
        double[][] values = {{1, -1}};
        assertThat(Sampling.serial(new int[] {5, 6}, 1).covarianceOfMeans(values)[0][0])
                .isEqualTo(0.25);
        assertThat(Sampling.serial(new int[] {5, 7}, 1).covarianceOfMeans(values)[0][0])
                .isEqualTo(0.5);
    }

    @Test
    void failuresNameTheirCause() {
        Moments sum = Moments.ofRows(
                p -> new double[][] {
                    column(i -> X[i] - p[0] - p[1]), column(i -> Y[i] - p[0] - p[1]), column(i -> Z1[i] - p[2])
                },
                Sampling.independent());
        assertThatThrownBy(() -> fit(sum, "a", "b", "c"))
                .isInstanceOf(NumericalException.class)
                .hasMessageContaining("cannot tell apart the parameters a, b.");
        assertThatThrownBy(() -> fit(mean(X, 1, 1, 1), "a", "b"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("too few moments: 1 for 2");
        Moments impossible = Moments.ofRows(
                p -> new double[][] {column(i -> Y[i] + (p[0] - 1) * (p[0] - 1))}, Sampling.independent());
        assertThatThrownBy(() -> fit(impossible, "a"))
                .isInstanceOf(NumericalException.class)
                .hasMessageContaining("did not converge");
    }

    private static CombinedFit fit(Moments moments, String... names) {
        return CombinedGmm.fit(List.of(MomentBlock.micro("micro", List.of(names), moments)), new double[names.length]);
    }

    private static Moments mean(double[] sample, double first, double second, double unit) {
        return Moments.ofRows(
                p -> new double[][] {
                    Arrays.stream(sample)
                            .map(value -> unit * (value - first * p[0] - second * p[1]))
                            .toArray()
                },
                Sampling.independent());
    }

    private static double errorOfMean(double[] sample) {
        return Math.sqrt(Samples.variance(sample) * (sample.length - 1)) / sample.length;
    }

    private static CombinedFit regression(Sampling sampling) {
        return fit(
                Moments.ofRows(
                        p -> new double[][] {
                            column(i -> Y[i] - p[0] - p[1] * X[i]), column(i -> X[i] * (Y[i] - p[0] - p[1] * X[i]))
                        },
                        sampling),
                "a",
                "b");
    }

    private static CombinedFit exponential(Sampling sampling) {
        return fit(
                Moments.ofRows(
                        p -> {
                            double[] r = column(i -> Y[i] - StrictMath.exp(p[0] + p[1] * X[i]));
                            return new double[][] {
                                r,
                                column(i -> r[i] * Z1[i]),
                                column(i -> r[i] * Z2[i]),
                                column(i -> r[i] * Z1[i] * Z2[i])
                            };
                        },
                        sampling),
                "a",
                "b");
    }

    private static void assertFit(CombinedFit fit, double a, double b, double errorOfA, double errorOfB) {
        assertThat(fit.estimates()).containsExactly(new double[] {a, b}, within(1e-7));
        assertThat(fit.standardErrors()).containsExactly(new double[] {errorOfA, errorOfB}, within(1e-8));
    }

    private static double noise(int i, int multiplier) {
        return (i * i * multiplier + i * 7 + multiplier) % 1009 / 1009.0 - 0.5;
    }

    private static double[] column(IntToDoubleFunction value) {
        return IntStream.range(0, ROWS).mapToDouble(value).toArray();
    }
}
