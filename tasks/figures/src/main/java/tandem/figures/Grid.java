package tandem.figures;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** A function's values {@code z[i][j]} at {@code (x[i], y[j])}, with x and y ascending. */
record Grid(double[] x, double[] y, double[][] z) {
    /** A sorted copy, without the positions that the axes cannot show. */
    static Grid of(Axis xAxis, Axis yAxis, double[] x, double[] y, double[][] z) {
        if (z.length != x.length || Arrays.stream(z).anyMatch(row -> row.length != y.length)) {
            throw new IllegalArgumentException(
                    "The values must be " + x.length + " arrays, one for each x, of " + y.length + " numbers each.");
        }
        int[] xs = ascending(xAxis, x);
        int[] ys = ascending(yAxis, y);
        return new Grid(
                pick(x, xs),
                pick(y, ys),
                Arrays.stream(xs).mapToObj(i -> pick(z[i], ys)).toArray(double[][]::new));
    }

    Extent extent(Axis axis) {
        Extent extent = Extent.EMPTY;
        for (double[] row : z) {
            extent = extent.with(axis, row);
        }
        return extent;
    }

    private static int[] ascending(Axis axis, double[] values) {
        return IntStream.range(0, values.length)
                .filter(i -> axis.shows(values[i]))
                .boxed()
                .sorted(Comparator.comparingDouble(i -> values[i]))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    private static double[] pick(double[] values, int[] positions) {
        return Arrays.stream(positions).mapToDouble(i -> values[i]).toArray();
    }
}
