package tandem.econometrics.distribution.internal;

import java.util.Arrays;
import tandem.econometrics.distribution.internal.CollapsedFilter.Period;
import tandem.econometrics.distribution.internal.CollapsedFilter.Update;
import tandem.numerics.internal.Tile;

/**
 * The backward pass of Durbin and Koopman (2012, 4.4), whose r and N give both the smoothed factors and the exact
 * gradient of the log likelihood (7.3.3). They travel together as [r | N].
 */
public final class CollapsedSmoother {
    private final CollapsedSystem system;
    private final Dynamics dynamics;
    private final int factors;
    private final int aggregates;
    private final int current;
    private final double logLikelihood;
    private final double[][] means;
    private final double[][][] covariances;
    private final Tile transition;
    private final Tile transitionSlope;
    private final double[][] shockSlope;
    private final double[] surveyNoiseSlope;
    private final double[] aggregateNoiseSlope;
    private final Tile weights;
    private final Tile first;
    private final Tile second;
    private final Tile third;

    CollapsedSmoother(CollapsedSystem system, Dynamics dynamics) {
        this.system = system;
        this.dynamics = dynamics;
        factors = system.factors;
        aggregates = system.aggregates;
        current = aggregates + factors;
        means = new double[system.periods()][factors];
        covariances = new double[system.periods()][factors][factors];
        transition = Tile.of(dynamics.transition());
        transitionSlope = Tile.zeros(current, current);
        shockSlope = new double[current][current];
        surveyNoiseSlope = new double[system.noises];
        aggregateNoiseSlope = new double[aggregates];
        int largest = Arrays.stream(system.size).max().orElseThrow();
        weights = Tile.zeros(largest, largest + 1);
        first = Tile.zeros(largest, largest + 1);
        second = Tile.zeros(largest, largest + 1);
        third = Tile.zeros(largest, largest + 1);
        CollapsedFilter filter = new CollapsedFilter(system, dynamics, true);
        logLikelihood = filter.run();
        for (int t = system.periods() - 1; t >= 0 && Double.isFinite(logLikelihood); t--) {
            stepBack(t, filter.history.get(t));
        }
    }

    public double logLikelihood() {
        return logLikelihood;
    }

    /** The distributional factors given all data, indexed [period][factor]. */
    public double[][] means() {
        return means;
    }

    public double[][][] covariances() {
        return covariances;
    }

    /** The derivatives of the log likelihood, every entry of a matrix counted as free. */
    public Dynamics gradient() {
        return new Dynamics(
                transitionSlope.toArray(current, current), shockSlope, surveyNoiseSlope, aggregateNoiseSlope);
    }

    private void stepBack(int t, Period period) {
        int carried = system.carried(t);
        double[] push = new double[current];
        Arrays.setAll(push, i -> weights.get(i, 0));
        if (t + 1 < system.periods()) {
            undoPrediction(system.size[t + 1], carried, system.size[t], period.filtered());
        }
        double[] mean = smoothState(t, carried, period.filtered());
        for (int i = 0; i < current; i++) {
            for (int j = 0; j < current; j++) {
                transitionSlope.add(i, j, push[i] * mean[j]);
            }
        }
        Update surveys = period.surveys();
        if (surveys != null) {
            undoUpdate(surveys, carried, system.size[t]);
            addSurveyNoiseSlopes(t, period.measured());
        }
        Update observed = period.aggregates();
        if (observed != null) {
            undoUpdate(observed, surveys == null ? carried : system.size[t], system.size[t]);
            addAggregateNoiseSlopes(observed);
        }
    }

    /** [r | N] becomes T'[r | N T]; on the way, dL/dOmega gains (r r' - N) / 2 and dL/dT loses N T P. */
    private void undoPrediction(int later, int carried, int size, Tile filtered) {
        for (int i = 0; i < current; i++) {
            for (int j = 0; j < current; j++) {
                shockSlope[i][j] += 0.5 * (weights.get(i, 0) * weights.get(j, 0) - weights.get(i, j + 1));
            }
        }
        int lagged = later - current;
        first.clear(carried);
        first.from(aggregates, 0).copy(weights.from(current, 0), lagged, later + 1);
        first.addProduct(1, transition.transposed(), weights, current, later + 1, current);
        transitionSlope.addProduct(-1, first.from(0, 1).transposed(), filtered.from(0, 1), current, current, carried);
        weights.clear(Math.max(size, later));
        weights.copy(first, carried, 1);
        weights.from(0, aggregates + 1).copy(first.from(0, current + 1), carried, lagged);
        weights.from(0, 1).addProduct(1, first.from(0, 1), transition, carried, current, current);
        for (int i = 1; i < carried; i++) {
            for (int j = 0; j < i; j++) {
                weights.set(i, j + 1, weights.get(j, i + 1));
            }
        }
    }

    /** a + P r for the current states, and P - P N P for the distributional factors among them. */
    private double[] smoothState(int t, int carried, Tile filtered) {
        double[] mean = new double[current];
        for (int i = 0; i < current; i++) {
            mean[i] = filtered.get(i, 0);
            for (int j = 0; j < carried; j++) {
                mean[i] += filtered.get(j, i + 1) * weights.get(j, 0);
            }
        }
        System.arraycopy(mean, aggregates, means[t], 0, factors);
        Tile own = filtered.from(0, aggregates + 1);
        first.clear(carried);
        first.addProduct(1, weights.from(0, 1), own, carried, factors, carried);
        second.clear(factors);
        second.copy(own.from(aggregates, 0), factors, factors);
        second.addProduct(-1, own.transposed(), first, factors, factors, carried);
        covariances[t] = second.toArray(factors, factors);
        return mean;
    }

    /**
     * With W the gain and U the loading, r gains U'(L^-1 v - W r) and N gains U'X + X'U, where X = D U / 2 - W N and D =
     * I + W N W'. Leaves [L^-1 v - W r | X] in {@code first} and D U / 2 in {@code second}.
     */
    private void undoUpdate(Update update, int filled, int size) {
        int rows = update.rows();
        Tile gain = update.gain().from(0, 1);
        first.clear(rows);
        first.addProduct(-1, gain, weights, rows, filled + 1, filled);
        second.copy(gain.transposed(), filled, rows);
        third.clear(rows);
        third.addProduct(-1, first.from(0, 1), second, rows, rows, filled);
        for (int k = 0; k < rows; k++) {
            third.add(k, k, 1);
            first.add(k, 0, -update.gain().get(k, 0));
            for (int j = 0; j < rows; j++) {
                third.set(k, j, third.get(k, j) / 2);
            }
        }
        second.clear(rows);
        second.addProduct(1, third, update.loading(), rows, update.span(), rows);
        for (int k = 0; k < rows; k++) {
            for (int j = 0; j < update.span(); j++) {
                first.add(k, j + 1, second.get(k, j));
            }
        }
        weights.addProduct(1, update.loading().transposed(), first, update.span(), size + 1, rows);
        weights.from(0, 1).addProduct(1, first.from(0, 1).transposed(), update.loading(), size, update.span(), rows);
    }

    private void addAggregateNoiseSlopes(Update update) {
        for (int i = 0; i < aggregates; i++) {
            double error = 0;
            double halfVariance = 0;
            for (int k = 0; k < update.rows(); k++) {
                error += update.loading().get(k, i) * first.get(k, 0);
                halfVariance += update.loading().get(k, i) * second.get(k, i);
            }
            aggregateNoiseSlope[i] += error * error / 2 - halfVariance;
        }
    }

    /** Fisher's identity: dL/ds = (E |y - Z x|^2 / s - rows) / (2 s), given all the data. */
    private void addSurveyNoiseSlopes(int t, Tile measured) {
        int reach = system.reach[t];
        int size = system.size[t];
        first.clear(reach);
        first.addProduct(1, measured.from(0, 1), weights, reach, size + 1, size);
        second.copy(measured.from(0, 1).transposed(), size, reach);
        third.clear(reach);
        CollapsedFilter.narrow(measured.from(0, aggregates + 1), reach, reach, factors, third);
        third.addProduct(-1, first.from(0, 1), second, reach, reach, size);
        double[] mean = new double[reach];
        Arrays.setAll(mean, i -> measured.get(i, 0) + first.get(i, 0));
        for (Evidence e : system.evidence.get(t)) {
            double squares = e.yy();
            for (int i = 0; i < e.zy().length; i++) {
                double[] row = e.zz()[i];
                squares -= 2 * e.zy()[i] * mean[i];
                for (int j = 0; j < row.length; j++) {
                    squares += row[j] * (third.get(i, j) + mean[i] * mean[j]);
                }
            }
            double noise = dynamics.surveyNoise()[e.noise()];
            surveyNoiseSlope[e.noise()] += (squares / noise - e.rows()) / (2 * noise);
        }
    }
}
