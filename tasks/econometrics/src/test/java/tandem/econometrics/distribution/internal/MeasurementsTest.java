package tandem.econometrics.distribution.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import tandem.econometrics.distribution.Aggregates;
import tandem.econometrics.distribution.Basis;
import tandem.econometrics.distribution.ModelSettings;
import tandem.econometrics.distribution.Survey;
import tandem.econometrics.distribution.Timing;
import tandem.econometrics.distribution.Wave;
import tandem.numerics.Matrices;
import tandem.numerics.RandomStream;
import tandem.numerics.statespace.KalmanFilter;
import tandem.numerics.statespace.Measurement;

class MeasurementsTest {
    private static final Basis BASIS = Basis.of(List.of("income", "wealth"), Set.of(), 4);

    /** The likelihood with the dense shrunk covariance, with both fewer and more draws than copula coefficients. */
    @Property(tries = 6, seed = "1")
    void equalsThePlainFilterOnAllCoefficients(@ForAll @IntRange(min = 2, max = 7) int draws) {
        RandomStream random = RandomStream.of(draws);
        List<Wave> waves = IntStream.of(0, 2, 5, 9, 10)
                .mapToObj(q -> wave(q, draws, random))
                .toList();
        Survey survey = new Survey("a", List.of(Timing.ANNUAL, Timing.STOCK), false, waves);
        SurveyModel model = SurveyModel.of(
                BASIS,
                List.of(survey),
                Aggregates.none(),
                ModelSettings.withDefaults().withFactors(2));
        Measurements measurements = Measurements.of(model);
        Dynamics dynamics = model.prior().dynamics(model.prior().start(0.7, 0));
        double noise = dynamics.surveyNoise()[0];

        int size = BASIS.size();
        double[][] errors =
                waves.stream().flatMap(wave -> wave.errors().stream()).toArray(double[][]::new);
        double[][] covariance = Matrices.multiply(Matrices.transpose(errors), errors);
        double[][] loadings = new double[size][8];
        for (int n = 0; n < size; n++) {
            for (int m = 0; m < size; m++) {
                double shrinkage = n == m ? 0 : measurements.shrinkage(0, Math.min(n, m) < BASIS.copulaSize() ? 2 : 0);
                covariance[n][m] *= noise * (1 - shrinkage) / errors.length;
            }
            for (int j = 0; j < 8; j++) {
                double weight = BASIS.object(n) != 1 ? 0.25 : j < 2 ? 1 : 0;
                loadings[n][j] = weight * model.space().response(0, j % 2)[n];
            }
        }
        double[][] observations = new double[Measurements.LEAD + 11][size];
        Arrays.stream(observations).forEach(row -> Arrays.fill(row, Double.NaN));
        for (int k = 0; k < waves.size(); k++) {
            observations[Measurements.LEAD + waves.get(k).quarter()] =
                    model.surveys().getFirst().cycle(k);
        }
        KalmanFilter plain = KalmanFilter.of(
                CollapsedSystemTest.companion(dynamics, 2), Measurement.correlated(loadings, covariance), observations);

        assertThat(measurements.shrinkage(0, 2)).isLessThan(0.9);
        assertThat(measurements.system().logLikelihood(dynamics)).isCloseTo(plain.logLikelihood(), within(1e-8));
    }

    @Test
    void aLineWithSeasonsLeavesNoCycleAndStaysLevelOutsideItsSpan() {
        int[] quarters = IntStream.range(8, 40).filter(q -> q % 7 != 0).toArray();
        double[] season = {0.3, -0.1, 0.2, -0.4};
        double[] values = Arrays.stream(quarters)
                .mapToDouble(q -> 1 + 0.1 * q + season[q % 4])
                .toArray();
        TrendSmoother smoother = new TrendSmoother(quarters, 1600, true);
        for (int k = 0; k < quarters.length; k++) {
            assertThat(Matrices.dot(smoother.cycleWeights(k), values)).isCloseTo(0, within(1e-8));
        }
        assertThat(Matrices.dot(smoother.trendWeights(21), values)).isCloseTo(3.1, within(1e-8));
        assertThat(Matrices.dot(smoother.trendWeights(90), values)).isCloseTo(4.9, within(1e-8));
    }

    @Test
    void tallWideCompletesAMatrixOfLowRank() {
        RandomStream random = RandomStream.of(4);
        double[] first = random.normals(BASIS.size());
        double[] second = random.normals(BASIS.size());
        double[][] whole = new double[12][];
        Arrays.setAll(
                whole,
                k -> SurveyModel.plus(
                        SurveyModel.plus(new double[first.length], random.normal(), first), random.normal(), second));
        List<double[]> partial = IntStream.range(0, 12)
                .mapToObj(k -> IntStream.range(0, first.length)
                        .mapToDouble(n -> k < 4 || BASIS.object(n) == 0 ? whole[k][n] : Double.NaN)
                        .toArray())
                .toList();
        double[][] completed = TallWide.complete(BASIS, partial, 2);
        for (int k = 0; k < whole.length; k++) {
            assertThat(completed[k]).containsExactly(whole[k], within(1e-9));
        }
    }

    @Test
    void interpolationJoinsWavesAndHoldsTheEnds() {
        double gap = Double.NaN;
        assertThat(Interpolation.linear(new double[] {gap, 1, gap, gap, 4, 2, gap}))
                .containsExactly(new double[] {1, 1, 2, 3, 4, 2, 2}, within(1e-12));
    }

    private static Wave wave(int quarter, int draws, RandomStream random) {
        List<double[]> errors = new ArrayList<>();
        for (int b = 0; b < draws; b++) {
            double common = random.normal();
            errors.add(IntStream.range(0, BASIS.size())
                    .mapToDouble(n -> (n + 5) * 0.02 * (random.normal() + (n % 3) * common))
                    .toArray());
        }
        return new Wave(quarter, random.normals(BASIS.size()), errors);
    }
}
