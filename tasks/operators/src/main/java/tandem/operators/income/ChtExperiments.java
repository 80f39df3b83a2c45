package tandem.operators.income;

import java.util.Collections;
import java.util.List;
import tandem.econometrics.income.Autocovariances;
import tandem.econometrics.income.IncomeFit;
import tandem.econometrics.income.IncomeFit.Status;
import tandem.econometrics.income.IncomeModel;
import tandem.econometrics.income.IncomeModel.Family;
import tandem.econometrics.income.IncomeProcess;
import tandem.econometrics.income.IncomeProcess.Passing;
import tandem.econometrics.income.IncomeSample;
import tandem.econometrics.income.IncomeSimulation;
import tandem.econometrics.income.MinimumDistance;
import tandem.econometrics.income.MomentKind;
import tandem.econometrics.income.Parameter;
import tandem.econometrics.income.SampleDesign;
import tandem.numerics.NumericalException;
import tandem.numerics.RandomStream;
import tandem.operators.Estimate;
import tandem.operators.Inputs;
import tandem.operators.Operator;
import tandem.operators.Option;
import tandem.operators.Results;
import tandem.operators.Signature;
import tandem.tables.Table;
import tandem.tables.TableBuilder;

/** Tables 3, A.5 and A.8 of Crawley, Holm and Tretvoll (2024): both models fitted to simulated passing shocks. */
final class ChtExperiments implements Operator<ChtExperiments.Settings> {
    static final IncomeProcess TRUTH = new IncomeProcess(0.065, 0.005, 1, 0.038, Passing.withHalfLife(2, 0.4));
    static final int PEOPLE = 200_000;
    static final int PERIODS = 16;

    private static final int SHORT_PANEL = 5;
    private static final double DECAY = 0.97;

    record Settings(
            @Option(value = "The seed of the simulations.", orElse = "1")
            long seed) {}

    @Override
    public Signature<Settings> signature() {
        return Signature.of(
                        "cht-tables",
                        "Simulates Tables 3, A.5 and A.8 of Crawley, Holm and Tretvoll (2024), on 200,000 people each.",
                        Settings.class)
                .output("cells", "Each estimate with its standard error.")
                .output("cht_table_*", "The tables.");
    }

    @Override
    public Results run(Inputs inputs, Settings options) {
        RandomStream random = RandomStream.of(options.seed());
        Autocovariances walk = Autocovariances.inLevels(simulate(TRUTH, PEOPLE, PERIODS, random.child("walk")));
        IncomeProcess decaying = new IncomeProcess(
                TRUTH.initialVariance(),
                TRUTH.permanentVariance(),
                DECAY,
                TRUTH.transitoryVariance(),
                TRUTH.transitory());
        Autocovariances decay = Autocovariances.inLevels(simulate(decaying, PEOPLE, PERIODS, random.child("decay")));
        IncomeModel standard = IncomeModel.standard();

        List<IncomeFit> panelA = sixWays(standard, walk);
        List<IncomeFit> panelB = sixWays(IncomeModel.passing(), walk);
        Results results = new Results();
        TableBuilder cells = Table.withHeader("exhibit", "cell", "estimate", "std_error");
        results.exhibit(
                "cht_table_3",
                "The paper's Table 3: both models fitted to 200,000 simulated people over 16 years. The truth is the passing-shock"
                        + " model with var_perm 0.005, var_tran 0.038, half-life 2, bonus share 0.4 and var_init 0.065.",
                Table.stack(List.of(
                        panel("Table 3", "A", panelA, cells, results), panel("Table 3", "B", panelB, cells, results))));
        results.exhibit(
                "cht_table_a5",
                "The paper's Table A.5: the standard model with rho fixed at 1, fitted to simulated panels of 5 years (A), with a"
                        + " true rho of 0.97 (B), and with both (C).",
                Table.stack(List.of(
                        panel("Table A.5", "A", sixWays(standard, walk.truncated(SHORT_PANEL)), cells, results),
                        panel("Table A.5", "B", sixWays(standard, decay), cells, results),
                        panel("Table A.5", "C", sixWays(standard, decay.truncated(SHORT_PANEL)), cells, results))));
        // The authors' toolbox estimates the initial component as a fixed effect, which is why differences drop it.
        List<IncomeFit> freeRho = sixWays(standard.freeing(Parameter.RHO).withFixedEffect(), walk);
        results.exhibit(
                "cht_table_a8",
                "The paper's Table A.8: the standard model with rho free and a fixed effect, fitted to the simulated data of Table 3.",
                panel("Table A.8", "A", freeRho, cells, results));
        return results.table("cells", cells.build())
                .finding(
                        "On simulated data with a permanent variance of 0.005, the standard model finds %.4f in levels and"
                                + " %.4f in differences (identity weights). The passing-shock model finds %.4f and %.4f.",
                        panelA.get(0).value(Parameter.VAR_PERM),
                        panelA.get(1).value(Parameter.VAR_PERM),
                        panelB.get(0).value(Parameter.VAR_PERM),
                        panelB.get(1).value(Parameter.VAR_PERM));
    }

    static IncomeSample simulate(IncomeProcess process, int people, int periods, RandomStream random) {
        return SampleDesign.withDefaults()
                .with(SampleDesign.Split.SINGLE)
                .select(IncomeSimulation.of(process).draw(people, periods, random));
    }

    static IncomeFit converged(IncomeFit fit) {
        if (!fit.converged()) {
            throw new NumericalException(
                    "The fit " + Spec.of(fit) + " of simulated data did not converge. Try another seed.");
        }
        return fit;
    }

    /** The name of a cell on the scorecard. */
    static String cell(String panel, String parameter, String column) {
        return panel + ", " + parameter + ", " + column.replace('_', ' ');
    }

    private static List<IncomeFit> sixWays(IncomeModel model, Autocovariances levels) {
        Autocovariances differences = levels.differenced();
        return Spec.columns(Family.STANDARD).stream()
                .map(spec -> {
                    MinimumDistance estimator = MinimumDistance.withDefaults().with(spec.weighting());
                    return converged(estimator.fit(model, spec.kind() == MomentKind.LEVELS ? levels : differences));
                })
                .toList();
    }

    private static Table panel(
            String exhibit, String panel, List<IncomeFit> fits, TableBuilder cells, Results results) {
        for (IncomeFit fit : fits) {
            fit.entries().stream()
                    .filter(entry -> entry.status() != Status.FIXED)
                    .forEach(entry -> {
                        String parameter = entry.quantity().parameter().label();
                        cells.row(
                                exhibit,
                                cell(panel, parameter, Spec.of(fit).column()),
                                entry.value(),
                                entry.standardError());
                        String spec = exhibit.equals("Table 3")
                                ? Spec.of(fit).toString()
                                : exhibit + " " + panel + ": " + Spec.of(fit);
                        results.estimate(Estimate.of(spec, parameter, entry.value(), entry.standardError()));
                    });
        }
        Table rows = FitTables.comparison(fits);
        Table table = Table.empty().with("panel", Collections.nCopies(rows.rowCount(), panel));
        for (String name : rows.names()) {
            table = table.with(name, rows.column(name));
        }
        return table;
    }
}
