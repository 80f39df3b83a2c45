package tandem.econometrics.income;

/**
 * The dates of one panel: {@code periods} observations, {@code step} apart, from {@code start}.
 *
 * @param label the first birth year of a cohort; otherwise the first date
 * @param age the members' mean age at {@code start}, or NaN
 * @param datesPerYear 1 for dates that count years, 4 for quarters, and so on
 */
public record Span(int label, int start, int periods, int step, double age, int datesPerYear) {
    /** Yearly dates, with no ages. */
    public static Span of(int start, int periods, int step) {
        return new Span(start, start, periods, step, Double.NaN, 1);
    }

    /** The date of an observation, counted from 0. */
    public int date(int period) {
        return start + period * step;
    }

    public int end() {
        return date(periods - 1);
    }

    double ageAt(int date) {
        return age + (double) (date - start) / datesPerYear;
    }
}
