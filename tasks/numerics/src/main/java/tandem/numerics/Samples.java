package tandem.numerics;

import java.util.Arrays;

/** Summary statistics of a sample. A missing value makes a mean or variance missing; filter with {@link #present}. */
public final class Samples {
    private Samples() {}

    /** The values that are not NaN. */
    public static double[] present(double[] values) {
        return Arrays.stream(values).filter(x -> !Double.isNaN(x)).toArray();
    }

    public static double mean(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum / values.length;
    }

    /** With divisor n - 1. */
    public static double covariance(double[] x, double[] y) {
        double meanX = mean(x);
        double meanY = mean(y);
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            sum += (x[i] - meanX) * (y[i] - meanY);
        }
        return x.length < 2 ? Double.NaN : sum / (x.length - 1);
    }

    /** With divisor n - 1. */
    public static double variance(double[] values) {
        return covariance(values, values);
    }

    public static double standardDeviation(double[] values) {
        return Math.sqrt(variance(values));
    }

    public static double correlation(double[] x, double[] y) {
        return covariance(x, y) / Math.sqrt(variance(x) * variance(y));
    }

    /** Hyndman and Fan's (1996) type 7, the default in R and NumPy. */
    public static double quantile(double[] values, double probability) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        return quantileOfSorted(sorted, probability);
    }

    /** As {@link #quantile}, for values in ascending order. */
    public static double quantileOfSorted(double[] sorted, double probability) {
        if (sorted.length == 0) {
            return Double.NaN;
        }
        double position = probability * (sorted.length - 1);
        int below = (int) position;
        return below + 1 >= sorted.length
                ? sorted[sorted.length - 1]
                : sorted[below] + (position - below) * (sorted[below + 1] - sorted[below]);
    }
}
