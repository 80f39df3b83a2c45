package tandem.operators.nonlinear;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import tandem.econometrics.nonlinear.AggregateState;
import tandem.econometrics.nonlinear.Dependence;
import tandem.econometrics.nonlinear.ReferenceEconomy;
import tandem.econometrics.nonlinear.StochasticEm;
import tandem.econometrics.nonlinear.Subpanels;
import tandem.numerics.BadInputException;
import tandem.numerics.RandomStream;
import tandem.operators.Inputs;
import tandem.operators.Operator;
import tandem.operators.Option;
import tandem.operators.Results;
import tandem.operators.Signature;
import tandem.tables.Table;

/** The households of the simulated economy. */
final class SimulateNonlinearPanel implements Operator<SimulateNonlinearPanel.Options> {
    private static final int FIRST_YEAR = 1970;
    private static final int LAST_YEAR = 2019;
    private static final int FEWEST_YEARS = 12;
    private static final double WIDEST_STATE = 0.2;
    private static final double TYPICAL_INCOME = 40_000;

    record Options(
            @Option(value = "Households; each gives about nine windows.", orElse = "1500", min = 200, max = 5_000_000)
            int households,

            @Option(value = "The seed of the random draws.", orElse = "1")
            long seed) {}

    @Override
    public Signature<Options> signature() {
        return Signature.of(
                        "simulate-nonlinear-panel",
                        "Simulates an annual panel from a known nonlinear income process, 1970 to 2019.",
                        Options.class)
                .input("state", Data.STATE + " It is in units of log GDP.")
                .output("panel", "id, year, age, education and income. Both education groups follow the same process.")
                .output("truth", "The true process, as a model.");
    }

    @Override
    public Results run(Inputs inputs, Options options) {
        AggregateState state = Data.state(inputs);
        int[] years = IntStream.rangeClosed(FIRST_YEAR, LAST_YEAR)
                .filter(year -> Double.isFinite(state.mean(year)))
                .toArray();
        if (years.length < FEWEST_YEARS || state.quantile(0.9) - state.quantile(0.1) > WIDEST_STATE) {
            throw new BadInputException(
                    "To simulate a panel, the aggregate state must be in units of log GDP and cover "
                            + FEWEST_YEARS + " of the years " + FIRST_YEAR + " to " + LAST_YEAR
                            + ". Give your own panel with --set panel=FILE.");
        }
        ReferenceEconomy economy = ReferenceEconomy.simulate(
                options.households(),
                years[0],
                years[years.length - 1],
                state,
                RandomStream.of(options.seed()).child("households"));
        ReferenceEconomy.Rows rows = economy.rows();
        Table panel = Table.empty()
                .with("id", rows.household())
                .with("year", rows.year())
                .with("age", rows.age())
                .with(
                        "education",
                        Arrays.stream(rows.household())
                                .mapToObj(h -> h % 2 == 0 ? "college" : "school")
                                .toList())
                .with(
                        "income",
                        Arrays.stream(rows.income())
                                .map(y -> TYPICAL_INCOME * StrictMath.exp(y))
                                .toArray());
        Models truth = new Models(
                Subpanels.Layout.withDefaults(),
                StochasticEm.withDefaults(),
                List.of(new Models.Model(Data.EVERYONE, economy.process(), Dependence.NONE)));
        return new Results()
                .finding("The panel is simulated, from a process with mean persistence 0.92 and mean exposure 0.8.")
                .table("panel", panel)
                .table("truth", truth.toTable());
    }
}
