package tandem.econometrics.risk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import tandem.econometrics.combined.MomentBlock;
import tandem.econometrics.combined.Moments;
import tandem.numerics.BadInputException;
import tandem.numerics.LeastSquares;
import tandem.numerics.Matrices;
import tandem.numerics.NonlinearLeastSquares;
import tandem.numerics.NumericalException;

/**
 * The income process, fitted within bounds to the variance of growth at each lag. Lags are weighted by their pairs of
 * observations, since estimated weights bias variances down under fat tails (Altonji and Segal 1996). A parameter that
 * ends at a bound, or that the lags cannot identify, is held there; the rest open the parameter vector.
 */
final class ProcessBlock implements Moments {
    /** At persistence 0 a passing shock is a bonus, and at 1 it is permanent; the bounds keep them apart. */
    private static final double MARGIN = 0.05;

    private final OwnProcess process;
    private final int[] lags;
    private final int[] pairs;
    private final double[] variances;
    private final double[][] covariance;
    private final double[] fitted;
    private final int[] free;

    ProcessBlock(Growth growth, OwnProcess wanted) {
        lags = growth.lags();
        if (lags.length < 2) {
            throw new BadInputException("Telling permanent from transitory risk takes at least three waves, with 30 or"
                    + " more pairs of observations at two different distances in time. Use a longer or larger panel.");
        }
        process = lags.length < wanted.parameters().size() ? OwnProcess.STANDARD : wanted;
        pairs = Arrays.stream(lags).map(growth::pairs).toArray();
        variances = Arrays.stream(lags).mapToDouble(growth::ownVariance).toArray();
        covariance = growth.covarianceOfOwnVariances(lags);
        if (IntStream.range(0, lags.length).anyMatch(k -> !(covariance[k][k] > 0 && variances[k] > 1e-14))) {
            throw new BadInputException("Income growth does not differ between people. Check the income option.");
        }
        double none = Double.POSITIVE_INFINITY;
        double theta = lags[0] == 1 && lags.length > 2 ? 1 : 0;
        double[] lower = process == OwnProcess.PASSING ? new double[] {0, 0, MARGIN, 0} : new double[] {0, 0, -theta};
        double[] upper = process == OwnProcess.PASSING
                ? new double[] {none, none, 1 - MARGIN / Math.max(1, lags[lags.length - 1] / 8.0), 1}
                : new double[] {none, none, theta};
        Distance distance = new Distance();
        NonlinearLeastSquares.Solution solution =
                NonlinearLeastSquares.withDefaults().withBounds(lower, upper).minimise(distance, starts());
        if (!solution.converged()) {
            throw new NumericalException("The income process did not converge on the variances of growth. Try the"
                    + " standard process, with --set process=standard.");
        }
        fitted = solution.parameters();
        int[] inside = IntStream.range(0, fitted.length)
                .filter(j -> fitted[j] > lower[j] && fitted[j] < upper[j])
                .toArray();
        double[][] slopes = Matrices.transpose(distance.jacobian(fitted));
        List<Integer> flat = LeastSquares.onColumns(
                        Arrays.stream(inside).mapToObj(j -> slopes[j]).toArray(double[][]::new))
                .dropped();
        free = IntStream.range(0, inside.length)
                .filter(k -> !flat.contains(k))
                .map(k -> inside[k])
                .toArray();
    }

    OwnProcess process() {
        return process;
    }

    MomentBlock block() {
        double[][] weight = new double[lags.length][lags.length];
        for (int k = 0; k < lags.length; k++) {
            weight[k][k] = pairs[k];
        }
        List<String> names =
                Arrays.stream(free).mapToObj(process.parameters()::get).toList();
        return MomentBlock.micro("income process", names, this).weightedBy(weight);
    }

    /** The estimates of the free parameters. */
    double[] estimates() {
        return Arrays.stream(free).mapToDouble(j -> fitted[j]).toArray();
    }

    /** All the process's parameters, with the free ones taken from the start of the joint vector. */
    double[] all(double[] joint) {
        double[] all = fitted.clone();
        for (int k = 0; k < free.length; k++) {
            all[free[k]] = joint[k];
        }
        return all;
    }

    double growthVariance(double[] joint, int lag) {
        return process.growthVariance(all(joint), lag);
    }

    /** The sample's variance at a lag; NaN where the panel does not reach. */
    double observed(int lag) {
        int k = Arrays.binarySearch(lags, lag);
        return k < 0 ? Double.NaN : variances[k];
    }

    @Override
    public double[] means(double[] joint) {
        return IntStream.range(0, lags.length)
                .mapToDouble(k -> variances[k] - growthVariance(joint, lags[k]))
                .toArray();
    }

    @Override
    public double[][] covariance(double[] joint) {
        return covariance;
    }

    @Override
    public double[][] jacobian(double[] joint) {
        double[][] jacobian = new double[lags.length][joint.length];
        for (int k = 0; k < lags.length; k++) {
            double[] gradient = process.gradient(all(joint), lags[k]);
            for (int j = 0; j < free.length; j++) {
                jacobian[k][j] = -gradient[free[j]];
            }
        }
        return jacobian;
    }

    private List<double[]> starts() {
        List<double[]> starts = new ArrayList<>();
        for (double shape : new double[] {0.2, 0.5, 0.85}) {
            double[] start = {variances[0] / (4 * lags[0]), variances[0] / 2, shape, 0.5};
            starts.add(Arrays.copyOf(start, process.parameters().size()));
        }
        return starts;
    }

    /** Model less data, weighted. */
    private final class Distance implements NonlinearLeastSquares.Residuals {
        @Override
        public double[] residuals(double[] parameters) {
            return IntStream.range(0, lags.length)
                    .mapToDouble(k -> (process.growthVariance(parameters, lags[k]) - variances[k]) / scale(k))
                    .toArray();
        }

        @Override
        public double[][] jacobian(double[] parameters) {
            return IntStream.range(0, lags.length)
                    .mapToObj(k -> Arrays.stream(process.gradient(parameters, lags[k]))
                            .map(slope -> slope / scale(k))
                            .toArray())
                    .toArray(double[][]::new);
        }

        private double scale(int k) {
            return 1 / Math.sqrt(pairs[k]);
        }
    }
}
