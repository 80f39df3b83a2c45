package tandem.econometrics.distribution.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import tandem.econometrics.distribution.Basis;
import tandem.econometrics.distribution.JointDistribution;
import tandem.econometrics.distribution.Survey;
import tandem.econometrics.distribution.Wave;

/**
 * A model that has not seen some waves, or some variables in them (BCK 4.3.1). The trends never see what is hidden. The
 * loadings, sampling covariances and parameters do, unless the model is estimated again.
 */
public final class HeldOut {
    private final SurveyModel full;
    private final IntBinaryOperator hidden;
    private final SurveyModel reduced;
    private final FactorPath path;
    private final boolean converged;

    /** A hidden wave's own statistic, the model's, the survey's trend's, and that of a line between its neighbours. */
    public record Prediction(
            int survey,
            int quarter,
            Statistic statistic,
            double measured,
            double model,
            double trend,
            double interpolated) {}

    private HeldOut(SurveyModel full, IntBinaryOperator hidden, Estimation.Smoothed rest, boolean converged) {
        this.full = full;
        this.hidden = hidden;
        reduced = rest.model();
        path = rest.path();
        this.converged = converged;
    }

    /** Smooths again at the given parameters; {@code hidden} maps a survey and a quarter to a set of variables. */
    public static HeldOut atParameters(Measurements baseline, double[] parameters, IntBinaryOperator hidden) {
        SurveyModel full = baseline.model();
        SurveyModel reduced = full.withSurveys(without(full, hidden));
        Estimation.Search search =
                Estimation.at(baseline.reusedFor(reduced), full.prior().dynamics(parameters));
        return new HeldOut(full, hidden, Estimation.Smoothed.of(reduced, search.path()), search.settled());
    }

    /** Repeats every step from the detrending to the mode. */
    public static HeldOut reestimated(SurveyModel full, IntBinaryOperator hidden, int maxIterations) {
        SurveyModel reduced = SurveyModel.of(full.basis(), without(full, hidden), full.aggregates(), full.settings())
                .between(full.firstQuarter(), full.lastQuarter());
        Estimation estimation = Estimation.of(reduced, maxIterations);
        return new HeldOut(full, hidden, estimation.smoothed(), estimation.converged());
    }

    public boolean converged() {
        return converged;
    }

    /** A survey's quarterly distributions without the hidden data. */
    public Reconstruction reconstruction(int survey, double topRank) {
        return Reconstruction.of(View.of(reduced, survey), path, topRank);
    }

    /** For statistics of one variable each; those that the remaining waves cannot predict are left out. */
    public List<Prediction> predictions(List<Statistic> statistics, double topRank) {
        List<Prediction> predictions = new ArrayList<>();
        for (int j = 0; j < full.surveys().size(); j++) {
            predict(j, statistics, topRank, predictions);
        }
        return predictions;
    }

    private void predict(int j, List<Statistic> statistics, double topRank, List<Prediction> predictions) {
        DetrendedSurvey all = full.surveys().get(j);
        DetrendedSurvey rest = reduced.surveys().get(j);
        int[] waves = IntStream.range(0, all.waveCount())
                .filter(k -> hidden.applyAsInt(j, all.quarter(k)) != 0)
                .toArray();
        if (waves.length == 0) {
            return;
        }
        double[][] lines = new double[statistics.size()][full.quarters()];
        Arrays.stream(lines).forEach(line -> Arrays.fill(line, Double.NaN));
        for (int k = 0; k < rest.waveCount(); k++) {
            double[] values = evaluate(statistics, rest.adjusted(k), topRank);
            for (int s = 0; s < values.length; s++) {
                lines[s][rest.quarter(k) - full.firstQuarter()] = values[s];
            }
        }
        Arrays.setAll(lines, s -> Interpolation.linear(lines[s]));
        View view = View.of(reduced, j);
        for (int k : waves) {
            int quarter = all.quarter(k);
            double[] measured = evaluate(statistics, all.adjusted(k), topRank);
            double[] model = evaluate(statistics, view.asMeasured(rest, quarter, path), topRank);
            double[] trend = evaluate(statistics, view.trend(quarter), topRank);
            for (int s = 0; s < measured.length; s++) {
                boolean wasHidden =
                        (hidden.applyAsInt(j, quarter) & statistics.get(s).support()) != 0;
                if (wasHidden && !Double.isNaN(measured[s] + model[s])) {
                    double line = lines[s][quarter - full.firstQuarter()];
                    predictions.add(
                            new Prediction(j, quarter, statistics.get(s), measured[s], model[s], trend[s], line));
                }
            }
        }
    }

    private double[] evaluate(List<Statistic> statistics, double[] coefficients, double topRank) {
        return Statistic.evaluate(statistics, JointDistribution.of(full.basis(), coefficients, topRank));
    }

    private static List<Survey> without(SurveyModel model, IntBinaryOperator hidden) {
        List<Survey> surveys = new ArrayList<>();
        for (DetrendedSurvey detrended : model.surveys()) {
            int j = surveys.size();
            surveys.add(detrended
                    .survey()
                    .withWaves(detrended.survey().waves().stream()
                            .map(wave -> masked(model.basis(), wave, hidden.applyAsInt(j, wave.quarter())))
                            .toList()));
        }
        return surveys;
    }

    private static Wave masked(Basis basis, Wave wave, int variables) {
        if (variables == 0) {
            return wave;
        }
        double[] kept = wave.coefficients().clone();
        Arrays.setAll(kept, n -> (basis.support(n) & variables) == 0 ? kept[n] : Double.NaN);
        return new Wave(wave.quarter(), kept, wave.errors());
    }
}
