package tandem.econometrics.production;

import java.util.Arrays;
import tandem.numerics.Matrices;
import tandem.numerics.Samples;

/** Arithmetic on whole columns. */
final class Columns {
    private Columns() {}

    /** x - weight y. */
    static double[] less(double[] x, double weight, double[] y) {
        double[] result = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            result[i] = x[i] - weight * y[i];
        }
        return result;
    }

    static double[] times(double[] x, double[] y) {
        double[] result = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            result[i] = x[i] * y[i];
        }
        return result;
    }

    static double[] centred(double[] x) {
        double mean = Samples.mean(x);
        double[] result = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            result[i] = x[i] - mean;
        }
        return result;
    }

    /** x^0, ..., x^degree. */
    static double[][] powers(double[] x, int degree) {
        double[][] powers = new double[degree + 1][];
        powers[0] = new double[x.length];
        Arrays.fill(powers[0], 1);
        for (int d = 1; d <= degree; d++) {
            powers[d] = times(powers[d - 1], x);
        }
        return powers;
    }

    /** The inner product of each of {@code left} with each of {@code right}. */
    static double[][] products(double[][] left, double[][] right) {
        double[][] products = new double[left.length][];
        for (int k = 0; k < left.length; k++) {
            products[k] = Matrices.multiply(right, left[k]);
        }
        return products;
    }

    /** Whether a regression left nothing of a column but rounding. */
    static boolean explained(double[] residuals, double[] column) {
        return !(Matrices.dot(residuals, residuals) > 1e-16 * Matrices.dot(column, column));
    }
}
