package tandem.figures;

import java.util.Arrays;

/** One series drawn in one way. The arrays have equal lengths, with NaN for whatever a kind does not use. */
record Layer(Kind kind, String series, double[] x, double[] y, double[] lower, double[] upper) {
    /** In the order of drawing, from the back. */
    enum Kind {
        /** Shading from {@code lower} to {@code upper} along x. */
        SPAN,
        /** Bars of height {@code y} from {@code lower} to {@code upper} along x. */
        HISTOGRAM,
        BAND,
        BARS,
        HORIZONTAL,
        VERTICAL,
        DIAGONAL,
        LINE,
        DASHED,
        DOTTED,
        POINTS;

        /** Lines of any dashes are drawn in the order they were added. */
        int depth() {
            return this == DASHED || this == DOTTED ? LINE.ordinal() : ordinal();
        }

        boolean isGuide() {
            return this == SPAN || this == HORIZONTAL || this == VERTICAL || this == DIAGONAL;
        }
    }

    Layer {
        for (double[] values : new double[][] {y, lower, upper}) {
            if (values.length != x.length) {
                throw new IllegalArgumentException(
                        "Series \"" + series + "\" has " + values.length + " values for " + x.length + " positions.");
            }
        }
        x = x.clone();
        y = y.clone();
        lower = lower.clone();
        upper = upper.clone();
    }

    Layer(Kind kind, String series, double[] x, double[] y) {
        this(kind, series, x, y, missing(x.length), missing(x.length));
    }

    boolean hasData() {
        for (int i = 0; i < x.length; i++) {
            if (Double.isFinite(kind == Kind.VERTICAL ? x[i] : y[i])
                    || kind != Kind.HISTOGRAM && Double.isFinite(upper[i] - lower[i])) {
                return true;
            }
        }
        return false;
    }

    /** The summed widths of the intervals, which orders nested bands. */
    double breadth() {
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            sum += Double.isFinite(upper[i] - lower[i]) ? upper[i] - lower[i] : 0;
        }
        return sum;
    }

    static double[] missing(int length) {
        double[] values = new double[length];
        Arrays.fill(values, Double.NaN);
        return values;
    }
}
