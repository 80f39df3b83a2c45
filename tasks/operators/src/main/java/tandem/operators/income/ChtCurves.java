package tandem.operators.income;

import static tandem.operators.income.ChtExperiments.PERIODS;
import static tandem.operators.income.ChtExperiments.TRUTH;

import java.util.List;
import java.util.stream.IntStream;
import tandem.econometrics.income.Autocovariances;
import tandem.econometrics.income.IncomeFit;
import tandem.econometrics.income.IncomeModel;
import tandem.econometrics.income.IncomeProcess;
import tandem.econometrics.income.IncomeProcess.Passing;
import tandem.econometrics.income.IncomeSample;
import tandem.econometrics.income.MinimumDistance;
import tandem.econometrics.income.MomentKind;
import tandem.econometrics.income.Parameter;
import tandem.econometrics.income.Weighting;
import tandem.numerics.Parallel;
import tandem.numerics.RandomStream;
import tandem.operators.Inputs;
import tandem.operators.Operator;
import tandem.operators.Option;
import tandem.operators.Results;
import tandem.operators.Scorecard.Size;
import tandem.operators.Signature;
import tandem.operators.income.internal.MomentTable;
import tandem.tables.Table;
import tandem.tables.TableBuilder;

/** The simulations behind Figures 1-3 and A.2-A.4 of Crawley, Holm and Tretvoll (2024). */
final class ChtCurves implements Operator<ChtCurves.Settings> {
    private static final int LONG_PANEL = 40;
    private static final int SHOWN_PERIODS = 8;
    private static final Passing SHOCKS = (Passing) TRUTH.transitory();
    private static final double BONUS = TRUTH.transitoryVariance() * SHOCKS.bonusShare();
    private static final List<Double> HALF_LIVES = List.of(0.5, 1.0, 1.5, 2.0, 3.0, 4.0, 6.0, 8.0, 10.0);
    private static final List<Double> PASSING_VARIANCES = List.of(0.02, 0.06, 0.12, 0.18, 0.24);

    record Settings(
            @Option(value = "With quick, 50,000 people for each curve; with paper, 200,000.", orElse = "quick")
            Size size,

            @Option(value = "The seed of the simulations.", orElse = "1")
            long seed) {}

    @Override
    public Signature<Settings> signature() {
        return Signature.of(
                        "cht-curves",
                        "Simulates Figures 1-3 and A.2-A.4 of Crawley, Holm and Tretvoll (2024).",
                        Settings.class)
                .output("components", "The autocovariances of each component alone.")
                .output("lengths", "The optimally weighted standard model by the length of the panel.")
                .output("biases", "The relative bias of the equally weighted standard model in levels.");
    }

    @Override
    public Results run(Inputs inputs, Settings options) {
        int people = options.size() == Size.PAPER ? ChtExperiments.PEOPLE : ChtExperiments.PEOPLE / 4;
        RandomStream random = RandomStream.of(options.seed());
        int steps = 1 + HALF_LIVES.size() + PASSING_VARIANCES.size();
        int done = 0;
        Results results = new Results()
                .table("components", components(people, random.child("components")))
                .table("lengths", lengths(people, random.child("lengths")));
        inputs.progress().report(++done, steps);
        TableBuilder biases = Table.withHeader("varied", "value", "periods", "parameter", "bias", "std_error");
        // The points of a curve share their random numbers, so the curve is smooth.
        for (double halfLife : HALF_LIVES) {
            IncomeProcess truth = with(TRUTH.transitoryVariance(), Passing.withHalfLife(halfLife, SHOCKS.bonusShare()));
            addBias(
                    biases,
                    "half_life",
                    halfLife,
                    truth,
                    moments(ChtExperiments.simulate(truth, people, PERIODS, random.child("half-life")), halfLife == 2));
            inputs.progress().report(++done, steps);
        }
        for (double variance : PASSING_VARIANCES) {
            IncomeProcess truth = with(variance + BONUS, new Passing(SHOCKS.persistence(), BONUS / (variance + BONUS)));
            Autocovariances moments = moments(
                    ChtExperiments.simulate(truth, people, LONG_PANEL, random.child("variance")),
                    variance == PASSING_VARIANCES.getLast());
            addBias(biases, "var_passing", variance, truth, moments.truncated(PERIODS));
            addBias(biases, "var_passing", variance, truth, moments);
            inputs.progress().report(++done, steps);
        }
        return results.table("biases", biases.build());
    }

    /** Only the points on the scorecard need a standard error, which is most of the cost. */
    private static Autocovariances moments(IncomeSample sample, boolean scored) {
        return scored ? Autocovariances.inLevels(sample) : Autocovariances.withoutCovariance(sample, MomentKind.LEVELS);
    }

    private static IncomeProcess with(double transitoryVariance, Passing shocks) {
        return new IncomeProcess(TRUTH.initialVariance(), TRUTH.permanentVariance(), 1, transitoryVariance, shocks);
    }

    private static Table components(int people, RandomStream random) {
        List<String> names = List.of("permanent", "bonus", "passing");
        List<IncomeProcess> processes = List.of(
                new IncomeProcess(0, TRUTH.permanentVariance(), 1, 0, SHOCKS),
                new IncomeProcess(0, 0, 1, BONUS, new Passing(0, 1)),
                new IncomeProcess(0, 0, 1, TRUTH.transitoryVariance() - BONUS, new Passing(SHOCKS.persistence(), 0)));
        TableBuilder rows = Table.withHeader("component", "kind", "first", "second", "covariance");
        for (int c = 0; c < names.size(); c++) {
            Autocovariances levels = Autocovariances.withoutCovariance(
                    ChtExperiments.simulate(processes.get(c), people, SHOWN_PERIODS, random.child(c)),
                    MomentKind.LEVELS);
            for (Autocovariances moments : List.of(levels.differenced(), levels)) {
                MomentKind kind = moments.kind();
                double[] values = moments.values();
                for (int s = 0; s < kind.side(SHOWN_PERIODS); s++) {
                    for (int t = 0; t < kind.side(SHOWN_PERIODS); t++) {
                        rows.row(
                                names.get(c),
                                MomentTable.label(kind),
                                s + 1,
                                t + 1,
                                values[kind.position(SHOWN_PERIODS, s, t)]);
                    }
                }
            }
        }
        return rows.build();
    }

    private static Table lengths(int people, RandomStream random) {
        Autocovariances longest = Autocovariances.inLevels(ChtExperiments.simulate(TRUTH, people, LONG_PANEL, random));
        int[] lengths = IntStream.concat(
                        IntStream.of(4, 5, 6, 8, 10, 12, 14),
                        IntStream.iterate(PERIODS, t -> t <= LONG_PANEL, t -> t + 4))
                .toArray();
        MinimumDistance optimal = MinimumDistance.withDefaults().with(Weighting.OPTIMAL);
        List<IncomeFit> fits = Parallel.map(2 * lengths.length, k -> {
            Autocovariances levels = longest.truncated(lengths[k / 2]);
            return ChtExperiments.converged(
                    optimal.fit(IncomeModel.standard(), k % 2 == 0 ? levels : levels.differenced()));
        });
        TableBuilder rows = Table.withHeader("periods", "kind", "var_perm", "var_tran");
        for (int k = 0; k < fits.size(); k++) {
            IncomeFit fit = fits.get(k);
            rows.row(
                    lengths[k / 2],
                    MomentTable.label(fit.moments().kind()),
                    fit.value(Parameter.VAR_PERM),
                    fit.value(Parameter.VAR_TRAN));
        }
        return rows.build();
    }

    private static void addBias(
            TableBuilder rows, String varied, double value, IncomeProcess truth, Autocovariances moments) {
        IncomeFit fit = ChtExperiments.converged(
                MinimumDistance.withDefaults().with(Weighting.IDENTITY).fit(IncomeModel.standard(), moments));
        for (Parameter parameter : List.of(Parameter.VAR_PERM, Parameter.VAR_TRAN)) {
            double actual = parameter == Parameter.VAR_PERM ? truth.permanentVariance() : truth.transitoryVariance();
            IncomeFit.Entry entry = fit.entry(parameter).orElseThrow();
            int periods = moments.blocks().getFirst().span().periods();
            rows.row(
                    varied,
                    value,
                    periods,
                    parameter.label(),
                    entry.value() / actual - 1,
                    entry.standardError() / actual);
        }
    }
}
