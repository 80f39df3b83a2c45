package tandem.econometrics.macro;

import java.util.Arrays;
import tandem.numerics.Matrices;

/**
 * The one shock of a VAR that explains most of one series' variance. With C a root of the VAR's covariance, every
 * unit-variance shock has impact C q for a unit vector q, and the variance it explains is a quadratic form in q; the
 * leading eigenvector maximises it. The shock's sign makes it raise the first series on impact.
 *
 * @param impact the effect of one standard deviation on each series
 * @param share the part of the target's variance that the shock explains
 */
public record MaxShareShock(double[] impact, double share) {
    private static final int FREQUENCIES = 64;

    /** For the variance of the errors in forecasting {@code steps} periods ahead (Uhlig 2004). */
    public static MaxShareShock ofForecastErrors(VectorAutoregression model, int target, int steps) {
        double[][] root = Matrices.cholesky(model.covariance());
        double[][] effects = Arrays.stream(Matrices.transpose(root))
                .map(impact -> model.impulseResponses(impact, steps - 1)[target])
                .toArray(double[][]::new);
        return leading(root, effects);
    }

    /**
     * For the variance in cycles of {@code shortest} to {@code longest} periods: with 6 to 32 quarters, the main
     * business-cycle shock of Angeletos, Collard and Dellas (2020). The spectrum is integrated by the midpoint rule.
     */
    public static MaxShareShock ofCycles(VectorAutoregression model, int target, double shortest, double longest) {
        double[][] root = Matrices.cholesky(model.covariance());
        int size = root.length;
        double[][] transfers = new double[2 * FREQUENCIES][];
        for (int k = 0; k < FREQUENCIES; k++) {
            double frequency = 2 * Math.PI * (1 / longest + (1 / shortest - 1 / longest) * (k + 0.5) / FREQUENCIES);
            double[] row = Matrices.inverse(lagPolynomial(model, frequency))[target];
            transfers[2 * k] = Arrays.copyOf(row, size);
            transfers[2 * k + 1] = Arrays.copyOfRange(row, size, 2 * size);
        }
        return leading(root, Matrices.transpose(Matrices.multiply(transfers, root)));
    }

    /** I - sum of A(l) exp(-i frequency l), a complex matrix X + iY written as the real one [X -Y; Y X]. */
    private static double[][] lagPolynomial(VectorAutoregression model, double frequency) {
        int size = model.covariance().length;
        double[][] result = Matrices.identity(2 * size);
        for (int lag = 1; lag <= model.lags(); lag++) {
            double cosine = StrictMath.cos(frequency * lag);
            double sine = StrictMath.sin(frequency * lag);
            for (int i = 0; i < size; i++) {
                for (int j = 0; j < size; j++) {
                    double weight = model.coefficients()[i][1 + (lag - 1) * size + j];
                    result[i][j] -= weight * cosine;
                    result[size + i][size + j] -= weight * cosine;
                    result[i][size + j] -= weight * sine;
                    result[size + i][j] += weight * sine;
                }
            }
        }
        return result;
    }

    private static MaxShareShock leading(double[][] root, double[][] effects) {
        Matrices.Eigen eigen = Matrices.symmetricEigen(Matrices.multiply(effects, Matrices.transpose(effects)));
        double[] impact = Matrices.multiply(root, eigen.vectors()[0]);
        double sign = impact[0] < 0 ? -1 : 1;
        return new MaxShareShock(
                Arrays.stream(impact).map(x -> sign * x).toArray(),
                eigen.values()[0] / Arrays.stream(eigen.values()).sum());
    }
}
