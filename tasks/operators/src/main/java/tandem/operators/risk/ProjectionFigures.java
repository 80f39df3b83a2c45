package tandem.operators.risk;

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

/** Impulse responses from local projections, as in Figure G.3 of Almuzara, Arellano, Blundell and Bonhomme (2026). */
final class ProjectionFigures implements Operator<NoOptions> {
    private static final int MOST_PANELS = 12;

    @Override
    public Signature<NoOptions> signature() {
        return Signature.of("local-projections-figures", "Draws the responses from local-projections.", NoOptions.class)
                .input("projections", "The table of that name from local-projections.");
    }

    @Override
    public Results run(Inputs inputs, NoOptions options) {
        Table projections = inputs.table("projections");
        if (projections.rowCount() == 0) {
            return new Results();
        }
        String unit = switch (TimeSeries.frequencyOf(projections)) {
            case ANNUAL -> "Years";
            case QUARTERLY -> "Quarters";
            case MONTHLY -> "Months";
        };
        List<String> groups = projections.texts("group").stream()
                .distinct()
                .limit(MOST_PANELS)
                .toList();
        Panels panels = Panels.inColumns(groups.size() == 4 ? 2 : Math.min(3, groups.size()))
                .sharedY();
        groups.forEach(group -> panels.add("Group " + group, chart(projections.where("group", group), unit)));
        return Drawings.add(
                new Results(),
                "income_response",
                "The response of income to a rise of 0.01 (1%) in the macro shock, by local projections.",
                groups.size() == 1 ? chart(projections, unit) : panels);
    }

    private static Chart chart(Table rows, String unit) {
        double[] horizons = rows.numbers("horizon");
        Chart chart = Chart.of(Axis.linear(unit + " after the shock"), Axis.linear("Response of income (%)"))
                .horizontalLine(0);
        return horizons.length == 1
                ? chart.estimates(
                        "Estimate", horizons, rows.numbers("estimate"), rows.numbers("lower"), rows.numbers("upper"))
                : chart.band("90% band", horizons, rows.numbers("lower"), rows.numbers("upper"))
                        .line("Estimate", horizons, rows.numbers("estimate"));
    }
}
