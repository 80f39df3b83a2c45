package tandem.operators.income;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import tandem.econometrics.income.IncomeChain;
import tandem.econometrics.income.IncomeModel.Family;
import tandem.econometrics.income.IncomeProcess;
import tandem.econometrics.income.IncomeProcess.MovingAverage;
import tandem.econometrics.income.IncomeProcess.Passing;
import tandem.econometrics.income.MomentKind;
import tandem.numerics.BadInputException;
import tandem.operators.Inputs;
import tandem.operators.Operator;
import tandem.operators.Option;
import tandem.operators.Results;
import tandem.operators.Signature;
import tandem.tables.Table;
import tandem.tables.TableBuilder;
import tandem.tables.io.CsvWriter;

/** Writes a fitted process as a Markov chain. */
final class ExportChain implements Operator<ExportChain.Settings> {
    private static final int MOST_STATES = 1000;

    record Settings(
            @Option("The fit to export. By default passing/levels/diagonal, or the nearest that there is.")
            Optional<Spec> chainSpec,

            @Option(value = "The states of the permanent component; an odd number.", orElse = "15", min = 3, max = 249)
            int permanentStates,

            @Option(value = "The states of each of the two transitory shocks.", orElse = "3", min = 2, max = 9)
            int transitoryStates,

            @Option(
                    value = "The years over which the grid must hold a random walk.",
                    orElse = "40",
                    min = 1,
                    max = 1000)
            int chainHorizon) {
        Settings {
            if (permanentStates % 2 == 0) {
                throw new BadInputException("Option permanent_states must be odd, so that zero is a state.");
            }
            if (permanentStates * transitoryStates * transitoryStates > MOST_STATES) {
                throw new BadInputException("The chain would have more than " + MOST_STATES
                        + " states. Lower permanent_states or transitory_states.");
            }
        }
    }

    @Override
    public Signature<Settings> signature() {
        return Signature.of(
                        "income-chain",
                        "Writes a fitted income process as a Markov chain for a heterogeneous-agent model.",
                        Settings.class)
                .input("processes", "The table that income-fit writes.")
                .output("income_chain_check", "The chain's moments beside the process's.");
    }

    @Override
    public Results run(Inputs inputs, Settings options) {
        Table processes = inputs.table("processes");
        List<String> fitted = processes.texts("spec");
        Spec spec = options.chainSpec()
                .orElseGet(() ->
                        fitted.stream().map(Spec::parse).min(Spec.PREFERENCE).orElseThrow());
        if (!fitted.contains(spec.toString())) {
            throw new BadInputException(
                    "Option chain_spec: there is no fit " + spec + ". Choose from " + String.join(", ", fitted) + ".");
        }
        IncomeProcess process = process(processes.where("spec", spec.toString()), spec.family());
        IncomeChain chain;
        try {
            chain = IncomeChain.of(
                    process, options.permanentStates(), options.transitoryStates(), options.chainHorizon());
        } catch (BadInputException unfit) {
            return new Results()
                    .warning("There is no Markov chain. %s", String.valueOf(unfit.getMessage()))
                    .table("income_chain_check", Table.empty());
        }
        Table states = Table.empty()
                .with("state", IntStream.rangeClosed(1, chain.initial().length).toArray())
                .with("log_income", chain.logIncome())
                .with("permanent", chain.permanent())
                .with("transitory", chain.transitory())
                .with("initial", chain.initial());
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        CsvWriter.write(states, text);
        Results results = new Results();
        if (spec.kind() == MomentKind.DIFFERENCES && process.permanentVarianceAfter(0) == 0) {
            results.warning(
                    "The Markov chain starts with no initial variance, since the fit %s has none. Only fits in levels measure it.",
                    spec);
        }
        return results.exhibit(
                        "income_chain_check",
                        "The fit " + spec + " beside its Markov chain of " + states.rowCount() + " states.",
                        check(process, chain, options.chainHorizon()))
                .file(
                        "income_chain_states",
                        "csv",
                        "The Markov chain's states, and their probabilities in the first period.",
                        text.toByteArray())
                .file(
                        "income_chain_transition",
                        "csv",
                        "The Markov chain's transition matrix: a row for each state today, with no header.",
                        MomentFiles.text(Arrays.stream(chain.transition())));
    }

    private static IncomeProcess process(Table row, Family family) {
        return new IncomeProcess(
                row.numbers("var_fixed")[0],
                row.numbers("var_init")[0],
                row.numbers("var_perm")[0],
                row.numbers("rho")[0],
                row.numbers("var_tran")[0],
                family == Family.STANDARD
                        ? new MovingAverage(row.numbers("theta")[0])
                        : new Passing(row.numbers("rho_passing")[0], row.numbers("bonus_share")[0]));
    }

    private static Table check(IncomeProcess process, IncomeChain chain, int horizon) {
        TableBuilder rows = Table.withHeader("moment", "process", "chain");
        for (int period : new int[] {1, horizon}) {
            rows.row(
                    "Variance in period " + period,
                    process.covariance(period, period),
                    chain.covariance(period, period));
        }
        for (int lag : new int[] {1, 5}) {
            rows.row(
                    "Variance of " + lag + "-period growth",
                    growth(process::covariance, lag),
                    growth(chain::covariance, lag));
        }
        return rows.build();
    }

    private static double growth(ToDoubleBiFunction<Integer, Integer> covariance, int lag) {
        return covariance.applyAsDouble(1, 1)
                + covariance.applyAsDouble(1 + lag, 1 + lag)
                - 2 * covariance.applyAsDouble(1, 1 + lag);
    }
}
