package tandem.operators.production;

import java.util.Arrays;
import java.util.List;
import tandem.figures.Axis;
import tandem.figures.CategoryChart;
import tandem.figures.Chart;
import tandem.figures.Panels;
import tandem.numerics.Samples;
import tandem.operators.Drawings;
import tandem.operators.Inputs;
import tandem.operators.Operator;
import tandem.operators.Results;
import tandem.operators.Signature;
import tandem.operators.Signature.NoOptions;
import tandem.tables.Table;

/** Draws the elasticities of each version, and the aggregate shock. */
final class ProductionFigures implements Operator<NoOptions> {
    private static final double EARLIEST_YEAR = 1500;

    @Override
    public Signature<NoOptions> signature() {
        return Signature.of(
                        "production-figures", "Draws the output elasticities and the aggregate shock.", NoOptions.class)
                .input("production_function", "The table of that name from production.")
                .optionalInput("shock", "The table of that name from production.");
    }

    @Override
    public Results run(Inputs inputs, NoOptions options) {
        Table estimates = inputs.table("production_function");
        Results results = Drawings.add(
                new Results(),
                "elasticities",
                "Output elasticities with 90% intervals. Only the last two versions allow for aggregate shocks.",
                Panels.inColumns(2)
                        .add("Labour", chart(estimates.where("parameter", "beta_l")))
                        .add("Capital", chart(estimates.where("parameter", "beta_k"))));
        if (inputs.has("shock") && inputs.table("shock").rowCount() > 0) {
            double[] time = inputs.table("shock").numbers("time");
            double[] shock = inputs.table("shock").numbers("shock");
            double mean = Samples.mean(Samples.present(shock));
            Drawings.add(
                    results,
                    "aggregate_shock",
                    "The aggregate productivity shock: log output less the inputs' estimated contributions, from its mean.",
                    Chart.of(
                                    time[0] > EARLIEST_YEAR ? Axis.years("") : Axis.linear("Period"),
                                    Axis.linear("Log points"))
                            .horizontalLine(0)
                            .line(
                                    "",
                                    time,
                                    Arrays.stream(shock)
                                            .map(value -> value - mean)
                                            .toArray()));
        }
        return results;
    }

    private static CategoryChart chart(Table rows) {
        List<String> versions =
                rows.texts("spec").stream().map(ProductionFigures::label).toList();
        return CategoryChart.of(versions, Axis.linear("Elasticity"))
                .estimates("", rows.numbers("estimate"), rows.numbers("lower"), rows.numbers("upper"))
                .horizontal();
    }

    private static String label(String spec) {
        return switch (spec) {
            case Production.PLAIN -> "Plain";
            case Production.DUMMIES -> "Time dummies";
            case Production.BY_PERIOD -> "By period";
            case Production.GMM -> "GMM";
            default -> spec;
        };
    }
}
