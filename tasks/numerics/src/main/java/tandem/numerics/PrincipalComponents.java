package tandem.numerics;

import java.util.Arrays;

/**
 * X = sum over k of scores(k) loadings(k)', for a complete matrix X with one row an observation. X is taken as given,
 * so centre and scale it first. The smaller of X'X and XX' is decomposed.
 */
public final class PrincipalComponents {
    private static final double NEGLIGIBLE = 1e-12;

    private final double[][] rows;
    private final double[][] columns;
    private final Matrices.Eigen eigen;

    private PrincipalComponents(double[][] rows) {
        this.rows = rows;
        columns = Matrices.transpose(rows);
        eigen = Matrices.symmetricEigen(isWide() ? Matrices.multiply(rows, columns) : Matrices.multiply(columns, rows));
    }

    /** Shares {@code rows}, which must not change afterwards. */
    public static PrincipalComponents of(double[][] rows) {
        return new PrincipalComponents(rows);
    }

    /** The eigenvalues of X'X / rows that are not zero, largest first: one a component. */
    public double[] variances() {
        return Arrays.stream(eigen.values())
                .filter(value -> value > NEGLIGIBLE * eigen.values()[0])
                .map(value -> value / rows.length)
                .toArray();
    }

    /** A component's value in each row, with mean square 1, signed so that its largest loading is positive. */
    public double[] scores(int component) {
        double[] vector = eigen.vectors()[component];
        double[] raw = isWide() ? vector : Matrices.multiply(rows, vector);
        double largest = 0;
        for (double loading : Matrices.multiply(columns, raw)) {
            largest = Math.abs(loading) > Math.abs(largest) ? loading : largest;
        }
        double scale = Math.copySign(Math.sqrt(raw.length / Matrices.dot(raw, raw)), largest);
        return Arrays.stream(raw).map(x -> x * scale).toArray();
    }

    /** The regression coefficient of each column on a component's scores. */
    public double[] loadings(int component) {
        return Arrays.stream(Matrices.multiply(columns, scores(component)))
                .map(x -> x / rows.length)
                .toArray();
    }

    private boolean isWide() {
        return columns.length > rows.length;
    }
}
