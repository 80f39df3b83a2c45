package tandem.operators.distribution;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tandem.figures.Axis;
import tandem.figures.Chart;
import tandem.figures.Panels;
import tandem.operators.Drawings;
import tandem.operators.Inputs;
import tandem.operators.Operator;
import tandem.operators.Results;
import tandem.operators.Signature;
import tandem.tables.Table;

/** Draws whichever tables of the distribution operators it is given. */
final class DistributionFigures implements Operator<Signature.NoOptions> {
    private static final List<String> OPTIONAL = List.of(
            "wave_means",
            "gini",
            "rank_correlations",
            "distribution_factors",
            "recession_paths",
            "copula_divergence",
            "holdout_predictions",
            "holdout_paths",
            "local_quantiles",
            "sampler_trace",
            "external_cycles");
    private static final int MOST_PANELS = 12;

    @Override
    public Signature<Signature.NoOptions> signature() {
        Signature<Signature.NoOptions> signature = Signature.of(
                        "distribution-figures",
                        "Figures of the estimated distributions and of their checks.",
                        Signature.NoOptions.class)
                .input("group_means", "The table group_means of distribution-moments.");
        for (String name : OPTIONAL) {
            signature = signature.optionalInput(name, "The table " + name + ".");
        }
        return signature;
    }

    @Override
    public Results run(Inputs inputs, Signature.NoOptions options) {
        Results results = new Results();
        Function<String, Optional<Table>> given = name ->
                inputs.has(name) ? Optional.of(inputs.table(name)).filter(t -> t.rowCount() > 0) : Optional.empty();
        Table means = inputs.table("group_means");
        Drawings.add(
                results,
                "consensus_group_means",
                "Group means relative to the overall mean: the consensus, with 90% bands.",
                panels(consensus(means), 3, rows -> banded(rows, "Relative to the mean"), "variable", "group"));
        given.apply("gini")
                .ifPresent(table -> Drawings.add(
                        results,
                        "consensus_gini",
                        "Gini coefficients: the consensus, with 90% bands.",
                        panels(consensus(table), 3, rows -> banded(rows, "Gini"), "variable")));
        given.apply("rank_correlations")
                .ifPresent(table -> Drawings.add(
                        results,
                        "consensus_rank_correlations",
                        "Spearman's rank correlations: the consensus, with 90% bands.",
                        panels(
                                consensus(table).where("measure", "spearman"),
                                3,
                                rows -> banded(rows, "Correlation"),
                                "variable",
                                "by")));
        given.apply("recession_paths")
                .ifPresent(table -> Drawings.add(
                        results,
                        "recessions",
                        "Each group's " + table.texts("variable").getFirst()
                                + " relative to the mean: the change since each peak, by the groups named.",
                        recessions(table)));
        given.apply("wave_means")
                .ifPresent(waves -> distinct(waves, "survey")
                        .forEach(survey -> Drawings.add(
                                results,
                                "survey_" + survey,
                                "Survey " + survey
                                        + ": its waves with 95% intervals, their fit by the factors alone, and the quarterly estimates.",
                                panels(
                                        means.where("survey", survey),
                                        3,
                                        rows -> withWaves(rows, waves),
                                        "variable",
                                        "group"))));
        given.apply("distribution_factors")
                .ifPresent(table -> Drawings.add(
                        results,
                        "factors",
                        "The smoothed distributional factors, with 90% bands.",
                        panels(
                                table.with(
                                        "factor",
                                        table.texts("factor").stream()
                                                .map(number -> "Factor " + number)
                                                .toList()),
                                3,
                                rows -> banded(rows, "Standard deviations"),
                                "factor")));
        addChecks(given, results);
        return results;
    }

    private static void addChecks(Function<String, Optional<Table>> given, Results results) {
        given.apply("copula_divergence")
                .ifPresent(table -> Drawings.add(
                        results,
                        "copula_fit",
                        "How far each wave's copula is from its trend, and from its fit by the factors.",
                        panels(
                                table,
                                3,
                                rows -> Chart.of(
                                                Axis.years(""),
                                                Axis.linear("Kullback-Leibler divergence")
                                                        .including(0))
                                        .dashedLine("From the trend", Quarters.years(rows), rows.numbers("from_trend"))
                                        .line(
                                                "From the factor fit",
                                                Quarters.years(rows),
                                                rows.numbers("from_factor_fit")),
                                "survey")));
        given.apply("holdout_predictions")
                .ifPresent(table -> Drawings.add(
                        results,
                        "holdout",
                        "Errors in predicting hidden group means, in units of the variable's mean.",
                        panels(table, 3, DistributionFigures::errors, "variable", "group")));
        given.apply("holdout_paths").ifPresent(table -> {
            List<String> experiments = distinct(table, "experiment");
            experiments.forEach(experiment -> Drawings.add(
                    results,
                    "holdout_paths_" + (experiments.indexOf(experiment) + 1),
                    "Holdout " + experiment + ": the cycle of group means with all data and without the hidden waves.",
                    panels(
                            table.where("experiment", experiment),
                            3,
                            rows -> Chart.of(Axis.years(""), Axis.linear("Relative to the mean"))
                                    .line("All data", Quarters.years(rows), rows.numbers("all_data"))
                                    .dashedLine("Less data", Quarters.years(rows), rows.numbers("held_out")),
                            "survey",
                            "variable",
                            "group")));
        });
        given.apply("external_cycles")
                .ifPresent(table -> Drawings.add(
                        results,
                        "external",
                        "Our cycles beside the external source's.",
                        panels(
                                table,
                                2,
                                rows -> Chart.of(Axis.years(""), Axis.percent("Cycle"))
                                        .line("Ours", rows.numbers("year"), rows.numbers("ours"))
                                        .dashedLine("External", rows.numbers("year"), rows.numbers("external")),
                                "series")));
        given.apply("local_quantiles")
                .ifPresent(table -> Drawings.add(
                        results,
                        "quantile_fit",
                        "The last complete wave's quantile functions: the data, one polynomial, and local fits.",
                        panels(
                                table,
                                3,
                                rows -> Chart.of("Rank", "asinh(value / mean)")
                                        .line("Data", rows.numbers("rank"), rows.numbers("empirical"))
                                        .dashedLine("Global", rows.numbers("rank"), rows.numbers("global"))
                                        .dottedLine("Local", rows.numbers("rank"), rows.numbers("local")),
                                "variable")));
        given.apply("sampler_trace")
                .ifPresent(rows -> Drawings.add(
                        results,
                        "sampler",
                        "The log posterior of the sampler's chains.",
                        Chart.of("Iteration", "Log posterior")
                                .band(
                                        "90% of the chains",
                                        rows.numbers("iteration"),
                                        rows.numbers("log_posterior_p5"),
                                        rows.numbers("log_posterior_p95"))
                                .line("Median", rows.numbers("iteration"), rows.numbers("log_posterior_p50"))));
    }

    /** One panel for each combination of the values in some columns. */
    static Panels panels(Table table, int columns, Function<Table, Chart> draw, String... keys) {
        Map<String, IntStream.Builder> members = new LinkedHashMap<>();
        for (int i = 0; i < table.rowCount(); i++) {
            int row = i;
            String title = Arrays.stream(keys)
                    .map(key -> words(table.column(key).text(row)))
                    .collect(Collectors.joining(", "));
            members.computeIfAbsent(title, fresh -> IntStream.builder()).add(row);
        }
        Panels panels = Panels.inColumns(Math.min(columns, members.size()));
        members.entrySet().stream()
                .limit(MOST_PANELS)
                .forEach(entry -> panels.add(
                        entry.getKey(),
                        draw.apply(table.select(entry.getValue().build().toArray()))));
        return panels;
    }

    private static Chart banded(Table rows, String label) {
        double[] years = Quarters.years(rows);
        return Chart.of(Axis.years(""), Axis.linear(label))
                .band("90% band", years, rows.numbers("lower"), rows.numbers("upper"))
                .line("Estimate", years, rows.numbers("estimate"));
    }

    private static Chart withWaves(Table rows, Table waves) {
        Table own = waves;
        for (String key : List.of("survey", "variable", "group")) {
            own = own.where(key, rows.texts(key).getFirst());
        }
        return banded(rows, "Relative to the mean")
                .estimates(
                        "Wave",
                        Quarters.years(own),
                        own.numbers("measured"),
                        own.numbers("lower"),
                        own.numbers("upper"))
                .points("Factor fit", Quarters.years(own), own.numbers("factor_fit"));
    }

    private static Chart errors(Table rows) {
        double[] measured = rows.numbers("measured");
        Function<String, double[]> error = name -> IntStream.range(0, measured.length)
                .mapToDouble(i -> rows.numbers(name)[i] - measured[i])
                .toArray();
        return Chart.of(Axis.years(""), Axis.linear("Error"))
                .points("Model", Quarters.years(rows), error.apply("model"))
                .points("Interpolation", Quarters.years(rows), error.apply("interpolation"))
                .horizontalLine(0);
    }

    private static Panels recessions(Table table) {
        List<Table> byGrouping =
                distinct(table, "by").stream().map(by -> table.where("by", by)).toList();
        return panels(
                Table.stack(byGrouping),
                Math.min(4, distinct(table, "peak").size()),
                rows -> {
                    Chart chart = Chart.of(Axis.linear("Quarters since the peak"), Axis.percent("Change"))
                            .horizontalLine(0)
                            .verticalLine(0);
                    for (String group : distinct(rows, "group")) {
                        Table own = rows.where("group", group);
                        chart.line(words(group), own.numbers("quarters_since_peak"), own.numbers("change"));
                    }
                    return chart;
                },
                "peak",
                "by");
    }

    /** Reads a group's name aloud: top10 as "top 10%", and p20_40 as "20-40%". */
    private static String words(String name) {
        return name.replaceAll("p(\\d0)_(\\d0)", "$1-$2%")
                .replaceAll("(bottom|middle|top)(\\d+)", "$1 $2%")
                .replace('_', ' ');
    }

    private static Table consensus(Table table) {
        return table.where("survey", "consensus");
    }

    private static List<String> distinct(Table table, String column) {
        return table.texts(column).stream().distinct().toList();
    }
}
