package tandem.operators.nonlinear;

import static tandem.operators.nonlinear.Bundle.rows;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import tandem.econometrics.nonlinear.AggregateState;
import tandem.econometrics.nonlinear.IncomeProcess;
import tandem.econometrics.nonlinear.ReferenceCycle;
import tandem.econometrics.nonlinear.ReferenceEconomy;
import tandem.numerics.BadInputException;
import tandem.numerics.Samples;
import tandem.operators.Inputs;
import tandem.operators.Operator;
import tandem.operators.Results;
import tandem.operators.Scorecard;
import tandem.operators.Signature;
import tandem.tables.Table;

/** Scores each kind of exhibit in AABB's appendices D to I against the simulated economy's truth. */
final class AabbScorecard implements Operator<MeasureOptions> {
    private static final double PAPER_WINDOWS = 60_000;
    private static final String COMMAND =
            "The paper's PSID sample is not public. With yours: tandem run nonlinear-income"
                    + " --set panel=FILE --set macro=FRED-QD.csv --set bootstrap=200";

    @Override
    public Signature<MeasureOptions> signature() {
        return Signature.of(
                        "aabb-scorecard",
                        "Scores the nonlinear income model's results on the simulated economy against its truth.",
                        MeasureOptions.class)
                .input("truth", "The table of that name from simulate-nonlinear-panel.")
                .input("true_state", "The table state from simulate-business-cycle.")
                .input("state", Data.STATE)
                .input("model", Data.MODEL)
                .input("subpanels", "The table of that name from nonlinear-estimate.")
                .input("measures", "The table of that name from nonlinear-results.")
                .input("model_fit", "The table of that name from nonlinear-fit.")
                .input("macro_responses", "The table of that name from macro-responses.")
                .input("projections", "The responses from the local projections.")
                .output("scorecard", "Each cell beside its truth.");
    }

    @Override
    public Results run(Inputs inputs, MeasureOptions options) {
        Models fitted = Models.of(inputs.table("model"));
        AggregateState trueState = Data.state(inputs.table("true_state"));
        List<Double> ages = options.reportAges().stream()
                .filter(fitted.everyone().process()::coversAge)
                .toList();
        Models trueModels = Models.of(inputs.table("truth"));
        Table truth = Bundle.join(NonlinearResults.measure(trueModels, trueState, ages, options));
        double[] households = inputs.table("subpanels").numbers("households");
        Card card = new Card(
                truth, inputs.table("measures"), Arrays.stream(households).sum());
        calibration(
                card,
                new Evaluated(trueModels.everyone().process(), trueState),
                new Evaluated(fitted.everyone().process(), Data.state(inputs)));
        fit(card, inputs.table("model_fit"), fitted.everyone(), Samples.mean(households));
        shapes(card);
        macro(card, inputs, trueState);
        responsesAndCosts(card);
        slices(card);
        card.scorecard
                .needsData("G.2", "PSID: mean persistence", 0.92, COMMAND)
                .needsData("G.2", "PSID: exposure in a recession", 1.4, COMMAND)
                .needsData("G.2", "PSID: exposure in the steady state", 0.8, COMMAND)
                .needsData("G.2", "PSID: exposure in an expansion", 0.5, COMMAND)
                .needsData("G.2", "PSID: exposure to the past state", -1, COMMAND);
        return card.scorecard.addTo(new Results()
                .finding(
                        "AABB's data are not public, so its cells score a simulated economy against that economy's known"
                                + " truth, which stands in the column published."));
    }

    /** A process's mean derivatives, at a state so far from the mean. */
    private record Evaluated(IncomeProcess process, AggregateState state) {
        double persistence() {
            return process.average(process::persistence, state.steadyState(), state.steadyState());
        }

        double exposure(double offset) {
            return process.average(process::exposure, state.steadyState() + offset, state.steadyState());
        }

        double pastExposure() {
            return process.average(process::pastExposure, state.steadyState(), state.steadyState());
        }
    }

    /** Exposure falls with age, so its truth is the mean over the sample's ages, not the calibrated value at 42. */
    private static void calibration(Card card, Evaluated truth, Evaluated ours) {
        double recession = ReferenceEconomy.RECESSION;
        double expansion = ReferenceEconomy.EXPANSION;
        card.value("G.2", "mean persistence", truth.persistence(), ours.persistence(), 0.015);
        card.value("G.2", "exposure at Z = -0.04", truth.exposure(recession), ours.exposure(recession), 0.25);
        card.value("G.2", "exposure at Z = 0", truth.exposure(0), ours.exposure(0), 0.12);
        card.value("G.2", "exposure at Z = 0.02", truth.exposure(expansion), ours.exposure(expansion), 0.15);
        card.value("G.2", "exposure to the past state", truth.pastExposure(), ours.pastExposure(), 0.15);
    }

    private static void fit(Card card, Table fit, Models.Model model, double householdsEach) {
        card.fixed(
                "D.1",
                "share of the data's summaries within the 90% bands",
                0.9,
                covered(fit, fit.numbers("data")),
                0.1);
        card.fixed(
                "E.1",
                "loading on a common persistent shock",
                0,
                model.dependence().persistent().common(),
                2 / Math.sqrt(householdsEach));
        card.scorecard.compare(
                "C.5",
                "simulated: correlation of persistent shocks in consecutive years",
                ReferenceEconomy.DEPENDENCE.persistent().overlap(),
                model.dependence().persistent().overlap(),
                0.1,
                "Simulated truth. With overlap=paper the estimate is about half as large.");
        for (String name : List.of("persistence", "exposure")) {
            Table ours = card.ours.where("table", name);
            if (!Double.isNaN(ours.numbers("lower")[0])) {
                card.fixed(
                        "E.1",
                        "share of the true " + name + " surface within the 90% bands",
                        0.9,
                        covered(ours, card.truth.where("table", name).numbers("estimate")),
                        0.2);
            }
        }
    }

    private static double covered(Table bands, double[] values) {
        return IntStream.range(0, values.length)
                        .filter(k -> values[k] >= bands.numbers("lower")[k] && values[k] <= bands.numbers("upper")[k])
                        .count()
                / (double) values.length;
    }

    private static void shapes(Card card) {
        card.fixed("E.1", "mean absolute error of persistence surface", 0, card.error("table", "persistence"), 0.07);
        card.curve("F.1", "exposure surface", "table", "exposure");
        card.curve("E.1", "skewness", "table", "shock_shapes", "measure", "skewness");
        card.curve("F.2", "dispersion", "table", "shock_shapes", "measure", "dispersion");
        card.curve("F.2", "kurtosis", "table", "shock_shapes", "measure", "kurtosis");
        for (String measure : List.of("exposure", "persistence", "skewness")) {
            String[] cell = {"table", "income_dynamics", "measure", measure, "state", Measures.GAP};
            double truth = rows(card.truth, cell).numbers("estimate")[0];
            card.scorecard.compare(
                    measure.equals("exposure") ? "F.1" : "E.1",
                    "simulated: sign of the recession-expansion gap in " + measure,
                    Math.signum(truth),
                    Math.signum(rows(card.ours, cell).numbers("estimate")[0]),
                    0,
                    String.format(
                            Locale.ROOT,
                            "The true gap is %.3f and ours is %.3f.",
                            truth,
                            rows(card.ours, cell).numbers("estimate")[0]));
        }
    }

    private static void macro(Card card, Inputs inputs, AggregateState trueState) {
        AggregateState state = Data.state(inputs);
        int[] years = IntStream.rangeClosed(1970, 2019).toArray();
        card.fixed(
                "C.4",
                "correlation of the annual factor with the true one",
                1,
                Samples.correlation(
                        Arrays.stream(years).mapToDouble(state::mean).toArray(),
                        Arrays.stream(years).mapToDouble(trueState::mean).toArray()),
                0.02);
        for (String model : List.of("baseline", "minnesota", "max_share")) {
            Table responses = inputs.table("macro_responses").where("model", model);
            double[] gdp = responses.where("series", "gdp").numbers("estimate");
            double[] investment = responses.where("series", "investment").numbers("estimate");
            card.fixed(
                    "Figure G.1",
                    model + ": GDP after a year, over its impact",
                    ReferenceCycle.response(4),
                    gdp[4] / gdp[0],
                    0.4);
            card.fixed(
                    "Figure G.1",
                    model + ": investment over GDP, after a year",
                    ReferenceCycle.LOADINGS.get(2),
                    investment[4] / gdp[4],
                    0.4);
        }
        card.value(
                "Figure G.3",
                "local projection on impact",
                0.8,
                inputs.table("projections").numbers("estimate")[0],
                0.2);
    }

    private static void responsesAndCosts(Card card) {
        for (String rule : List.of("unit", "rank")) {
            for (String shock : List.of("macro", "micro")) {
                String[] cells = {"table", "income_responses", "rule", rule, "response", "income_to_" + shock};
                card.curve("Figure G.4", "responses to " + shock + " shocks under the " + rule + " rule", cells);
            }
        }
        card.curve("E.2", "cost of micro risk", "table", "welfare", "risk", "micro");
        card.curve("E.2", "cost of macro risk", "table", "welfare", "risk", "macro");
        card.curve("H", "approximate cost of macro risk", "table", "welfare", "risk", "macro_approximation");
    }

    private static void slices(Card card) {
        card.curve("I.1", "persistence by age", "table", "persistence_by_age");
        card.curve("I.2", "exposure by age", "table", "shock_profiles_by_age", "measure", "exposure");
        List<String> tables = List.of("persistence", "exposure", "welfare");
        for (String group : Bundle.values(card.ours.where("table", "persistence_by_group"), "group")) {
            for (int k = 0; k < tables.size(); k++) {
                card.curve(
                        "I." + (3 + k),
                        tables.get(k) + " of the " + group + " group",
                        card.truth.where("table", tables.get(k)),
                        rows(card.ours, "table", tables.get(k) + "_by_group", "group", group));
            }
        }
    }

    /** A tolerance is stated for the paper's 60,000 windows, and widens for a smaller panel. */
    private static final class Card {
        private final Scorecard scorecard = new Scorecard("AABB");
        private final Table truth;
        private final Table ours;
        private final double widening;

        Card(Table truth, Table ours, double windows) {
            this.truth = truth;
            this.ours = ours;
            widening = Math.max(1, Math.sqrt(PAPER_WINDOWS / windows));
        }

        void fixed(String exhibit, String cell, double expected, double value, double tolerance) {
            scorecard.compare(exhibit, "simulated: " + cell, expected, value, tolerance, "Simulated truth.");
        }

        void value(String exhibit, String cell, double expected, double value, double tolerance) {
            String note = widening == 1
                    ? "Simulated truth."
                    : String.format(
                            Locale.ROOT, "Simulated truth. Tolerance widened %.1f times for a small panel.", widening);
            scorecard.compare(exhibit, "simulated: " + cell, expected, value, widening * tolerance, note);
        }

        void curve(String exhibit, String name, String... conditions) {
            curve(exhibit, name, rows(truth, conditions), rows(ours, conditions));
        }

        /** A whole exhibit matches if its error is what the bootstrap says that sampling alone would give. */
        void curve(String exhibit, String name, Table expected, Table found) {
            // Below 1, or an estimate of zero could match.
            double share = Math.min(widening / 2, 0.75);
            scorecard.compare(
                    exhibit,
                    "simulated: mean absolute error of " + name,
                    0,
                    error(expected, found),
                    // Capped, or a noisier estimate would match more easily.
                    Math.min(
                            Samples.mean(found.numbers("upper")) - Samples.mean(found.numbers("estimate")),
                            share * size(expected)),
                    String.format(
                            Locale.ROOT,
                            "Simulated truth, of mean size %.3g. The tolerance is the mean half-width of our 90%% bands,"
                                    + " and at most %.0f%% of that size%s.",
                            size(expected),
                            100 * share,
                            widening == 1 ? "" : " (widened for a small panel)"));
        }

        double error(String... conditions) {
            return error(rows(truth, conditions), rows(ours, conditions));
        }

        static double error(Table expected, Table found) {
            if (expected.rowCount() != found.rowCount()) {
                throw new BadInputException("The scorecard needs the default nodes, and the options of the results.");
            }
            double[] gaps = expected.numbers("estimate").clone();
            Arrays.setAll(gaps, k -> Math.abs(gaps[k] - found.numbers("estimate")[k]));
            return Samples.mean(gaps);
        }

        static double size(Table table) {
            return Samples.mean(
                    Arrays.stream(table.numbers("estimate")).map(Math::abs).toArray());
        }
    }
}
