package tandem.numerics.statespace;

import tandem.numerics.NumericalException;
import tandem.numerics.RandomStream;

/** A = L D L' for a covariance matrix that may be singular; L is lower triangular with ones on its diagonal. */
record Ldl(double[][] lower, double[] diagonal) {
    static Ldl of(double[][] a) {
        double[][] lower = new double[a.length][a.length];
        double[] diagonal = new double[a.length];
        for (int j = 0; j < a.length; j++) {
            for (int i = j; i < a.length; i++) {
                double rest = a[i][j];
                for (int k = 0; k < j; k++) {
                    rest -= lower[i][k] * lower[j][k] * diagonal[k];
                }
                if (i > j) {
                    lower[i][j] = diagonal[j] > 0 ? rest / diagonal[j] : 0;
                } else if (rest >= -1e-7 * Math.abs(a[j][j])) {
                    diagonal[j] = rest > 1e-13 * a[j][j] ? rest : 0;
                    lower[j][j] = 1;
                } else {
                    throw new NumericalException("A covariance matrix is not positive semidefinite.");
                }
            }
        }
        return new Ldl(lower, diagonal);
    }

    /** Adds a draw from N(0, A) to {@code target}. */
    void addDraw(RandomStream random, double[] target) {
        for (int j = 0; j < diagonal.length; j++) {
            if (diagonal[j] > 0) {
                double shock = Math.sqrt(diagonal[j]) * random.normal();
                for (int i = j; i < diagonal.length; i++) {
                    target[i] += lower[i][j] * shock;
                }
            }
        }
    }
}
