package tandem.operators.combined;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import tandem.econometrics.combined.Inference;
import tandem.operators.MemoryInputs;
import tandem.operators.Operators;
import tandem.operators.Results;
import tandem.tables.Table;

/** Runs combined-gmm and reads its results. */
final class Runs {
    private Runs() {}

    static Path shipped(String name) {
        return Path.of(System.getProperty("tandem.home", "."), "data", "models", name + ".yaml");
    }

    static Path write(Path folder, String name, String text) {
        try {
            return Files.writeString(folder.resolve(name), text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Results estimate(MemoryInputs inputs, Map<String, String> options) {
        return Operators.run(new CombinedGmmOperator(), inputs, options);
    }

    static Results estimate(Path model, Examples.Data data, Map<String, String> options) {
        return estimate(
                MemoryInputs.empty()
                        .with("model", model)
                        .with("micro", data.micro())
                        .with("macro", data.macro()),
                options);
    }

    static Table table(Results results, String name) {
        return Objects.requireNonNull(results.tables().get(name), name);
    }

    static Inference value(Results results, String parameter) {
        Table row = table(results, "standard_errors").where("parameter", parameter);
        return new Inference(
                row.numbers("estimate")[0],
                row.numbers("std_error")[0],
                row.numbers("micro_part")[0],
                row.numbers("macro_part")[0],
                row.numbers("naive_error")[0]);
    }

    static List<String> warnings(Results results) {
        return results.notes().stream()
                .filter(note -> note.kind() == Results.Kind.WARNING)
                .map(Results.Note::text)
                .toList();
    }
}
