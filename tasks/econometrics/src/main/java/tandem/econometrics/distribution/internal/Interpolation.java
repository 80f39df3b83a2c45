package tandem.econometrics.distribution.internal;

import java.util.stream.IntStream;

/** The benchmark that the model has to beat. */
public final class Interpolation {
    private Interpolation() {}

    /** Fills gaps with straight lines, and the ends with the nearest value. */
    public static double[] linear(double[] series) {
        int[] seen = IntStream.range(0, series.length)
                .filter(t -> !Double.isNaN(series[t]))
                .toArray();
        double[] filled = series.clone();
        for (int t = 0, next = 0; t < series.length && seen.length > 0; t++) {
            next += next < seen.length && seen[next] < t ? 1 : 0;
            int before = seen[Math.max(0, next - 1)];
            int after = seen[Math.min(next, seen.length - 1)];
            double share = after == before ? 0 : (double) (t - before) / (after - before);
            filled[t] = series[before] + share * (series[after] - series[before]);
        }
        return filled;
    }
}
