package tandem.operators.distribution;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import tandem.econometrics.distribution.internal.Group;
import tandem.econometrics.distribution.internal.Statistic;
import tandem.econometrics.distribution.internal.SurveyFit;
import tandem.econometrics.distribution.internal.SurveyModel;
import tandem.econometrics.distribution.internal.View;
import tandem.numerics.Distributions;
import tandem.numerics.Parallel;
import tandem.operators.Inputs;
import tandem.operators.Operator;
import tandem.operators.Results;
import tandem.operators.Signature;
import tandem.tables.Table;
import tandem.tables.TableBuilder;

/** How well the factors (BCK 4.2) and the smoothed estimates (Table 7) fit the waves that they were estimated on. */
final class CheckDistributions implements Operator<CheckDistributions.Options> {

    record Options(Integration integration) {}

    private record Checked(SurveyFit.Comparison means, double[] divergences, List<SurveyFit.Coverage> coverage) {}

    @Override
    public Signature<Options> signature() {
        return Fitted.declare(Signature.of(
                        "distribution-fit",
                        "Compares the factor approximation and the smoothed estimates with each wave.",
                        Options.class))
                .output("wave_means", "Each wave's own group means with 95% intervals, approximated, and smoothed.")
                .output("copula_divergence", "Kullback-Leibler divergences of each wave's copula.")
                .output("coverage", "The share of smoothed deciles within the waves' 95% intervals.");
    }

    @Override
    public Results run(Inputs inputs, Options options) {
        Fitted fitted = Fitted.read(inputs);
        SurveyModel model = fitted.model();
        int objects = model.basis().dimension() + 1;
        List<Statistic> statistics = Statistic.groupMeans(objects - 1, Group.THREE);
        TableBuilder means = Table.withHeader(
                "period", "survey", "variable", "group", "measured", "lower", "upper", "factor_fit", "smoothed");
        TableBuilder divergences = Table.withHeader("period", "survey", "from_trend", "from_factor_fit");
        TableBuilder coverage = Table.withHeader("survey", "object", "cells", "share_inside");
        int[][] overall = new int[objects][2];
        double ninetyFive = Distributions.normalQuantile(0.975);
        for (int survey = 0; survey < model.surveys().size(); survey++) {
            int j = survey;
            View view = View.of(model, j);
            List<Checked> waves = Parallel.map(model.surveys().get(j).waveCount(), k -> {
                SurveyFit fit = new SurveyFit(
                        view, j, k, fitted.path(), options.integration().topRank());
                return new Checked(
                        fit.compare(statistics),
                        fit.divergences(),
                        IntStream.range(0, objects).mapToObj(fit::coverage).toList());
            });
            for (int k = 0; k < waves.size(); k++) {
                String period = Quarters.label(model.surveys().get(j).quarter(k));
                SurveyFit.Comparison own = waves.get(k).means();
                for (int s = 0; s < statistics.size(); s++) {
                    double value = own.measured()[s];
                    double margin = ninetyFive * own.standardErrors()[s];
                    if (!Double.isNaN(value)) {
                        means.row(
                                period,
                                view.name(),
                                fitted.variables().get(statistics.get(s).variable()),
                                statistics.get(s).label(),
                                value,
                                value - margin,
                                value + margin,
                                own.approximated()[s],
                                own.smoothed()[s]);
                    }
                }
                double[] divergence = waves.get(k).divergences();
                if (divergence.length > 0 && !Double.isNaN(divergence[0])) {
                    divergences.row(period, view.name(), divergence[0], divergence[1]);
                }
            }
            for (int object = 0; object < objects; object++) {
                int[] counts = new int[2];
                for (Checked wave : waves) {
                    counts[0] += wave.coverage().get(object).inside();
                    counts[1] += wave.coverage().get(object).cells();
                }
                overall[object][0] += counts[0];
                overall[object][1] += counts[1];
                addShare(coverage, view.name(), model.basis().objectName(object), counts);
            }
        }
        IntStream.range(0, objects)
                .forEach(object -> addShare(coverage, "all", model.basis().objectName(object), overall[object]));
        int inside = Arrays.stream(overall, 0, objects - 1)
                .mapToInt(counts -> counts[0])
                .sum();
        int cells = Arrays.stream(overall, 0, objects - 1)
                .mapToInt(counts -> counts[1])
                .sum();
        Results results = new Results()
                .finding(
                        "%.0f%% of the smoothed decile means lie within the waves' own 95%% sampling intervals.",
                        100.0 * inside / cells)
                .exhibit(
                        "coverage",
                        "The share of smoothed decile means and copula cells within each wave's 95% sampling interval.",
                        coverage.build())
                .exhibit(
                        "wave_means",
                        "Each wave's group means, seasonally adjusted, with 95% intervals; as the factors alone fit them; and smoothed.",
                        means.build());
        return objects == 2
                ? results.table("copula_divergence", divergences.build())
                : results.exhibit(
                        "copula_divergence",
                        "The Kullback-Leibler divergence of each wave's copula from its trend and from its factor fit, on deciles.",
                        divergences.build());
    }

    private static void addShare(TableBuilder rows, String survey, String object, int[] counts) {
        if (counts[1] > 0) {
            rows.row(survey, object, counts[1], (double) counts[0] / counts[1]);
        }
    }
}
