package tandem.tables;

/**
 * How long a period is. Periods are numbered so that consecutive ones differ by one: the year, {@code 4 year + quarter -
 * 1} or {@code 12 year + month - 1}.
 */
public enum Frequency {
    ANNUAL(1),
    QUARTERLY(4),
    MONTHLY(12);

    private final int periodsPerYear;

    Frequency(int periodsPerYear) {
        this.periodsPerYear = periodsPerYear;
    }

    public int periodsPerYear() {
        return periodsPerYear;
    }

    /** The number of a year's quarter or month, counted from 1; for a whole year, {@code part} is 1. */
    public int period(int year, int part) {
        return periodsPerYear * year + part - 1;
    }

    public int year(int period) {
        return Math.floorDiv(period, periodsPerYear);
    }

    /** The quarter or month within its year, counted from 1. */
    public int part(int period) {
        return Math.floorMod(period, periodsPerYear) + 1;
    }

    /** The period of another frequency in which this one starts. */
    public int convert(int period, Frequency to) {
        return Math.floorDiv(period * to.periodsPerYear, periodsPerYear);
    }

    /** The period's start in years, as on a time axis: 2001.5 for 2001Q3. */
    public double inYears(int period) {
        return (double) period / periodsPerYear;
    }

    /** {@code 2001}, {@code 2001Q3} or {@code 2001M07}. */
    public String label(int period) {
        return switch (this) {
            case ANNUAL -> Integer.toString(period);
            case QUARTERLY -> year(period) + "Q" + part(period);
            case MONTHLY -> year(period) + (part(period) < 10 ? "M0" : "M") + part(period);
        };
    }
}
