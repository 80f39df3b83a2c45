package tandem.operators.combined;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import tandem.operators.combined.FormulaMoments.Stratum;
import tandem.operators.combined.internal.PanelIndex;

/** The covariance of moments of which some are zero outside one period, without a column for each of those. */
final class PeriodCovariance {
    private final double[][] covariance;
    private final double[] scores;
    private final boolean[] isTouched;
    private final int[] touched;
    private int touchedCount;

    private PeriodCovariance(int size) {
        covariance = new double[size][size];
        scores = new double[size];
        isTouched = new boolean[size];
        touched = new int[size];
    }

    /** {@code values} has one array for each formula. A period's moments are centred within that period. */
    static double[][] of(BlockSample sample, List<Stratum> strata, double[][] values, double[] means) {
        int count = sample.rowCount();
        double[] weights = sample.weights().orElseGet(() -> ones(count));
        double total = Arrays.stream(weights).sum();
        int[] stratumOf = new int[count];
        double[] share = new double[means.length];
        for (int s = 0; s < strata.size(); s++) {
            Stratum stratum = strata.get(s);
            Arrays.fill(stratumOf, stratum.from(), stratum.to(), s);
            double own = Arrays.stream(weights, stratum.from(), stratum.to()).sum() / total;
            Arrays.stream(stratum.moments()).forEach(moment -> share[moment] += own);
        }
        int[] clusters =
                sample.clusters().orElseGet(() -> IntStream.range(0, count).toArray());
        int[] order = new PanelIndex(clusters, stratumOf).rows();
        PeriodCovariance sums = new PeriodCovariance(means.length);
        for (int i = 0; i < count; i++) {
            int row = order[i];
            int[] moments = strata.get(stratumOf[row]).moments();
            for (int k = 0; k < moments.length; k++) {
                sums.add(moments[k], weights[row] / total * (values[k][row] - means[moments[k]] / share[moments[k]]));
            }
            if (i + 1 == count || clusters[order[i + 1]] != clusters[row]) {
                sums.endCluster();
            }
        }
        return sums.covariance;
    }

    private void add(int moment, double score) {
        if (!isTouched[moment]) {
            isTouched[moment] = true;
            touched[touchedCount++] = moment;
        }
        scores[moment] += score;
    }

    private void endCluster() {
        for (int a = 0; a < touchedCount; a++) {
            double[] row = covariance[touched[a]];
            for (int b = 0; b < touchedCount; b++) {
                row[touched[b]] += scores[touched[a]] * scores[touched[b]];
            }
        }
        while (touchedCount > 0) {
            int moment = touched[--touchedCount];
            scores[moment] = 0;
            isTouched[moment] = false;
        }
    }

    private static double[] ones(int count) {
        double[] ones = new double[count];
        Arrays.fill(ones, 1);
        return ones;
    }
}
