package tandem.numerics.internal;

import tandem.numerics.Parallel;

/**
 * The least and greatest of some numbers. One pass settles most checks of a long column, which then need no loop of
 * their own to be run and compiled.
 *
 * @param least above {@code most} if there is no number
 * @param complete whether none is NaN
 */
public record Extent(double least, double most, boolean complete) {
    private static final int BLOCK = 1 << 12;

    public static Extent of(double[] values) {
        Extent[] parts = new Extent[Math.ceilDiv(values.length, BLOCK)];
        Parallel.forBlocks(values.length, BLOCK, (from, to) -> parts[from / BLOCK] = of(values, from, to));
        Extent all = of(values, 0, 0);
        for (Extent part : parts) {
            all = new Extent(
                    Math.min(all.least, part.least), Math.max(all.most, part.most), all.complete && part.complete);
        }
        return all;
    }

    private static Extent of(double[] values, int from, int to) {
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        boolean complete = true;
        for (int i = from; i < to; i++) {
            double value = values[i];
            if (!(value >= least && value <= most)) {
                least = value < least ? value : least;
                most = value > most ? value : most;
                complete &= !Double.isNaN(value);
            }
        }
        return new Extent(least, most, complete);
    }

    /** Whether every value is finite and above a bound. */
    public boolean isAbove(double bound) {
        return complete && least > bound && most < Double.POSITIVE_INFINITY;
    }

    public boolean isFinite() {
        return isAbove(Double.NEGATIVE_INFINITY);
    }
}
