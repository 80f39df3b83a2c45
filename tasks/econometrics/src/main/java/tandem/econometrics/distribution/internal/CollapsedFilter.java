package tandem.econometrics.distribution.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tandem.numerics.internal.Tile;

/**
 * One pass of the Kalman filter, tuned to the companion form of BCK (20); a test holds it to the plain filter. The mean
 * and covariance travel together as [a | P], so state i is in row i and column i + 1. Each period takes the aggregates
 * and then the collapsed surveys.
 */
final class CollapsedFilter {
    private static final double LOG_TWO_PI = StrictMath.log(2 * Math.PI);

    /**
     * An update by observations Z a + e with forecast error v and variance F = L L': {@code gain} is L^-1 [-v | Z P] and
     * {@code loading} is L^-1 Z, which is zero beyond {@code span} columns.
     */
    record Update(int rows, int span, Tile gain, Tile loading) {}

    /** What the smoother needs of a period. {@code measured} is H [a | P] before the surveys, where x = H a. */
    record Period(@Nullable Update aggregates, @Nullable Update surveys, Tile measured, Tile filtered) {}

    final List<Period> history = new ArrayList<>();

    private final CollapsedSystem system;
    private final Dynamics dynamics;
    private final boolean recording;
    private final int factors;
    private final int aggregates;
    private final int current;
    private final int largest;
    private final @Nullable InformationRoot[] roots;
    private final Tile transition;
    private final Tile transitionColumns;
    private final Tile shocks;
    private final Tile moved;
    private final Tile narrowed;
    private final Tile work;
    private final Tile measured;
    private Tile state;
    private Tile next;
    private double deviance;

    CollapsedFilter(CollapsedSystem system, Dynamics dynamics, boolean recording) {
        this.system = system;
        this.dynamics = dynamics;
        this.recording = recording;
        factors = system.factors;
        aggregates = system.aggregates;
        current = aggregates + factors;
        largest = Arrays.stream(system.size).max().orElseThrow();
        roots = new InformationRoot[system.patterns];
        transition = Tile.of(dynamics.transition());
        transitionColumns = Tile.zeros(current + 1, current + 1);
        transitionColumns.set(0, 0, 1);
        transitionColumns.from(1, 1).copy(transition.transposed(), current, current);
        shocks = Tile.zeros(current, current + 1);
        shocks.from(0, 1).copy(Tile.of(dynamics.shocks()), current, current);
        int observations = Math.max(aggregates, 2 * factors);
        moved = Tile.zeros(current, largest + 1);
        narrowed = Tile.zeros(2 * factors, 2 * factors);
        work = Tile.zeros(observations, observations + 8 + (recording ? 2 : 1) * largest);
        measured = Tile.zeros(2 * factors, largest + 1);
        state = Tile.zeros(largest, largest + 1);
        next = Tile.zeros(largest, largest + 1);
    }

    /** The log likelihood, or minus infinity if a variance is not positive definite. */
    double run() {
        for (int i = 0; i < system.size[0]; i++) {
            state.set(i, i + 1, 1);
        }
        int[] rows = new int[system.noises];
        for (int t = 0; t < system.periods() && Double.isFinite(deviance); t++) {
            if (t > 0) {
                predict(system.carried(t - 1), system.size[t]);
            }
            Update first = system.observed[t].length == 0 ? null : observeAggregates(t);
            Update second = system.reach[t] == 0 ? null : observeSurveys(t);
            for (Evidence e : system.evidence.get(t)) {
                rows[e.noise()] += e.rows();
            }
            if (recording) {
                history.add(new Period(
                        first,
                        second,
                        saved(measured, system.reach[t], system.size[t] + 1),
                        saved(state, system.carried(t), current + 1)));
            }
        }
        for (int k = 0; k < rows.length; k++) {
            deviance += rows[k] * (LOG_TWO_PI + StrictMath.log(dynamics.surveyNoise()[k]));
        }
        return Double.isFinite(deviance) ? system.constant - deviance / 2 : Double.NEGATIVE_INFINITY;
    }

    /** Only the first block row of the transition has any arithmetic; the lags are copied. */
    private void predict(int carried, int size) {
        int lagged = size - current;
        moved.clear(current);
        moved.addProduct(1, transition, state, current, carried + 1, current);
        next.copy(shocks, current, (current + 4) & ~3);
        next.addProduct(1, moved, transitionColumns, current, current + 1, current + 1);
        for (int i = 1; i < current; i++) {
            for (int j = 0; j < i; j++) {
                next.set(i, j + 1, next.get(j, i + 1));
            }
        }
        if (lagged > 0) {
            Tile cross = moved.from(0, aggregates + 1);
            next.from(0, current + 1).copy(cross, current, lagged);
            next.from(current, 1).copy(cross.transposed(), lagged, current);
            next.from(current, current + 1).copy(state.from(aggregates, aggregates + 1), lagged, lagged);
            for (int i = 0; i < lagged; i++) {
                next.set(current + i, 0, state.get(aggregates + i, 0));
            }
        }
        Tile previous = state;
        state = next;
        next = previous;
    }

    private @Nullable Update observeAggregates(int t) {
        int[] seen = system.observed[t];
        int size = system.size[t];
        int start = (seen.length + 3) & ~3;
        work.clear(seen.length);
        for (int k = 0; k < seen.length; k++) {
            int i = seen[k];
            for (int j = k; j < seen.length; j++) {
                work.set(k, j, state.get(i, seen[j] + 1));
            }
            work.add(k, k, dynamics.aggregateNoise()[i]);
            System.arraycopy(state.data(), i * state.rowStep(), work.data(), k * work.rowStep() + start, size + 1);
            work.add(k, start, -system.aggregateValues[t][i]);
            if (recording) {
                work.set(k, start + size + 1 + i, 1);
            }
        }
        deviance += seen.length * LOG_TWO_PI;
        return update(seen.length, size, aggregates, system.reach[t] == 0 ? system.carried(t) : size);
    }

    private @Nullable Update observeSurveys(int t) {
        List<Evidence> evidence = system.evidence.get(t);
        double[] noise = dynamics.surveyNoise();
        int size = system.size[t];
        int reach = system.reach[t];
        InformationRoot root = roots[system.pattern[t]];
        if (root == null) {
            root = new InformationRoot(evidence, reach, noise);
            roots[system.pattern[t]] = root;
        }
        int rank = root.rank;
        int start = (rank + 3) & ~3;
        measure(reach, size + 1);
        work.clear(rank);
        work.from(0, start).addProduct(1, root.rows, measured, rank, size + 1, reach);
        narrow(work.from(0, start + 1 + aggregates), rank, reach, factors, narrowed);
        work.addProduct(1, narrowed, root.columns, rank, rank, reach);
        double[] values = root.observations(evidence, noise);
        for (int k = 0; k < rank; k++) {
            work.add(k, k, 1);
            work.add(k, start, -values[k]);
            deviance -= values[k] * values[k];
        }
        for (Evidence e : evidence) {
            deviance += e.yy() / noise[e.noise()];
        }
        if (recording) {
            widen(root, reach, work.from(0, start + size + 1), size);
        }
        return update(rank, size, size, system.carried(t));
    }

    /** Takes the rows [F | a - y, Z P | Z] in {@code work} and updates the first {@code needed} states. */
    private @Nullable Update update(int rows, int size, int span, int needed) {
        int start = (rows + 3) & ~3;
        deviance += work.eliminate(rows, start + 1 + (recording ? size + span : needed));
        Tile gain = work.from(0, start);
        for (int k = 0; k < rows; k++) {
            deviance += gain.get(k, 0) * gain.get(k, 0);
        }
        state.addProduct(-1, gain.from(0, 1).transposed(), gain, needed, needed + 1, rows);
        return recording
                ? new Update(rows, span, saved(gain, rows, size + 1), saved(gain.from(0, size + 1), rows, span))
                : null;
    }

    /** H [a | P]: the factors' rows, then their means over the four quarters. */
    private void measure(int reach, int columns) {
        measured.copy(state.from(aggregates, 0), factors, columns);
        double[] from = state.data();
        double[] to = measured.data();
        int lag = factors * state.rowStep();
        for (int i = factors; i < reach; i++) {
            int source = (aggregates + i - factors) * state.rowStep();
            int target = i * measured.rowStep();
            for (int j = 0; j < columns; j++) {
                int at = source + j;
                to[target + j] = 0.25 * (from[at] + from[at + lag] + from[at + 2 * lag] + from[at + 3 * lag]);
            }
        }
    }

    /** M H', for a matrix M given from the first distributional factor's column on. */
    static void narrow(Tile wide, int rows, int reach, int factors, Tile target) {
        target.copy(wide, rows, factors);
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < reach - factors; j++) {
                double sum = wide.get(i, j) + wide.get(i, j + factors);
                target.set(i, factors + j, 0.25 * (sum + wide.get(i, j + 2 * factors) + wide.get(i, j + 3 * factors)));
            }
        }
    }

    /** R H. */
    private void widen(InformationRoot root, int reach, Tile target, int size) {
        for (int k = 0; k < root.rank; k++) {
            for (int j = 0; j < size; j++) {
                int lagged = j - aggregates;
                double own = lagged >= 0 && lagged < factors ? root.rows.get(k, lagged) : 0;
                double annual = lagged >= 0 && reach > factors ? root.rows.get(k, factors + lagged % factors) : 0;
                target.set(k, j, own + 0.25 * annual);
            }
        }
    }

    private static Tile saved(Tile source, int rows, int columns) {
        Tile copy = Tile.zeros(rows, columns);
        copy.copy(source, rows, columns);
        return copy;
    }
}
