package tandem.figures;

import java.util.Arrays;
import java.util.List;

/** An axis: its label, its kind of scale and, if the data should not decide them, its ends or ticks. Immutable. */
public final class Axis {
    enum Kind {
        LINEAR,
        LOG,
        YEARS,
        PERCENT,
        CATEGORIES
    }

    final Kind kind;
    final String label;
    final Extent fixed;
    final Extent included;
    final double[] ticks;
    final List<String> tickLabels;

    private Axis(Kind kind, String label, Extent fixed, Extent included, double[] ticks, List<String> tickLabels) {
        this.kind = kind;
        this.label = label;
        this.fixed = fixed;
        this.included = included;
        this.ticks = ticks;
        this.tickLabels = tickLabels;
    }

    /** A linear axis. Where the data are whole numbers, as horizons are, so are the ticks. */
    public static Axis linear(String label) {
        return plain(Kind.LINEAR, label);
    }

    /** A logarithmic axis; values that are not positive are left out. */
    public static Axis log(String label) {
        return plain(Kind.LOG, label);
    }

    /** Calendar time in years, with 2001.5 for the start of 2001Q3. The label may be empty. */
    public static Axis years(String label) {
        return plain(Kind.YEARS, label);
    }

    /** A linear axis of shares, on which 0.25 reads 25%. */
    public static Axis percent(String label) {
        return plain(Kind.PERCENT, label);
    }

    /** Names at 0, 1, 2 and so on. */
    static Axis categories(String label, List<String> names) {
        double[] positions = new double[names.size()];
        Arrays.setAll(positions, i -> i);
        Extent ends = new Extent(-0.5, Math.max(1, names.size()) - 0.5);
        return new Axis(Kind.CATEGORIES, label, ends, Extent.EMPTY, positions, List.copyOf(names));
    }

    /** This axis with fixed ends; what lies beyond them is cut off. Ends that enclose nothing are ignored. */
    public Axis between(double lower, double upper) {
        boolean usable = lower < upper && shows(lower) && shows(upper);
        return new Axis(kind, label, usable ? new Extent(lower, upper) : Extent.EMPTY, included, ticks, tickLabels);
    }

    /** This axis, long enough to show a value such as zero whatever the data are. */
    public Axis including(double value) {
        return new Axis(kind, label, fixed, shows(value) ? included.with(value) : included, ticks, tickLabels);
    }

    /** This axis with ticks at the given values. */
    public Axis ticks(double... values) {
        return new Axis(kind, label, fixed, included, values.clone(), List.of());
    }

    /** This axis with ticks at the given values, each with its own label. */
    public Axis ticks(double[] values, List<String> labels) {
        if (values.length != labels.size()) {
            throw new IllegalArgumentException(values.length + " ticks have " + labels.size() + " labels.");
        }
        return new Axis(kind, label, fixed, included, values.clone(), List.copyOf(labels));
    }

    boolean shows(double value) {
        // The bounds keep differences and ratios of values finite; NaN fails them too.
        return Math.abs(value) < 1e150 && (kind != Kind.LOG || value > 1e-150);
    }

    private static Axis plain(Kind kind, String label) {
        return new Axis(kind, label, Extent.EMPTY, Extent.EMPTY, new double[0], List.of());
    }
}
