package tandem.operators.macro;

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
import tandem.operators.macro.internal.TimeSeries;
import tandem.tables.Table;

/** Figures G.1 and G.2 of Almuzara, Arellano, Blundell and Bonhomme (2026). */
final class MacroResponsesFigures implements Operator<NoOptions> {
    @Override
    public Signature<NoOptions> signature() {
        return Signature.of(
                        "macro-responses-figures",
                        "Draws the macro series' responses and the shocks behind them.",
                        NoOptions.class)
                .input("macro_responses", "The table of that name from macro-responses.")
                .input("macro_shocks", "The table of that name from macro-responses.")
                .optionalInput("recessions", MacroCharts.RECESSIONS);
    }

    @Override
    public Results run(Inputs inputs, NoOptions options) {
        Results results = Drawings.add(
                new Results(),
                "macro_response_paths",
                "Responses of the macro series to an expansionary shock of one standard deviation: posterior medians,"
                        + " with the baseline's 90% band.",
                responses(inputs.table("macro_responses")));
        Table shocks = inputs.table("macro_shocks");
        double[] years = MacroCharts.years(TimeSeries.of(shocks));
        return Drawings.add(
                results,
                "macro_shock_paths",
                "The factor's shock beside the VAR's max-share shock: posterior medians.",
                MacroCharts.overTime(Axis.linear("Standard deviations"), MacroCharts.recessions(inputs))
                        .line("Factor model", years, shocks.numbers("baseline"))
                        .dashedLine("Max-share VAR", years, shocks.numbers("max_share")));
    }

    private static Panels responses(Table table) {
        String unit = switch (TimeSeries.frequencyOf(table)) {
            case ANNUAL -> "Years";
            case QUARTERLY -> "Quarters";
            case MONTHLY -> "Months";
        };
        List<String> names = table.texts("series").stream().distinct().toList();
        Panels panels = Panels.inColumns(names.size() == 4 ? 2 : Math.min(3, names.size()));
        for (String name : names) {
            Table own = table.where("series", name);
            Table baseline = own.where("model", "baseline");
            double[] horizons = baseline.numbers("horizon");
            panels.add(
                    MacroCharts.title(name),
                    Chart.of(Axis.linear(unit), MacroCharts.axis("Response", name, MacroTables.logged(table)))
                            .horizontalLine(0)
                            .band("Factor model", horizons, baseline.numbers("lower"), baseline.numbers("upper"))
                            .line("Factor model", horizons, baseline.numbers("estimate"))
                            .dashedLine(
                                    "Max-share VAR",
                                    horizons,
                                    own.where("model", "max_share").numbers("estimate"))
                            .dottedLine(
                                    "Minnesota prior",
                                    horizons,
                                    own.where("model", "minnesota").numbers("estimate")));
        }
        return panels;
    }
}
