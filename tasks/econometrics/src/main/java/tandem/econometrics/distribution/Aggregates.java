package tandem.econometrics.distribution;

import java.util.Arrays;

/**
 * Stationary aggregate factors of about unit variance, in consecutive quarters.
 *
 * @param firstQuarter 4 year + quarter - 1 of the first row
 * @param values indexed [quarter][factor], NaN where missing
 */
public record Aggregates(int firstQuarter, double[][] values) {
    public static Aggregates none() {
        return new Aggregates(0, new double[0][]);
    }

    public int count() {
        return values.length == 0 ? 0 : values[0].length;
    }

    /** A quarter's factors; missing outside the sample. */
    public double[] at(int quarter) {
        int row = quarter - firstQuarter;
        if (row >= 0 && row < values.length) {
            return values[row];
        }
        double[] missing = new double[count()];
        Arrays.fill(missing, Double.NaN);
        return missing;
    }
}
