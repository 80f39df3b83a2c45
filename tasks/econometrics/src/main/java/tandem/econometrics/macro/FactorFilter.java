package tandem.econometrics.macro;

import java.util.ArrayList;
import java.util.List;
import tandem.econometrics.macro.FactorModel.Economy;
import tandem.numerics.RandomStream;
import tandem.numerics.statespace.KalmanFilter;
import tandem.numerics.statespace.Measurement;
import tandem.numerics.statespace.StateEquation;

/**
 * The factor model in its smallest state space. A complete series is quasi-differenced, which makes its error white
 * noise; only a series with gaps keeps its error in the state. Five complete AR(2) series need 3 states, not 12.
 */
final class FactorFilter {
    private final FactorModel model;
    private final double[][] series;
    // Where a series' error sits in the state; 0 for a complete series.
    private final int[] errorState;
    private final int states;
    private final KalmanFilter filter;

    FactorFilter(FactorModel model, double[][] series) {
        if (series.length != model.loadings().length) {
            throw new IllegalArgumentException(series.length + " series for " + model.loadings().length + " loadings.");
        }
        this.model = model;
        this.series = series;
        int lags = model.factor().order();
        errorState = new int[series.length];
        int size = lags + 1;
        for (int j = 0; j < series.length; j++) {
            model.errors().get(j).requireStationary();
            if (hasGaps(series[j])) {
                errorState[j] = size;
                size += lags;
            }
        }
        states = size;
        int periods = series[0].length;
        List<Measurement> measurements = new ArrayList<>(periods);
        double[][] observations = new double[periods][series.length];
        for (int t = 0; t < periods; t++) {
            int known = Math.min(t, lags);
            measurements.add(t > lags ? measurements.getLast() : measurement(known));
            for (int j = 0; j < series.length; j++) {
                double predicted = errorState[j] > 0 ? 0 : model.errors().get(j).predict(series[j], t, known);
                observations[t][j] = series[j][t] - predicted;
            }
        }
        filter = KalmanFilter.of(stateEquation(), measurements, observations);
    }

    double logLikelihood() {
        return filter.logLikelihood();
    }

    Economy smoothed() {
        return economy(filter.smoothedMeans());
    }

    /** A factor path, and the series with their gaps filled by the same draw. */
    Economy draw(RandomStream random) {
        return economy(filter.drawStates(random));
    }

    private Economy economy(double[][] path) {
        double[] factor = new double[path.length];
        for (int t = 0; t < path.length; t++) {
            factor[t] = path[t][0];
        }
        double[][] filled = series.clone();
        for (int j = 0; j < series.length; j++) {
            if (errorState[j] > 0) {
                filled[j] = new double[path.length];
                for (int t = 0; t < path.length; t++) {
                    filled[j][t] = model.loadings()[j] * factor[t] + path[t][errorState[j]];
                }
            }
        }
        return new Economy(factor, filled);
    }

    private Measurement measurement(int known) {
        double[][] loadings = new double[series.length][states];
        double[] noise = new double[series.length];
        for (int j = 0; j < series.length; j++) {
            Autoregression error = model.errors().get(j);
            loadings[j][0] = model.loadings()[j];
            if (errorState[j] > 0) {
                loadings[j][errorState[j]] = 1;
            } else {
                for (int lag = 1; lag <= known; lag++) {
                    loadings[j][lag] = -loadings[j][0] * error.predictor(known)[lag - 1];
                }
                noise[j] = error.predictionVariance(known);
            }
        }
        return Measurement.independent(loadings, noise);
    }

    private StateEquation stateEquation() {
        StateEquation equation = new StateEquation(
                new double[states][states], new double[states][states], new double[states], new double[states][states]);
        int lags = model.factor().order();
        place(equation, model.factor(), 0, lags + 1);
        for (int j = 0; j < series.length; j++) {
            if (errorState[j] > 0) {
                place(equation, model.errors().get(j), errorState[j], lags);
            }
        }
        return equation;
    }

    private static void place(StateEquation equation, Autoregression process, int at, int size) {
        System.arraycopy(process.coefficients(), 0, equation.transition()[at], at, process.order());
        equation.shockCovariance()[at][at] = process.shockSd() * process.shockSd();
        double[] autocovariances = process.autocovariances(size);
        for (int i = 0; i < size; i++) {
            if (i > 0) {
                equation.transition()[at + i][at + i - 1] = 1;
            }
            for (int k = 0; k < size; k++) {
                equation.initialCovariance()[at + i][at + k] = autocovariances[Math.abs(i - k)];
            }
        }
    }

    private static boolean hasGaps(double[] values) {
        for (double value : values) {
            if (Double.isNaN(value)) {
                return true;
            }
        }
        return false;
    }
}
