package tandem.econometrics.distribution.internal;

import java.util.Arrays;
import tandem.numerics.LeastSquares;
import tandem.numerics.Legendre;

/**
 * BCK's local estimator (A.2): at each rank, a fit of the Legendre series to asinh(x / mean x) under a Gaussian kernel.
 * It shows where the one global series falls short. Rows are first averaged within narrow bins of ranks.
 */
public final class LocalQuantiles {
    private static final int BINS = 2000;

    private final int order;
    private final double[] global;
    private final double[] mass = new double[BINS];
    private final double[] ranks = new double[BINS];
    private final double[] means = new double[BINS];

    public LocalQuantiles(double[] values, double[] weights, int order) {
        this.order = order;
        RankedVariable variable = new RankedVariable(values, false);
        double[] rowRanks = new double[values.length];
        global = variable.project(order, weights, rowRanks).coefficients();
        double mean = variable.mean(weights);
        for (int i = 0; i < values.length; i++) {
            if (!Double.isNaN(values[i]) && weights[i] > 0) {
                int bin = Math.min(BINS - 1, (int) (rowRanks[i] * BINS));
                mass[bin] += weights[i];
                ranks[bin] += weights[i] * rowRanks[i];
                means[bin] += weights[i] * RankedVariable.asinh(values[i] / mean);
            }
        }
        Arrays.setAll(ranks, b -> mass[b] > 0 ? ranks[b] / mass[b] : 0);
        Arrays.setAll(means, b -> mass[b] > 0 ? means[b] / mass[b] : 0);
    }

    public double[] globalCoefficients() {
        return global;
    }

    /** The data's own quantile, to the precision of a bin. */
    public double empirical(double rank) {
        double remaining = rank * Arrays.stream(mass).sum();
        int bin = 0;
        while (bin + 1 < BINS && (remaining > mass[bin] || mass[bin] == 0)) {
            remaining -= mass[bin++];
        }
        return means[bin];
    }

    /** Orders that a narrow kernel cannot tell from lower ones get zero. */
    public double[] localCoefficients(double rank, double bandwidth) {
        double[][] columns = new double[order + 1][BINS];
        double[] outcome = new double[BINS];
        double[] polynomials = new double[order + 1];
        for (int b = 0; b < BINS; b++) {
            double distance = (ranks[b] - rank) / bandwidth;
            double root = Math.sqrt(mass[b]) * StrictMath.exp(-distance * distance / 4);
            Legendre.values(order, ranks[b], polynomials, 0);
            outcome[b] = root * means[b];
            for (int o = 0; o <= order; o++) {
                columns[o][b] = root * polynomials[o];
            }
        }
        return LeastSquares.onColumns(columns).coefficients(outcome);
    }
}
