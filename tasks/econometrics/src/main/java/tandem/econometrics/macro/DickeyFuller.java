package tandem.econometrics.macro;

import java.util.Arrays;
import java.util.stream.IntStream;
import tandem.numerics.LeastSquares;
import tandem.numerics.Matrices;

/**
 * The augmented Dickey-Fuller test with a constant. Akaike's criterion picks the lags, up to 12 (T / 100)^(1/4), on a
 * common sample; the critical value is MacKinnon's (2010) at 5%. The statistic is NaN if there are too few periods.
 */
record DickeyFuller(double statistic, int lags, double criticalValue) {
    private static final int FEWEST_PERIODS = 15;

    static DickeyFuller of(double[] series) {
        long present = Arrays.stream(series).filter(x -> !Double.isNaN(x)).count();
        int most = Math.clamp(present / 2 - 2, 0, (int) Math.ceil(12 * Math.sqrt(Math.sqrt(present / 100.0))));
        // Gaps cost a row for each lag, so a gappy or short series is allowed fewer.
        while (most > 0 && rows(series, most).length < Math.max(FEWEST_PERIODS, 2 * (most + 2))) {
            most--;
        }
        if (rows(series, most).length < FEWEST_PERIODS) {
            return new DickeyFuller(Double.NaN, 0, Double.NaN);
        }
        int lags = bestLags(columns(series, most));
        double[][] columns = columns(series, lags);
        double[] change = columns[lags + 2];
        LeastSquares design = LeastSquares.onColumns(Arrays.copyOf(columns, lags + 2));
        double[] residuals = design.residuals(change);
        double n = change.length;
        double variance = Matrices.dot(residuals, residuals) / (n - design.rank());
        return new DickeyFuller(
                design.coefficients(change)[1] / Math.sqrt(variance * design.inverseGram()[1][1]),
                lags,
                -2.86154 - 2.8903 / n - 4.234 / (n * n) - 40.040 / (n * n * n));
    }

    /** Whether the test ran and did not reject a unit root. */
    boolean findsUnitRoot() {
        return statistic >= criticalValue;
    }

    // One Gram-Schmidt sweep gives the residuals of all the nested regressions.
    private static int bestLags(double[][] columns) {
        double[] outcome = columns[columns.length - 1];
        int best = 0;
        double lowest = Double.POSITIVE_INFINITY;
        for (int k = 0; k + 1 < columns.length; k++) {
            double squares = Matrices.dot(columns[k], columns[k]);
            for (int later = k + 1; later < columns.length && squares > 0; later++) {
                double weight = Matrices.dot(columns[k], columns[later]) / squares;
                for (int t = 0; t < outcome.length; t++) {
                    columns[later][t] -= weight * columns[k][t];
                }
            }
            double criterion = outcome.length * StrictMath.log(Matrices.dot(outcome, outcome)) + 2 * k;
            if (k >= 1 && criterion < lowest) {
                lowest = criterion;
                best = k - 1;
            }
        }
        return best;
    }

    /** The constant, the lagged level, the lagged changes and, last, the change. */
    private static double[][] columns(double[] series, int lags) {
        int[] rows = rows(series, lags);
        double[][] columns = new double[lags + 3][rows.length];
        for (int i = 0; i < rows.length; i++) {
            int t = rows[i];
            columns[0][i] = 1;
            columns[1][i] = series[t - 1];
            for (int lag = 1; lag <= lags; lag++) {
                columns[lag + 1][i] = series[t - lag] - series[t - lag - 1];
            }
            columns[lags + 2][i] = series[t] - series[t - 1];
        }
        return columns;
    }

    private static int[] rows(double[] series, int lags) {
        IntStream.Builder rows = IntStream.builder();
        int run = 0;
        for (int t = 0; t < series.length; t++) {
            run = Double.isNaN(series[t]) ? 0 : run + 1;
            if (run >= lags + 2) {
                rows.add(t);
            }
        }
        return rows.build().toArray();
    }
}
