package tandem.operators.nonlinear;

import static tandem.operators.nonlinear.Bundle.rows;
import static tandem.operators.nonlinear.Bundle.values;
import static tandem.operators.nonlinear.Measures.GAP;
import static tandem.operators.nonlinear.Measures.STEADY;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import tandem.figures.Axis;
import tandem.figures.Chart;
import tandem.figures.Panels;
import tandem.figures.Surface;
import tandem.operators.Drawings;
import tandem.operators.Results;
import tandem.tables.Table;

/** Surfaces and banded curves from the table {@code measures}. */
final class MeasureCharts {
    private static final String INCOME = "Quantile of past income";
    private static final String SHOCK = "Quantile of the shock";
    private static final List<String> SHAPES = List.of("dispersion", "skewness", "kurtosis");

    private final Table measures;
    private final boolean hasState;

    MeasureCharts(Table measures) {
        this.measures = measures;
        hasState = table("exposure").rowCount() > 0;
    }

    private Table table(String name) {
        return measures.where("table", name);
    }

    static String title(String word) {
        return switch (word) {
            case STEADY -> "Steady state";
            case GAP -> "Recession less expansion";
            default -> word.substring(0, 1).toUpperCase(Locale.ROOT) + word.substring(1);
        };
    }

    void addTo(Results results) {
        Drawings.add(
                results,
                "persistence_surface",
                "Persistence by the quantiles of past persistent income and of the shock, with age averaged out.",
                surfaces(Panels.inColumns(hasState ? 3 : 1), table("persistence"), ""));
        if (hasState) {
            Drawings.add(
                    results,
                    "exposure_surface",
                    "Exposure to the aggregate state by the quantiles of past persistent income and of the shock.",
                    surfaces(Panels.inColumns(3), table("exposure"), ""));
        }
        Drawings.add(
                results,
                "by_shock",
                "Averages over past income and age, by the quantile of the shock. Any bands cover 90%.",
                withGaps(table("shock_profiles"), values(table("shock_profiles"), "measure"), "shock_quantile", SHOCK));
        Drawings.add(
                results,
                "by_income",
                "The shape of persistent shocks, by the quantile of past income. Any bands cover 90%.",
                withGaps(table("shock_shapes"), SHAPES, "eta_quantile", INCOME));
        addResponses(results);
        if (table("welfare").rowCount() > 0) {
            Drawings.add(
                    results,
                    "costs_of_risk",
                    "The rise in income that makes up for each risk, by age and today's persistent income.",
                    costs(Panels.inColumns(hasState ? 3 : 1), table("welfare"), "", hasState ? 3 : 1));
        }
        if (measures.has("lower_common")) {
            addCommonBands(results);
        }
        addSlices(results, "age", age -> "Age " + age);
        addSlices(results, "group", group -> group);
    }

    private Panels surfaces(Panels panels, Table table, String prefix) {
        for (String state : values(table, "state")) {
            Table rows = table.where("state", state);
            double[] nodes =
                    Arrays.stream(rows.numbers("shock_quantile")).distinct().toArray();
            double[][] heights = new double[nodes.length][];
            Arrays.setAll(
                    heights,
                    i -> Arrays.copyOfRange(rows.numbers("estimate"), i * nodes.length, (i + 1) * nodes.length));
            String title = prefix.isEmpty() ? title(state) : hasState ? prefix + ", " + state : prefix;
            panels.add(
                    title,
                    Surface.of(
                            Axis.linear("Past income"), Axis.linear("Shock"), Axis.linear(""), nodes, nodes, heights));
        }
        return panels.sharedY();
    }

    private Panels withGaps(Table table, List<String> names, String column, String label) {
        Panels panels = Panels.inColumns(names.size());
        names.forEach(name -> panels.add(title(name), byState(table.where("measure", name), column, label)));
        for (String name : hasState ? names : List.<String>of()) {
            Table gap = rows(table, "measure", name, "state", GAP);
            panels.add(
                    title(name) + " gap",
                    curve(Chart.of(label, ""), title(GAP), gap, column).horizontalLine(0));
        }
        return panels;
    }

    private Chart byState(Table table, String column, String label) {
        Chart chart = Chart.of(label, "");
        for (String state : values(table, "state")) {
            if (!state.equals(GAP)) {
                curve(chart, hasState ? title(state) : "", table.where("state", state), column);
            }
        }
        return chart;
    }

    private static Chart curve(Chart chart, String name, Table rows, String column) {
        double[] x = rows.numbers(column);
        return chart.band(name, x, rows.numbers("lower"), rows.numbers("upper"))
                .line(name, x, rows.numbers("estimate"));
    }

    private void addResponses(Results results) {
        Table steady = table("income_responses").where("state", STEADY);
        List<String> kinds = values(steady, "response");
        for (String rule : List.of("unit", "rank")) {
            Panels panels = Panels.inColumns(Math.max(2, kinds.size()));
            for (String sign : List.of("negative", "positive")) {
                for (String kind : kinds) {
                    Table rows = rows(steady, "rule", rule, "sign", sign, "response", kind);
                    panels.add(
                            (kind.startsWith("state") ? "State" : "Income") + ": " + sign
                                    + (kind.endsWith("macro") ? " macro" : " micro"),
                            responses(rows));
                }
            }
            Drawings.add(
                    results,
                    "responses_" + rule + "_rule",
                    "Changes in the expected aggregate state and persistent income after shocks, from the steady state. "
                            + (rule.equals("unit")
                                    ? "A macro shock is one standard deviation, and a micro shock 0.1 in log income."
                                    : "A shock moves the conditional rank by 0.1."),
                    panels);
        }
    }

    private static Chart responses(Table table) {
        Chart chart = Chart.of(Axis.linear("Years"), Axis.percent("")).horizontalLine(0);
        for (String quantile : values(table, "eta_quantile")) {
            Table rows = table.where("eta_quantile", quantile);
            double size = rows.numbers("perturbation")[0];
            for (String column : List.of("estimate", "lower", "upper")) {
                rows = rows.with(
                        column,
                        Arrays.stream(rows.numbers(column)).map(x -> x * size).toArray());
            }
            boolean ofState = Double.isNaN(rows.numbers("eta_quantile")[0]);
            curve(chart, ofState ? "Aggregate state" : "Income quantile " + quantile, rows, "years");
        }
        return chart;
    }

    /** Adds the first {@code count} of: micro risk, macro risk and the latter's approximation. */
    private static Panels costs(Panels panels, Table table, String prefix, int count) {
        List<String> risks = List.of("micro", "macro", "macro_approximation");
        List<String> titles = List.of("Micro risk", "Macro risk", "Macro risk, approximated");
        for (int k = 0; k < count; k++) {
            Table rows = rows(table, "state", STEADY, "risk", risks.get(k));
            Chart chart =
                    Chart.of(Axis.linear("Quantile of income"), Axis.percent("").including(0));
            values(rows, "age").forEach(age -> curve(chart, "Age " + age, rows.where("age", age), "eta_quantile"));
            panels.add(prefix + titles.get(k), chart);
        }
        return panels;
    }

    private void addCommonBands(Results results) {
        Table profiles = table("shock_profiles").where("state", STEADY);
        Table costs = table("welfare").where("state", STEADY);
        Panels panels = Panels.inColumns(3);
        for (String measure : values(profiles, "measure")) {
            panels.add(
                    title(measure),
                    bothBands(Chart.of(SHOCK, ""), profiles.where("measure", measure), "shock_quantile"));
        }
        Table skewness = rows(table("shock_shapes"), "state", STEADY, "measure", "skewness");
        panels.add("Skewness", bothBands(Chart.of(INCOME, ""), skewness, "eta_quantile"));
        for (String risk : values(costs, "risk").stream().limit(2).toList()) {
            String age = costs.column("age").text(0);
            panels.add(
                    title(risk) + " risk at " + age,
                    bothBands(
                            Chart.of(Axis.linear("Quantile of income"), Axis.percent("")),
                            rows(costs, "risk", risk, "age", age),
                            "eta_quantile"));
        }
        Drawings.add(
                results,
                "bands_with_common_shocks",
                "90% bands in the steady state, from bootstraps with and without shocks common to all households.",
                panels);
    }

    private static Chart bothBands(Chart chart, Table rows, String column) {
        double[] x = rows.numbers(column);
        return curve(chart, "Independent households", rows, column)
                .dashedLine("With common shocks", x, rows.numbers("lower_common"))
                .dashedLine("With common shocks", x, rows.numbers("upper_common"));
    }

    private void addSlices(Results results, String by, UnaryOperator<String> label) {
        Table persistence = table("persistence_by_" + by);
        List<String> slices = values(persistence, by);
        if (slices.isEmpty()) {
            return;
        }
        int columns = Math.min(3, slices.size());
        Panels surfaces = Panels.inColumns(hasState ? 3 : columns);
        Panels exposure = Panels.inColumns(columns);
        Panels costs = Panels.inColumns(2);
        for (String slice : slices) {
            surfaces(surfaces, persistence.where(by, slice), label.apply(slice));
            Table profile = rows(table("shock_profiles_by_" + by), by, slice, "measure", "exposure");
            exposure.add(label.apply(slice), byState(profile, "shock_quantile", SHOCK));
            costs(costs, table("welfare_by_" + by).where(by, slice), label.apply(slice) + ": ", hasState ? 2 : 1);
        }
        Drawings.add(results, "persistence_surface_by_" + by, "Persistence by " + by + ".", surfaces);
        if (hasState) {
            Drawings.add(
                    results,
                    "exposure_profile_by_" + by,
                    "Exposure by " + by + ", averaged over past income.",
                    exposure.sharedY());
        }
        if (table("welfare_by_" + by).rowCount() > 0) {
            Drawings.add(results, "costs_of_risk_by_" + by, "The costs of risk by " + by + ".", costs);
        }
    }
}
