package tandem.econometrics.macro;

import java.util.Arrays;
import tandem.numerics.Samples;

/**
 * A series transformed, cleared of outliers and tested for a unit root, as Bayer, Calderon and Kuhn (2026, H.6) prepare
 * theirs. An outlier becomes a missing value.
 *
 * @param statistic the augmented Dickey-Fuller t statistic; NaN if the series is too short to test
 * @param hasUnitRoot whether that test fails to reject a unit root at 5%
 */
public record StationarySeries(double[] values, int outliers, double statistic, boolean hasUnitRoot) {
    /**
     * Cleans and tests a transformed series.
     *
     * @param seasons the number of seasonal means to remove; 1 for none
     * @param outlierRanges how many interquartile ranges from the median make an outlier; 0 keeps every value
     */
    public static StationarySeries of(double[] transformed, int seasons, double outlierRanges) {
        double[] values = transformed.clone();
        for (int season = 0; seasons > 1 && season < seasons; season++) {
            removeMean(values, season, seasons);
        }
        double[] sorted = Samples.present(values);
        Arrays.sort(sorted);
        double median = Samples.quantileOfSorted(sorted, 0.5);
        double limit =
                outlierRanges * (Samples.quantileOfSorted(sorted, 0.75) - Samples.quantileOfSorted(sorted, 0.25));
        int outliers = 0;
        for (int t = 0; t < values.length; t++) {
            if (limit > 0 && Math.abs(values[t] - median) > limit) {
                values[t] = Double.NaN;
                outliers++;
            }
        }
        DickeyFuller test = DickeyFuller.of(values);
        return new StationarySeries(values, outliers, test.statistic(), test.findsUnitRoot());
    }

    private static void removeMean(double[] values, int season, int seasons) {
        double[] own = new double[Math.ceilDiv(Math.max(0, values.length - season), seasons)];
        Arrays.setAll(own, k -> values[season + k * seasons]);
        double mean = Samples.mean(Samples.present(own));
        for (int t = season; t < values.length; t += seasons) {
            values[t] -= mean;
        }
    }
}
