package tandem.operators.production;

import java.util.Arrays;
import java.util.stream.IntStream;
import tandem.econometrics.production.Aggregates;
import tandem.econometrics.production.FirmPanel;
import tandem.econometrics.production.internal.SimulatedFirms;
import tandem.numerics.RandomStream;
import tandem.operators.Inputs;
import tandem.operators.Operator;
import tandem.operators.Option;
import tandem.operators.Results;
import tandem.operators.Signature;
import tandem.tables.Table;

/** Simulates firms and their economy's aggregates. */
final class SimulateFirms implements Operator<SimulateFirms.Settings> {
    record Settings(
            @Option(value = "Simulated firms.", orElse = "400", min = 20, max = 1e6)
            int firms,

            @Option(value = "Periods in which the simulated firms are seen.", orElse = "6", min = 2, max = 50)
            int waves,

            @Option(value = "Periods of simulated aggregates.", orElse = "200", min = 10, max = 1e5)
            int periods,

            @Option(value = "The simulated aggregate shock's AR(1) coefficient.", orElse = "0.7", min = -1, max = 1)
            double persistence,

            @Option(value = "Seeds the simulation.", orElse = "1")
            long seed) {}

    @Override
    public Signature<Settings> signature() {
        return Signature.of(
                        "simulate-firms", "Simulates firms that face aggregate productivity shocks.", Settings.class)
                .output("simulated_firms", "The panel, in logs.")
                .output("simulated_aggregates", "The economy's means of the same logs.");
    }

    @Override
    public Results run(Inputs inputs, Settings settings) {
        SimulatedFirms economy = SimulatedFirms.draw(
                settings.firms(),
                settings.waves(),
                settings.periods(),
                settings.persistence(),
                RandomStream.of(settings.seed()));
        FirmPanel panel = economy.panel();
        Aggregates means = economy.aggregates();
        return new Results()
                .finding(
                        "The firms are simulated, with beta_l = %s, beta_k = %s, alpha_c = %s and alpha_a = %s.",
                        SimulatedFirms.LABOR,
                        SimulatedFirms.CAPITAL,
                        SimulatedFirms.FIRM_PERSISTENCE,
                        settings.persistence())
                .microdata(
                        "simulated_firms",
                        "The simulated firms, in logs.",
                        Table.empty()
                                .with("id", fromOne(panel.firm()))
                                .with("period", fromOne(panel.period()))
                                .with("output", panel.output())
                                .with("labor", panel.labor()[0])
                                .with("capital", panel.capital())
                                .with("investment", panel.investment()))
                .microdata(
                        "simulated_aggregates",
                        "The simulated aggregates: means of logs.",
                        Table.empty()
                                .with(
                                        "period",
                                        IntStream.rangeClosed(1, settings.periods())
                                                .toArray())
                                .with("output", means.output())
                                .with("labor", means.labor()[0])
                                .with("capital", means.capital()));
    }

    private static int[] fromOne(int[] numbers) {
        return Arrays.stream(numbers).map(number -> number + 1).toArray();
    }
}
