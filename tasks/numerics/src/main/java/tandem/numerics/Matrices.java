package tandem.numerics;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.CholeskyDecomposition_F64;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/** Small dense matrices as arrays of rows. Arguments are never changed. */
public final class Matrices {
    private Matrices() {}

    /** Eigenvalues, largest first; {@code vectors[k]} belongs to {@code values[k]}, its largest entry positive. */
    public record Eigen(double[] values, double[][] vectors) {}

    public static double[][] identity(int size) {
        double[][] result = new double[size][size];
        for (int i = 0; i < size; i++) {
            result[i][i] = 1;
        }
        return result;
    }

    public static double[][] transpose(double[][] a) {
        double[][] result = new double[columns(a)][a.length];
        for (int i = 0; i < a.length; i++) {
            for (int j = 0; j < result.length; j++) {
                result[j][i] = a[i][j];
            }
        }
        return result;
    }

    public static double dot(double[] x, double[] y) {
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            sum += x[i] * y[i];
        }
        return sum;
    }

    public static double[] multiply(double[][] a, double[] x) {
        double[] result = new double[a.length];
        for (int i = 0; i < a.length; i++) {
            result[i] = dot(a[i], x);
        }
        return result;
    }

    public static double[][] multiply(double[][] a, double[][] b) {
        double[][] result = new double[a.length][columns(b)];
        for (int i = 0; i < a.length; i++) {
            double[] row = result[i];
            for (int k = 0; k < b.length; k++) {
                double weight = a[i][k];
                double[] other = b[k];
                for (int j = 0; j < row.length; j++) {
                    row[j] += weight * other[j];
                }
            }
        }
        return result;
    }

    /** B M B'. */
    public static double[][] sandwich(double[][] bread, double[][] meat) {
        return multiply(multiply(bread, meat), transpose(bread));
    }

    /** The lower triangular L with L L' = A; a {@link NumericalException} unless A is positive definite. */
    public static double[][] cholesky(double[][] a) {
        CholeskyDecomposition_F64<DMatrixRMaj> factors = DecompositionFactory_DDRM.chol(true);
        if (!factors.decompose(new DMatrixRMaj(a))) {
            throw new NumericalException("A matrix that should be positive definite is not.");
        }
        return factors.getT(null).get2DData();
    }

    /** The inverse; a {@link NumericalException} if A is exactly singular. Check the rank first where it is in doubt. */
    public static double[][] inverse(double[][] a) {
        DMatrixRMaj result = new DMatrixRMaj(a);
        if (!CommonOps_DDRM.invert(result) || !Double.isFinite(CommonOps_DDRM.elementSumAbs(result))) {
            throw new NumericalException("A matrix that must be inverted is singular.");
        }
        return result.get2DData();
    }

    public static Eigen symmetricEigen(double[][] a) {
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(a.length, true, true);
        if (!eigen.decompose(new DMatrixRMaj(a))) {
            throw new NumericalException("The eigenvalues of a symmetric matrix did not converge.");
        }
        int[] order = IntStream.range(0, a.length)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -eigen.getEigenvalue(k).real))
                .mapToInt(Integer::intValue)
                .toArray();
        double[] values = new double[a.length];
        double[][] vectors = new double[a.length][];
        for (int k = 0; k < a.length; k++) {
            values[k] = eigen.getEigenvalue(order[k]).real;
            DMatrixRMaj vector = eigen.getEigenVector(order[k]).copy();
            if (-CommonOps_DDRM.elementMin(vector) > CommonOps_DDRM.elementMax(vector)) {
                CommonOps_DDRM.changeSign(vector);
            }
            vectors[k] = vector.data;
        }
        return new Eigen(values, vectors);
    }

    private static int columns(double[][] a) {
        return a.length == 0 ? 0 : a[0].length;
    }
}
