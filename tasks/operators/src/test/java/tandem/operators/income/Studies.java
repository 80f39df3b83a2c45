package tandem.operators.income;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import tandem.operators.Estimate;
import tandem.operators.MemoryInputs;
import tandem.operators.Operators;
import tandem.operators.Results;
import tandem.tables.Table;

/** Runs the income operators one after another, as the flow does. */
final class Studies {
    private Studies() {}

    static Path reference(String file) {
        String folder = System.getenv("TANDEM_REFERENCE_DATA");
        assumeTrue(folder != null, "TANDEM_REFERENCE_DATA is not set");
        return Path.of(folder, file);
    }

    static Results run(String operator, MemoryInputs inputs, Map<String, String> options) {
        return Operators.run(Operators.named(operator), inputs, options);
    }

    static Table clean(Path file, Map<String, String> options) {
        return run("clean-panel", MemoryInputs.empty().with("panel", file), options)
                .tables()
                .get("panel");
    }

    static Table shippedPanel(Map<String, String> options) {
        return clean(Path.of(System.getProperty("tandem.home"), "data/panel.csv"), options);
    }

    static Results moments(Table panel, Map<String, String> options) {
        return run("income-moments", MemoryInputs.empty().with("panel", panel), options);
    }

    static MemoryInputs from(Results earlier, String... tables) {
        MemoryInputs inputs = MemoryInputs.empty();
        for (String table : tables) {
            inputs = inputs.with(table, earlier.tables().get(table));
        }
        return inputs;
    }

    static Results fit(Results moments, Map<String, String> options) {
        return run("income-fit", from(moments, "moments"), options);
    }

    static Estimate estimate(Results fit, String spec, String parameter) {
        return fit.estimates().stream()
                .filter(estimate ->
                        estimate.spec().equals(spec) && estimate.parameter().equals(parameter))
                .findFirst()
                .orElseThrow();
    }

    static List<String> warnings(Results results) {
        return results.notes().stream()
                .filter(note -> note.kind() == Results.Kind.WARNING)
                .map(Results.Note::text)
                .toList();
    }
}
