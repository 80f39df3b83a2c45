package tandem.numerics.statespace;

import java.util.Arrays;

/** The nonzero entries of a square matrix. A companion matrix has about one a row, which saves a factor of its size. */
final class SparseMatrix {
    private final int size;
    private final int[] rows;
    private final int[] columns;
    private final double[] values;
    private int count;

    SparseMatrix(double[][] dense) {
        size = dense.length;
        rows = new int[size * size];
        columns = new int[size * size];
        values = new double[size * size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                if (dense[i][j] != 0) {
                    rows[count] = i;
                    columns[count] = j;
                    values[count++] = dense[i][j];
                }
            }
        }
    }

    /** Adds A x to {@code target}. */
    void addProduct(double[] x, double[] target) {
        for (int k = 0; k < count; k++) {
            target[rows[k]] += values[k] * x[columns[k]];
        }
    }

    /** Adds A' x to {@code target}. */
    void addTransposedProduct(double[] x, double[] target) {
        for (int k = 0; k < count; k++) {
            target[columns[k]] += values[k] * x[rows[k]];
        }
    }

    /** Replaces the symmetric P, stored row after row, by A P A' + Q. */
    void propagate(double[] p, double[][] q, double[] scratch) {
        Arrays.fill(scratch, 0);
        for (int k = 0; k < count; k++) {
            for (int j = 0; j < size; j++) {
                scratch[j * size + rows[k]] += values[k] * p[columns[k] * size + j];
            }
        }
        Arrays.fill(p, 0);
        for (int k = 0; k < count; k++) {
            for (int j = 0; j <= rows[k]; j++) {
                p[rows[k] * size + j] += values[k] * scratch[columns[k] * size + j];
            }
        }
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                p[i * size + j] += q[i][j];
                p[j * size + i] = p[i * size + j];
            }
        }
    }
}
