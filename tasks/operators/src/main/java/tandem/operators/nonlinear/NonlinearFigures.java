package tandem.operators.nonlinear;

import java.util.List;
import tandem.figures.Axis;
import tandem.figures.Chart;
import tandem.figures.Panels;
import tandem.operators.Drawings;
import tandem.operators.Inputs;
import tandem.operators.Operator;
import tandem.operators.Results;
import tandem.operators.Signature;
import tandem.operators.Signature.NoOptions;
import tandem.tables.Table;

/** The figures of AABB's appendices D to I, and the algorithm's traces. */
final class NonlinearFigures implements Operator<NoOptions> {
    @Override
    public Signature<NoOptions> signature() {
        return Signature.of("nonlinear-figures", "Draws the nonlinear income process and its fit.", NoOptions.class)
                .optionalInput("measures", "The table of that name from nonlinear-results.")
                .optionalInput("model_fit", "The table of that name from nonlinear-fit.")
                .optionalInput("convergence", "The table of that name from nonlinear-estimate.");
    }

    @Override
    public Results run(Inputs inputs, NoOptions options) {
        Results results = new Results();
        if (inputs.has("measures")) {
            new MeasureCharts(inputs.table("measures")).addTo(results);
        }
        if (inputs.has("model_fit")) {
            fit(inputs.table("model_fit"), results);
        }
        if (inputs.has("convergence")) {
            traces(inputs.table("convergence"), results);
        }
        return results;
    }

    private static void fit(Table fit, Results results) {
        Panels panels = Panels.inColumns(3)
                .add("Income: percentiles", fitChart(fit, "level", List.of("p10", "p25", "p50", "p75", "p90")))
                .add("Growth: percentiles", fitChart(fit, "growth", List.of("p10", "p25", "p50", "p75", "p90")));
        Panels cycles = Panels.inColumns(3);
        for (String statistic : List.of("p10", "p50", "p90", "persistence", "dispersion", "skewness")) {
            cycles.add(MeasureCharts.title(statistic), fitChart(fit, "cycle", List.of(statistic)));
            if (statistic.length() > 3) {
                panels.add("Growth: " + statistic, fitChart(fit, "growth", List.of(statistic)));
            }
        }
        Drawings.add(
                results,
                "fit_by_year",
                "Model fit: log income and its growth over one period, in the data and in simulated panels with 90%"
                        + " bands. The percentiles are the 10th, 25th, 50th, 75th and 90th.",
                panels);
        if (fit.where("series", "cycle").rowCount() > 0) {
            Drawings.add(
                    results,
                    "fit_over_cycle",
                    "Model fit: summaries of income growth projected on the current and past aggregate state, net of a"
                            + " trend.",
                    cycles);
        }
    }

    private static Chart fitChart(Table fit, String series, List<String> statistics) {
        Chart chart = Chart.of(Axis.years(""), Axis.linear(""));
        for (String statistic : statistics) {
            Table rows = Bundle.rows(fit, "series", series, "statistic", statistic);
            double[] year = rows.numbers("year");
            chart.band("Model", year, rows.numbers("lower"), rows.numbers("upper"))
                    .line("Model", year, rows.numbers("model"))
                    .line("Data", year, rows.numbers("data"));
        }
        return chart;
    }

    private static void traces(Table traces, Results results) {
        List<String> columns =
                List.of("persistence", "exposure", "dispersion", "transitory_sd", "eta_sd", "moved_share");
        List<String> titles = List.of(
                "Mean persistence",
                "Mean exposure",
                "Dispersion",
                "S.d. of transitory shocks",
                "S.d. of persistent income",
                "Share of draws that moved");
        Panels panels = Panels.inColumns(3);
        for (int k = 0; k < columns.size(); k++) {
            double[] values = traces.numbers(columns.get(k));
            if (!Double.isNaN(values[0])) {
                panels.add(titles.get(k), Chart.of("Iteration", "").line("", traces.numbers("iteration"), values));
            }
        }
        Drawings.add(results, "convergence_traces", "The stochastic EM algorithm, iteration by iteration.", panels);
    }
}
