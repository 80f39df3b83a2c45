package tandem.numerics;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Trends of a series on a regular calendar, with NaN in the periods that were not observed. Each method returns the
 * trend, one value a period; the cycle is the series less it.
 */
public final class Trends {
    private Trends() {}

    /** The least-squares line, in every period. */
    public static double[] linear(double[] series) {
        double[][] columns = new double[2][series.length];
        Arrays.fill(columns[0], 1);
        Arrays.setAll(columns[1], t -> t);
        return fitted(series, columns, "A linear trend");
    }

    /**
     * The least-squares line, plus the projection of the rest on the cosines cos(pi j (t + 1/2) / T) whose period 2T / j
     * is at least {@code shortestPeriod}, after Müller and Watson (2008). T runs from the first observation to the last;
     * outside that span the trend is NaN.
     */
    public static double[] cosine(double[] series, double shortestPeriod) {
        if (!(shortestPeriod > 2)) {
            throw new BadInputException("A trend's shortest period must exceed two observations.");
        }
        int[] seen = observed(series);
        requireObservations(seen.length, 3, "A cosine trend");
        int first = seen[0];
        int span = seen[seen.length - 1] - first + 1;
        double[][] cosines = new double[1 + (int) (2 * span / shortestPeriod)][series.length];
        for (int j = 0; j < cosines.length; j++) {
            double frequency = Math.PI * j / span;
            Arrays.setAll(cosines[j], t -> StrictMath.cos(frequency * (t - first + 0.5)));
        }
        // Fitted together, the line and the cosines are nearly collinear and swing wide at the ends of the sample.
        double[] line = linear(series);
        double[] rest = new double[series.length];
        Arrays.setAll(rest, t -> series[t] - line[t]);
        double[] trend = fitted(rest, cosines, "A cosine trend");
        Arrays.setAll(trend, t -> t < first || t >= first + span ? Double.NaN : line[t] + trend[t]);
        return trend;
    }

    /**
     * Hamilton's (2018) trend: the fitted value from regressing y(t) on a constant and y(t - horizon), ..., y(t -
     * horizon - lags + 1). It is NaN where one of those is missing. Quarterly data take a horizon of 8 and 4 lags.
     */
    public static double[] hamilton(double[] series, int horizon, int lags) {
        double[][] columns = new double[lags + 1][series.length];
        Arrays.fill(columns[0], 1);
        for (int lag = 0; lag < lags; lag++) {
            int back = horizon + lag;
            Arrays.setAll(columns[lag + 1], t -> t < back ? Double.NaN : series[t - back]);
        }
        return fitted(series, columns, "Hamilton's trend, after its first " + (horizon + lags - 1) + " periods,");
    }

    /** The Hodrick-Prescott trend in every period, a missing one having weight zero. Quarterly data take 1600. */
    public static double[] hodrickPrescott(double[] series, double smoothing) {
        double[] weights = new double[series.length];
        Arrays.fill(weights, 1);
        return hodrickPrescott(series, weights, smoothing);
    }

    /**
     * The g that minimises sum w(t) (y(t) - g(t))^2 + smoothing sum (g(t+1) - 2 g(t) + g(t-1))^2, with w = 0 where y is
     * missing. It bridges gaps smoothly and continues as a line beyond the first and last observations.
     */
    public static double[] hodrickPrescott(double[] series, double[] weights, double smoothing) {
        if (!(smoothing > 0) || Arrays.stream(weights).anyMatch(w -> !(w >= 0))) {
            throw new BadInputException("The HP trend needs a positive smoothing parameter and no negative weight.");
        }
        int[] seen = Arrays.stream(observed(series)).filter(t -> weights[t] > 0).toArray();
        requireObservations(seen.length, 2, "The HP trend");
        int first = seen[0];
        int span = seen[seen.length - 1] - first + 1;
        // The normal equations have five bands; bands[d][t] is the entry (t + d, t).
        double[][] bands = new double[3][span + 2];
        double[] solution = new double[span + 2];
        for (int t : seen) {
            bands[0][t - first] = weights[t];
            solution[t - first] = weights[t] * series[t];
        }
        double[] difference = {1, -2, 1};
        for (int t = 0; t + 2 < span; t++) {
            for (int i = 0; i < 3; i++) {
                for (int j = i; j < 3; j++) {
                    bands[j - i][t + i] += smoothing * difference[i] * difference[j];
                }
            }
        }
        solveFiveBands(bands, solution, span);
        double[] trend = new double[series.length];
        Arrays.setAll(trend, t -> {
            int inside = Math.clamp(t - first, 0, span - 1);
            int slopeAt = Math.min(inside, span - 2);
            return solution[inside] + (t - first - inside) * (solution[slopeAt + 1] - solution[slopeAt]);
        });
        return trend;
    }

    private static void solveFiveBands(double[][] bands, double[] right, int size) {
        for (int t = 0; t < size; t++) {
            double near = bands[1][t] / bands[0][t];
            double far = bands[2][t] / bands[0][t];
            bands[0][t + 1] -= near * bands[1][t];
            bands[1][t + 1] -= near * bands[2][t];
            bands[0][t + 2] -= far * bands[2][t];
            right[t + 1] -= near * right[t];
            right[t + 2] -= far * right[t];
        }
        for (int t = size - 1; t >= 0; t--) {
            right[t] = (right[t] - bands[1][t] * right[t + 1] - bands[2][t] * right[t + 2]) / bands[0][t];
        }
    }

    private static double[] fitted(double[] series, double[][] columns, String method) {
        double[][] rows = Matrices.transpose(columns);
        int[] used = Arrays.stream(observed(series))
                .filter(t -> Arrays.stream(rows[t]).noneMatch(Double::isNaN))
                .toArray();
        requireObservations(used.length, columns.length + 1, method);
        double[][] design =
                Matrices.transpose(Arrays.stream(used).mapToObj(t -> rows[t]).toArray(double[][]::new));
        double[] outcome = Arrays.stream(used).mapToDouble(t -> series[t]).toArray();
        return Matrices.multiply(rows, LeastSquares.onColumns(design).coefficients(outcome));
    }

    private static int[] observed(double[] series) {
        return IntStream.range(0, series.length)
                .filter(t -> !Double.isNaN(series[t]))
                .toArray();
    }

    private static void requireObservations(int found, int needed, String method) {
        if (found < needed) {
            throw new BadInputException(method + " needs at least " + needed + " observations but has " + found + ".");
        }
    }
}
