package tandem.figures;

import java.util.Arrays;

/** An axis fitted to its data. The ends are after any logarithm. */
record Scale(Axis axis, double lower, double upper, boolean whole) {
    /** The range of the data, or the axis' own, with a share of it added at each free end. */
    static Scale of(Axis axis, Extent data, double padding) {
        boolean fixed = !axis.fixed.isEmpty();
        Extent extent = fixed ? axis.fixed : data.with(axis.included);
        if (extent.isEmpty()) {
            return new Scale(axis, 0, 1, false);
        }
        double lower = transform(axis, extent.lower());
        double upper = transform(axis, extent.upper());
        double size = Math.max(Math.abs(lower), Math.abs(upper));
        boolean whole = data.whole() && !data.isEmpty() && upper - lower >= 2;
        if (upper - lower <= Math.max(1e-11 * size, 1e-150)) {
            boolean relative = size > 1e-140 && axis.kind != Axis.Kind.YEARS && axis.kind != Axis.Kind.LOG;
            double margin = relative ? size / 10 : Math.max(1, size * 1e-9);
            return new Scale(axis, lower - margin, upper + margin, false);
        }
        double margin = fixed ? 0 : padding * (upper - lower);
        return new Scale(axis, lower - margin, upper + margin, whole);
    }

    /** This scale with no margin beyond zero, so that bars stand on the axis. */
    Scale resting(Extent data) {
        if (axis.kind == Axis.Kind.LOG || !axis.fixed.isEmpty()) {
            return this;
        }
        Extent all = data.with(axis.included);
        return new Scale(axis, all.lower() == 0 ? 0 : lower, all.upper() == 0 && all.lower() < 0 ? 0 : upper, whole);
    }

    /** Where a value lies, from 0 at the lower end to 1 at the upper; far off, but finite, if it cannot be shown. */
    double share(double value) {
        if (axis.kind == Axis.Kind.LOG && value <= 0) {
            return -1e6;
        }
        return Math.clamp((transform(axis, value) - lower) / (upper - lower), -1e6, 1e6);
    }

    double valueAt(double share) {
        double value = lower + share * (upper - lower);
        return axis.kind == Axis.Kind.LOG ? StrictMath.pow(10, value) : value;
    }

    /** Whether one set of labels could serve both. */
    boolean readsAs(Scale other) {
        return lower == other.lower
                && upper == other.upper
                && axis.kind == other.axis.kind
                && axis.label.equals(other.axis.label)
                && Arrays.equals(axis.ticks, other.axis.ticks)
                && axis.tickLabels.equals(other.axis.tickLabels);
    }

    boolean isNamed() {
        return !axis.tickLabels.isEmpty() || axis.kind == Axis.Kind.CATEGORIES;
    }

    private static double transform(Axis axis, double value) {
        return axis.kind == Axis.Kind.LOG ? StrictMath.log10(value) : value;
    }
}
