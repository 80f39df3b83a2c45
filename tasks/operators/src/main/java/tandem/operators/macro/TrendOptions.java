package tandem.operators.macro;

import java.util.Arrays;
import java.util.Optional;
import tandem.numerics.Trends;
import tandem.operators.Option;
import tandem.tables.Frequency;
import tandem.tables.NumberColumn;

/** How a series is split into trend and cycle. */
record TrendOptions(
        @Option(value = "The trend that is removed from each series.", orElse = "cosine")
        Method detrend,

        @Option(value = "The cosine trend holds the waves that last at least this many years.", orElse = "20", min = 3)
        double trendYears,

        @Option(
                value = "The HP smoothing parameter; if unset 1600 for quarters, 6.25 for years, 129600 for months.",
                min = 0.001)
        Optional<Double> hpSmoothing) {

    enum Method {
        COSINE,
        HP,
        HAMILTON,
        LINEAR,
        NONE
    }

    double[] cycle(double[] series, Frequency frequency) {
        int perYear = frequency.periodsPerYear();
        double[] trend = switch (detrend) {
            case COSINE -> Trends.cosine(series, trendYears * perYear);
            case HP -> Trends.hodrickPrescott(series, smoothing(frequency));
            case HAMILTON -> Trends.hamilton(series, 2 * perYear, perYear);
            case LINEAR -> Trends.linear(series);
            case NONE -> new double[series.length];
        };
        double[] cycle = new double[series.length];
        // One NaN for every gap, so that equal tables have equal bytes.
        Arrays.setAll(cycle, t -> Double.isNaN(series[t] - trend[t]) ? Double.NaN : series[t] - trend[t]);
        return cycle;
    }

    String describe(Frequency frequency) {
        return switch (detrend) {
            case COSINE -> "less a trend of waves that last " + NumberColumn.format(trendYears) + " years or more";
            case HP -> "less an HP trend with smoothing " + NumberColumn.format(smoothing(frequency));
            case HAMILTON -> "less Hamilton's two-year-ahead forecast";
            case LINEAR -> "less a linear trend";
            case NONE -> "not detrended";
        };
    }

    // Ravn and Uhlig (2002): the fourth power of the number of periods in a year.
    private double smoothing(Frequency frequency) {
        int squared = frequency.periodsPerYear() * frequency.periodsPerYear();
        return hpSmoothing.orElse(6.25 * squared * squared);
    }
}
