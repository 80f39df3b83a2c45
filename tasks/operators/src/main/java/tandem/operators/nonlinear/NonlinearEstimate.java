package tandem.operators.nonlinear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import tandem.econometrics.nonlinear.AggregateState;
import tandem.econometrics.nonlinear.Dependence;
import tandem.econometrics.nonlinear.IncomeProcess;
import tandem.econometrics.nonlinear.StochasticEm;
import tandem.econometrics.nonlinear.StochasticEm.Trace;
import tandem.econometrics.nonlinear.Subpanels;
import tandem.numerics.BadInputException;
import tandem.numerics.RandomStream;
import tandem.operators.Inputs;
import tandem.operators.Operator;
import tandem.operators.Results;
import tandem.operators.Signature;
import tandem.operators.panel.internal.CleanPanel;
import tandem.tables.Table;
import tandem.tables.TableBuilder;

/** Fits the income process to the whole panel and to each of its groups. */
final class NonlinearEstimate implements Operator<EstimateOptions> {
    private static final int MOST_GROUPS = 12;
    private static final int MOST_RANK_DRAWS = 100;
    private static final double MOST_OVERLAP = 0.5;
    private static final int FEW_YEARS = 15;

    @Override
    public Signature<EstimateOptions> signature() {
        return Signature.of(
                        "nonlinear-estimate",
                        "Estimates a nonlinear persistent-transitory income process by stochastic EM.",
                        EstimateOptions.class)
                .input("panel", Data.PANEL)
                .optionalInput("state", Data.STATE)
                .output("model", "The fitted process of the whole sample and of each group, for later operators.")
                .output("subpanels", "The households in each subpanel.")
                .output("convergence", "Summaries of each iteration.")
                .output("transitory_shocks", "The moments of the transitory shock in each year.")
                .output("shock_dependence", "How shocks depend on each other, for the bootstrap.");
    }

    @Override
    public Results run(Inputs inputs, EstimateOptions options) {
        CleanPanel panel = Data.panel(inputs);
        AggregateState state = Data.state(inputs);
        StochasticEm estimator = options.estimator();
        List<String> groups = new ArrayList<>(panel.groups());
        if (groups.size() > MOST_GROUPS) {
            throw new BadInputException("group has " + groups.size() + " values, and the model is estimated for each."
                    + " Give a formula with at most " + MOST_GROUPS + ", such as education >= 13.");
        }
        groups.addFirst(Data.EVERYONE);
        Results results = new Results();
        warnOfDesign(panel, state, options, results);
        Stages stages = new Stages(inputs.checkpoint(), groups.size());
        List<Models.Model> models = new ArrayList<>();
        for (int g = 0; g < groups.size(); g++) {
            String group = groups.get(g);
            String label = g == 0 ? "The nonlinear model" : "The model of group " + group;
            long done = (long) g * options.iterations();
            RandomStream random = RandomStream.of(options.seed()).child(group);
            try {
                Subpanels sample = Data.subpanels(panel, group, options.layout());
                StochasticEm.Fit fit = estimator.fit(
                        sample,
                        state,
                        random.child("estimate"),
                        (step, steps) -> inputs.progress().report(done + step, steps * groups.size()),
                        stages.stage(g, options.iterations()));
                Dependence dependence = Dependence.estimate(
                        fit.process(),
                        sample,
                        state,
                        Math.min(MOST_RANK_DRAWS, estimator.averaged()),
                        random.child("ranks"));
                if (options.overlap() == EstimateOptions.Overlap.CORRECTED) {
                    dependence = dependence.corrected(fit.process(), sample, state, random.child("overlap"));
                }
                models.add(new Models.Model(group, fit.process(), dependence));
                warnOfFit(label, fit, estimator, results);
                if (g == 0) {
                    describe(panel, sample, state, fit, dependence, results);
                    warnOfOverlap(dependence, results);
                }
            } catch (BadInputException e) {
                if (g == 0) {
                    throw e;
                }
                results.warning("Group %s is left out. %s", group, String.valueOf(e.getMessage()));
            }
        }
        return results.table("model", new Models(options.layout(), estimator, models).toTable());
    }

    private static void warnOfDesign(CleanPanel panel, AggregateState state, EstimateOptions options, Results results) {
        if (state.isPresent()) {
            panel.warnOfTimeDummies(results);
        }
        if (Arrays.stream(panel.weight()).anyMatch(weight -> weight != panel.weight()[0])) {
            results.warning("The nonlinear model gives every household the same weight. Survey weights entered only the"
                    + " regression on the controls.");
        }
        if (options.periods() < 4) {
            results.warning("With three periods a subpanel, the process is identified by its functional form alone.");
        }
    }

    private static void warnOfOverlap(Dependence dependence, Results results) {
        if (Math.max(dependence.persistent().overlap(), dependence.transitory().overlap()) >= MOST_OVERLAP) {
            results.warning(
                    "A household's shocks in consecutive years are at least as correlated as the bootstrap can make them (%.1f), so its bands may be too narrow.",
                    MOST_OVERLAP);
        }
    }

    private static void warnOfFit(String label, StochasticEm.Fit fit, StochasticEm estimator, Results results) {
        if (!fit.droppedTerms().isEmpty()) {
            results.warning(
                    "%s lacks the terms %s: the panel's years and ages cannot tell them from the others. The terms"
                            + " that remain absorb their effects.",
                    label, String.join(", ", fit.droppedTerms()));
        }
        Convergence.doubt(fit.traces(), estimator).ifPresent(doubt -> results.warning("%s %s", label, doubt));
    }

    private static void describe(
            CleanPanel panel,
            Subpanels sample,
            AggregateState state,
            StochasticEm.Fit fit,
            Dependence dependence,
            Results results) {
        int years = sample.years(1).length;
        if (state.isPresent() && years < FEW_YEARS) {
            results.warning(
                    "Only %d calendar years show how income moves with the aggregate state. Exposure, and differences"
                            + " between recessions and expansions, may reflect whatever else happened in those years.",
                    years);
        }
        results.finding(
                "The nonlinear model uses %,d windows of %d periods of %s, in %d subpanels. They come from %,d"
                        + " of the %,d households, which are those followed long enough.",
                sample.windows(),
                sample.layout().periods(),
                sample.layout().step() == 1 ? "one year" : sample.layout().step() + " years",
                sample.count(),
                sample.households(),
                Arrays.stream(panel.id()).distinct().count());
        TableBuilder subpanels = Table.withHeader("first_year", "households", "missing_share");
        for (int t = 0; t < sample.count(); t++) {
            subpanels.row(sample.startYear(t), sample.windows(t), sample.missingShare(t));
        }
        TableBuilder traces = Table.withHeader(
                "iteration", "persistence", "exposure", "dispersion", "transitory_sd", "eta_sd", "moved_share");
        int iteration = 0;
        for (Trace trace : fit.traces()) {
            traces.row(
                    ++iteration,
                    trace.persistence(),
                    state.isPresent() ? trace.exposure() : Double.NaN,
                    trace.dispersion(),
                    trace.transitoryDeviation(),
                    trace.etaDeviation(),
                    trace.moved());
        }
        TableBuilder shocks = Table.withHeader("year", "std_dev", "skewness", "kurtosis");
        for (IncomeProcess.TransitoryShock shock : fit.process().transitoryShocks()) {
            shocks.row(shock.year(), shock.deviation(), shock.skewness(), shock.kurtosis());
        }
        Table links = Table.withHeader("shock", "common", "overlap")
                .row(
                        "persistent",
                        dependence.persistent().common(),
                        dependence.persistent().overlap())
                .row(
                        "transitory",
                        dependence.transitory().common(),
                        dependence.transitory().overlap())
                .row(
                        "initial",
                        dependence.initial().common(),
                        dependence.initial().overlap())
                .build();
        results.exhibit("subpanels", "The time series of subpanels.", subpanels.build())
                .exhibit("convergence", "The stochastic EM algorithm, iteration by iteration.", traces.build())
                .exhibit("transitory_shocks", "The transitory shock's moments in each year.", shocks.build())
                .exhibit(
                        "shock_dependence",
                        "Dependence among the shocks' normal scores: the loading on a factor common to all households,"
                                + " and a household's correlation between consecutive years.",
                        links);
    }
}
