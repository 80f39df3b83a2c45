package tandem.numerics.statespace;

/**
 * One period's measurement equation, y = Z a + e with e ~ N(0, H). The noise may be zero. The arrays are shared, not
 * copied.
 */
public final class Measurement {
    private static final double[][] UNCORRELATED = new double[0][];

    final double[][] loadings;
    final double[] variances;
    final double[][] covariance;

    private Measurement(double[][] loadings, double[] variances, double[][] covariance) {
        if (loadings.length != variances.length) {
            throw new IllegalArgumentException(
                    loadings.length + " rows of loadings but " + variances.length + " noise variances.");
        }
        this.loadings = loadings;
        this.variances = variances;
        this.covariance = covariance;
    }

    /** With a diagonal H; {@code loadings} has one row a series. */
    public static Measurement independent(double[][] loadings, double[] noiseVariances) {
        return new Measurement(loadings, noiseVariances, UNCORRELATED);
    }

    /** With a full H, at a cost cubic in the number of series. */
    public static Measurement correlated(double[][] loadings, double[][] noiseCovariance) {
        double[] variances = new double[noiseCovariance.length];
        for (int i = 0; i < variances.length; i++) {
            variances[i] = noiseCovariance[i][i];
        }
        return new Measurement(loadings, variances, noiseCovariance);
    }
}
