package tandem.econometrics.distribution.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import tandem.numerics.Matrices;
import tandem.numerics.RandomStream;
import tandem.numerics.Samples;
import tandem.numerics.statespace.KalmanFilter;
import tandem.numerics.statespace.Measurement;
import tandem.numerics.statespace.StateEquation;

class CollapsedSystemTest {
    private static final int PERIODS = 24;
    private static final int NOISES = 3;

    /** Random whitened surveys, some annual and some with fewer rows than factors, and aggregates with gaps. */
    private static final class Case {
        final int factors;
        final int aggregates;
        final HierarchicalPrior prior;
        final double[] point;
        final CollapsedSystem system;
        final List<Measurement> measurements = new ArrayList<>();
        final double[][] observations = new double[PERIODS][];

        Case(int factors, int aggregates, long seed) {
            this.factors = factors;
            this.aggregates = aggregates;
            RandomStream random = RandomStream.of(seed);
            prior = new HierarchicalPrior(factors, aggregates, NOISES, seed % 4 != 0);
            point = SurveyModel.plus(prior.start(0.6, 0.4), 0.15, random.normals(prior.size()));
            double[][] values = new double[PERIODS][aggregates];
            List<List<Evidence>> evidence = new ArrayList<>();
            for (int t = 0; t < PERIODS; t++) {
                Arrays.setAll(values[t], i -> random.uniform() < 0.2 ? Double.NaN : random.normal());
                evidence.add(period(t, values[t], random));
            }
            system = new CollapsedSystem(factors, NOISES, values, evidence, 0);
        }

        private List<Evidence> period(int t, double[] values, RandomStream random) {
            Dynamics dynamics = prior.dynamics(point);
            List<double[]> rows = new ArrayList<>(
                    Arrays.asList(Matrices.identity(aggregates + 4 * factors)).subList(0, aggregates));
            List<Double> variances = new ArrayList<>(
                    Arrays.stream(dynamics.aggregateNoise()).boxed().toList());
            List<Double> seen = new ArrayList<>(Arrays.stream(values).boxed().toList());
            List<Evidence> evidence = new ArrayList<>();
            for (int noise = 0; noise < NOISES; noise++) {
                if (random.uniform() > 0.25) {
                    continue;
                }
                boolean annual = noise > 0;
                double[][] z = new double[1 + random.nextInt(12)][];
                double[] y = random.normals(z.length);
                for (int i = 0; i < z.length; i++) {
                    z[i] = random.normals(annual ? 2 * factors : factors);
                    Arrays.fill(z[i], 0, noise == 2 ? factors : 0, 0);
                    double[] row = new double[aggregates + 4 * factors];
                    for (int j = 0; j < 4 * factors; j++) {
                        row[aggregates + j] =
                                (j < factors ? z[i][j] : 0) + (annual ? z[i][factors + j % factors] / 4 : 0);
                    }
                    rows.add(row);
                    variances.add(dynamics.surveyNoise()[noise]);
                    seen.add(y[i]);
                }
                double[][] columns = Matrices.transpose(z);
                evidence.add(new Evidence(
                        noise,
                        z.length,
                        Matrices.multiply(columns, z),
                        Matrices.multiply(columns, y),
                        Matrices.dot(y, y)));
            }
            measurements.add(Measurement.independent(
                    rows.toArray(double[][]::new),
                    variances.stream().mapToDouble(x -> x).toArray()));
            observations[t] = seen.stream().mapToDouble(x -> x).toArray();
            return evidence;
        }
    }

    /** BCK (20), with all three lags. */
    static StateEquation companion(Dynamics dynamics, int factors) {
        int current = dynamics.transition().length;
        int size = current + 3 * factors;
        double[][] transition = new double[size][size];
        double[][] shocks = new double[size][size];
        for (int i = 0; i < size; i++) {
            if (i < current) {
                System.arraycopy(dynamics.transition()[i], 0, transition[i], 0, current);
                System.arraycopy(dynamics.shocks()[i], 0, shocks[i], 0, current);
            } else {
                transition[i][i - factors] = 1;
            }
        }
        return new StateEquation(transition, shocks, new double[size], Matrices.identity(size));
    }

    @Property(tries = 30, seed = "1")
    void equalsThePlainFilterAndSmoother(
            @ForAll @IntRange(min = 1, max = 6) int factors,
            @ForAll @IntRange(max = 6) int aggregates,
            @ForAll @IntRange(max = 1000) int seed) {
        Case example = new Case(factors, aggregates, seed);
        Dynamics dynamics = example.prior.dynamics(example.point);
        KalmanFilter plain = KalmanFilter.of(companion(dynamics, factors), example.measurements, example.observations);
        CollapsedSmoother smoother = example.system.smooth(dynamics);

        assertThat(example.system.logLikelihood(dynamics)).isCloseTo(plain.logLikelihood(), within(1e-8));
        assertThat(smoother.logLikelihood()).isEqualTo(example.system.logLikelihood(dynamics));
        double[][] means = plain.smoothedMeans();
        double[][][] covariances = plain.smoothedCovariances();
        for (int t = 0; t < PERIODS; t++) {
            for (int f = 0; f < factors; f++) {
                assertThat(smoother.means()[t][f]).isCloseTo(means[t][aggregates + f], within(1e-8));
                assertThat(smoother.covariances()[t][f])
                        .containsExactly(
                                Arrays.copyOfRange(covariances[t][aggregates + f], aggregates, aggregates + factors),
                                within(1e-8));
            }
        }
    }

    @Property(tries = 12, seed = "2")
    void gradientMatchesDifferences(
            @ForAll @IntRange(min = 1, max = 4) int factors,
            @ForAll @IntRange(max = 4) int aggregates,
            @ForAll @IntRange(max = 1000) int seed) {
        Case example = new Case(factors, aggregates, seed);
        Posterior posterior = new Posterior(example.system, example.prior, 0, 0);
        double[] gradient = new double[example.point.length];
        posterior.logDensity(example.point, gradient);
        double[][] axes = Matrices.identity(gradient.length);
        for (int k = 0; k < gradient.length; k++) {
            double[] axis = axes[k];
            DoubleUnaryOperator central = h -> (posterior.logDensity(SurveyModel.plus(example.point, h, axis))
                            - posterior.logDensity(SurveyModel.plus(example.point, -h, axis)))
                    / (2 * h);
            // Richardson's extrapolation allows a step long enough for rounding not to matter.
            double slope = (4 * central.applyAsDouble(5e-5) - central.applyAsDouble(1e-4)) / 3;
            assertThat(gradient[k]).as("parameter %d", k).isCloseTo(slope, within(1e-6 * (1 + Math.abs(slope))));
        }
    }

    /** The score has mean zero only if the draws and the density agree, constants that hold hyperparameters included. */
    @Test
    void thePriorsDrawsFollowItsDensity() {
        HierarchicalPrior prior = new HierarchicalPrior(2, 2, 1, true);
        double[][] scores = new double[8000][prior.size()];
        for (int k = 0; k < scores.length; k++) {
            prior.logDensity(prior.draw(RandomStream.of(3).child(k)), scores[k]);
        }
        for (double[] score : Matrices.transpose(scores)) {
            assertThat(Math.abs(Samples.mean(score)))
                    .isLessThan(4 * Samples.standardDeviation(score) / Math.sqrt(score.length));
        }
    }

    @Test
    void decomposesTheVarianceOfAFactorThatFollowsOneAggregate() {
        // y is white noise; f = 0.5 y(-1) + e, where e has variance 1 and correlation 0.6 with y's shock.
        Dynamics dynamics = new Dynamics(
                new double[][] {{0, 0}, {0.5, 0}}, new double[][] {{1, 0.6}, {0.6, 1}}, new double[0], new double[1]);
        assertThat(new VarianceDecomposition(dynamics, 1).aggregateShare(new double[] {1}))
                .isCloseTo(0.36, within(1e-12));
        assertThat(new VarianceDecomposition(dynamics, 20).aggregateShare(new double[] {1}))
                .isCloseTo(0.61 / 1.25, within(1e-12));
        Dynamics rotation =
                new Dynamics(new double[][] {{0.6, -0.9}, {0.9, 0.6}}, dynamics.shocks(), new double[0], new double[1]);
        assertThat(VarianceDecomposition.spectralRadius(rotation)).isCloseTo(Math.sqrt(1.17), within(1e-6));
    }
}
