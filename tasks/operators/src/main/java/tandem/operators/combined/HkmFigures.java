package tandem.operators.combined;

import java.util.Arrays;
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
import tandem.tables.Table;

/** Draws coverage against the size of the cross-section. */
final class HkmFigures implements Operator<NoOptions> {
    private static final double[] SIZES = {2500, 5000, 10_000, 50_000};
    private static final List<String> THOUSANDS = List.of("2.5", "5", "10", "50");

    @Override
    public Signature<NoOptions> signature() {
        return Signature.of("hkm-figures", "Draws the Monte Carlo's coverage beside the paper's.", NoOptions.class)
                .manyInput("cells", "The table of each hkm-cell.");
    }

    @Override
    public Results run(Inputs inputs, NoOptions options) {
        Table cells = Table.stack(inputs.tables("cells")).where("rho", "0.75");
        Panels panels = Panels.inColumns(3);
        for (int periods : new int[] {25, 50, 100}) {
            Chart chart = Chart.of(
                            Axis.log("People (thousands)").ticks(SIZES, THOUSANDS),
                            Axis.percent("Coverage").between(0, 1))
                    .horizontalLine(0.9);
            add(chart, "Combined error", cells, periods, "mu_coverage");
            add(chart, "Naive error", cells, periods, "mu_naive_coverage");
            panels.add(periods + " periods", chart);
        }
        return Drawings.add(
                new Results(),
                "hkm_coverage",
                "Coverage of 90% intervals for mean log risk aversion in simulated data. Lines are ours and points the"
                        + " paper's. The naive error takes the macro parameters as known, so a larger cross-section"
                        + " makes it worse.",
                panels.sharedY());
    }

    private static void add(Chart chart, String series, Table cells, int periods, String statistic) {
        Table own = cells.where("tau", Integer.toString(periods)).where("statistic", statistic);
        double[] ours = Arrays.stream(SIZES)
                .map(size -> Arrays.stream(
                                own.filter(row -> own.numbers("n")[row] == size).numbers("value"))
                        .findFirst()
                        .orElse(Double.NaN))
                .toArray();
        double[] published = HkmTables.entries().stream()
                .filter(entry -> entry.table() <= 2
                        && entry.periods() == periods
                        && entry.statistic().equals(statistic))
                .mapToDouble(HkmTables.Entry::value)
                .toArray();
        chart.line(series, SIZES, ours).points(series, SIZES, published);
    }
}
