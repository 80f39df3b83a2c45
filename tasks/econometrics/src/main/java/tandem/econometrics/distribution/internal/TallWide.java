package tandem.econometrics.distribution.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import tandem.econometrics.distribution.Basis;
import tandem.numerics.LeastSquares;
import tandem.numerics.Matrices;
import tandem.numerics.PrincipalComponents;

/**
 * Bai and Ng's (2021) Tall-Wide completion (BCK B.1). The wide block is the complete waves. The tall block is the waves
 * that hold the most widely measured variable, and the coefficients that all of them hold; other waves are left out.
 */
final class TallWide {
    private TallWide() {}

    /** The waves of the tall block, their missing coefficients filled by the common component of at most this rank. */
    static double[][] complete(Basis basis, List<double[]> waves, int rank) {
        List<double[]> used = IntStream.range(0, basis.dimension())
                .mapToObj(v -> waves.stream()
                        .filter(wave -> !Double.isNaN(wave[basis.quantileStart(v)]))
                        .toList())
                .max(Comparator.comparingInt(List::size))
                .orElseThrow();
        int[] shared = IntStream.range(0, basis.size())
                .filter(n -> used.stream().noneMatch(wave -> Double.isNaN(wave[n])))
                .toArray();
        PrincipalComponents tall = PrincipalComponents.of(
                used.stream().map(wave -> select(wave, shared)).toArray(double[][]::new));
        PrincipalComponents wide = PrincipalComponents.of(
                used.stream().filter(FactorSpace::isComplete).toArray(double[][]::new));
        int count = Math.min(rank, Math.min(tall.variances().length, wide.variances().length));
        double[][] wideLoadings =
                IntStream.range(0, count).mapToObj(wide::loadings).toArray(double[][]::new);
        LeastSquares rotation = LeastSquares.onColumns(Arrays.stream(wideLoadings)
                .map(column -> select(column, shared))
                .toArray(double[][]::new));
        double[][] filled = new double[used.size()][basis.size()];
        for (int f = 0; f < count; f++) {
            double[] loading =
                    Matrices.multiply(Matrices.transpose(wideLoadings), rotation.coefficients(tall.loadings(f)));
            double[] scores = tall.scores(f);
            for (int k = 0; k < filled.length; k++) {
                for (int n = 0; n < loading.length; n++) {
                    filled[k][n] += scores[k] * loading[n];
                }
            }
        }
        for (int k = 0; k < filled.length; k++) {
            for (int n = 0; n < basis.size(); n++) {
                filled[k][n] = Double.isNaN(used.get(k)[n]) ? filled[k][n] : used.get(k)[n];
            }
        }
        return filled;
    }

    private static double[] select(double[] values, int[] positions) {
        return Arrays.stream(positions).mapToDouble(n -> values[n]).toArray();
    }
}
