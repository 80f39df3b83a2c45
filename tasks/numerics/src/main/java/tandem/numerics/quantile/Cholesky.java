package tandem.numerics.quantile;

import java.util.Arrays;

/** The factor L L' of a positive semidefinite matrix. A column that earlier ones explain is skipped and solves to 0. */
final class Cholesky {
    private final int size;
    private final double[] factor;
    private final double[] inverseDiagonal;

    /** Factors, in place, a lower triangle stored by rows; a pivot below {@code tolerance} of its diagonal is skipped. */
    Cholesky(double[] matrix, int size, double tolerance) {
        this.size = size;
        factor = matrix;
        inverseDiagonal = new double[size];
        for (int i = 0; i < size; i++) {
            int row = i * size;
            for (int j = 0; j < i; j++) {
                factor[row + j] = (factor[row + j] - dot(row, j * size, j)) * inverseDiagonal[j];
            }
            double pivot = factor[row + i] - dot(row, row, i);
            inverseDiagonal[i] = pivot > tolerance * factor[row + i] ? 1 / Math.sqrt(pivot) : 0;
        }
    }

    private double dot(int first, int second, int length) {
        double sum = 0;
        for (int k = 0; k < length; k++) {
            sum += factor[first + k] * factor[second + k];
        }
        return sum;
    }

    boolean skipped(int column) {
        return inverseDiagonal[column] == 0;
    }

    /** L^-1 b. */
    double[] forward(double[] right) {
        double[] result = new double[size];
        for (int i = 0; i < size; i++) {
            double sum = right[i];
            for (int k = 0; k < i; k++) {
                sum -= factor[i * size + k] * result[k];
            }
            result[i] = sum * inverseDiagonal[i];
        }
        return result;
    }

    /** L'^-1 b. */
    double[] backward(double[] right) {
        double[] result = right.clone();
        for (int i = size - 1; i >= 0; i--) {
            double value = result[i] * inverseDiagonal[i];
            result[i] = value;
            for (int k = 0; k < i; k++) {
                result[k] -= factor[i * size + k] * value;
            }
        }
        return result;
    }

    double[] solve(double[] right) {
        return backward(forward(right));
    }

    /** The rows of -L^-1, each as long as its nonzero part. */
    double[][] negatedInverse() {
        double[][] rows = new double[size][];
        for (int i = 0; i < size; i++) {
            double[] unit = new double[size];
            unit[i] = -1;
            rows[i] = Arrays.copyOf(backward(unit), i + 1);
        }
        return rows;
    }
}
