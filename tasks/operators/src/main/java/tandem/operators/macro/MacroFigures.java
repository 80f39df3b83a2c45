package tandem.operators.macro;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import tandem.figures.Chart;
import tandem.figures.Panels;
import tandem.numerics.Samples;
import tandem.operators.Drawings;
import tandem.operators.Inputs;
import tandem.operators.Operator;
import tandem.operators.Results;
import tandem.operators.Signature;
import tandem.operators.Signature.NoOptions;
import tandem.operators.macro.internal.TimeSeries;
import tandem.tables.Table;

/** The factor, its fit to each series, and the sampler's traces. */
final class MacroFigures implements Operator<NoOptions> {
    private static final int TRACED_DRAWS = 500;

    @Override
    public Signature<NoOptions> signature() {
        return Signature.of(
                        "macro-figures", "Draws the macro factor, its fit and its sampler's traces.", NoOptions.class)
                .input("factor", "The table of that name from macro-factor.")
                .optionalInput("macro", "The table from clean-macro, to draw the fit; it needs parameter_draws.")
                .optionalInput("parameter_draws", "The table of that name from macro-factor, to draw traces.")
                .optionalInput("recessions", MacroCharts.RECESSIONS);
    }

    @Override
    public Results run(Inputs inputs, NoOptions options) {
        Table factor = inputs.table("factor");
        Optional<TimeSeries> recessions = MacroCharts.recessions(inputs);
        double[] years = MacroCharts.years(TimeSeries.of(factor));
        Chart chart = MacroCharts.overTime(
                        MacroCharts.axis("Deviation from trend", "factor", MacroTables.logged(factor)), recessions)
                .band("90% band", years, factor.numbers("lower"), factor.numbers("upper"))
                .line("Posterior mean", years, factor.numbers("factor"));
        Results results = Drawings.add(
                new Results(), "macro_factor", "The macro factor, in the units of the first macro series.", chart);
        if (!inputs.has("parameter_draws")) {
            return results;
        }
        Table draws = inputs.table("parameter_draws");
        if (inputs.has("macro")) {
            Drawings.add(
                    results,
                    "macro_fit",
                    "Each macro series' cycle, and the part of it that the factor explains.",
                    fit(inputs.table("macro"), factor, draws, recessions));
        }
        return Drawings.add(
                results,
                "macro_traces",
                "Draws of the factor model's parameters, one chain after another. Chains that agree show no steps.",
                traces(draws));
    }

    private static Panels fit(Table macro, Table factor, Table draws, Optional<TimeSeries> recessions) {
        TimeSeries data = TimeSeries.of(macro);
        double[][] cycles = data.demeaned();
        Panels panels = Panels.inColumns(Math.min(2, cycles.length)).sharedX();
        for (int j = 0; j < cycles.length; j++) {
            String name = data.names().get(j);
            double loading = Samples.quantile(draws.numbers("loading_" + name), 0.5);
            panels.add(
                    MacroCharts.title(name),
                    MacroCharts.overTime(
                                    MacroCharts.axis("Deviation from trend", name, MacroTables.logged(macro)),
                                    recessions)
                            .line("Data", MacroCharts.years(data), cycles[j])
                            .dashedLine(
                                    "Factor's part",
                                    MacroCharts.years(TimeSeries.of(factor)),
                                    Arrays.stream(factor.numbers("factor"))
                                            .map(z -> loading * z)
                                            .toArray()));
        }
        return panels;
    }

    // The first series' error is the slowest to mix, so it stands beside the factor's own parameters.
    private static Panels traces(Table draws) {
        int step = Math.ceilDiv(draws.rowCount(), TRACED_DRAWS);
        Table thinned = draws.filter(row -> row % step == 0);
        double[] position = IntStream.range(0, thinned.rowCount())
                .mapToDouble(k -> 1 + k * step)
                .toArray();
        Panels panels = Panels.inColumns(2);
        for (String prefix : List.of("factor_ar1", "factor_ar2", "factor_sd", "error_sd_")) {
            draws.names().stream()
                    .filter(name -> name.startsWith(prefix))
                    .findFirst()
                    .ifPresent(name ->
                            panels.add(name, Chart.of("Draw", "Value").line("", position, thinned.numbers(name))));
        }
        return panels;
    }
}
