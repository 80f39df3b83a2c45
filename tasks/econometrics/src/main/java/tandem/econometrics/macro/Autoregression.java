package tandem.econometrics.macro;

import java.util.Arrays;
import tandem.numerics.NumericalException;
import tandem.numerics.RandomStream;

/** x(t) = c(1) x(t-1) + ... + c(p) x(t-p) + s v(t), with v standard normal. Immutable. */
public final class Autoregression {
    private final double[] coefficients;
    private final double shockSd;
    // The best predictor from k lags, and its error variance over s^2: the Durbin-Levinson recursion, run backwards.
    private final double[][] predictors;
    private final double[] inflation;
    private final boolean stationary;

    public Autoregression(double[] coefficients, double shockSd) {
        this.coefficients = coefficients.clone();
        this.shockSd = shockSd;
        int order = coefficients.length;
        predictors = new double[order + 1][];
        inflation = new double[order + 1];
        predictors[order] = this.coefficients;
        inflation[order] = 1;
        boolean inside = true;
        for (int k = order; k > 0; k--) {
            double partial = predictors[k][k - 1];
            double shrinkage = 1 - partial * partial;
            inside &= shrinkage > 0;
            inflation[k - 1] = inflation[k] / shrinkage;
            predictors[k - 1] = new double[k - 1];
            for (int i = 0; i < k - 1; i++) {
                predictors[k - 1][i] = (predictors[k][i] + partial * predictors[k][k - 2 - i]) / shrinkage;
            }
        }
        stationary = inside;
    }

    public double[] coefficients() {
        return coefficients.clone();
    }

    public double shockSd() {
        return shockSd;
    }

    public int order() {
        return coefficients.length;
    }

    public boolean isStationary() {
        return stationary;
    }

    /** The stationary autocovariances at lags 0, ..., count - 1. */
    public double[] autocovariances(int count) {
        requireStationary();
        double[] result = new double[count];
        for (int lag = 0; lag < count; lag++) {
            int known = Math.min(lag, order());
            result[lag] = lag == 0 ? shockSd * shockSd * inflation[0] : predict(result, lag, known);
        }
        return result;
    }

    /** The response to a shock of one standard deviation, at horizons 0, ..., horizon. */
    public double[] impulseResponse(int horizon) {
        double[] response = new double[horizon + 1];
        response[0] = shockSd;
        for (int h = 1; h <= horizon; h++) {
            for (int lag = 1; lag <= Math.min(h, order()); lag++) {
                response[h] += coefficients[lag - 1] * response[h - lag];
            }
        }
        return response;
    }

    /** A path that starts from the stationary distribution. */
    public double[] simulate(int periods, RandomStream random) {
        requireStationary();
        double[] path = new double[periods];
        for (int t = 0; t < periods; t++) {
            int known = Math.min(t, order());
            path[t] = predict(path, t, known) + shockSd * Math.sqrt(inflation[known]) * random.normal();
        }
        return path;
    }

    /** The shocks v(t) behind a path; NaN in the first p periods, which lack their lags. */
    public double[] shocks(double[] path) {
        double[] shocks = new double[path.length];
        Arrays.setAll(shocks, t -> t < order() ? Double.NaN : (path[t] - predict(path, t, order())) / shockSd);
        return shocks;
    }

    /** The first {@code count} prediction errors, scaled so that those of a stationary path all have variance s^2. */
    double[] whiten(double[] path, int count) {
        double[] errors = new double[count];
        for (int t = 0; t < count; t++) {
            errors[t] = t < order()
                    ? (path[t] - predict(path, t, t)) / Math.sqrt(inflation[t])
                    : path[t] - predict(path, t, order());
        }
        return errors;
    }

    /** The log density of a path's first p values under the stationary distribution, but for a term in s alone. */
    double logDensityOfStart(double[] path) {
        double[] errors = whiten(path, order());
        double squares = 0;
        double determinant = 1;
        for (int t = 0; t < order(); t++) {
            squares += errors[t] * errors[t];
            determinant *= inflation[t];
        }
        return -0.5 * (StrictMath.log(determinant) + squares / (shockSd * shockSd));
    }

    /** The weights on the last {@code known} values in the best prediction of the next. */
    double[] predictor(int known) {
        return predictors[known];
    }

    double predictionVariance(int known) {
        return shockSd * shockSd * inflation[known];
    }

    double predict(double[] path, int t, int known) {
        double[] weights = predictors[known];
        double sum = 0;
        for (int i = 0; i < weights.length; i++) {
            sum += weights[i] * path[t - 1 - i];
        }
        return sum;
    }

    void requireStationary() {
        if (!stationary) {
            throw new NumericalException(
                    "The autoregression with coefficients " + Arrays.toString(coefficients) + " is not stationary.");
        }
    }
}
