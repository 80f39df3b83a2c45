package tandem.econometrics.panel;

/** A macro series on a panel's calendar: {@code values[k]} belongs to period {@code firstPeriod + k}; NaN is missing. */
public record Aggregate(int firstPeriod, double[] values) {
    /** The value in a period, or NaN outside the series. */
    public double at(int period) {
        int position = period - firstPeriod;
        return position < 0 || position >= values.length ? Double.NaN : values[position];
    }
}
