package tandem.operators.risk;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import tandem.figures.Axis;
import tandem.figures.CategoryChart;
import tandem.figures.Chart;
import tandem.figures.Panels;
import tandem.numerics.Distributions;
import tandem.numerics.Samples;
import tandem.operators.Drawings;
import tandem.operators.Inputs;
import tandem.operators.Operator;
import tandem.operators.Results;
import tandem.operators.Signature;
import tandem.operators.Signature.NoOptions;
import tandem.operators.panel.internal.CleanPanel;
import tandem.tables.Table;

/** The split of risk by horizon and group, and the comovement that it rests on. */
final class RiskFigures implements Operator<NoOptions> {
    private static final String HORIZON = "Years of growth";

    @Override
    public Signature<NoOptions> signature() {
        return Signature.of("split-risk-figures", "Draws the split of income risk.", NoOptions.class)
                .input("risk", "The table of that name from split-risk.")
                .input("risk_fit", "The table of that name from split-risk.")
                .input("exposure_waves", "The table of that name from split-risk.");
    }

    @Override
    public Results run(Inputs inputs, NoOptions options) {
        Table risk = inputs.table("risk");
        Results results = Drawings.add(
                new Results(),
                "risk_by_horizon",
                "A worker's own variance of income growth, the business cycle's, and the cycle's share of their sum,"
                        + " with 90% bands. The panels have different scales.",
                byHorizon(
                        risk.where("group", CleanPanel.EVERYONE),
                        inputs.table("risk_fit").where("group", CleanPanel.EVERYONE)));
        Drawings.add(
                results,
                "exposure_to_cycle",
                "Mean growth of residual income since the wave before, and the part that the macro factor explains."
                        + " Bars are 90% intervals for each period's mean.",
                exposure(inputs.table("exposure_waves")));
        Table shortest = risk.where("years", risk.column("years").text(0));
        if (shortest.where("quantity", RiskTables.SHARE).rowCount() > 1) {
            Drawings.add(
                    results,
                    "risk_by_group",
                    "The variance of " + shortest.column("years").text(0)
                            + "-year income growth by group, with 90% intervals.",
                    byGroup(shortest));
        }
        return results;
    }

    private static Panels byHorizon(Table risk, Table fit) {
        Axis variance = Axis.linear("Variance").including(0);
        return Panels.inColumns(3)
                .add(
                        "A worker's own",
                        banded(risk.where("quantity", RiskTables.IDIOSYNCRATIC), variance)
                                .points("Sample", fit.numbers("years"), fit.numbers("idiosyncratic_sample")))
                .add("The cycle's", banded(risk.where("quantity", RiskTables.AGGREGATE), variance))
                .add(
                        "The cycle's share",
                        banded(
                                risk.where("quantity", RiskTables.SHARE),
                                Axis.percent("Share of variance").including(0)));
    }

    private static Chart banded(Table rows, Axis values) {
        double[] years = rows.numbers("years");
        Chart chart = Chart.of(Axis.linear(HORIZON), values);
        return years.length == 1
                ? chart.estimates(
                        "Estimate", years, rows.numbers("estimate"), rows.numbers("lower"), rows.numbers("upper"))
                : chart.band("90% band", years, rows.numbers("lower"), rows.numbers("upper"))
                        .line("Estimate", years, rows.numbers("estimate"));
    }

    private static Panels exposure(Table waves) {
        double[] time = waves.numbers("time");
        double[] growth = waves.numbers("income_growth");
        double[] fitted = waves.numbers("fitted");
        double[] factor = waves.numbers("factor_growth");
        Axis income = Axis.percent("Income growth");
        Chart scatter = Chart.of(Axis.percent("Factor growth"), income)
                .horizontalLine(0)
                .points("Panel mean", factor, growth);
        // With lagged exposure or uneven waves, the fitted values do not lie on a line.
        if (Math.abs(Samples.correlation(factor, fitted)) > 1 - 1e-9) {
            Table ordered = waves.select(IntStream.range(0, factor.length)
                    .boxed()
                    .sorted(Comparator.comparingDouble(t -> factor[t]))
                    .mapToInt(Integer::intValue)
                    .toArray());
            scatter.line("Explained by the factor", ordered.numbers("factor_growth"), ordered.numbers("fitted"));
        } else {
            scatter.points("Explained by the factor", factor, fitted);
        }
        return Panels.inColumns(2)
                .add(
                        "Over time",
                        Chart.of(Axis.years("Year"), income)
                                .horizontalLine(0)
                                .estimates("Panel mean", time, growth, shifted(waves, -1), shifted(waves, 1))
                                .line("Explained by the factor", time, fitted))
                .add("Against the factor", scatter)
                .sharedY();
    }

    private static double[] shifted(Table waves, int direction) {
        double[] ends = waves.numbers("income_growth").clone();
        double[] errors = waves.numbers("std_error");
        double critical = Distributions.normalQuantile(0.95);
        Arrays.setAll(ends, t -> ends[t] + direction * critical * errors[t]);
        return ends;
    }

    private static Panels byGroup(Table risk) {
        return Panels.inColumns(2)
                .add(
                        "A worker's own",
                        groups(risk.where("quantity", RiskTables.IDIOSYNCRATIC), Axis.linear("Variance")))
                .add(
                        "The cycle's share",
                        groups(risk.where("quantity", RiskTables.SHARE), Axis.percent("Share of variance")));
    }

    private static CategoryChart groups(Table rows, Axis values) {
        List<String> names = rows.texts("group");
        return CategoryChart.of("Group", names, values.including(0))
                .estimates("", rows.numbers("estimate"), rows.numbers("lower"), rows.numbers("upper"))
                .horizontal();
    }
}
