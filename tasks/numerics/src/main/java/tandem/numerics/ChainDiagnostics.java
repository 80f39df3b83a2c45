package tandem.numerics;

import java.util.Arrays;

/**
 * Convergence of one quantity across Markov chains, after Vehtari, Gelman, Simpson, Carpenter and Bürkner (2021). Both
 * numbers are NaN for a quantity that never moves.
 *
 * @param splitRHat the larger of the rank-normalised split R-hats of the draws and of their distances from the median;
 *     it approaches 1 as the chains agree
 * @param effectiveSize the bulk effective sample size of all chains together
 */
public record ChainDiagnostics(double splitRHat, double effectiveSize) {
    /** From one or more chains of equal length, each with at least eight draws. */
    public static ChainDiagnostics of(double[]... chains) {
        int length = chains[0].length;
        if (length < 8 || Arrays.stream(chains).anyMatch(chain -> chain.length != length)) {
            throw new IllegalArgumentException("The chains must have the same length, of at least eight draws.");
        }
        double[][] halves = new double[2 * chains.length][];
        for (int c = 0; c < chains.length; c++) {
            halves[2 * c] = Arrays.copyOf(chains[c], length / 2);
            halves[2 * c + 1] = Arrays.copyOfRange(chains[c], length - length / 2, length);
        }
        double[] sorted = sorted(halves);
        if (!(sorted[0] < sorted[sorted.length - 1])) {
            return new ChainDiagnostics(Double.NaN, Double.NaN);
        }
        double median = Samples.quantileOfSorted(sorted, 0.5);
        double[][] folded = Arrays.stream(halves)
                .map(half -> Arrays.stream(half).map(x -> Math.abs(x - median)).toArray())
                .toArray(double[][]::new);
        double[][] bulk = normalScores(halves);
        double location = rHat(bulk);
        double spread = rHat(normalScores(folded));
        return new ChainDiagnostics(spread > location ? spread : location, effectiveSize(bulk));
    }

    private static double rHat(double[][] chains) {
        return Math.sqrt(pooledVariance(chains) / withinVariance(chains));
    }

    // Geyer's (1992) initial monotone sequence: sum pairs of autocorrelations while they stay positive.
    private static double effectiveSize(double[][] chains) {
        int length = chains[0].length;
        double within = withinVariance(chains);
        double pooled = pooledVariance(chains);
        double[][] centred = new double[chains.length][];
        Arrays.setAll(centred, c -> {
            double mean = Samples.mean(chains[c]);
            return Arrays.stream(chains[c]).map(x -> x - mean).toArray();
        });
        double time = -1;
        double ceiling = Double.POSITIVE_INFINITY;
        for (int lag = 0; lag + 1 < length; lag += 2) {
            double even = lag == 0 ? 1 : 1 - (within - autocovariance(centred, lag)) / pooled;
            double pair = even + 1 - (within - autocovariance(centred, lag + 1)) / pooled;
            if (pair <= 0) {
                break;
            }
            ceiling = Math.min(ceiling, pair);
            time += 2 * ceiling;
        }
        int draws = chains.length * length;
        return draws / Math.max(time, 1 / StrictMath.log10(draws));
    }

    private static double autocovariance(double[][] centred, int lag) {
        double sum = 0;
        for (double[] chain : centred) {
            for (int i = lag; i < chain.length; i++) {
                sum += chain[i] * chain[i - lag];
            }
        }
        return sum / (centred.length * centred[0].length);
    }

    private static double withinVariance(double[][] chains) {
        return Samples.mean(Arrays.stream(chains).mapToDouble(Samples::variance).toArray());
    }

    private static double pooledVariance(double[][] chains) {
        int length = chains[0].length;
        double between = Samples.variance(
                Arrays.stream(chains).mapToDouble(Samples::mean).toArray());
        return withinVariance(chains) * (length - 1) / length + between;
    }

    private static double[][] normalScores(double[][] chains) {
        double[] sorted = sorted(chains);
        double[][] scores = new double[chains.length][];
        Arrays.setAll(
                scores,
                c -> Arrays.stream(chains[c])
                        .map(x -> (countBelow(sorted, x) + countBelow(sorted, Math.nextUp(x)) + 1) / 2.0)
                        .map(rank -> Distributions.normalQuantile((rank - 0.375) / (sorted.length + 0.25)))
                        .toArray());
        return scores;
    }

    private static int countBelow(double[] sorted, double value) {
        int low = 0;
        int high = sorted.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (sorted[middle] < value) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private static double[] sorted(double[][] chains) {
        return Arrays.stream(chains).flatMapToDouble(Arrays::stream).sorted().toArray();
    }
}
