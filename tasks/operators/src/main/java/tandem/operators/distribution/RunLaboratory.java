package tandem.operators.distribution;

import java.util.List;
import java.util.Locale;
import tandem.econometrics.distribution.JointDistribution;
import tandem.econometrics.distribution.ModelSettings;
import tandem.econometrics.distribution.internal.Estimation;
import tandem.econometrics.distribution.internal.Group;
import tandem.econometrics.distribution.internal.Laboratory;
import tandem.econometrics.distribution.internal.Reconstruction;
import tandem.econometrics.distribution.internal.SampleDesign;
import tandem.econometrics.distribution.internal.Statistic;
import tandem.econometrics.distribution.internal.SurveyModel;
import tandem.econometrics.distribution.internal.View;
import tandem.numerics.RandomStream;
import tandem.operators.Inputs;
import tandem.operators.Operator;
import tandem.operators.Option;
import tandem.operators.Results;
import tandem.operators.Signature;
import tandem.tables.Table;
import tandem.tables.TableBuilder;

/** One economy of BCK's laboratory (4.3.2): the truth, the estimates, and the samples joined by straight lines. */
final class RunLaboratory implements Operator<RunLaboratory.Options> {

    private static final int QUARTERS = 100;
    private static final int ORDER = 11;
    private static final int FACTORS = 5;
    private static final int MODE_ITERATIONS = 3000;

    record Options(
            @Option(value = "Which of the simulated economies this is.", orElse = "1", min = 1)
            int economy,

            @Option(value = "Draw samples by strata, as the paper does, or at random.", orElse = "stratified")
            Laboratory.Sampling sampling,

            @Option(value = "The households in the population.", orElse = "100000", min = 1000, max = 2e6)
            int households,

            @Option(
                    value = "Each survey's replicates for its sampling covariance, over all waves.",
                    orElse = "400",
                    min = 50,
                    max = 5000)
            int replicates,

            @Option(value = "The seed of the simulation.", orElse = "1")
            long seed) {}

    @Override
    public Signature<Options> signature() {
        return Signature.of(
                        "distribution-laboratory",
                        "Estimates the distributions of a simulated economy from four surveys of it.",
                        Options.class)
                .output("paths", "For each group mean and quarter: the truth, each estimator and interpolation.");
    }

    @Override
    public Results run(Inputs inputs, Options options) {
        Laboratory laboratory = Laboratory.simulate(
                SampleDesign.PAPER,
                options.sampling(),
                options.households(),
                QUARTERS,
                ORDER,
                options.replicates(),
                RandomStream.of(options.seed()).child(options.economy()));
        List<Statistic> statistics = Statistic.allMeans(Laboratory.VARIABLES.size(), Group.THREE);
        Results results = new Results();
        ModelSettings defaults = ModelSettings.withDefaults().withFactors(FACTORS);
        double[][] paper = estimate(laboratory, defaults.withFeedback().with(ModelSettings.Noise.KEEP), results)
                .estimates(statistics);
        Reconstruction usual = estimate(laboratory, defaults.withFeedback(), results);
        double[][] shrunk = usual.estimates(statistics);
        double[][] errors = usual.standardErrors(statistics);
        double[][] plain = estimate(laboratory, defaults, results).estimates(statistics);
        Reconstruction together = estimate(laboratory, defaults.with(ModelSettings.Detrending.JOINT), results);
        double[][] joint = together.estimates(statistics);
        double[][] jointErrors = together.standardErrors(statistics);
        TableBuilder rows = Table.withHeader(
                "economy",
                "variable",
                "by",
                "group",
                "quarter",
                "truth",
                "model",
                "model_shrunk",
                "std_error_shrunk",
                "sample",
                "interpolated",
                "model_default",
                "model_joint",
                "std_error_joint");
        for (int s = 0; s < statistics.size(); s++) {
            Statistic statistic = statistics.get(s);
            int survey = Laboratory.BENCHMARKS.get(statistic.variable());
            double[] line = laboratory.interpolated(survey, s);
            for (int t = 0; t < QUARTERS && !Double.isNaN(line[0]); t++) {
                rows.row(
                        options.economy(),
                        Laboratory.VARIABLES.get(statistic.variable()),
                        Laboratory.VARIABLES.get(statistic.by()),
                        statistic.label(),
                        t + 1,
                        laboratory.truth()[t][s],
                        paper[t][s],
                        shrunk[t][s],
                        errors[t][s],
                        laboratory.sampleMeans()[survey][t][s],
                        line[t],
                        plain[t][s],
                        joint[t][s],
                        jointErrors[t][s]);
            }
        }
        return results.table(
                "paths",
                rows.build().withAttribute("sampling", options.sampling().name().toLowerCase(Locale.ROOT)));
    }

    private static Reconstruction estimate(Laboratory laboratory, ModelSettings settings, Results results) {
        Estimation estimation = Estimation.of(
                SurveyModel.of(laboratory.basis(), laboratory.surveys(), laboratory.shocks(), settings),
                MODE_ITERATIONS);
        if (!estimation.converged()) {
            results.warning("In one simulated economy the search for the mode did not converge.");
        }
        return Reconstruction.of(
                View.consensus(estimation.smoothed().model()),
                estimation.smoothed().path(),
                JointDistribution.TOP_RANK);
    }
}
