package tandem.econometrics.combined;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import tandem.numerics.Parallel;

/**
 * How a sample's rows depend on each other and are weighted, which settles the covariance of their means. Rows are
 * centred on the mean, and there is no small-sample factor.
 */
public final class Sampling {
    private static final int BLOCK = 2048;
    private static final int BLOCKS_A_TASK = 16;

    private final int @Nullable [] groups;
    private final int lags;
    private final double @Nullable [] weights;

    private Sampling(int @Nullable [] groups, int lags, double @Nullable [] weights) {
        this.groups = groups;
        this.lags = lags;
        this.weights = weights;
    }

    /** Independent rows, or a martingale difference sequence. */
    public static Sampling independent() {
        return new Sampling(null, 0, null);
    }

    /** Rows are summed within a cluster before outer products are taken. Clusters are numbered from 0. */
    public static Sampling clustered(int[] clusters) {
        return new Sampling(clusters, 0, null);
    }

    /**
     * Newey and West's (1987) estimator, with Bartlett weights 1 - k / (lags + 1) at a distance of k periods. Rows of
     * one period are summed first, and a period with no row is a gap.
     */
    public static Sampling serial(int[] periods, int lags) {
        if (lags < 0) {
            throw new IllegalArgumentException("The number of lags is negative.");
        }
        int first = Arrays.stream(periods).min().orElse(0);
        return new Sampling(Arrays.stream(periods).map(period -> period - first).toArray(), lags, null);
    }

    /** Newey and West's (1994) rule of thumb for the lags: the whole part of 4 (periods / 100)^(2/9). */
    public static int usualLags(int periods) {
        return (int) (4 * StrictMath.pow(periods / 100.0, 2.0 / 9));
    }

    /** With sampling weights, whose scale does not matter. */
    public Sampling weighted(double[] rowWeights) {
        return new Sampling(groups, lags, rowWeights);
    }

    /** The weighted means of {@code values}, which holds one array a moment. */
    public double[] means(double[][] values) {
        double total = totalWeight(values[0].length);
        double[] means = new double[values.length];
        for (int k = 0; k < values.length; k++) {
            double[] column = values[k];
            double sum = 0;
            for (int i = 0; i < column.length; i++) {
                sum += weights == null ? column[i] : weights[i] * column[i];
            }
            means[k] = sum / total;
        }
        return means;
    }

    /** The covariance of {@link #means}. */
    public double[][] covarianceOfMeans(double[][] values) {
        int size = values.length;
        double[] means = means(values);
        int units =
                groups == null ? values[0].length : Arrays.stream(groups).max().orElse(0) + 1;
        double[][] scores =
                Parallel.map(size, k -> scores(values[k], means[k], units)).toArray(double[][]::new);
        double[] sums = Parallel.sum(units, BLOCK * BLOCKS_A_TASK, size * size, (from, to, total) -> {
            for (int start = from; start < to; start += BLOCK) {
                addProducts(scores, start, Math.min(to, start + BLOCK), total);
            }
        });
        double total = totalWeight(values[0].length);
        double[][] covariance = new double[size][size];
        for (int k = 0; k < size; k++) {
            for (int l = 0; l <= k; l++) {
                covariance[k][l] = sums[k * size + l] / total / total;
                covariance[l][k] = covariance[k][l];
            }
        }
        return covariance;
    }

    private double totalWeight(int rows) {
        if (weights == null) {
            return rows;
        }
        double total = 0;
        for (double weight : weights) {
            total += weight;
        }
        return total;
    }

    private double[] scores(double[] column, double mean, int units) {
        double[] scores = new double[units];
        for (int i = 0; i < column.length; i++) {
            scores[groups == null ? i : groups[i]] += (weights == null ? 1 : weights[i]) * (column[i] - mean);
        }
        return scores;
    }

    private void addProducts(double[][] scores, int from, int to, double[] total) {
        for (int k = 0; k < scores.length; k++) {
            for (int l = 0; l <= k; l++) {
                double sum = product(scores[k], scores[l], 0, from, to);
                for (int lag = 1; lag <= lags && lag < to; lag++) {
                    sum += (1 - lag / (lags + 1.0))
                            * (product(scores[k], scores[l], lag, from, to)
                                    + product(scores[l], scores[k], lag, from, to));
                }
                total[k * scores.length + l] += sum;
            }
        }
    }

    private static double product(double[] x, double[] y, int lag, int from, int to) {
        // Four sums, so that an addition need not wait for the one before.
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        int i = Math.max(from, lag);
        for (; i + 3 < to; i += 4) {
            a += x[i] * y[i - lag];
            b += x[i + 1] * y[i + 1 - lag];
            c += x[i + 2] * y[i + 2 - lag];
            d += x[i + 3] * y[i + 3 - lag];
        }
        for (; i < to; i++) {
            a += x[i] * y[i - lag];
        }
        return a + b + c + d;
    }
}
