package tandem.operators.combined;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import tandem.figures.Axis;
import tandem.figures.CategoryChart;
import tandem.figures.Panels;
import tandem.operators.Drawings;
import tandem.operators.Inputs;
import tandem.operators.Operator;
import tandem.operators.Results;
import tandem.operators.Signature;
import tandem.operators.Signature.NoOptions;
import tandem.tables.Table;

/** Shows where each estimate's sampling variance comes from. */
final class CombinedFigures implements Operator<NoOptions> {
    private static final int MOST_SHOWN = 30;

    @Override
    public Signature<NoOptions> signature() {
        return Signature.of(
                        "combined-gmm-figures",
                        "Draws the micro and macro shares of each estimate's variance.",
                        NoOptions.class)
                .input("standard_errors", "The table of that name from combined-gmm.");
    }

    @Override
    public Results run(Inputs inputs, NoOptions options) {
        Table all = inputs.table("standard_errors");
        Table table = all.select(IntStream.range(0, all.rowCount())
                .filter(row -> all.numbers("std_error")[row] > 0)
                .limit(MOST_SHOWN)
                .toArray());
        if (table.rowCount() == 0) {
            return new Results();
        }
        List<String> names = table.texts("parameter");
        CategoryChart sources = CategoryChart.of(
                        names, Axis.percent("Share of the variance").between(0, 1))
                .bars("Micro data", squared(overError(table, "micro_part")))
                .bars("Macro data", squared(overError(table, "macro_part")))
                .stacked()
                .horizontal();
        CategoryChart naive = CategoryChart.of(
                        names, Axis.percent("Share of the combined error").including(0))
                .points("", overError(table, "naive_error"))
                .referenceLine(1)
                .horizontal();
        return Drawings.add(
                new Results(),
                "error_sources",
                "Left: the shares of each estimate's sampling variance that come from the two samples. Right: the error"
                        + " that takes the other sample's parameters as known, relative to the combined one.",
                Panels.inColumns(2).add("Sources of error", sources).add("Naive error", naive));
    }

    private static double[] overError(Table table, String column) {
        return IntStream.range(0, table.rowCount())
                .mapToDouble(row -> table.numbers(column)[row] / table.numbers("std_error")[row])
                .toArray();
    }

    private static double[] squared(double[] ratios) {
        return Arrays.stream(ratios).map(ratio -> ratio * ratio).toArray();
    }
}
