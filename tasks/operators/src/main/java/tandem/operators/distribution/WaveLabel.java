package tandem.operators.distribution;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import tandem.econometrics.distribution.Basis;
import tandem.econometrics.distribution.Timing;
import tandem.tables.Table;

/** What travels with a wave, as the attributes of its table of households and then of its table of coefficients. */
record WaveLabel(
        String survey,
        int quarter,
        List<String> variables,
        List<String> atoms,
        List<Timing> timings,
        Optional<Boolean> seasonal) {

    static WaveLabel of(Table table) {
        String seasonal = table.attribute("seasonal");
        return new WaveLabel(
                table.attribute("survey"),
                Quarters.parse(table.attribute("period"), "period"),
                split(table.attribute("variables")),
                split(table.attribute("atoms")),
                split(table.attribute("timings")).stream().map(Timing::valueOf).toList(),
                seasonal.equals("auto") ? Optional.empty() : Optional.of(Boolean.parseBoolean(seasonal)));
    }

    Table on(Table table) {
        return table.withAttribute("survey", survey)
                .withAttribute("period", Quarters.label(quarter))
                .withAttribute("variables", String.join(",", variables))
                .withAttribute("atoms", String.join(",", atoms))
                .withAttribute("timings", timings.stream().map(Timing::name).collect(Collectors.joining(",")))
                .withAttribute("seasonal", seasonal.map(String::valueOf).orElse("auto"));
    }

    /** The wave's name among a task's items and tables. */
    String item() {
        return "wave_" + survey + "_" + Quarters.label(quarter);
    }

    Basis basis(int order) {
        return Basis.of(variables, Set.copyOf(atoms), order);
    }

    private static List<String> split(String text) {
        return text.isEmpty() ? List.of() : List.of(text.split(","));
    }
}
