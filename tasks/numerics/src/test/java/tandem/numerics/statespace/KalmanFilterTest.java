package tandem.numerics.statespace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import tandem.numerics.NumericalException;
import tandem.numerics.RandomStream;
import tandem.numerics.Samples;

/** Reference values are from the KalmanSmoother of statsmodels 0.13.5, with a stationary start. */
class KalmanFilterTest {
    private static final Offset<Double> CLOSE = within(1e-10);
    private static final int PERIODS = 40;
    private static final StateEquation STATE = StateEquation.stationary(
            new double[][] {{1.2, -0.4, 0}, {1, 0, 0}, {0.1, 0, 0.6}},
            new double[][] {{0.5, 0, 0.1}, {0, 0, 0}, {0.1, 0, 0.3}});

    private static KalmanFilter filter(Function<double[][], Measurement> noise) {
        double[][] y = new double[PERIODS][3];
        for (int t = 0; t < PERIODS; t++) {
            for (int j = 0; j < 3; j++) {
                boolean missing = j == 0 && t % 5 == 1 || j == 2 && t % 7 == 3 || t >= 20 && t < 23;
                y[t][j] = missing ? Double.NaN : StrictMath.sin(0.7 * t + j) + 0.1 * j * StrictMath.cos(1.9 * t);
            }
        }
        List<Measurement> measurements = IntStream.range(0, PERIODS)
                .mapToObj(t -> noise.apply(new double[][] {{1, 0, 0}, {0.5, 0.02 * t, 1}, {-0.7, 0.3, 0.4}}))
                .toList();
        return KalmanFilter.of(STATE, measurements, y);
    }

    private static KalmanFilter independent() {
        return filter(z -> Measurement.independent(z, new double[] {0, 0.2, 0.5}));
    }

    @Test
    void matchesStatsmodelsWithGapsAndChangingLoadings() {
        KalmanFilter filter = independent();
        double[][] smoothed = filter.smoothedMeans();
        assertThat(filter.logLikelihood()).isCloseTo(-93.94361683615345, CLOSE);
        assertThat(smoothed[0]).containsExactly(new double[] {0, 0.16494437691542974, 0.7626728070847861}, CLOSE);
        assertThat(smoothed[21])
                .containsExactly(new double[] {0.1431741393648277, 0.5489597873522883, 0.11516146629850257}, CLOSE);
        assertThat(smoothed[39])
                .containsExactly(new double[] {0.8273279005953804, 0.994644773877838, -0.7497106266658813}, CLOSE);
        assertThat(filter.filteredMeans()[11])
                .containsExactly(new double[] {0.6956369875618105, 0.6569865987187891, 0.23291954722832284}, CLOSE);
        assertThat(filter.smoothedCovariances()[21][2])
                .containsExactly(new double[] {0.07156537911243956, 0.03737686765512214, 0.37218306351528485}, CLOSE);
    }

    @Test
    void matchesStatsmodelsWithCorrelatedNoise() {
        double[][] noise = {{0.3, 0.1, -0.05}, {0.1, 0.2, 0.04}, {-0.05, 0.04, 0.5}};
        KalmanFilter filter = filter(z -> Measurement.correlated(z, noise));
        assertThat(filter.logLikelihood()).isCloseTo(-98.52488272576642, CLOSE);
        assertThat(filter.smoothedMeans()[21])
                .containsExactly(new double[] {-0.16015362112511122, 0.18652649357732548, 0.08516265292717268}, CLOSE);
        assertThat(filter.smoothedCovariances()[21][2])
                .containsExactly(new double[] {0.07103087352760926, 0.04314914078461452, 0.37311085097364605}, CLOSE);
    }

    @Test
    void drawsHaveTheSmoothedMeansAndCovariances() {
        KalmanFilter filter = independent();
        RandomStream random = RandomStream.of(1);
        List<double[][]> draws = IntStream.range(0, 4000)
                .mapToObj(d -> filter.drawStates(random))
                .toList();
        for (int t : new int[] {0, 6, 21, 39}) {
            double[][] covariance = filter.smoothedCovariances()[t];
            double[][] states = IntStream.range(0, 3)
                    .mapToObj(
                            i -> draws.stream().mapToDouble(path -> path[t][i]).toArray())
                    .toArray(double[][]::new);
            for (int i = 0; i < 3; i++) {
                assertThat(Samples.mean(states[i]))
                        .isCloseTo(
                                filter.smoothedMeans()[t][i],
                                within(1e-6 + 4 * Math.sqrt(Math.abs(covariance[i][i]) / 4000)));
                for (int j = 0; j < 3; j++) {
                    double scale = Math.sqrt(Math.abs(covariance[i][i] * covariance[j][j]));
                    assertThat(Samples.covariance(states[i], states[j]))
                            .isCloseTo(covariance[i][j], within(1e-9 + 0.09 * scale));
                }
            }
        }
    }

    @Property(tries = 30, seed = "1")
    void anObservedAutoregressionHasItsClosedFormLikelihood(@ForAll long seed) {
        RandomStream random = RandomStream.of(seed);
        double root = 2 * random.uniform() - 1;
        double start = random.normal();
        double[][] y = {{random.normal()}, {Double.NaN}, {random.normal()}};
        StateEquation state = new StateEquation(
                new double[][] {{root}}, new double[][] {{1}}, new double[] {start}, new double[][] {{2}});
        KalmanFilter filter = KalmanFilter.of(state, Measurement.independent(new double[][] {{1}}, new double[1]), y);
        double expected = logDensity(y[0][0] - start, 2) + logDensity(y[2][0] - root * root * y[0][0], 1 + root * root);
        assertThat(filter.logLikelihood()).isCloseTo(expected, CLOSE);
        assertThat(filter.smoothedMeans()[1][0]).isCloseTo(root * (y[0][0] + y[2][0]) / (1 + root * root), CLOSE);
        assertThat(filter.drawStates(random)[0][0]).isCloseTo(y[0][0], CLOSE);
    }

    @Test
    void aUnitRootHasNoStationaryStart() {
        assertThatThrownBy(() -> StateEquation.stationary(new double[][] {{1}}, new double[][] {{1}}))
                .isInstanceOf(NumericalException.class);
    }

    private static double logDensity(double error, double variance) {
        return -0.5 * (StrictMath.log(2 * Math.PI * variance) + error * error / variance);
    }
}
