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

    static double[] missing(int length) {
        double[] values = new double[length];
        Arrays.fill(values, Double.NaN);
        return values;
    }
}
