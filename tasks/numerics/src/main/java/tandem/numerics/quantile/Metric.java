package tandem.numerics.quantile;

import java.util.Arrays;
import tandem.numerics.Parallel;

/** The change of coordinates x to L^-1 x, where L L' is about X'X. It steers the search and never alters its end. */
record Metric(Cholesky factor, double[][] negatedInverse) {
    private static final double COLLINEAR = 1e-13;
    private static final int SPAN = 8 * ColumnKernels.CHUNK;
    private static final int SAMPLED_ROWS = 128;

    /** From all rows. */
    static Metric exact(double[][] columns) {
        return of(columns, ColumnKernels.CHUNK);
    }

    /** From a quarter of the rows, spread over the sample. */
    static Metric sampled(double[][] columns) {
        return of(columns, SAMPLED_ROWS);
    }

    private static Metric of(double[][] columns, int rowsPerChunk) {
        double[] weights = new double[rowsPerChunk];
        Arrays.fill(weights, ColumnKernels.CHUNK / (double) rowsPerChunk);
        int width = columns.length;
        double[] gram = Parallel.sum(columns[0].length, SPAN, width * width, (from, to, total) -> {
            for (int at = from; at < to; at += ColumnKernels.CHUNK) {
                ColumnKernels.addGram(columns, at, Math.min(rowsPerChunk, to - at), weights, total);
            }
        });
        Cholesky factor = new Cholesky(gram, width, COLLINEAR);
        return new Metric(factor, factor.negatedInverse());
    }

    double[][] whiten(double[][] columns, int from, int count) {
        double[][] whitened = new double[columns.length][count];
        for (int j = 0; j < columns.length; j++) {
            ColumnKernels.subtract(columns, from, count, negatedInverse[j], whitened[j]);
        }
        return whitened;
    }

    /** The root of each leverage, raised for outlying rows: few others pin down their fitted values. Above zero. */
    double[] reach(double[][] columns) {
        double[] reach = new double[columns[0].length];
        double caution = 0.2 * reach.length / columns.length;
        Parallel.forBlocks(reach.length, SPAN, (from, to) -> {
            double[] coordinate = new double[ColumnKernels.CHUNK];
            double[] squares = new double[ColumnKernels.CHUNK];
            for (int at = from; at < to; at += ColumnKernels.CHUNK) {
                int count = Math.min(ColumnKernels.CHUNK, to - at);
                Arrays.fill(squares, 1e-100);
                for (double[] row : negatedInverse) {
                    ColumnKernels.subtract(columns, at, count, row, coordinate);
                    moveSquares(coordinate, squares);
                }
                for (int i = 0; i < count; i++) {
                    reach[at + i] = Math.sqrt(squares[i] * (1 + caution * squares[i]));
                }
            }
        });
        return reach;
    }

    private static void moveSquares(double[] coordinate, double[] squares) {
        for (int i = 0; i < coordinate.length; i++) {
            squares[i] += coordinate[i] * coordinate[i];
            coordinate[i] = 0;
        }
    }
}
