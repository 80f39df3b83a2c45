package tandem.econometrics.distribution.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The data of BCK's state space once each wave is reduced to {@link Evidence}. The state is the aggregate factors, the
 * distributional factors, and only as many of their lags as a coming annual flow needs. It starts as N(0, I).
 */
public final class CollapsedSystem {
    final int factors;
    final int aggregates;
    final int noises;
    final double[][] aggregateValues;
    final List<List<Evidence>> evidence;
    final double constant;
    // By period: the aggregates observed, the length of x, the length of the state, and which Z'Z matrices occur.
    final int[][] observed;
    final int[] reach;
    final int[] size;
    final int[] pattern;
    final int patterns;

    /**
     * Shares its arguments.
     *
     * @param aggregateValues indexed [period][factor], NaN where missing
     * @param constant added to the log likelihood: the Jacobian of whitening
     */
    public CollapsedSystem(
            int factors, int noises, double[][] aggregateValues, List<List<Evidence>> evidence, double constant) {
        this.factors = factors;
        this.aggregates = aggregateValues[0].length;
        this.noises = noises;
        this.aggregateValues = aggregateValues;
        this.evidence = evidence;
        this.constant = constant;
        int periods = evidence.size();
        observed = Arrays.stream(aggregateValues)
                .map(row -> IntStream.range(0, row.length)
                        .filter(i -> !Double.isNaN(row[i]))
                        .toArray())
                .toArray(int[][]::new);
        reach = evidence.stream()
                .mapToInt(all -> all.stream().mapToInt(e -> e.zy().length).max().orElse(0))
                .toArray();
        size = new int[periods];
        int lags = 0;
        for (int t = periods - 1; t >= 0; t--) {
            lags = reach[t] > factors ? 3 : Math.max(0, lags - 1);
            size[t] = aggregates + factors * (1 + lags);
        }
        pattern = new int[periods];
        Map<List<Object>, Integer> seen = new HashMap<>();
        for (int t = 0; t < periods; t++) {
            List<Object> key = new ArrayList<>();
            evidence.get(t).forEach(e -> key.addAll(List.of(e.noise(), e.zz())));
            seen.putIfAbsent(key, seen.size());
            pattern[t] = seen.getOrDefault(key, 0);
        }
        patterns = seen.size();
    }

    public int periods() {
        return size.length;
    }

    public double logLikelihood(Dynamics dynamics) {
        return new CollapsedFilter(this, dynamics, false).run();
    }

    /** The smoothed factors and the gradient; the log likelihood is minus infinity if the filter breaks down. */
    public CollapsedSmoother smooth(Dynamics dynamics) {
        return new CollapsedSmoother(this, dynamics);
    }

    /** A period's surveys as the fewest rows [Z | y] with independent unit noise, for any other filter to take. */
    public double[][] collapsedRows(int period, double[] surveyNoise) {
        InformationRoot root = new InformationRoot(evidence.get(period), reach[period], surveyNoise);
        double[] values = root.observations(evidence.get(period), surveyNoise);
        double[][] rows = root.rows.toArray(root.rank, reach[period] + 1);
        for (int i = 0; i < rows.length; i++) {
            rows[i][reach[period]] = values[i];
        }
        return rows;
    }

    /** The leading part of the state that the next period depends on. */
    int carried(int period) {
        int current = aggregates + factors;
        return period + 1 == size.length ? current : Math.max(current, size[period + 1] - factors);
    }
}
