package tandem.econometrics.macro;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import tandem.numerics.BadInputException;
import tandem.numerics.LeastSquares;
import tandem.numerics.Matrices;
import tandem.numerics.Parallel;
import tandem.numerics.RandomStream;

/**
 * W(t) = c + A(1) W(t-1) + ... + A(p) W(t-p) + u(t), u ~ N(0, covariance). Data are indexed [series][period]; a period
 * counts only if it and its lags are complete.
 *
 * @param coefficients one row an equation: the constant, then every series at lag 1, then at lag 2, and so on
 */
public record VectorAutoregression(double[][] coefficients, double[][] covariance) {
    /** The least-squares estimate; the covariance has the residual degrees of freedom as its divisor. */
    public static VectorAutoregression fit(double[][] series, int lags) {
        return Regression.of(series, lags).estimate();
    }

    /** Independent draws from the normal-inverse-Wishart posterior under the flat prior |covariance|^-(n+1)/2. */
    public static List<VectorAutoregression> posterior(double[][] series, int lags, int draws, RandomStream random) {
        Regression regression = Regression.of(series, lags);
        VectorAutoregression estimate = regression.estimate();
        double[][] gramRoot = Matrices.cholesky(regression.inverseGram());
        double[][] covarianceRoot = Matrices.cholesky(estimate.covariance);
        int size = series.length;
        return Parallel.map(draws, d -> {
            RandomStream stream = random.child(d);
            // Bartlett's triangle B has B B' ~ Wishart(I) / freedom, so root B'^-1 is a root of the draw.
            double[][] bartlett = new double[size][size];
            for (int i = 0; i < size; i++) {
                for (int j = 0; j < i; j++) {
                    bartlett[i][j] = stream.normal() / Math.sqrt(regression.freedom());
                }
                bartlett[i][i] = Math.sqrt(2 * stream.gamma((regression.freedom() - i) / 2.0) / regression.freedom());
            }
            double[][] root = Matrices.multiply(covarianceRoot, Matrices.transpose(Matrices.inverse(bartlett)));
            double[][] noise = new double[size][];
            Arrays.setAll(noise, i -> Matrices.multiply(gramRoot, stream.normals(gramRoot.length)));
            double[][] drawn = Matrices.multiply(root, noise);
            for (int i = 0; i < size; i++) {
                for (int k = 0; k < gramRoot.length; k++) {
                    drawn[i][k] += estimate.coefficients[i][k];
                }
            }
            return new VectorAutoregression(drawn, Matrices.multiply(root, Matrices.transpose(root)));
        });
    }

    public int lags() {
        return (coefficients[0].length - 1) / coefficients.length;
    }

    /** The responses [series][horizon] to a shock that moves the series by {@code impact}. */
    public double[][] impulseResponses(double[] impact, int horizon) {
        int size = impact.length;
        double[][] responses = new double[size][horizon + 1];
        for (int h = 0; h <= horizon; h++) {
            for (int i = 0; i < size; i++) {
                responses[i][h] = h == 0 ? impact[i] : 0;
                for (int k = 0; k < size * Math.min(h, lags()); k++) {
                    responses[i][h] += coefficients[i][1 + k] * responses[k % size][h - 1 - k / size];
                }
            }
        }
        return responses;
    }

    /** The unit-variance shock with this impact, impact' covariance^-1 u(t), in each period; NaN where u is unknown. */
    public double[] shocks(double[] impact, double[][] series) {
        double[] weights = Matrices.multiply(Matrices.inverse(covariance), impact);
        double[] shocks = new double[series[0].length];
        for (int t = 0; t < shocks.length; t++) {
            double[] forecast = Matrices.multiply(coefficients, regressors(series, lags(), t));
            for (int i = 0; i < series.length; i++) {
                shocks[t] += weights[i] * (series[i][t] - forecast[i]);
            }
        }
        return shocks;
    }

    private static double[] regressors(double[][] series, int lags, int t) {
        double[] row = new double[1 + lags * series.length];
        row[0] = 1;
        for (int k = 0; k + 1 < row.length; k++) {
            row[k + 1] = t < lags ? Double.NaN : series[k % series.length][t - 1 - k / series.length];
        }
        return row;
    }

    private record Regression(VectorAutoregression estimate, double[][] inverseGram, int freedom) {
        static Regression of(double[][] series, int lags) {
            int[] used = IntStream.range(0, series[0].length)
                    .filter(t -> Arrays.stream(series).noneMatch(values -> Double.isNaN(values[t]))
                            && Arrays.stream(regressors(series, lags, t)).noneMatch(Double::isNaN))
                    .toArray();
            int freedom = used.length - 1 - lags * series.length;
            if (freedom < series.length + 2) {
                throw new BadInputException("A VAR of " + series.length + " series and " + lags + " lags needs "
                        + (used.length - freedom + series.length + 2) + " complete periods but has " + used.length
                        + ". Use fewer series or lags.");
            }
            LeastSquares design = LeastSquares.onColumns(Matrices.transpose(Arrays.stream(used)
                    .mapToObj(t -> regressors(series, lags, t))
                    .toArray(double[][]::new)));
            if (!design.dropped().isEmpty()) {
                throw new BadInputException("Series " + ((design.dropped().getFirst() - 1) % series.length + 1)
                        + " of the VAR is a combination of the others. Leave it out.");
            }
            List<double[]> outcomes = new ArrayList<>();
            for (double[] values : series) {
                outcomes.add(Arrays.stream(used).mapToDouble(t -> values[t]).toArray());
            }
            double[][] residuals = outcomes.stream().map(design::residuals).toArray(double[][]::new);
            double[][] covariance = Matrices.multiply(residuals, Matrices.transpose(residuals));
            for (double[] row : covariance) {
                Arrays.setAll(row, j -> row[j] / freedom);
            }
            double[][] coefficients =
                    outcomes.stream().map(design::coefficients).toArray(double[][]::new);
            return new Regression(new VectorAutoregression(coefficients, covariance), design.inverseGram(), freedom);
        }
    }
}
