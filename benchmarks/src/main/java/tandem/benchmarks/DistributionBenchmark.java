package tandem.benchmarks;

import java.io.IOException;
import java.lang.ref.Reference;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tandem.econometrics.distribution.Aggregates;
import tandem.econometrics.distribution.Basis;
import tandem.econometrics.distribution.ModelSettings;
import tandem.econometrics.distribution.Survey;
import tandem.econometrics.distribution.Timing;
import tandem.econometrics.distribution.Wave;
import tandem.econometrics.distribution.internal.CollapsedSystem;
import tandem.econometrics.distribution.internal.Dynamics;
import tandem.econometrics.distribution.internal.Measurements;
import tandem.econometrics.distribution.internal.Posterior;
import tandem.econometrics.distribution.internal.SurveyModel;
import tandem.numerics.Checkpoint;
import tandem.numerics.Lbfgs;
import tandem.numerics.Matrices;
import tandem.numerics.Progress;
import tandem.numerics.RandomStream;
import tandem.numerics.sampling.Dime;
import tandem.numerics.statespace.KalmanFilter;
import tandem.numerics.statespace.Measurement;
import tandem.numerics.statespace.StateEquation;

/**
 * The distribution model at BCK's size: order 11, 8 + 11 factors, 247 quarters and the five surveys of their Table 1,
 * with simulated coefficients.
 */
final class DistributionBenchmark {
    private static final int QUARTERS = 247;
    private static final int FACTORS = 8;
    private static final int AGGREGATES = 11;
    private static final int STATES = AGGREGATES + 4 * FACTORS;
    private static final int ROWS = AGGREGATES + 2 * FACTORS;
    private static final int EVALUATIONS = 640_000;
    private static final int KEPT = 20;
    private static final Basis BASIS = Basis.of(List.of("consumption", "income", "wealth"), Set.of(), 11);

    private final RandomStream random = RandomStream.of(1);
    private final double[][] loadings = new double[BASIS.size()][FACTORS];
    private final double[][] factors = new double[QUARTERS + 3][FACTORS];
    private final double[][] aggregates = new double[QUARTERS + 3][AGGREGATES];

    private DistributionBenchmark() {
        for (int n = 0; n < loadings.length; n++) {
            double size = 0.02 / (1 + BASIS.totalOrder(n));
            Arrays.setAll(loadings[n], f -> size * random.normal());
        }
        for (int t = 1; t < factors.length; t++) {
            for (int k = 0; k < AGGREGATES; k++) {
                aggregates[t][k] = 0.8 * aggregates[t - 1][k] + 0.6 * random.normal();
            }
            for (int f = 0; f < FACTORS; f++) {
                factors[t][f] = 0.6 * factors[t - 1][f] + 0.4 * aggregates[t][f] + 0.3 * random.normal();
            }
        }
    }

    public static void main(String[] arguments) throws IOException {
        DistributionBenchmark data = new DistributionBenchmark();
        List<Survey> surveys = data.surveys();
        long start = System.nanoTime();
        SurveyModel model = SurveyModel.of(
                BASIS,
                surveys,
                new Aggregates(-3, data.aggregates),
                ModelSettings.withDefaults().withFactors(FACTORS).withFeedback());
        Posterior posterior = Posterior.of(Measurements.of(model));
        Lbfgs.Result mode = posterior.findMode(3000);
        double toMode = (System.nanoTime() - start) * 1e-9;

        Dynamics dynamics = posterior.prior().dynamics(mode.point());
        double ours = Bench.seconds(500, () -> posterior.system().logLikelihood(dynamics));
        Path file = Bench.scratch().resolve("system.bin");
        double expected = data.export(posterior.system(), dynamics, file);
        List<String> peer = Bench.peer("distribution_filter.py", file.toString());
        if (!(Math.abs(Double.parseDouble(peer.get(1)) - expected) < 1e-4)) {
            throw new IllegalStateException(
                    "statsmodels gives " + peer.get(1) + " where our plain filter gives " + expected);
        }
        Bench.compare(
                "Distribution likelihood at BCK's size: 43 states, 247 quarters, five surveys",
                ours,
                "statsmodels " + peer.get(2) + ", given the collapsed system",
                Double.parseDouble(peer.get(0)),
                "3x");
        Bench.figure(
                "Its posterior mode from the waves' coefficients: " + mode.point().length + " parameters, "
                        + mode.iterations() + " steps" + (mode.converged() ? "" : ", not converged"),
                Bench.time(toMode),
                "");
        sample(posterior, mode.point());
    }

    private static void sample(Posterior posterior, double[] mode) {
        int chains = 4 * mode.length;
        int iterations = Math.ceilDiv(EVALUATIONS, chains);
        long start = System.nanoTime();
        double[][] ensemble = posterior.ensemble(mode, Posterior.Start.LAPLACE, chains, RandomStream.of(2));
        Dime.Result run = Dime.withIterations(iterations)
                .keeping(KEPT, iterations / 4 / KEPT)
                .sample(posterior::logDensity, ensemble, RandomStream.of(3), Progress.NONE, Checkpoint.NONE);
        Bench.figure(
                "Its 640,000 DIME evaluations: " + iterations + " iterations of " + chains + " chains",
                Bench.time((System.nanoTime() - start) * 1e-9),
                "under 60 min on two cores");
        System.gc();
        long live = Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
        Bench.figure("Its live heap at the end, with the draws", (live >> 20) + " MB", "under 4 GB");
        Reference.reachabilityFence(List.of(posterior, run));
    }

    /** Quarter 0 is 1962Q3, and a set of variables is a mask of consumption 1, income 2 and wealth 4. */
    private List<Survey> surveys() {
        return List.of(
                survey("cex", Timing.QUARTERLY, 8, t -> t >= 89 && t <= 237 ? 3 : 0),
                survey("cps", Timing.ANNUAL, 20, t -> t >= 21 && t % 4 == 1 && t <= 241 ? 2 : 0),
                survey("scf", Timing.ANNUAL, 50, t -> t % 12 == 0 ? 6 : 0),
                survey("psid", Timing.ANNUAL, 100, t -> {
                    if (t >= 147) {
                        return t % 8 == 3 && t <= 235 ? 7 : 0;
                    }
                    return t < 23 || t % 4 != 3 ? 0 : t >= 87 && t % 20 == 7 ? 6 : 2;
                }),
                survey("sipp", Timing.QUARTERLY, 8, t -> t < 84 || t > 241 ? 0 : t % 4 == 1 ? 6 : 2));
    }

    private Survey survey(String name, Timing flows, int draws, IntUnaryOperator variables) {
        List<Wave> waves = new ArrayList<>();
        for (int t = 0; t < QUARTERS; t++) {
            int held = variables.applyAsInt(t);
            if (held != 0) {
                double[] coefficients = noise(held);
                for (int n = 0; n < coefficients.length; n++) {
                    int span = flows == Timing.ANNUAL && BASIS.support(n) != 4 ? 4 : 1;
                    for (int lag = 0; lag < span; lag++) {
                        coefficients[n] += Matrices.dot(loadings[n], factors[t + 3 - lag]) / span;
                    }
                }
                waves.add(new Wave(
                        t,
                        coefficients,
                        Stream.generate(() -> noise(held)).limit(draws).toList()));
            }
        }
        return new Survey(name, List.of(flows, flows, Timing.STOCK), flows == Timing.QUARTERLY, waves);
    }

    private double[] noise(int held) {
        return IntStream.range(0, BASIS.size())
                .mapToDouble(n -> (BASIS.support(n) & ~held) == 0 ? 0.01 * random.normal() : Double.NaN)
                .toArray();
    }

    /** Writes the collapsed system in companion form, and gives its log likelihood by the plain filter. */
    private double export(CollapsedSystem system, Dynamics dynamics, Path file) throws IOException {
        int current = AGGREGATES + FACTORS;
        double[][] transition = new double[STATES][STATES];
        double[][] shocks = new double[STATES][STATES];
        for (int i = 0; i < STATES; i++) {
            if (i < current) {
                System.arraycopy(dynamics.transition()[i], 0, transition[i], 0, current);
                System.arraycopy(dynamics.shocks()[i], 0, shocks[i], 0, current);
            } else {
                transition[i][i - FACTORS] = 1;
            }
        }
        ByteBuffer bytes = ByteBuffer.allocate(
                Double.BYTES * (4 + STATES * STATES + current * current + system.periods() * ROWS * (STATES + 2)));
        DoubleBuffer out = bytes.asDoubleBuffer().put(new double[] {system.periods(), ROWS, STATES, current});
        Arrays.stream(transition).forEach(out::put);
        Arrays.stream(dynamics.shocks()).forEach(out::put);
        double[] variances = IntStream.range(0, ROWS)
                .mapToDouble(i -> i < AGGREGATES ? dynamics.aggregateNoise()[i] : 1)
                .toArray();
        List<Measurement> measurements = new ArrayList<>();
        double[][] observations = new double[system.periods()][ROWS];
        for (int t = 0; t < system.periods(); t++) {
            double[][] design = new double[ROWS][STATES];
            double[][] collapsed = system.collapsedRows(t, dynamics.surveyNoise());
            Arrays.fill(observations[t], Double.NaN);
            for (int i = 0; i < ROWS; i++) {
                if (i < AGGREGATES) {
                    design[i][i] = 1;
                    observations[t][i] = aggregates[t][i];
                } else if (i - AGGREGATES < collapsed.length) {
                    double[] row = collapsed[i - AGGREGATES];
                    for (int j = 0; j < 4 * FACTORS; j++) {
                        design[i][AGGREGATES + j] = (j < FACTORS ? row[j] : 0)
                                + (row.length > FACTORS + 1 ? row[FACTORS + j % FACTORS] / 4 : 0);
                    }
                    observations[t][i] = row[row.length - 1];
                }
                out.put(design[i]).put(variances[i]).put(observations[t][i]);
            }
            measurements.add(Measurement.independent(design, variances));
        }
        Files.write(file, bytes.array());
        StateEquation state = new StateEquation(transition, shocks, new double[STATES], Matrices.identity(STATES));
        return KalmanFilter.of(state, measurements, observations).logLikelihood();
    }
}
