package tandem.econometrics.macro;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import tandem.numerics.BadInputException;
import tandem.numerics.ChainDiagnostics;
import tandem.numerics.Matrices;
import tandem.numerics.Progress;
import tandem.numerics.RandomStream;
import tandem.numerics.Samples;

class FactorModelTest {
    private static final FactorModel MODEL = new FactorModel(
            new double[] {1, 0.5, -0.4},
            process(1.2, -0.4, 0.6),
            List.of(process(0.5, 0.2, 0.5), process(-0.3, 0.1, 0.3), process(0.9, -0.2, 0.7)));

    private static Autoregression process(double first, double second, double shockSd) {
        return new Autoregression(new double[] {first, second}, shockSd);
    }

    /** From DynamicFactor in statsmodels 0.13.5, which keeps every error in the state. */
    @Test
    void theLikelihoodAndSmoothedFactorMatchStatsmodels() {
        double[][] series = Waves.series();
        check(series, -130.99713827464313, 0.35531073953150133, -0.045883177719428986, -0.7857439663068876);
        for (int t = 3; t < 60; t += 7) {
            series[0][t] = Double.NaN;
        }
        Arrays.fill(series[2], 0, 4, Double.NaN);
        series[2][59] = Double.NaN;
        check(series, -119.06222427629608, 0.38105794279428806, -0.030680008289099673, -0.8626391287095523);
    }

    private static void check(double[][] series, double logLikelihood, double... factor) {
        double[] smoothed = MODEL.smoothedFactor(series);
        assertThat(MODEL.logLikelihood(series)).isCloseTo(logLikelihood, within(1e-10));
        assertThat(new double[] {smoothed[0], smoothed[31], smoothed[59]}).containsExactly(factor, within(1e-10));
    }

    @Test
    void theSamplerRecoversASimulatedTruthThroughGaps() {
        FactorModel.Economy economy = MODEL.simulate(600, RandomStream.of(1));
        Arrays.fill(economy.series()[0], 100, 140, Double.NaN);
        FactorPosterior posterior = FactorSampler.withDefaults()
                .withChains(2)
                .withBurnIn(200)
                .withDraws(1000)
                .withPaths(101)
                .sample(economy.series(), RandomStream.of(2), Progress.NONE);
        for (int k = 0; k < MODEL.parameters().length; k++) {
            assertThat(posterior.median().parameters()[k])
                    .isCloseTo(MODEL.parameters()[k], within(3.5 * Samples.standardDeviation(draws(posterior, k))));
        }
        assertThat(posterior.factorDraws()).hasSize(101);
        double[][] byPeriod = Matrices.transpose(posterior.factorDraws().toArray(double[][]::new));
        int covered = 0;
        for (int t = 0; t < 600; t++) {
            double truth = economy.factor()[t];
            covered +=
                    Samples.quantile(byPeriod[t], 0.05) < truth && truth < Samples.quantile(byPeriod[t], 0.95) ? 1 : 0;
        }
        assertThat(covered / 600.0).isBetween(0.83, 0.95);
    }

    /** Jumps use the likelihood and prior density, and sweeps the conditionals: two derivations of one posterior. */
    @ParameterizedTest
    @EnumSource
    void jumpsLeaveThePosteriorOfSweepsUnchanged(FactorSampler.Prior prior) {
        double[][] series = MODEL.simulate(50, RandomStream.of(3)).series();
        FactorSampler sampler =
                FactorSampler.withDefaults().with(prior).withChains(2).withDraws(12_000);
        FactorPosterior jumping = sampler.sample(series, RandomStream.of(4), Progress.NONE);
        // So short a burn-in fits no proposal.
        FactorPosterior sweeping = sampler.withBurnIn(50).sample(series, RandomStream.of(5), Progress.NONE);
        List<ChainDiagnostics> first = jumping.diagnostics();
        List<ChainDiagnostics> second = sweeping.diagnostics();
        for (int k = 0; k < first.size(); k++) {
            double error = Samples.standardDeviation(draws(jumping, k))
                    * Math.sqrt(
                            1 / first.get(k).effectiveSize() + 1 / second.get(k).effectiveSize());
            assertThat(Samples.mean(draws(jumping, k)))
                    .isCloseTo(Samples.mean(draws(sweeping, k)), within(Double.isNaN(error) ? 0 : 4 * error));
        }
    }

    @Test
    void aSingleSeriesIsItsOwnFactor() {
        double[] path = MODEL.factor().simulate(500, RandomStream.of(6));
        FactorPosterior posterior = FactorSampler.withDefaults()
                .withBurnIn(20)
                .withDraws(800)
                .sample(new double[][] {path}, RandomStream.of(7), Progress.NONE);
        double[] regression = VectorAutoregression.fit(new double[][] {path}, 2).coefficients()[0];
        assertThat(posterior.meanFactor()).containsExactly(path, within(1e-9));
        assertThat(posterior.median().factor().coefficients())
                .containsExactly(Arrays.copyOfRange(regression, 1, 3), within(0.015));
    }

    @Test
    void aShortSeriesIsRefused() {
        assertThatThrownBy(() -> FactorSampler.withDefaults()
                        .sample(new double[][] {{1, 2, 3}}, RandomStream.of(1), Progress.NONE))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("3 observations");
    }

    @Property(tries = 200, seed = "1")
    void anAutoregressionOfOrderTwoHasItsTriangleAndVariance(
            @ForAll @DoubleRange(min = -2.5, max = 2.5) double a,
            @ForAll @DoubleRange(min = -1.5, max = 1.5) double b) {
        double margin = Math.min(1 - Math.abs(a) - b, 1 + b);
        Autoregression process = process(a, b, 2);
        if (Math.abs(margin) > 1e-6) {
            assertThat(process.isStationary()).isEqualTo(margin > 0);
        }
        if (margin > 1e-6) {
            double variance = 4 * (1 - b) / ((1 + b) * ((1 - b) * (1 - b) - a * a));
            double first = a / (1 - b);
            assertThat(process.autocovariances(3))
                    .containsExactly(
                            new double[] {variance, first * variance, (a * first + b) * variance},
                            within(1e-9 * variance));
            assertThat(process.impulseResponse(2))
                    .containsExactly(new double[] {2, 2 * a, 2 * (a * a + b)}, within(1e-12));
        }
    }

    private static double[] draws(FactorPosterior posterior, int parameter) {
        return posterior.modelDraws().stream()
                .mapToDouble(model -> model.parameters()[parameter])
                .toArray();
    }
}
