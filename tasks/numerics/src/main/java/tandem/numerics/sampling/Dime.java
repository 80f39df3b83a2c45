package tandem.numerics.sampling;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import tandem.numerics.BadInputException;
import tandem.numerics.Checkpoint;
import tandem.numerics.NumericalException;
import tandem.numerics.Parallel;
import tandem.numerics.Progress;
import tandem.numerics.RandomStream;
import tandem.numerics.Samples;

/**
 * Boehl's (2024) differential-independence mixture ensemble sampler. A chain usually proposes x + 2.38 / sqrt(2 n) (a -
 * b), for two other chains a and b in n dimensions. With probability 0.1 it proposes instead from a Student distribution
 * with 10 degrees of freedom, whose mean and covariance average those of past ensembles, weighted by their density and
 * acceptance rate. Each half of the ensemble moves given the other, so chains move in parallel and stay reversible.
 */
public final class Dime {
    private static final double INDEPENDENT_SHARE = 0.1;
    private static final double DEGREES = 10;
    private static final double JITTER = 1e-5;
    private static final double LOG_MEMORY = StrictMath.log(0.999);

    private final int iterations;
    private final int kept;
    private final int thinning;

    /**
     * What a run gives. {@code draws} is indexed [kept iteration][chain][parameter] and {@code logDensities} [kept
     * iteration][chain]; {@code trace} has an entry for every iteration.
     */
    public record Result(double[][][] draws, double[][] logDensities, List<Step> trace) {}

    /** The share of chains that moved in an iteration, and the 5th, 50th and 95th percentiles of their log densities. */
    public record Step(double acceptance, double low, double median, double high) {}

    private Dime(int iterations, int kept, int thinning) {
        if (kept < 1 || thinning < 1 || (kept - 1L) * thinning >= iterations) {
            throw new BadInputException("A run of " + iterations + " iterations cannot keep " + kept
                    + " of them, one in every " + thinning + ".");
        }
        this.iterations = iterations;
        this.kept = kept;
        this.thinning = thinning;
    }

    /** A run that keeps the last quarter of its iterations. */
    public static Dime withIterations(int iterations) {
        return new Dime(iterations, Math.max(1, iterations / 4), 1);
    }

    /** Keeps {@code count} iterations, {@code spacing} apart, ending with the last. */
    public Dime keeping(int count, int spacing) {
        return new Dime(iterations, count, spacing);
    }

    /**
     * Samples from a density known up to a constant.
     *
     * @param logDensity called from several threads; NaN counts as minus infinity
     * @param start one point a chain, at least two more than there are parameters
     */
    public Result sample(
            ToDoubleFunction<double[]> logDensity,
            double[][] start,
            RandomStream random,
            Progress progress,
            Checkpoint checkpoint) {
        if (start.length < 4 || start.length < start[0].length + 2) {
            throw new BadInputException("The sampler needs at least four chains, and two more than it has parameters.");
        }
        Ensemble ensemble = new Ensemble(logDensity, start);
        checkpoint.restore().ifPresentOrElse(ensemble::restore, ensemble::begin);
        while (ensemble.trace.size() < iterations) {
            ensemble.advance(random.child(ensemble.trace.size()));
            int remaining = iterations - ensemble.trace.size();
            if (remaining % thinning == 0 && remaining / thinning < kept) {
                ensemble.keep();
            }
            progress.report(ensemble.trace.size(), iterations);
            checkpoint.offer(ensemble::state);
        }
        return new Result(
                ensemble.keptPoints.toArray(double[][][]::new),
                ensemble.keptValues.toArray(double[][]::new),
                List.copyOf(ensemble.trace));
    }

    private static final class Ensemble {
        private final ToDoubleFunction<double[]> logDensity;
        private final int size;
        // A move replaces a chain's array and never changes it, so kept iterations can share arrays.
        private final double[][] points;
        private final double[] values;
        private final double[] mean;
        private final double[][] covariance;
        private double logWeight = Double.NEGATIVE_INFINITY;
        private final List<Step> trace = new ArrayList<>();
        private final List<double[][]> keptPoints = new ArrayList<>();
        private final List<double[]> keptValues = new ArrayList<>();

        Ensemble(ToDoubleFunction<double[]> logDensity, double[][] start) {
            this.logDensity = logDensity;
            size = start[0].length;
            points = Arrays.stream(start).map(double[]::clone).toArray(double[][]::new);
            values = new double[start.length];
            mean = new double[size];
            covariance = new double[size][size];
        }

        void begin() {
            Parallel.forEach(points.length, chain -> values[chain] = evaluate(points[chain]));
            if (Arrays.stream(values).noneMatch(Double::isFinite)) {
                throw new NumericalException("The density is zero at every starting point of the sampler.");
            }
        }

        void advance(RandomStream random) {
            Ellipsoid proposal = adapt();
            int half = points.length / 2;
            int rest = points.length - half;
            double[] moved = new double[points.length];
            Parallel.forEach(half, k -> moved[k] = move(k, half, rest, proposal, random.child(k)));
            Parallel.forEach(rest, k -> moved[half + k] = move(half + k, 0, half, proposal, random.child(half + k)));
            double[] finite =
                    Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
            trace.add(new Step(
                    Samples.mean(moved),
                    Samples.quantileOfSorted(finite, 0.05),
                    Samples.quantileOfSorted(finite, 0.5),
                    Samples.quantileOfSorted(finite, 0.95)));
        }

        void keep() {
            keptPoints.add(points.clone());
            keptValues.add(values.clone());
        }

        private Ellipsoid adapt() {
            double acceptance = trace.isEmpty() ? 1 : trace.getLast().acceptance();
            double weight = MarginalDensity.logSum(values) + StrictMath.log(acceptance);
            double total = MarginalDensity.logSum(logWeight, weight);
            double share = StrictMath.exp(weight - total);
            double[] newMean = Ellipsoid.mean(Arrays.asList(points));
            double[][] newCovariance = Ellipsoid.covariance(Arrays.asList(points), newMean);
            for (int i = 0; i < size; i++) {
                mean[i] += share * (newMean[i] - mean[i]);
                for (int j = i; j < size; j++) {
                    covariance[i][j] += share * (newCovariance[i][j] - covariance[i][j]);
                }
            }
            logWeight = total + LOG_MEMORY;
            return new Ellipsoid(mean, covariance);
        }

        /** One Metropolis-Hastings step, helped by the chains {@code first} onwards; 1 if the chain moved. */
        private double move(int chain, int first, int others, Ellipsoid proposal, RandomStream random) {
            double[] from = points[chain];
            double[] to;
            double correction = 0;
            if (random.uniform() < INDEPENDENT_SHARE) {
                to = proposal.draw(Math.sqrt((DEGREES - 2) / (2 * random.gamma(DEGREES / 2))), random);
                correction = logStudent(proposal, from) - logStudent(proposal, to);
            } else {
                int a = random.nextInt(others);
                int b = (a + 1 + random.nextInt(others - 1)) % others;
                double step = 2.38 / Math.sqrt(2 * size);
                to = new double[size];
                for (int i = 0; i < size; i++) {
                    to[i] = from[i] + step * (points[first + a][i] - points[first + b][i]) + JITTER * random.normal();
                }
            }
            double value = evaluate(to);
            if (-random.exponential() < value - values[chain] + correction) {
                points[chain] = to;
                values[chain] = value;
                return 1;
            }
            return 0;
        }

        private double logStudent(Ellipsoid proposal, double[] point) {
            return -(DEGREES + size) / 2 * StrictMath.log1p(proposal.distance(point) / (DEGREES - 2));
        }

        private double evaluate(double[] point) {
            double value = logDensity.applyAsDouble(point);
            return Double.isFinite(value) ? value : Double.NEGATIVE_INFINITY;
        }

        double[] state() {
            int ensembles = 1 + keptPoints.size();
            DoubleBuffer out =
                    DoubleBuffer.allocate(3 + (size + 1) * (size + ensembles * points.length) + 4 * trace.size());
            out.put(trace.size())
                    .put(keptPoints.size())
                    .put(logWeight)
                    .put(mean)
                    .put(values);
            Arrays.stream(covariance).forEach(out::put);
            Arrays.stream(points).forEach(out::put);
            trace.forEach(
                    s -> out.put(s.acceptance()).put(s.low()).put(s.median()).put(s.high()));
            for (int k = 0; k < keptPoints.size(); k++) {
                out.put(keptValues.get(k));
                Arrays.stream(keptPoints.get(k)).forEach(out::put);
            }
            return out.array();
        }

        void restore(double[] state) {
            DoubleBuffer in = DoubleBuffer.wrap(state);
            int steps = (int) in.get();
            int ensembles = (int) in.get();
            logWeight = in.get();
            in.get(mean).get(values);
            Arrays.stream(covariance).forEach(in::get);
            Arrays.stream(points).forEach(in::get);
            for (int k = 0; k < steps; k++) {
                trace.add(new Step(in.get(), in.get(), in.get(), in.get()));
            }
            for (int k = 0; k < ensembles; k++) {
                keptValues.add(new double[points.length]);
                keptPoints.add(new double[points.length][size]);
                in.get(keptValues.getLast());
                Arrays.stream(keptPoints.getLast()).forEach(in::get);
            }
        }
    }
}
