package tandem.numerics.statespace;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import tandem.numerics.Matrices;
import tandem.numerics.NumericalException;
import tandem.numerics.RandomStream;

/**
 * The Kalman filter of one model and data set, taking the observations one at a time (Koopman and Durbin 2000), so that
 * no matrix is inverted. Observations are indexed [period][series], with NaN for a missing one, and results
 * [period][state]. The gains are computed once and serve the likelihood, the smoother and every draw. Thread-safe.
 *
 * <pre>{@code
 * KalmanFilter filter = KalmanFilter.of(StateEquation.stationary(t, q), Measurement.independent(z, h), y);
 * double value = filter.logLikelihood();
 * double[][] path = filter.drawStates(RandomStream.of(1));
 * }</pre>
 */
public final class KalmanFilter {
    private final StateEquation state;
    private final SparseMatrix transition;
    private final ScalarObservations data;
    private final int size;
    // For observation k with loadings z: its forecast variance F, and P z / F at gains[k * size].
    private final double[] forecastVariances;
    private final double[] gains;

    private KalmanFilter(StateEquation state, ScalarObservations data) {
        this.state = state;
        this.data = data;
        size = state.size();
        transition = new SparseMatrix(state.transition());
        forecastVariances = new double[data.count()];
        gains = new double[data.count() * size];
        runCovariances(forecastVariances, gains, predicted -> {});
    }

    /** With the same measurement equation in every period. */
    public static KalmanFilter of(StateEquation state, Measurement measurement, double[][] observations) {
        return of(state, Collections.nCopies(observations.length, measurement), observations);
    }

    /** With a measurement equation for each period. The number of series may differ between periods, and be zero. */
    public static KalmanFilter of(StateEquation state, List<Measurement> measurements, double[][] observations) {
        return new KalmanFilter(state, new ScalarObservations(state.size(), measurements, observations));
    }

    /** The Gaussian log density of all observed values, constants included. */
    public double logLikelihood() {
        double[] errors = data.values.clone();
        runMeans(errors);
        double sum = 0;
        double product = 1;
        for (int k = 0; k < data.count(); k++) {
            sum += errors[k] * errors[k] / forecastVariances[k];
            product *= forecastVariances[k];
            // One logarithm serves many variances.
            if (product < 1e-100 || product > 1e100) {
                sum += StrictMath.log(product);
                product = 1;
            }
        }
        return -0.5 * (sum + StrictMath.log(product) + data.count() * StrictMath.log(2 * Math.PI));
    }

    /** The mean of each period's state given the data up to and including that period. */
    public double[][] filteredMeans() {
        return runMeans(data.values.clone());
    }

    /** The mean of each period's state given all the data. */
    public double[][] smoothedMeans() {
        return smooth(data.values.clone());
    }

    /** The covariance of each period's state given all the data: P - P N P, as in Durbin and Koopman (2012, 6.4.3). */
    public double[][][] smoothedCovariances() {
        List<double[]> predicted = new ArrayList<>();
        runCovariances(new double[data.count()], new double[gains.length], p -> predicted.add(p.clone()));
        double[][] backward = Matrices.transpose(state.transition());
        double[][] information = new double[size][size];
        double[][][] result = new double[data.periods()][size][];
        for (int t = data.periods() - 1; t >= 0; t--) {
            for (int k = data.start[t + 1] - 1; k >= data.start[t]; k--) {
                double[] z = data.loadings[k];
                double[] gain = Arrays.copyOfRange(gains, k * size, (k + 1) * size);
                double[] pulled = Matrices.multiply(information, gain);
                double weight = 1 / forecastVariances[k] + Matrices.dot(gain, pulled);
                for (int i = 0; i < size; i++) {
                    for (int j = 0; j < size; j++) {
                        information[i][j] += weight * (z[i] * z[j]) - (z[i] * pulled[j] + pulled[i] * z[j]);
                    }
                }
            }
            for (int i = 0; i < size; i++) {
                result[t][i] = Arrays.copyOfRange(predicted.get(t), i * size, (i + 1) * size);
            }
            double[][] explained = Matrices.sandwich(result[t], information);
            for (int i = 0; i < size; i++) {
                for (int j = 0; j < size; j++) {
                    result[t][i][j] -= explained[i][j];
                }
            }
            information = Matrices.sandwich(backward, information);
        }
        return result;
    }

    /**
     * One path from the joint distribution of the states given all the data, by Durbin and Koopman's (2002) simulation
     * smoother: a path simulated with mean zero, plus the smoothed mean given the data less that path's observations.
     */
    public double[][] drawStates(RandomStream random) {
        Ldl shocks = Ldl.of(state.shockCovariance());
        double[][] path = new double[data.periods()][size];
        double[] differences = data.values.clone();
        for (int t = 0; t < path.length; t++) {
            if (t == 0) {
                Ldl.of(state.initialCovariance()).addDraw(random, path[0]);
            } else {
                transition.addProduct(path[t - 1], path[t]);
                shocks.addDraw(random, path[t]);
            }
            for (int k = data.start[t]; k < data.start[t + 1]; k++) {
                differences[k] -= Matrices.dot(data.loadings[k], path[t]) + Math.sqrt(data.noise[k]) * random.normal();
            }
        }
        double[][] means = smooth(differences);
        for (int t = 0; t < path.length; t++) {
            for (int i = 0; i < size; i++) {
                path[t][i] += means[t][i];
            }
        }
        return path;
    }

    private void runCovariances(double[] variances, double[] gainsOut, Consumer<double[]> onPrediction) {
        double[] p = new double[size * size];
        for (int i = 0; i < size; i++) {
            System.arraycopy(state.initialCovariance()[i], 0, p, i * size, size);
        }
        double[] scratch = new double[size * size];
        double[] pz = new double[size];
        for (int t = 0; t < data.periods(); t++) {
            onPrediction.accept(p);
            for (int k = data.start[t]; k < data.start[t + 1]; k++) {
                double[] z = data.loadings[k];
                Arrays.fill(pz, 0);
                for (int i = 0; i < size; i++) {
                    // A series seldom loads on more than a few states.
                    if (z[i] != 0) {
                        for (int j = 0; j < size; j++) {
                            pz[j] += z[i] * p[i * size + j];
                        }
                    }
                }
                double variance = data.noise[k] + Matrices.dot(z, pz);
                if (!(variance > 0 && variance < Double.POSITIVE_INFINITY)) {
                    throw new NumericalException("The Kalman filter met a forecast variance of " + variance
                            + " in period " + (t + 1) + ". A series without noise may repeat another.");
                }
                variances[k] = variance;
                double precision = 1 / variance;
                for (int i = 0; i < size; i++) {
                    double gain = pz[i] * precision;
                    gainsOut[k * size + i] = gain;
                    for (int j = 0; j <= i; j++) {
                        double updated = p[i * size + j] - gain * pz[j];
                        p[i * size + j] = updated;
                        p[j * size + i] = updated;
                    }
                }
            }
            transition.propagate(p, state.shockCovariance(), scratch);
        }
    }

    /** Replaces the values by their forecast errors and returns the filtered means. */
    private double[][] runMeans(double[] values) {
        double[][] means = new double[data.periods()][];
        for (int t = 0; t < means.length; t++) {
            double[] mean = t == 0 ? state.initialMean().clone() : new double[size];
            if (t > 0) {
                transition.addProduct(means[t - 1], mean);
            }
            for (int k = data.start[t]; k < data.start[t + 1]; k++) {
                double error = values[k] - Matrices.dot(data.loadings[k], mean);
                values[k] = error;
                for (int i = 0; i < size; i++) {
                    mean[i] += gains[k * size + i] * error;
                }
            }
            means[t] = mean;
        }
        return means;
    }

    // The fast state smoother of Durbin and Koopman (2012, 4.6.2): r backwards, then a(t) = T a(t-1) + Q r(t) forwards.
    private double[][] smooth(double[] values) {
        double[][] rows = runMeans(values);
        for (int t = rows.length - 1; t >= 0; t--) {
            double[] r = rows[t];
            Arrays.fill(r, 0);
            if (t + 1 < rows.length) {
                transition.addTransposedProduct(rows[t + 1], r);
            }
            for (int k = data.start[t + 1] - 1; k >= data.start[t]; k--) {
                double weight = values[k] / forecastVariances[k] - dot(r, gains, k * size);
                double[] z = data.loadings[k];
                for (int i = 0; i < size; i++) {
                    r[i] += weight * z[i];
                }
            }
        }
        SparseMatrix shocks = new SparseMatrix(state.shockCovariance());
        double[] spare = state.initialMean().clone();
        for (int t = 0; t < rows.length; t++) {
            double[] r = rows[t];
            if (t == 0) {
                new SparseMatrix(state.initialCovariance()).addProduct(r, spare);
            } else {
                Arrays.fill(spare, 0);
                transition.addProduct(rows[t - 1], spare);
                shocks.addProduct(r, spare);
            }
            rows[t] = spare;
            spare = r;
        }
        return rows;
    }

    private static double dot(double[] x, double[] flat, int offset) {
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            sum += x[i] * flat[offset + i];
        }
        return sum;
    }
}
