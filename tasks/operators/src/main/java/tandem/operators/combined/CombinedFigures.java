package tandem.operators.combined;

import java.util.List;
import java.util.stream.IntStream;
import tandem.figures.Axis;
import tandem.figures.CategoryChart;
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
        return Drawings.add(
                new Results(),
                "error_sources",
                "The shares of each estimate's sampling variance that come from the two samples.",
                CategoryChart.of(
                                names,
                                Axis.percent("Share of the sampling variance").between(0, 1))
                        .bars("Micro data", share(table, "micro_part"))
                        .bars("Macro data", share(table, "macro_part"))
                        .stacked()
                        .horizontal());
    }

    private static double[] share(Table table, String part) {
        return IntStream.range(0, table.rowCount())
                .mapToDouble(row -> table.numbers(part)[row] / table.numbers("std_error")[row])
                .map(ratio -> ratio * ratio)
                .toArray();
    }
}
