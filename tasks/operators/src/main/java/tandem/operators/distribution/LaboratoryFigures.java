package tandem.operators.distribution;

import tandem.figures.Chart;
import tandem.operators.Drawings;
import tandem.operators.Inputs;
import tandem.operators.Operator;
import tandem.operators.Results;
import tandem.operators.Signature;
import tandem.tables.Table;

/** BCK's Figure 8. */
final class LaboratoryFigures implements Operator<Signature.NoOptions> {
    @Override
    public Signature<Signature.NoOptions> signature() {
        return Signature.of(
                        "distribution-laboratory-figures",
                        "Draws one simulated economy beside its estimates.",
                        Signature.NoOptions.class)
                .input("paths", "The table paths of distribution-laboratory.");
    }

    @Override
    public Results run(Inputs inputs, Signature.NoOptions options) {
        Table paths = inputs.table("paths");
        Table own = paths.filter(row ->
                paths.column("variable").text(row).equals(paths.column("by").text(row)));
        return Drawings.add(
                new Results(),
                "bck_laboratory_paths",
                "The first simulated economy: true group means, their estimates, and samples C, A and D joined by lines.",
                DistributionFigures.panels(own, 3, LaboratoryFigures::chart, "variable", "group"));
    }

    private static Chart chart(Table rows) {
        double[] quarters = rows.numbers("quarter");
        Chart chart = Chart.of("Quarter", "Relative to the mean")
                .line("The paper's estimator", quarters, rows.numbers("model"));
        if (rows.has("model_joint")) {
            chart = chart.line("Joint detrending", quarters, rows.numbers("model_joint"));
        }
        return chart.dashedLine("Truth", quarters, rows.numbers("truth"))
                .dottedLine("Interpolation", quarters, rows.numbers("interpolated"));
    }
}
