package tandem.operators.combined;

import java.util.Optional;
import tandem.econometrics.combined.CombinedFit;
import tandem.numerics.RandomStream;
import tandem.operators.Inputs;
import tandem.operators.Operator;
import tandem.operators.Option;
import tandem.operators.ReadingOptions;
import tandem.operators.Results;
import tandem.operators.Signature;
import tandem.tables.io.TableReader;

/** Estimates a model file on micro and macro data. */
final class CombinedGmmOperator implements Operator<CombinedGmmOperator.Settings> {
    /** When to compute the intervals that hold near a unit root. */
    enum UnitRoot {
        AUTO,
        ALWAYS,
        NEVER
    }

    record Settings(
            @Option(value = "The coverage of intervals.", orElse = "0.9", min = 0.5, max = 0.999)
            double coverage,

            @Option(
                    value = "When to add intervals that hold near a unit root, for a model that declares an"
                            + " autoregression: auto adds them if a unit root cannot be ruled out.",
                    orElse = "auto")
            UnitRoot unitRoot,

            @Option(value = "Replications of the grid bootstrap.", orElse = "1999", min = 99, max = 1e6)
            int replications,

            @Option(value = "Seeds the grid bootstrap.", orElse = "1")
            long seed,

            ReadingOptions reading) {}

    @Override
    public Signature<Settings> signature() {
        return Signature.of(
                        "combined-gmm",
                        "Solves a model file's micro and macro moments jointly, with errors that carry both samples' noise.",
                        Settings.class)
                .input("model", "The model file.")
                .optionalInput("micro", "The cross-section or panel.")
                .optionalInput("macro", "The time series.")
                .output("standard_errors", "Each estimate with its combined error, the two parts and the naive error.");
    }

    @Override
    public Results run(Inputs inputs, Settings settings) {
        ModelFile model = ModelFile.read(inputs.file("model"));
        ModelData data = new ModelData(model, open(inputs, "micro", settings), open(inputs, "macro", settings));
        BoundModel bound = new BoundModel(model, data);
        CombinedFit fit = bound.fit();
        Results results = new Results();
        data.addWarnings(results);
        ModelReport report = new ModelReport(bound, fit, settings.coverage(), results);
        report.addEstimates();
        report.addTests();
        new MacroChecks(bound, fit, results).run(settings, RandomStream.of(settings.seed()));
        report.addSamples();
        return results;
    }

    private static Optional<TableReader> open(Inputs inputs, String name, Settings settings) {
        return inputs.has(name) ? Optional.of(settings.reading().open(inputs.file(name))) : Optional.empty();
    }
}
