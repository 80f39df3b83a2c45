package tandem.econometrics.distribution.internal;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The map from factors back to coefficients (BCK appendix E) in one survey's terms, or as a consensus that averages each
 * coefficient over the surveys that measure it.
 */
public final class View {
    public static final String CONSENSUS = "consensus";

    private final SurveyModel model;
    private final String name;
    // Indexed [survey][coefficient] and [factor][coefficient].
    private final double[][] weights;
    private final double[][] responses;

    private View(SurveyModel model, String name, double[][] objectWeights) {
        this.model = model;
        this.name = name;
        int size = model.basis().size();
        weights = new double[model.surveys().size()][size];
        double[] totals = new double[size];
        for (int j = 0; j < weights.length; j++) {
            double[] trend = model.surveys().get(j).trend(model.firstQuarter());
            for (int n = 0; n < size; n++) {
                weights[j][n] = Double.isNaN(trend[n])
                        ? 0
                        : objectWeights[j][model.basis().object(n)];
                totals[n] += weights[j][n];
            }
        }
        for (double[] row : weights) {
            Arrays.setAll(row, n -> row[n] == 0 ? 0 : row[n] / totals[n]);
        }
        responses = new double[model.factors()][];
        for (int f = 0; f < responses.length; f++) {
            responses[f] = Arrays.stream(totals)
                    .map(total -> total > 0 ? 0 : Double.NaN)
                    .toArray();
            for (int j = 0; j < weights.length; j++) {
                addWeighted(j, model.space().response(j, f), responses[f]);
            }
        }
    }

    public static View of(SurveyModel model, int survey) {
        double[][] weights = new double[model.surveys().size()][model.basis().dimension() + 1];
        Arrays.fill(weights[survey], 1);
        return new View(model, model.surveyNames().get(survey), weights);
    }

    /** The simple average. */
    public static View consensus(SurveyModel model) {
        double[][] weights = new double[model.surveys().size()][model.basis().dimension() + 1];
        Arrays.stream(weights).forEach(row -> Arrays.fill(row, 1));
        return new View(model, CONSENSUS, weights);
    }

    /** The average weighted by the inverse standard deviation of each survey's and object's measurement error. */
    public static View preciseConsensus(SurveyModel model, double[] surveyNoise) {
        double[][] weights = new double[model.surveys().size()][];
        for (int j = 0; j < weights.length; j++) {
            double[] variances = model.surveys().get(j).samplingVariances();
            weights[j] = IntStream.rangeClosed(0, model.basis().dimension())
                    .mapToDouble(object -> IntStream.range(0, variances.length)
                            .filter(n -> model.basis().object(n) == object && !Double.isNaN(variances[n]))
                            .mapToDouble(n -> variances[n])
                            .average()
                            .orElse(Double.NaN))
                    .toArray();
        }
        for (int k = 0; k < surveyNoise.length; k++) {
            int[] pair = model.noises().get(k);
            weights[pair[0]][pair[1]] *= surveyNoise[k];
        }
        Arrays.stream(weights).forEach(row -> Arrays.setAll(row, object -> 1 / Math.sqrt(row[object] + 1e-24)));
        return new View(model, CONSENSUS, weights);
    }

    public String name() {
        return name;
    }

    public SurveyModel model() {
        return model;
    }

    public double[] trend(int quarter) {
        double[] trend = Arrays.stream(responses[0]).map(x -> 0 * x).toArray();
        for (int j : contributors()) {
            addWeighted(j, model.surveys().get(j).trend(quarter), trend);
        }
        return trend;
    }

    /** The trend's mean over the model's quarters. */
    public double[] meanTrend() {
        double[] mean = new double[model.basis().size()];
        for (int quarter = model.firstQuarter(); quarter <= model.lastQuarter(); quarter++) {
            mean = SurveyModel.plus(mean, 1.0 / model.quarters(), trend(quarter));
        }
        return mean;
    }

    /** Some coefficients plus the effect of some factors. */
    public double[] shifted(double[] coefficients, double[] factors) {
        double[] sum = coefficients.clone();
        for (int f = 0; f < factors.length; f++) {
            double[] response = responses[f];
            for (int n = 0; n < sum.length; n++) {
                sum[n] += factors[f] * response[n];
            }
        }
        return sum;
    }

    /** A quarter's distribution; flows are the quarter's own. */
    public double[] coefficients(int quarter, FactorPath path) {
        return shifted(trend(quarter), path.mean(quarter));
    }

    /** What a survey would measure in a quarter, but for noise and season: its annual flows span four quarters. */
    double[] asMeasured(DetrendedSurvey survey, int quarter, FactorPath path) {
        double[] quarterly = coefficients(quarter, path);
        double[] annual = shifted(trend(quarter), path.annualMean(quarter));
        Arrays.setAll(quarterly, n -> survey.isAnnual(n) ? annual[n] : quarterly[n]);
        return quarterly;
    }

    int[] contributors() {
        return IntStream.range(0, weights.length)
                .filter(j -> Arrays.stream(weights[j]).anyMatch(w -> w > 0))
                .toArray();
    }

    /** Adds a survey's values with their weights in this view; missing ones count as zero. */
    void addWeighted(int survey, double[] values, double[] target) {
        double[] own = weights[survey];
        for (int n = 0; n < target.length; n++) {
            target[n] += own[n] == 0 || Double.isNaN(values[n]) ? 0 : own[n] * values[n];
        }
    }
}
