package tandem.numerics;

import java.util.ArrayList;
import java.util.List;

/**
 * Linear least squares by Householder QR. As in R and Stata, a regressor that earlier ones explain is dropped and gets
 * a zero coefficient. The design is factored once and then serves any number of outcomes. For weights, scale the rows
 * by their square roots.
 */
public final class LeastSquares {
    private static final double COLLINEAR = 1e-9;

    private final int regressors;
    private final List<Integer> kept = new ArrayList<>();
    private final List<Integer> dropped = new ArrayList<>();
    // Column k holds R above its diagonal and, from row k on, its reflector.
    private final List<double[]> factors = new ArrayList<>();
    private final double[] diagonal;

    private LeastSquares(double[][] columns) {
        regressors = columns.length;
        diagonal = new double[regressors];
        for (int j = 0; j < regressors; j++) {
            double[] column = rotated(columns[j]);
            int k = kept.size();
            double norm = Math.sqrt(dotFrom(k, column, column));
            if (!Double.isFinite(norm)) {
                throw new NumericalException("Regressor " + (j + 1) + " holds a missing or infinite value.");
            }
            if (norm <= COLLINEAR * Math.sqrt(dotFrom(0, columns[j], columns[j]))) {
                dropped.add(j);
                continue;
            }
            diagonal[k] = -Math.copySign(norm, column[k]);
            column[k] -= diagonal[k];
            factors.add(column);
            kept.add(j);
        }
    }

    /** Factors a design given as one array a regressor. There is no constant unless it is among them. */
    public static LeastSquares onColumns(double[]... columns) {
        return new LeastSquares(columns);
    }

    public int rank() {
        return kept.size();
    }

    /** The positions of the regressors that are linear combinations of earlier ones. */
    public List<Integer> dropped() {
        return List.copyOf(dropped);
    }

    public double[] coefficients(double[] outcome) {
        return solveTriangle(rotated(outcome));
    }

    public double[] residuals(double[] outcome) {
        double[] result = rotated(outcome);
        for (int k = rank() - 1; k >= 0; k--) {
            result[k] = 0;
        }
        for (int k = rank() - 1; k >= 0; k--) {
            reflect(k, result);
        }
        return result;
    }

    /** (X'X)^-1, with zeros in the rows and columns of dropped regressors. */
    public double[][] inverseGram() {
        double[][] root = new double[rank()][];
        for (int k = 0; k < rank(); k++) {
            double[] unit = new double[rank()];
            unit[k] = 1;
            root[k] = solveTriangle(unit);
        }
        return rank() == 0 ? new double[regressors][regressors] : Matrices.multiply(Matrices.transpose(root), root);
    }

    private double[] solveTriangle(double[] right) {
        double[] solution = new double[regressors];
        for (int k = rank() - 1; k >= 0; k--) {
            double value = right[k] / diagonal[k];
            solution[kept.get(k)] = value;
            double[] column = factors.get(k);
            for (int i = 0; i < k; i++) {
                right[i] -= value * column[i];
            }
        }
        return solution;
    }

    private double[] rotated(double[] vector) {
        double[] result = vector.clone();
        for (int k = 0; k < rank(); k++) {
            reflect(k, result);
        }
        return result;
    }

    private void reflect(int k, double[] vector) {
        double[] reflector = factors.get(k);
        double scale = dotFrom(k, reflector, vector) / (diagonal[k] * reflector[k]);
        for (int i = k; i < vector.length; i++) {
            vector[i] += scale * reflector[i];
        }
    }

    private static double dotFrom(int start, double[] x, double[] y) {
        double sum = 0;
        for (int i = start; i < x.length; i++) {
            sum += x[i] * y[i];
        }
        return sum;
    }
}
