package tandem.operators.combined;

import java.util.List;
import java.util.Optional;
import tandem.numerics.BadInputException;
import tandem.numerics.RandomStream;
import tandem.operators.Inputs;
import tandem.operators.Operator;
import tandem.operators.Option;
import tandem.operators.Results;
import tandem.operators.Signature;
import tandem.operators.internal.YamlNode;
import tandem.tables.Names;

/** Simulates data for a model file that names one of the shipped examples. */
final class SimulateModel implements Operator<SimulateModel.Settings> {
    private static final List<String> EXAMPLES = List.of("portfolio", "education", "long_panel", "time_effects");
    private static final long MOST_ROWS = 50_000_000;

    record Settings(
            @Option(
                    value = "People in each simulated cross-section; the default depends on the example.",
                    min = 20,
                    max = 1e7)
            Optional<Integer> people,

            @Option(value = "Simulated periods of macro data; the default depends on the example.", min = 10, max = 1e5)
            Optional<Integer> periods,

            @Option(
                    value = "The AR(1) coefficient of the simulated aggregate shock. The portfolio example has none.",
                    orElse = "0.75",
                    min = -1,
                    max = 1)
            double persistence,

            @Option(
                    value = "In the education example, the size of the second cross-section's cohort over the first's.",
                    orElse = "2",
                    min = 0.01,
                    max = 100)
            double cohortRatio,

            @Option(value = "Seeds the simulation.", orElse = "1")
            long seed) {}

    @Override
    public Signature<Settings> signature() {
        return Signature.of("simulate-model", "Simulates the data of a shipped model file.", Settings.class)
                .input("model", "A model file whose key example names a simulator.")
                .output("simulated_micro", "The simulated cross-sections.")
                .output("simulated_macro", "The simulated time series.");
    }

    @Override
    public Results run(Inputs inputs, Settings settings) {
        YamlNode root = ModelFile.read(inputs.file("model")).root;
        YamlNode example = root.optional("example")
                .orElseThrow(() -> new BadInputException(inputs.file("model").name()
                        + " needs data. Give them with --set micro=FILE and --set macro=FILE."));
        Examples.Data data = simulate(example, settings);
        return new Results()
                .finding("The data are simulated, with %s.", data.truth())
                .microdata("simulated_micro", "The simulated micro data.", data.micro())
                .microdata("simulated_macro", "The simulated macro data.", data.macro());
    }

    private static Examples.Data simulate(YamlNode example, Settings settings) {
        RandomStream random = RandomStream.of(settings.seed());
        Optional<Integer> people = settings.people();
        Optional<Integer> periods = settings.periods();
        double persistence = settings.persistence();
        return switch (example.text()) {
            case "portfolio" -> Examples.portfolio(people.orElse(5000), periods.orElse(90), random);
            case "education" ->
                Examples.education(
                        people.orElse(10_000), periods.orElse(100), persistence, settings.cohortRatio(), random);
            case "long_panel" ->
                Examples.longPanel(
                        fitting(people.orElse(500), periods.orElse(40)), periods.orElse(40), persistence, random);
            case "time_effects" ->
                Examples.timeEffects(
                        fitting(people.orElse(400), periods.orElse(50)), periods.orElse(50), persistence, random);
            default ->
                throw example.error(
                        "there is no simulator \"" + example.text() + "\". " + Names.suggest(example.text(), EXAMPLES));
        };
    }

    private static int fitting(int people, int periods) {
        if ((long) people * periods > MOST_ROWS) {
            throw new BadInputException("Options people and periods: a simulated panel may have at most " + MOST_ROWS
                    + " rows, not " + (long) people * periods + ".");
        }
        return people;
    }
}
