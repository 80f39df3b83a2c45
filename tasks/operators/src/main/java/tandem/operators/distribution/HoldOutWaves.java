package tandem.operators.distribution;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.IntBinaryOperator;
import tandem.econometrics.distribution.internal.HeldOut;
import tandem.econometrics.distribution.internal.Measurements;
import tandem.econometrics.distribution.internal.SurveyModel;
import tandem.numerics.BadInputException;
import tandem.numerics.Parallel;
import tandem.operators.Inputs;
import tandem.operators.Operator;
import tandem.operators.Option;
import tandem.operators.Results;
import tandem.operators.Signature;

/** Predicts waves that the model has not seen (BCK 4.3.1 and Table 9), beside linear interpolation. */
final class HoldOutWaves implements Operator<HoldOutWaves.Options> {
    record Options(
            @Option(
                    value =
                            "Experiments, as WHO:WHEN. WHO is a survey, a variable or all. WHEN is each (one inner wave at a time),"
                                    + " every4 (keep every fourth year) or a window such as 2004Q1-2009Q4. Or none.",
                    orElse = "all:each")
            List<String> holdout,

            @Option(
                    value =
                            "Estimate the loadings and the mode again in each experiment, instead of only smoothing again.",
                    orElse = "false")
            boolean reestimate,

            @Option(value = "The most steps in the search for the mode.", orElse = "3000", min = 1)
            int modeIterations,

            Integration integration) {}

    @Override
    public Signature<Options> signature() {
        return Fitted.declare(Signature.of(
                        "distribution-holdout",
                        "Hides survey waves and predicts them, beside linear interpolation.",
                        Options.class))
                .output("holdout_errors", "Root mean squared errors of the model, the trend alone and interpolation.")
                .output("holdout_predictions", "Each hidden group mean and its predictions.")
                .output("holdout_paths", "The cycles with and without the hidden waves.")
                .output("holdout_correlations", "Their correlations, in all quarters and in those of the hidden span.");
    }

    @Override
    public Results run(Inputs inputs, Options options) {
        Fitted fitted = Fitted.read(inputs);
        SurveyModel model = fitted.model();
        List<Holdout> experiments = options.holdout().stream()
                .filter(text -> !text.equals("none"))
                .distinct()
                .map(text -> Holdout.parse(text, model))
                .toList();
        Results results = new Results();
        HoldoutTables tables = new HoldoutTables(fitted, options.integration().topRank());
        Function<IntBinaryOperator, HeldOut> method;
        if (options.reestimate() || experiments.isEmpty()) {
            method = hidden -> HeldOut.reestimated(model, hidden, options.modeIterations());
        } else {
            Measurements baseline = Measurements.of(model);
            method = hidden -> HeldOut.atParameters(baseline, fitted.mode(), hidden);
        }
        for (Holdout experiment : experiments) {
            int count = experiment.runs().size();
            AtomicInteger done = new AtomicInteger();
            List<HoldoutTables.Outcome> outcomes = Parallel.map(count, k -> {
                try {
                    HoldoutTables.Outcome outcome = tables.outcome(
                            experiment, method.apply(experiment.runs().get(k)));
                    inputs.progress().report(done.incrementAndGet(), count);
                    return outcome;
                } catch (BadInputException e) {
                    throw new BadInputException(
                            "Without the waves of holdout " + experiment.name() + ": " + e.getMessage(), e);
                }
            });
            tables.add(experiment, outcomes, options.reestimate(), results);
        }
        return tables.addTo(results);
    }
}
