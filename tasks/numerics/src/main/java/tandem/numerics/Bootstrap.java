package tandem.numerics;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;

/**
 * The bootstrap loop, and the summary of its draws. Replication r draws from the stream's child r, so the draws depend
 * neither on the number of threads nor on how many replications follow.
 */
public final class Bootstrap {
    private final List<double[]> draws;

    private Bootstrap(List<double[]> draws) {
        this.draws = draws;
    }

    /**
     * Runs {@code statistics} once a replication, in parallel. A replication that has no value for a statistic gives
     * NaN for it, and is left out of that statistic's summary.
     */
    public static Bootstrap run(
            int replications, RandomStream random, Progress progress, Function<RandomStream, double[]> statistics) {
        AtomicInteger done = new AtomicInteger();
        return new Bootstrap(Parallel.map(replications, r -> {
            double[] draw = statistics.apply(random.child(r));
            progress.report(done.incrementAndGet(), replications);
            return draw;
        }));
    }

    /** Draws made elsewhere, such as by the tasks of a fan-out: one array of statistics a replication. */
    public static Bootstrap of(List<double[]> draws) {
        return new Bootstrap(List.copyOf(draws));
    }

    /** How often each of {@code clusters} clusters is drawn, in as many draws with replacement. */
    public static int[] counts(int clusters, RandomStream random) {
        int[] counts = new int[clusters];
        for (int i = 0; i < clusters; i++) {
            counts[random.nextInt(clusters)]++;
        }
        return counts;
    }

    /** One array of statistics a replication; they must not be changed. */
    public List<double[]> draws() {
        return List.copyOf(draws);
    }

    /** A statistic's values in the replications that have one. */
    public double[] values(int statistic) {
        return Samples.present(
                draws.stream().mapToDouble(draw -> draw[statistic]).toArray());
    }

    public double standardError(int statistic) {
        return Samples.standardDeviation(values(statistic));
    }

    /** The lower end of the percentile interval that covers with probability {@code coverage}. */
    public double lower(int statistic, double coverage) {
        return Samples.quantile(values(statistic), (1 - coverage) / 2);
    }

    /** The upper end of the percentile interval that covers with probability {@code coverage}. */
    public double upper(int statistic, double coverage) {
        return Samples.quantile(values(statistic), (1 + coverage) / 2);
    }
}
