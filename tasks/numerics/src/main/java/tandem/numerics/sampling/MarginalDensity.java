package tandem.numerics.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import tandem.numerics.Distributions;
import tandem.numerics.Parallel;
import tandem.numerics.RandomStream;

/**
 * The log of the integral of a posterior kernel, from draws. Both estimators fit a normal density to the even chains and
 * use it on the odd ones: fitting and evaluating on the same draws biases them badly in many dimensions.
 */
public final class MarginalDensity {
    private static final double TRUNCATION = 0.9;

    private final Ellipsoid normal;
    private final double[] distances;
    private final double[] logRatios;

    private MarginalDensity(Ellipsoid normal, List<double[]> points, List<Double> values) {
        this.normal = normal;
        distances = new double[points.size()];
        logRatios = new double[points.size()];
        Parallel.forEach(points.size(), k -> {
            distances[k] = normal.distance(points.get(k));
            logRatios[k] = values.get(k) - normal.logNormalDensity(distances[k]);
        });
    }

    public static MarginalDensity of(Dime.Result run) {
        List<double[]> fitting = new ArrayList<>();
        List<double[]> points = new ArrayList<>();
        List<Double> values = new ArrayList<>();
        for (int k = 0; k < run.draws().length; k++) {
            for (int chain = 0; chain < run.draws()[k].length; chain++) {
                if (chain % 2 == 0) {
                    fitting.add(run.draws()[k][chain]);
                } else if (Double.isFinite(run.logDensities()[k][chain])) {
                    points.add(run.draws()[k][chain]);
                    values.add(run.logDensities()[k][chain]);
                }
            }
        }
        return new MarginalDensity(Ellipsoid.fittedTo(fitting), points, values);
    }

    /** Geweke's (1999) modified harmonic mean, truncated at 90%; NaN if no draw falls inside. */
    public double harmonicMean() {
        double[] terms = new double[distances.length];
        for (int k = 0; k < terms.length; k++) {
            boolean inside = Distributions.chiSquaredTail(distances[k], normal.size()) >= 1 - TRUNCATION;
            terms[k] = inside ? -logRatios[k] : Double.NEGATIVE_INFINITY;
        }
        double value = StrictMath.log(TRUNCATION * terms.length) - logSum(terms);
        return Double.isFinite(value) ? value : Double.NaN;
    }

    /** Meng and Wong's (1996) optimal bridge between the draws and {@code proposals} draws of the fitted normal. */
    public double bridge(ToDoubleFunction<double[]> logDensity, int proposals, RandomStream random) {
        double[] proposed = new double[proposals];
        Parallel.forEach(proposals, k -> {
            double[] point = normal.draw(1, random.child(k));
            double ratio = logDensity.applyAsDouble(point) - normal.logNormalDensity(normal.distance(point));
            proposed[k] = Double.isFinite(ratio) ? ratio : Double.NEGATIVE_INFINITY;
        });
        // The fixed point is the root of an increasing function; bisection finds it even when the overlap is poor.
        double odds = StrictMath.log((double) logRatios.length / proposals);
        double low = Arrays.stream(logRatios).min().orElse(Double.NaN) - 1e4;
        double high = Arrays.stream(logRatios).max().orElse(Double.NaN) + 1e4;
        for (int step = 0; step < 60; step++) {
            double guess = (low + high) / 2;
            double[] forDraws = Arrays.stream(logRatios)
                    .map(r -> -logSum(0, r + odds - guess))
                    .toArray();
            double[] forProposals = Arrays.stream(proposed)
                    .map(r -> -logSum(0, guess - r - odds))
                    .toArray();
            if (logSum(forDraws) > logSum(forProposals)) {
                high = guess;
            } else {
                low = guess;
            }
        }
        return Arrays.stream(proposed).anyMatch(Double::isFinite) ? (low + high) / 2 : Double.NaN;
    }

    /** log(sum of exp(terms)). */
    static double logSum(double... terms) {
        double largest = Double.NEGATIVE_INFINITY;
        for (double term : terms) {
            largest = Math.max(largest, term);
        }
        if (Double.isInfinite(largest)) {
            return largest;
        }
        double sum = 0;
        for (double term : terms) {
            sum += StrictMath.exp(term - largest);
        }
        return largest + StrictMath.log(sum);
    }
}
