package tandem.operators.combined;

import tandem.econometrics.combined.UnitRootLimit;
import tandem.numerics.Distributions;
import tandem.numerics.RandomStream;
import tandem.numerics.Samples;
import tandem.operators.Inputs;
import tandem.operators.Operator;
import tandem.operators.Option;
import tandem.operators.Results;
import tandem.operators.Signature;
import tandem.tables.Table;
import tandem.tables.TableBuilder;

/** Simulates Theorem 4 of Hahn, Kuersteiner and Mazzocco (2022). */
final class UnitRootLaw implements Operator<UnitRootLaw.Settings> {
    private static final double[] PROBABILITIES = {0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 0.75, 0.9, 0.95, 0.975, 0.99};

    record Settings(
            @Option(value = "The root is exp(gamma / tau); 0 is a unit root.", orElse = "0", min = -200, max = 20)
            double gamma,

            @Option(
                    value = "The first shock, divided by the root of tau and by the innovations' standard deviation.",
                    orElse = "0",
                    min = -1e6,
                    max = 1e6)
            double initial,

            @Option(value = "The limit's standard deviation if the root were known.", orElse = "1", min = 0, max = 1e9)
            double microDeviation,

            @Option(value = "The derivative of the estimate in the root.", orElse = "1", min = -1e9, max = 1e9)
            double sensitivity,

            @Option(value = "The limit of n / tau^2.", orElse = "1", min = 0, max = 1e9)
            double kappa,

            @Option(value = "Draws from the law.", orElse = "50000", min = 100, max = 1e7)
            int draws,

            @Option(value = "Steps that approximate the Wiener process.", orElse = "1000", min = 10, max = 1e6)
            int steps,

            @Option(value = "Seeds the draws.", orElse = "1")
            long seed) {}

    @Override
    public Signature<Settings> signature() {
        return Signature.of(
                        "unit-root-limit",
                        "Simulates the limit law of a micro estimate when the aggregate shock is near a unit root.",
                        Settings.class)
                .output("limit_quantiles", "Quantiles of the law, beside a centred normal with the same variance.");
    }

    @Override
    public Results run(Inputs inputs, Settings settings) {
        double[] draws = new UnitRootLimit(
                        settings.gamma(),
                        settings.initial(),
                        settings.microDeviation(),
                        settings.sensitivity(),
                        settings.kappa())
                .draw(settings.draws(), settings.steps(), RandomStream.of(settings.seed()));
        double deviation = Samples.standardDeviation(draws);
        TableBuilder table = Table.withHeader("probability", "quantile", "normal_quantile");
        for (double probability : PROBABILITIES) {
            table.row(
                    probability,
                    Samples.quantileOfSorted(draws, probability),
                    deviation * Distributions.normalQuantile(probability));
        }
        return new Results()
                .finding(
                        "The limit law has mean %.3g and standard deviation %.3g; its middle 90%% runs from %.3g to %.3g.",
                        Samples.mean(draws),
                        deviation,
                        Samples.quantileOfSorted(draws, 0.05),
                        Samples.quantileOfSorted(draws, 0.95))
                .exhibit(
                        "limit_quantiles",
                        "Quantiles of the limit of root n times the estimation error, beside those of a normal law with"
                                + " mean zero and the same variance.",
                        table.build());
    }
}
