package tandem.econometrics.combined;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tandem.econometrics.combined.GridBootstrap.Interval;
import tandem.econometrics.combined.GridBootstrap.Terms;
import tandem.numerics.RandomStream;
import tandem.numerics.Samples;

class UnitRootTest {
    /** The 5% and 95% points of the Dickey-Fuller coefficient law without a constant are -8.04 and 1.28. */
    @Test
    void theLimitLawIsDickeyFullersAtAUnitRoot() {
        double[] draws = new UnitRootLimit(0, 0, 0, 0.5, 4).draw(30_000, 400, RandomStream.of(1));
        assertThat(Samples.quantileOfSorted(draws, 0.05)).isCloseTo(-8.04, within(0.25));
        assertThat(Samples.quantileOfSorted(draws, 0.95)).isCloseTo(1.28, within(0.04));
    }

    /** A large V(0) makes ∫V² close to V(0)² (exp(2γ) - 1) / 2γ, so the macro term is normal. */
    @Test
    void aLargeInitialShockMakesTheLawNormal() {
        double[] draws = new UnitRootLimit(-1, 100, 1, 100, 1).draw(10_000, 200, RandomStream.of(1));
        assertThat(Samples.variance(draws)).isCloseTo(1 + 2 / (1 - StrictMath.exp(-2)), within(0.15));
    }

    @ParameterizedTest
    @CsvSource({"0.5, CONSTANT", "0.95, NONE", "0.97, TREND", "1, CONSTANT"})
    void theGridBootstrapCoversAtAnyRoot(double rho, Terms terms) {
        int draws = 400;
        long covered = IntStream.range(0, draws)
                .filter(d -> GridBootstrap.of(series(rho, 60, RandomStream.of(1).child(d)), terms)
                        .interval(0.9, 199, RandomStream.of(2).child(d))
                        .filter(interval -> interval.lower() <= rho && rho <= interval.upper())
                        .isPresent())
                .count();
        assertThat((double) covered / draws).isCloseTo(0.9, within(0.045));
    }

    @ParameterizedTest
    @CsvSource({"25, NONE", "25, CONSTANT", "25, TREND", "40, TREND", "200, TREND"})
    void aRandomWalkIsFlaggedHoweverShort(int periods, Terms terms) {
        assertThat(flagged(1, periods, terms)).isBetween(0.93, 0.99);
        assertThat(flagged(0.5, 200, terms)).isZero();
    }

    private static double flagged(double rho, int periods, Terms terms) {
        return IntStream.range(0, 1000)
                        .filter(d -> GridBootstrap.of(
                                        series(rho, periods, RandomStream.of(3).child(d)), terms)
                                .nearUnitRoot())
                        .count()
                / 1000.0;
    }

    @Test
    void anExplosiveSeriesHasNoInterval() {
        assertThat(GridBootstrap.of(series(1.1, 80, RandomStream.of(1)), Terms.NONE)
                        .interval(0.9, 199, RandomStream.of(1)))
                .isEmpty();
    }

    /** With E[y] = θ / ρ, θ(ρ) = ρ ȳ, so the union runs between the two ends of the interval for ρ. */
    @Test
    void theUnionMatchesItsClosedForm() {
        double[] y =
                Arrays.stream(RandomStream.of(1).normals(400)).map(z -> 3 + z).toArray();
        double[] x = series(0.95, 100, RandomStream.of(2));
        Moments micro = Moments.ofRows(
                p -> new double[][] {
                    Arrays.stream(y).map(value -> value - p[0] / p[2]).toArray()
                },
                Sampling.independent());
        Moments macro = Moments.ofRows(
                p -> {
                    double[] errors = IntStream.range(1, x.length)
                            .mapToDouble(t -> x[t] - p[1] - p[2] * x[t - 1])
                            .toArray();
                    double[] scores = new double[errors.length];
                    Arrays.setAll(scores, t -> errors[t] * x[t]);
                    return new double[][] {scores, errors};
                },
                Sampling.independent());
        CombinedFit fit = CombinedGmm.fit(
                List.of(
                        MomentBlock.micro("micro", List.of("theta"), micro),
                        MomentBlock.macro("macro", List.of("constant", "rho"), macro)),
                new double[] {1, 0, 0.5});
        Interval union =
                BonferroniUnion.over(fit, "rho", new Interval(0.8, 1)).interval(held -> held.parameter("theta"), 0.95);
        double margin = 1.959963985 * Math.sqrt(Samples.variance(y) * 399) / 400;
        assertThat(union.lower()).isCloseTo(0.8 * (Samples.mean(y) - margin), within(1e-7));
        assertThat(union.upper()).isCloseTo(Samples.mean(y) + margin, within(1e-7));
    }

    private static double[] series(double rho, int periods, RandomStream random) {
        double[] series = random.normals(periods);
        for (int t = 1; t < periods; t++) {
            series[t] += rho * series[t - 1];
        }
        return series;
    }
}
