package tandem.figures;

import java.util.Arrays;

/** A path being built. */
final class Points {
    private double[] values = new double[32];
    private int size;

    void add(double x, double y) {
        if (size == values.length) {
            values = Arrays.copyOf(values, 2 * size);
        }
        values[size++] = x;
        values[size++] = y;
    }

    boolean isEmpty() {
        return size == 0;
    }

    /** The path so far; the next point starts another. */
    double[] take() {
        double[] path = Arrays.copyOf(values, size);
        size = 0;
        return path;
    }
}
