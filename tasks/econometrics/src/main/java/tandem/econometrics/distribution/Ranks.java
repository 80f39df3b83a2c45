package tandem.econometrics.distribution;

import java.util.Arrays;

/** A group of households: an interval of ranks, between 0 and 1, in each of up to four variables. Immutable. */
public final class Ranks {
    private static final Ranks ALL = new Ranks(new double[] {0, 1, 0, 1, 0, 1, 0, 1});

    private final double[] bounds;

    private Ranks(double[] bounds) {
        this.bounds = bounds;
    }

    public static Ranks all() {
        return ALL;
    }

    /** The households between two ranks of one variable. */
    public static Ranks of(int variable, double from, double to) {
        return ALL.and(variable, from, to);
    }

    public Ranks and(int variable, double from, double to) {
        if (!(0 <= from && from < to && to <= 1)) {
            throw new IllegalArgumentException("Ranks run upwards from 0 to 1, not from " + from + " to " + to + ".");
        }
        double[] narrowed = Arrays.copyOf(bounds, bounds.length);
        narrowed[2 * variable] = from;
        narrowed[2 * variable + 1] = to;
        return new Ranks(narrowed);
    }

    double from(int variable) {
        return bounds[2 * variable];
    }

    double to(int variable) {
        return bounds[2 * variable + 1];
    }
}
