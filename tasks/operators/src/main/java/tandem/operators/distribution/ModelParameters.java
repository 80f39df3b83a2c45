package tandem.operators.distribution;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import tandem.econometrics.distribution.internal.Dynamics;
import tandem.econometrics.distribution.internal.HierarchicalPrior;
import tandem.econometrics.distribution.internal.SurveyModel;
import tandem.numerics.Samples;
import tandem.operators.Estimate;
import tandem.operators.Results;

/** Names the parameters of BCK (20) to (25) in {@code estimates.csv}. Factors are f1, ... and aggregates y1, .... */
final class ModelParameters {
    private static final List<String> HYPERPARAMETERS = List.of(
            "cross_lag_shrinkage",
            "factor_persistence",
            "aggregate_persistence",
            "factor_variance_spread",
            "aggregate_variance_spread",
            "lkj_shape");

    private final SurveyModel model;
    private final HierarchicalPrior prior;
    private final List<int[]> noises;

    ModelParameters(SurveyModel model) {
        this.model = model;
        prior = model.prior();
        noises = model.noises();
    }

    void addPoint(double[] mode, Results results) {
        named(mode).forEach((name, value) -> results.estimate(Estimate.point("mode", name, value)));
    }

    void addDraws(List<double[]> draws, Results results) {
        List<Map<String, Double>> all = draws.stream().map(this::named).toList();
        for (String name : all.getFirst().keySet()) {
            double[] values = all.stream()
                    .mapToDouble(draw -> draw.getOrDefault(name, Double.NaN))
                    .toArray();
            results.estimate(new Estimate(
                    "posterior",
                    name,
                    Samples.mean(values),
                    Samples.standardDeviation(values),
                    Samples.quantile(values, 0.05),
                    Samples.quantile(values, 0.95)));
        }
    }

    private Map<String, Double> named(double[] point) {
        Map<String, Double> values = new LinkedHashMap<>();
        Dynamics dynamics = prior.dynamics(point);
        double[] hyperparameters = prior.hyperparameters(point);
        for (int h = 0; h < hyperparameters.length; h++) {
            values.put(HYPERPARAMETERS.get(h), hyperparameters[h]);
        }
        for (int k = 0; k < noises.size(); k++) {
            String survey = model.surveyNames().get(noises.get(k)[0]);
            values.put("noise_" + survey + "_" + model.basis().objectName(noises.get(k)[1]), dynamics.surveyNoise()[k]);
        }
        int aggregates = model.aggregates().count();
        for (int i = 0; i < dynamics.transition().length; i++) {
            for (int j = 0; j < dynamics.transition().length; j++) {
                if (i >= aggregates
                        || i == j
                        || (j >= aggregates && model.settings().feedback())) {
                    values.put(state(i) + "_on_lag_" + state(j), dynamics.transition()[i][j]);
                }
            }
            for (int j = 0; j <= i; j++) {
                values.put("shock_covariance_" + state(i) + "_" + state(j), dynamics.shocks()[i][j]);
            }
        }
        return values;
    }

    private String state(int index) {
        int aggregates = model.aggregates().count();
        return index < aggregates ? "y" + (index + 1) : "f" + (index - aggregates + 1);
    }
}
