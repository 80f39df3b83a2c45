package tandem.operators;

import tandem.numerics.Distributions;

/** One row of {@code estimates.csv}. What is not known is NaN. Intervals cover 90% unless an option says otherwise. */
public record Estimate(String spec, String parameter, double value, double standardError, double lower, double upper) {
    private static final double NINETY_PERCENT = Distributions.normalQuantile(0.95);

    /** With the normal 90% interval. */
    public static Estimate of(String spec, String parameter, double value, double standardError) {
        double margin = NINETY_PERCENT * standardError;
        return new Estimate(spec, parameter, value, standardError, value - margin, value + margin);
    }

    /** With no measure of uncertainty. */
    public static Estimate point(String spec, String parameter, double value) {
        return of(spec, parameter, value, Double.NaN);
    }
}
