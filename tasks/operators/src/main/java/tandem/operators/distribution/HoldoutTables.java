package tandem.operators.distribution;

import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import tandem.econometrics.distribution.ModelSettings;
import tandem.econometrics.distribution.internal.Group;
import tandem.econometrics.distribution.internal.HeldOut;
import tandem.econometrics.distribution.internal.Reconstruction;
import tandem.econometrics.distribution.internal.Statistic;
import tandem.econometrics.distribution.internal.SurveyModel;
import tandem.econometrics.distribution.internal.View;
import tandem.numerics.Matrices;
import tandem.numerics.Samples;
import tandem.operators.Results;
import tandem.tables.Table;
import tandem.tables.TableBuilder;

/** Collects the tables and findings of {@link HoldOutWaves}. */
final class HoldoutTables {
    private final Fitted fitted;
    private final double topRank;
    private final List<Statistic> statistics;
    private final TableBuilder errors = Table.withHeader(
            "experiment", "survey", "variable", "waves", "rmse_model", "rmse_trend", "rmse_interpolation");
    private final TableBuilder predictions = Table.withHeader(
            "experiment", "period", "survey", "variable", "group", "measured", "model", "trend", "interpolation");
    private final TableBuilder paths =
            Table.withHeader("experiment", "period", "survey", "variable", "group", "all_data", "held_out");
    private final TableBuilder correlations =
            Table.withHeader("experiment", "survey", "variable", "group", "all_quarters", "hidden_span");

    /** One run: its predictions and, by survey, its cycles as [statistic][quarter]. */
    record Outcome(boolean converged, List<HeldOut.Prediction> predictions, SortedMap<Integer, double[][]> cycles) {}

    HoldoutTables(Fitted fitted, double topRank) {
        this.fitted = fitted;
        this.topRank = topRank;
        statistics = Statistic.groupMeans(fitted.variables().size(), Group.THREE);
    }

    Outcome outcome(Holdout experiment, HeldOut run) {
        List<HeldOut.Prediction> made = run.predictions(statistics, topRank);
        SortedMap<Integer, double[][]> cycles = new TreeMap<>();
        if (!experiment.isOneAtATime()) {
            made.forEach(p -> cycles.computeIfAbsent(p.survey(), j -> cycles(run.reconstruction(j, topRank))));
        }
        return new Outcome(run.converged(), made, cycles);
    }

    void add(Holdout experiment, List<Outcome> outcomes, boolean reestimated, Results results) {
        String name = experiment.name();
        List<HeldOut.Prediction> all =
                outcomes.stream().flatMap(o -> o.predictions().stream()).toList();
        if (all.isEmpty()) {
            results.warning("Holdout %s predicts nothing: it hides no wave, or all of a survey's.", name);
            return;
        }
        if (!outcomes.stream().allMatch(Outcome::converged)) {
            results.warning(
                    "Holdout %s: the search for the mode did not always converge. Raise mode_iterations%s.",
                    name,
                    fitted.model().settings().detrending() == ModelSettings.Detrending.JOINT
                            ? ", or set detrending=before"
                            : "");
        }
        List<String> surveys = fitted.model().surveyNames();
        all.forEach(p -> predictions.row(
                name,
                Quarters.label(p.quarter()),
                surveys.get(p.survey()),
                variable(p.statistic()),
                p.statistic().label(),
                p.measured(),
                p.model(),
                p.trend(),
                p.interpolated()));
        int better = 0;
        int cells = 0;
        for (int j = 0; j < surveys.size(); j++) {
            for (String variable : fitted.variables()) {
                int survey = j;
                List<HeldOut.Prediction> own = all.stream()
                        .filter(p ->
                                p.survey() == survey && variable(p.statistic()).equals(variable))
                        .toList();
                if (!own.isEmpty()) {
                    double model = error(own, HeldOut.Prediction::model);
                    double line = error(own, HeldOut.Prediction::interpolated);
                    errors.row(
                            name,
                            surveys.get(j),
                            variable,
                            own.size() / Group.THREE.size(),
                            model,
                            error(own, HeldOut.Prediction::trend),
                            line);
                    better += model < line ? 1 : 0;
                    cells++;
                }
            }
        }
        results.finding(
                "Holdout %s (%s): the model predicts hidden group means better than linear interpolation for %d of %d pairs of"
                        + " survey and variable.",
                name, reestimated ? "estimated again" : "with loadings and parameters from all waves", better, cells);
        outcomes.forEach(outcome -> outcome.cycles().forEach((survey, cycles) -> addPaths(name, survey, cycles, all)));
    }

    Results addTo(Results results) {
        add(
                results,
                "holdout_errors",
                "Root mean squared errors in hidden group means, in units of the variable's mean.",
                errors);
        add(
                results,
                "holdout_correlations",
                "Correlations between the cycles estimated with and without the hidden waves.",
                correlations);
        add(results, "holdout_predictions", "Hidden group means, and their predictions.", predictions);
        add(
                results,
                "holdout_paths",
                "Group means about their average trend, with and without the hidden waves.",
                paths);
        return results;
    }

    private void addPaths(String name, int survey, double[][] cycles, List<HeldOut.Prediction> all) {
        SurveyModel model = fitted.model();
        double[][] baseline = cycles(Reconstruction.of(View.of(model, survey), fitted.path(), topRank));
        int from = all.stream().mapToInt(HeldOut.Prediction::quarter).min().orElseThrow() - model.firstQuarter();
        int to = all.stream().mapToInt(HeldOut.Prediction::quarter).max().orElseThrow() - model.firstQuarter() + 1;
        for (int s = 0; s < statistics.size(); s++) {
            if (Double.isNaN(cycles[s][0])) {
                continue;
            }
            String source = model.surveyNames().get(survey);
            Statistic statistic = statistics.get(s);
            for (int t = 0; t < model.quarters(); t++) {
                paths.row(
                        name,
                        Quarters.label(model.firstQuarter() + t),
                        source,
                        variable(statistic),
                        statistic.label(),
                        baseline[s][t],
                        cycles[s][t]);
            }
            correlations.row(
                    name,
                    source,
                    variable(statistic),
                    statistic.label(),
                    Samples.correlation(baseline[s], cycles[s]),
                    Samples.correlation(
                            Arrays.copyOfRange(baseline[s], from, to), Arrays.copyOfRange(cycles[s], from, to)));
        }
    }

    private double[][] cycles(Reconstruction source) {
        return Matrices.transpose(source.withoutTrend().estimates(statistics));
    }

    private String variable(Statistic statistic) {
        return fitted.variables().get(statistic.variable());
    }

    private static double error(List<HeldOut.Prediction> predictions, ToDoubleFunction<HeldOut.Prediction> guess) {
        return Math.sqrt(Samples.mean(predictions.stream()
                .mapToDouble(p -> guess.applyAsDouble(p) - p.measured())
                .map(e -> e * e)
                .toArray()));
    }

    private static void add(Results results, String name, String caption, TableBuilder rows) {
        Table table = rows.build();
        if (table.rowCount() == 0) {
            results.table(name, table);
        } else {
            results.exhibit(name, caption, table);
        }
    }
}
