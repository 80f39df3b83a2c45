package tandem.econometrics.nonlinear;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import tandem.numerics.Samples;

/** Standardises a variable, and holds the range {@code low} to {@code high}, in standard units, where it was seen. */
record Scale(double centre, double spread, double low, double high) {
    /** The range leaves out the share {@code edge} of the values at each end. */
    static Scale of(double[] values, double edge) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        boolean varies = sorted[0] < sorted[sorted.length - 1];
        double centre = varies ? Samples.mean(sorted) : sorted[0];
        double spread = varies ? Samples.standardDeviation(sorted) : 1;
        return new Scale(
                centre,
                spread,
                (Samples.quantileOfSorted(sorted, edge) - centre) / spread,
                (Samples.quantileOfSorted(sorted, 1 - edge) - centre) / spread);
    }

    double standard(double value) {
        return (value - centre) / spread;
    }

    /** Standardised and kept within the range. */
    double inside(double value) {
        double standard = standard(value);
        return standard < low ? low : standard > high ? high : standard;
    }

    /** Powers 0, 1, ... of the standardised value, held constant beyond the range. */
    void heldPowers(double value, double[] out) {
        double inside = inside(value);
        out[0] = 1;
        for (int d = 1; d < out.length; d++) {
            out[d] = out[d - 1] * inside;
        }
    }

    /** Powers 0, 1, ... of the standardised value, each going on along its tangent beyond the range. */
    void continuedPowers(double value, double[] out) {
        double inside = inside(value);
        double beyond = standard(value) - inside;
        double lower = 1;
        out[0] = 1;
        for (int d = 1; d < out.length; d++) {
            out[d] = lower * (inside + d * beyond);
            lower *= inside;
        }
    }

    void write(Packer out) {
        out.add(centre, spread, low, high);
    }

    static Scale read(DoubleBuffer in) {
        return new Scale(in.get(), in.get(), in.get(), in.get());
    }
}
