package tandem.econometrics.macro;

import java.util.Arrays;
import java.util.Locale;

/** The transformations of McCracken and Ng (2016, 2021), in the order of their codes 1 to 7. */
public enum Transform {
    LEVEL,
    DIFFERENCE,
    SECOND_DIFFERENCE,
    LOG,
    LOG_DIFFERENCE,
    LOG_SECOND_DIFFERENCE,
    /** The change in the growth rate x(t) / x(t-1) - 1. */
    GROWTH_DIFFERENCE;

    /** The transformation with a FRED-QD or FRED-MD code from 1 to 7. */
    public static Transform ofCode(int code) {
        return values()[code - 1];
    }

    public boolean takesLogs() {
        return this == LOG || this == LOG_DIFFERENCE || this == LOG_SECOND_DIFFERENCE;
    }

    /** One value a period; NaN where a lag is missing or a logarithm undefined. */
    public double[] apply(double[] series) {
        return switch (this) {
            case LEVEL -> series.clone();
            case DIFFERENCE -> difference(series);
            case SECOND_DIFFERENCE -> difference(difference(series));
            case LOG ->
                Arrays.stream(series)
                        .map(x -> x > 0 ? StrictMath.log(x) : Double.NaN)
                        .toArray();
            case LOG_DIFFERENCE -> difference(LOG.apply(series));
            case LOG_SECOND_DIFFERENCE -> difference(LOG_DIFFERENCE.apply(series));
            case GROWTH_DIFFERENCE -> {
                double[] growth = new double[series.length];
                Arrays.setAll(growth, t -> t == 0 || series[t - 1] == 0 ? Double.NaN : series[t] / series[t - 1] - 1);
                yield difference(growth);
            }
        };
    }

    /** In words, such as "log difference". */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }

    private static double[] difference(double[] series) {
        double[] result = new double[series.length];
        Arrays.setAll(result, t -> t == 0 ? Double.NaN : series[t] - series[t - 1]);
        return result;
    }
}
