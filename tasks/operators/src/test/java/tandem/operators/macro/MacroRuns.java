package tandem.operators.macro;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import tandem.operators.Inputs;
import tandem.operators.MemoryInputs;
import tandem.operators.Operators;
import tandem.operators.Results;

/** Files and short cuts for the macro operators' tests. */
final class MacroRuns {
    static final Path SHIPPED = Path.of(System.getProperty("tandem.home"), "data", "macro.csv");

    private MacroRuns() {}

    static Path fred(String name) {
        String folder = System.getenv("TANDEM_REFERENCE_DATA");
        assumeTrue(folder != null, "TANDEM_REFERENCE_DATA is not set");
        return Path.of(folder, "fred", name);
    }

    static Results run(String operator, Inputs inputs, Map<String, String> options) {
        return Operators.run(Operators.named(operator), inputs, options);
    }

    static Results clean(Path file, Map<String, String> options) {
        return run("clean-macro", MemoryInputs.empty().with("macro", file), options);
    }

    static List<String> warnings(Results results) {
        return results.notes().stream()
                .filter(note -> note.kind() == Results.Kind.WARNING)
                .map(Results.Note::text)
                .toList();
    }
}
