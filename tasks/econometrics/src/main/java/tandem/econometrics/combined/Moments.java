package tandem.econometrics.combined;

import java.util.function.Function;

/**
 * Sample moment conditions m(φ), zero in expectation at the truth. Every method takes the whole parameter vector φ:
 * the parameters of all the blocks, in the order of the blocks. Nobody changes an array that is passed or returned.
 */
public interface Moments {
    /** The sample means; NaN where they are undefined, which makes the search step back. */
    double[] means(double[] parameters);

    /** The sampling covariance of the means: Ω / n, not Ω. */
    double[][] covariance(double[] parameters);

    /** The derivatives of the means, one row a moment and one column a parameter. By differences unless overridden. */
    default double[][] jacobian(double[] parameters) {
        return Differences.jacobian(this::means, parameters);
    }

    /** Moments from their values in each row of a sample, given as one array a moment. */
    static Moments ofRows(Function<double[], double[][]> values, Sampling sampling) {
        return new Moments() {
            @Override
            public double[] means(double[] parameters) {
                return sampling.means(values.apply(parameters));
            }

            @Override
            public double[][] covariance(double[] parameters) {
                return sampling.covarianceOfMeans(values.apply(parameters));
            }
        };
    }
}
