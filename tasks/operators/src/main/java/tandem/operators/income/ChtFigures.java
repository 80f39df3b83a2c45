package tandem.operators.income;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import tandem.figures.Axis;
import tandem.figures.Chart;
import tandem.figures.HeatMap;
import tandem.figures.Panels;
import tandem.operators.Drawings;
import tandem.operators.Inputs;
import tandem.operators.Operator;
import tandem.operators.Results;
import tandem.operators.Signature;
import tandem.operators.Signature.NoOptions;
import tandem.tables.Table;

/** Draws Figures 1-3 and A.2-A.4 of Crawley, Holm and Tretvoll (2024). */
final class ChtFigures implements Operator<NoOptions> {
    @Override
    public Signature<NoOptions> signature() {
        return Signature.of(
                        "cht-figures",
                        "Draws Figures 1-3 and A.2-A.4 of Crawley, Holm and Tretvoll (2024).",
                        NoOptions.class)
                .input("components", "The table that cht-curves writes.")
                .input("lengths", "The table that cht-curves writes.")
                .input("biases", "The table that cht-curves writes.")
                .output("cht_figure_*", "The numbers in the figures.");
    }

    @Override
    public Results run(Inputs inputs, NoOptions options) {
        Results results = new Results();
        List<String> components = List.of("permanent", "bonus", "passing");
        for (int c = 0; c < components.size(); c++) {
            Table rows = inputs.table("components").where("component", components.get(c));
            Drawings.add(
                    results,
                    "cht_figure_" + (c + 1),
                    "The paper's Figure " + (c + 1) + ": the simulated autocovariances of the " + components.get(c)
                            + " component.",
                    Panels.inColumns(2)
                            .add(
                                    "Differences",
                                    heatMap(rows.where("kind", "differences")).diverging(0))
                            .add("Levels", heatMap(rows.where("kind", "levels"))));
        }
        Table lengths = inputs.table("lengths");
        Drawings.add(
                results,
                "cht_figure_a2",
                "The paper's Figure A.2: with optimal weights, the standard model's estimates in levels and differences meet as the"
                        + " simulated panel lengthens, but not at the truth.",
                both(Axis.linear("Years in the panel"), Axis.linear("Variance").including(0), (chart, parameter) -> {
                    for (String kind : List.of("levels", "differences")) {
                        Table rows = lengths.where("kind", kind);
                        chart.line(
                                kind.equals("levels") ? "Levels" : "Differences",
                                rows.numbers("periods"),
                                rows.numbers(parameter));
                    }
                    chart.horizontalLine(
                            "Truth",
                            parameter.equals("var_perm")
                                    ? ChtExperiments.TRUTH.permanentVariance()
                                    : ChtExperiments.TRUTH.transitoryVariance());
                }));
        Table biases = inputs.table("biases");
        String estimator = "the bias of the standard model (levels, identity weights) on simulated data, by the ";
        Drawings.add(
                results,
                "cht_figure_a3",
                "The paper's Figure A.3: " + estimator + "half-life of the passing shock.",
                bias(biases.where("varied", "half_life"), "Half-life, years"));
        Drawings.add(
                results,
                "cht_figure_a4",
                "The paper's Figure A.4: " + estimator + "variance of the passing shock.",
                bias(biases.where("varied", "var_passing"), "Variance of the passing shock"));
        return results.exhibit("cht_figure_a2", "The numbers in Figure A.2.", lengths)
                .exhibit(
                        "cht_figure_a3_a4",
                        "The numbers in Figures A.3 and A.4. A bias is a share of the true value.",
                        biases);
    }

    private static HeatMap heatMap(Table rows) {
        int side = (int) Math.round(Math.sqrt(rows.rowCount()));
        double[][] matrix = new double[side][];
        Arrays.setAll(matrix, s -> Arrays.copyOfRange(rows.numbers("covariance"), s * side, (s + 1) * side));
        double[] years = IntStream.rangeClosed(1, side).asDoubleStream().toArray();
        return HeatMap.of(
                Axis.linear("Year"), Axis.linear("Year"), Axis.linear("Autocovariance"), years, years, matrix);
    }

    private static Panels bias(Table rows, String label) {
        return both(Axis.linear(label), Axis.percent("Bias"), (chart, parameter) -> {
            for (String periods : rows.texts("periods").stream().distinct().toList()) {
                Table own = rows.where("parameter", parameter).where("periods", periods);
                chart.line(periods + " years", own.numbers("value"), own.numbers("bias"));
            }
            chart.horizontalLine(0);
        });
    }

    private static Panels both(Axis x, Axis y, BiConsumer<Chart, String> draw) {
        Chart permanent = Chart.of(x, y);
        Chart transitory = Chart.of(x, y);
        draw.accept(permanent, "var_perm");
        draw.accept(transitory, "var_tran");
        return Panels.inColumns(2).add("Permanent variance", permanent).add("Transitory variance", transitory);
    }
}
