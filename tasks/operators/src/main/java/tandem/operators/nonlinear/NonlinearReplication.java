package tandem.operators.nonlinear;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import tandem.econometrics.nonlinear.AggregateState;
import tandem.econometrics.nonlinear.Dependence;
import tandem.econometrics.nonlinear.PanelSimulator;
import tandem.econometrics.nonlinear.StochasticEm;
import tandem.econometrics.nonlinear.Subpanels;
import tandem.numerics.RandomStream;
import tandem.operators.Inputs;
import tandem.operators.Operator;
import tandem.operators.Option;
import tandem.operators.Results;
import tandem.operators.Signature;
import tandem.operators.panel.internal.CleanPanel;

/** One replication of the parametric bootstrap. It gives a model, so new measures need no new replications. */
final class NonlinearReplication implements Operator<NonlinearReplication.Options> {
    record Options(
            @Option(value = "The number of this replication.", orElse = "1", min = 1)
            int replication,

            @Option(
                    value = "Iterations in a replication; if unset, as many as the estimate had.",
                    min = 1,
                    max = 100_000)
            Optional<Integer> bootstrapIterations,

            @Option(
                    value = "Whether households share common shocks in a year. Groups are then not replicated.",
                    orElse = "false")
            boolean commonShocks,

            @Option(value = "The seed of the random draws.", orElse = "1")
            long seed) {}

    @Override
    public Signature<Options> signature() {
        return Signature.of(
                        "nonlinear-replication",
                        "Simulates the panel from its fitted nonlinear process, and estimates the process again.",
                        Options.class)
                .input("panel", Data.PANEL)
                .optionalInput("state", Data.STATE)
                .input("model", Data.MODEL)
                .output("model", "The process fitted to the simulated panel.");
    }

    @Override
    public Results run(Inputs inputs, Options options) {
        CleanPanel panel = Data.panel(inputs);
        AggregateState state = Data.state(inputs);
        Models fitted = Models.of(inputs.table("model"));
        StochasticEm estimator = options.bootstrapIterations()
                .map(fitted.estimator()::withIterations)
                .orElse(fitted.estimator());
        List<Models.Model> truths = options.commonShocks() ? List.of(fitted.everyone()) : fitted.all();
        Stages stages = new Stages(inputs.checkpoint(), truths.size());
        List<Models.Model> models = new ArrayList<>();
        boolean doubtful = false;
        for (Models.Model truth : truths) {
            RandomStream random = RandomStream.of(options.seed())
                    .child("bootstrap")
                    .child(options.replication())
                    .child(truth.group());
            Subpanels simulated = PanelSimulator.of(
                            truth.process(),
                            Data.subpanels(panel, truth.group(), fitted.layout()),
                            state,
                            options.commonShocks()
                                    ? truth.dependence()
                                    : truth.dependence().overlapOnly())
                    .draw(random.child("panel"));
            long done = (long) models.size() * estimator.iterations();
            StochasticEm.Fit fit = estimator.fit(
                    simulated,
                    state,
                    random.child("estimate"),
                    (step, steps) -> inputs.progress().report(done + step, steps * truths.size()),
                    stages.stage(models.size(), estimator.iterations()));
            doubtful |= Convergence.doubt(fit.traces(), estimator).isPresent();
            models.add(new Models.Model(truth.group(), fit.process(), Dependence.NONE));
        }
        return new Results()
                .table(
                        "model",
                        new Models(fitted.layout(), estimator, models)
                                .toTable()
                                .withAttribute(Models.DOUBTFUL, Boolean.toString(doubtful)));
    }
}
