package tandem.operators.distribution;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import tandem.econometrics.distribution.Aggregates;
import tandem.econometrics.distribution.ModelSettings;
import tandem.econometrics.distribution.internal.DetrendedSurvey;
import tandem.econometrics.distribution.internal.Dynamics;
import tandem.econometrics.distribution.internal.Estimation;
import tandem.econometrics.distribution.internal.FactorPath;
import tandem.econometrics.distribution.internal.Measurements;
import tandem.econometrics.distribution.internal.Posterior;
import tandem.econometrics.distribution.internal.SurveyModel;
import tandem.econometrics.distribution.internal.VarianceDecomposition;
import tandem.numerics.BadInputException;
import tandem.numerics.Lbfgs;
import tandem.numerics.Matrices;
import tandem.operators.Estimate;
import tandem.operators.Inputs;
import tandem.operators.Operator;
import tandem.operators.Option;
import tandem.operators.Results;
import tandem.operators.Signature;
import tandem.operators.macro.internal.TimeSeries;
import tandem.tables.Frequency;
import tandem.tables.Table;
import tandem.tables.TableBuilder;

/** BCK's factor state space, at its posterior mode or by sampling. */
final class FitDistributions implements Operator<FitDistributions.Options> {
    private static final double NOISY = 10;

    enum Method {
        MODE,
        POSTERIOR
    }

    record Options(
            @Option(value = "Find the posterior mode, or also sample the posterior with DIME.", orElse = "mode")
            Method method,

            ModelOptions model,

            @Option("The first quarter to estimate, if earlier than the first wave.")
            Optional<String> firstQuarter,

            @Option("The last quarter to estimate; by default the last with a wave or with aggregates.")
            Optional<String> lastQuarter,

            @Option(value = "The most steps in the search for the mode.", orElse = "3000", min = 1)
            int modeIterations,

            PosteriorRun.Options sampler) {}

    @Override
    public Signature<Options> signature() {
        return Signature.of(
                        "distribution-model",
                        "Estimates the factors that move a joint distribution, from survey waves and aggregate factors.",
                        Options.class)
                .manyInput(Gathered.INPUT, Gathered.DESCRIPTION)
                .optionalInput("aggregates", "The table factors of aggregate-factors, by quarter.")
                .output("model", "The mode and the smoothed factors, for the operators that follow.")
                .output("distribution_factors", "The smoothed distributional factors, with 90% bands.")
                .output("factor_variance", "The share of the coefficients' cyclical variance in each component.")
                .output("measurement_noise", "Each survey's measurement variance, relative to its sampling variance.")
                .output("sampler_trace", "The ensemble's log densities and acceptance rate in each iteration.")
                .output("sampler_diagnostics", "Measures of the sampler's convergence.")
                .output("marginal_density", "The log marginal data density.");
    }

    @Override
    public Results run(Inputs inputs, Options options) {
        SurveyModel model = model(inputs, options);
        Estimation estimation = Estimation.of(model, options.modeIterations());
        Posterior posterior = estimation.posterior();
        Lbfgs.Result mode = estimation.mode();
        Results results = new Results();
        describe(model, options.model(), results);
        if (!mode.converged()) {
            results.warning(
                    "The search for the posterior mode did not converge in %d steps (steepest slope %.2g). Raise"
                            + " mode_iterations, or lower factors or macro_factors.",
                    mode.iterations(), mode.slope());
        }
        if (!estimation.settled()) {
            results.warning(
                    "The joint search for trends and factors did not converge. Raise smoothing, lower factors, or set detrending=before.");
        }
        Dynamics dynamics = posterior.prior().dynamics(mode.point());
        double radius = VarianceDecomposition.spectralRadius(dynamics);
        if (radius >= 1) {
            results.warning(
                    "The factors' law of motion is explosive (largest root %.3f). Distrust quarters far from a wave.",
                    radius);
        }
        results.estimate(Estimate.point("mode", "log_posterior", mode.value()))
                .estimate(Estimate.point(
                        "mode", "log_likelihood", posterior.system().logLikelihood(dynamics)))
                .estimate(Estimate.point("mode", "largest_root", radius));
        ModelParameters parameters = new ModelParameters(model);
        parameters.addPoint(mode.point(), results);
        FactorPath path;
        if (options.method() == Method.POSTERIOR) {
            List<double[]> draws = new PosteriorRun(posterior, mode.point(), options.sampler(), inputs).report(results);
            parameters.addDraws(draws, results);
            if (options.model().detrending() == ModelSettings.Detrending.JOINT) {
                results.warning(
                        "With detrending=joint the sampler holds the trends at the mode, and they depend on the model. Compare marginal data densities only under detrending=before.");
            }
            path = posterior.smooth(draws);
        } else {
            results.table("sampler_trace", PosteriorRun.traceRows().build());
            path = estimation.smoothed().path();
        }
        addNoise(estimation.measurements(), dynamics, results);
        return results.table("model", new Fitted(model, mode.point(), path).toTable())
                .exhibit(
                        "factor_variance",
                        "The share of the standardised cycles' variance in each component.",
                        shares(model))
                .exhibit(
                        "distribution_factors",
                        "The smoothed distributional factors, with 90% bands.",
                        factors(model, path));
    }

    private static SurveyModel model(Inputs inputs, Options options) {
        Gathered waves = Gathered.of(inputs.tables(Gathered.INPUT));
        Aggregates aggregates = Aggregates.none();
        if (inputs.has("aggregates")) {
            TimeSeries series = TimeSeries.of(inputs.table("aggregates"));
            if (series.frequency() != Frequency.QUARTERLY) {
                throw new BadInputException(
                        "The aggregate factors must be quarterly. Pass a quarterly or monthly macro file.");
            }
            aggregates = new Aggregates(series.first(), Matrices.transpose(series.values()));
        }
        SurveyModel model = SurveyModel.of(
                waves.basis(), waves.surveys(), aggregates, options.model().settings());
        return model.between(
                        options.firstQuarter()
                                .map(text -> Quarters.parse(text, "first_quarter"))
                                .orElse(model.firstQuarter()),
                        options.lastQuarter()
                                .map(text -> Quarters.parse(text, "last_quarter"))
                                .orElse(model.lastQuarter()))
                .withStandardAggregates();
    }

    private static void describe(SurveyModel model, ModelOptions options, Results results) {
        results.finding(
                "The joint distribution of %s is estimated in each quarter from %s to %s, from %d waves of %s and %d"
                        + " aggregate factors. Its %d factors explain %.0f%% of the cyclical variance behind the loadings.",
                String.join(", ", model.basis().variables()),
                Quarters.label(model.firstQuarter()),
                Quarters.label(model.lastQuarter()),
                model.surveys().stream().mapToInt(DetrendedSurvey::waveCount).sum(),
                String.join(", ", model.surveyNames()),
                model.aggregates().count(),
                model.factors(),
                100
                        * Arrays.stream(model.space().varianceShares())
                                .limit(model.factors())
                                .sum());
        if (options.factors().orElse(0) > model.factors()) {
            results.warning(
                    "The detrended waves span only %d factors, not %d: each survey's trend uses up two waves.",
                    model.factors(), options.factors().orElse(0));
        }
        if (model.aggregates().count() == 0) {
            results.warning(
                    "There are no aggregates, so only the waves inform the quarters between them. Add --set macro=FILE.");
        }
        for (DetrendedSurvey survey : model.surveys()) {
            if (Arrays.stream(survey.scales()).allMatch(Double::isNaN)) {
                results.warning(
                        "Survey %s has fewer than three waves. It gives a level, but says nothing of the cycle.",
                        survey.survey().name());
            }
            if (survey.survey().seasonal()) {
                results.finding(
                        "Survey %s is seasonally adjusted, by a fixed effect of each quarter of the year.",
                        survey.survey().name());
            }
        }
        int last = model.surveys().stream()
                .mapToInt(s -> s.quarter(s.waveCount() - 1))
                .max()
                .orElseThrow();
        if (model.lastQuarter() > last + 4) {
            results.finding(
                    "After the last wave, in %s, the trends stay level and the cycle is a forecast.",
                    Quarters.label(last));
        }
    }

    private static void addNoise(Measurements measurements, Dynamics dynamics, Results results) {
        SurveyModel model = measurements.model();
        TableBuilder rows = Table.withHeader("survey", "object", "variance_ratio", "correlation_shrinkage");
        List<int[]> noises = model.noises();
        List<String> noisy = new ArrayList<>();
        for (int k = 0; k < noises.size(); k++) {
            String survey = model.surveyNames().get(noises.get(k)[0]);
            String object = model.basis().objectName(noises.get(k)[1]);
            rows.row(
                    survey,
                    object,
                    dynamics.surveyNoise()[k],
                    measurements.shrinkage(noises.get(k)[0], noises.get(k)[1]));
            if (dynamics.surveyNoise()[k] > NOISY) {
                noisy.add(object + " in " + survey);
            }
        }
        if (!noisy.isEmpty()) {
            results.warning(
                    "The factors miss much of the movement of %s: the measurement variance is over %.0f times the sampling"
                            + " variance. Look for a design break, a change of definition or a missing cluster.",
                    String.join(", ", noisy), NOISY);
        }
        results.exhibit(
                "measurement_noise",
                "Measurement variance over sampling variance at the mode, and the shrinkage of sampling correlations.",
                rows.build());
    }

    private static Table shares(SurveyModel model) {
        double[] shares = model.space().varianceShares();
        TableBuilder rows = Table.withHeader("component", "share", "cumulative_share", "kept");
        for (int f = 0; f < Math.min(shares.length, model.factors() + 5); f++) {
            rows.row(f + 1, shares[f], Arrays.stream(shares, 0, f + 1).sum(), f < model.factors() ? "yes" : "no");
        }
        return rows.build();
    }

    private static Table factors(SurveyModel model, FactorPath path) {
        TableBuilder rows = Table.withHeader("period", "factor", "estimate", "lower", "upper");
        for (int quarter = model.firstQuarter(); quarter <= model.lastQuarter(); quarter++) {
            for (int f = 0; f < model.factors(); f++) {
                Estimate band = Estimate.of(
                        "", "", path.mean(quarter)[f], Math.sqrt(Math.max(0, path.covariance(quarter)[f][f])));
                rows.row(Quarters.label(quarter), f + 1, band.value(), band.lower(), band.upper());
            }
        }
        return rows.build();
    }
}
