package tandem.econometrics.distribution.internal;

import java.util.List;

/** The smoothed distributional factors: means [quarter][factor] and covariances, from {@code firstQuarter} on. */
public record FactorPath(int firstQuarter, double[][] means, double[][][] covariances) {
    /** The moments of an equal mixture, as over posterior draws. */
    static FactorPath mixture(List<FactorPath> paths) {
        int periods = paths.getFirst().means.length;
        int factors = paths.getFirst().means[0].length;
        double[][] means = new double[periods][factors];
        double[][][] covariances = new double[periods][factors][factors];
        for (int t = 0; t < periods; t++) {
            for (FactorPath path : paths) {
                means[t] = SurveyModel.plus(means[t], 1.0 / paths.size(), path.means[t]);
            }
            for (FactorPath path : paths) {
                double[] gap = SurveyModel.plus(path.means[t], -1, means[t]);
                for (int i = 0; i < factors; i++) {
                    for (int j = 0; j < factors; j++) {
                        covariances[t][i][j] += (path.covariances[t][i][j] + gap[i] * gap[j]) / paths.size();
                    }
                }
            }
        }
        return new FactorPath(paths.getFirst().firstQuarter, means, covariances);
    }

    public double[] mean(int quarter) {
        return means[quarter - firstQuarter];
    }

    public double[][] covariance(int quarter) {
        return covariances[quarter - firstQuarter];
    }

    /** The mean over the four quarters that end with this one. */
    double[] annualMean(int quarter) {
        double[] sum = new double[means[0].length];
        for (int lag = 0; lag < 4; lag++) {
            sum = SurveyModel.plus(sum, 0.25, mean(quarter - lag));
        }
        return sum;
    }
}
