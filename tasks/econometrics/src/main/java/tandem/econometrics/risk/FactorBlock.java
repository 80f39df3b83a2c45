package tandem.econometrics.risk;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import tandem.econometrics.combined.MomentBlock;
import tandem.econometrics.combined.Moments;
import tandem.econometrics.combined.Sampling;
import tandem.econometrics.macro.Autoregression;
import tandem.econometrics.panel.Aggregate;
import tandem.numerics.BadInputException;
import tandem.numerics.LeastSquares;
import tandem.numerics.Matrices;
import tandem.numerics.NumericalException;

/** The factor's AR(2), Z(t) = c + a1 Z(t-1) + a2 Z(t-2) + s v(t), by least squares on the whole time series. */
final class FactorBlock {
    private static final int FEWEST_PERIODS = 10;
    private static final int COEFFICIENTS = 3;

    private final int offset;
    private final double[] outcome;
    private final double[][] regressors;
    private final double[] estimates;

    /** {@code offset} is the place of c in the joint parameter vector; a1, a2 and s follow it. */
    FactorBlock(Aggregate factor, int offset) {
        this.offset = offset;
        double[] z = factor.values();
        int[] used = IntStream.range(2, z.length)
                .filter(t -> !Double.isNaN(z[t] + z[t - 1] + z[t - 2]))
                .toArray();
        if (used.length < FEWEST_PERIODS) {
            throw new BadInputException("The macro factor has " + used.length + " periods with two lags; its AR(2)"
                    + " takes at least " + FEWEST_PERIODS + ". Use a longer macro sample.");
        }
        outcome = Arrays.stream(used).mapToDouble(t -> z[t]).toArray();
        regressors = new double[][] {
            Arrays.stream(used).mapToDouble(t -> 1).toArray(),
            Arrays.stream(used).mapToDouble(t -> z[t - 1]).toArray(),
            Arrays.stream(used).mapToDouble(t -> z[t - 2]).toArray()
        };
        LeastSquares fit = LeastSquares.onColumns(regressors);
        double[] residuals = fit.residuals(outcome);
        estimates = Arrays.copyOf(fit.coefficients(outcome), COEFFICIENTS + 1);
        estimates[COEFFICIENTS] = Math.sqrt(Matrices.dot(residuals, residuals) / (used.length - COEFFICIENTS));
        if (!process(estimates, 0).isStationary()) {
            throw new NumericalException("The macro factor's AR(2) is not stationary, so its growth has no finite"
                    + " variance. Detrend the macro series.");
        }
    }

    double[] estimates() {
        return estimates.clone();
    }

    int degreesOfFreedom() {
        return outcome.length - COEFFICIENTS;
    }

    /** The variance of the growth over {@code lag} periods of the sum over j of exposures[j] Z(t - j spacing). */
    double growthVariance(double[] joint, double[] exposures, int spacing, int lag) {
        double[] gamma = process(joint, offset).autocovariances(lag + exposures.length * spacing);
        double variance = 0;
        for (int j = 0; j < exposures.length; j++) {
            for (int k = 0; k < exposures.length; k++) {
                int apart = Math.abs(j - k) * spacing;
                variance += exposures[j]
                        * exposures[k]
                        * (2 * gamma[apart] - gamma[apart + lag] - gamma[Math.abs(apart - lag)]);
            }
        }
        return variance;
    }

    /** The moments are scores, so they are serially uncorrelated if the AR(2) holds. */
    MomentBlock block() {
        return MomentBlock.macro(
                "factor",
                List.of("factor_constant", "factor_ar1", "factor_ar2", "factor_shock_sd"),
                Moments.ofRows(this::scores, Sampling.independent()));
    }

    private double[][] scores(double[] joint) {
        double[][] scores = new double[COEFFICIENTS + 1][outcome.length];
        double sd = joint[offset + COEFFICIENTS];
        for (int t = 0; t < outcome.length; t++) {
            double error = outcome[t];
            for (int j = 0; j < COEFFICIENTS; j++) {
                error -= joint[offset + j] * regressors[j][t];
            }
            for (int j = 0; j < COEFFICIENTS; j++) {
                scores[j][t] = error * regressors[j][t];
            }
            scores[COEFFICIENTS][t] = error * error * outcome.length / degreesOfFreedom() - sd * sd;
        }
        return scores;
    }

    private static Autoregression process(double[] parameters, int start) {
        return new Autoregression(Arrays.copyOfRange(parameters, start + 1, start + 3), parameters[start + 3]);
    }
}
