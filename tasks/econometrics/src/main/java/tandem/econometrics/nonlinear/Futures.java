package tandem.econometrics.nonlinear;

import tandem.numerics.RandomStream;

/**
 * The shocks of simulated futures, shared by every scenario so that differences between scenarios carry little noise.
 * Paths come in pairs with the same ranks and opposite macro shocks, and each period's draws are stratified.
 */
final class Futures {
    private final double[][] ranks;
    private final double[][] innovations;

    Futures(int paths, int periods, RandomStream random) {
        int pairs = Math.ceilDiv(paths, 2);
        ranks = new double[periods][];
        innovations = new double[periods][];
        for (int h = 0; h < periods; h++) {
            ranks[h] = stratified(pairs, random.child("micro").child(h));
            innovations[h] = stratified(pairs, random.child("macro").child(h));
            for (int k = 0; k < pairs; k++) {
                innovations[h][k] = NormalScores.score(innovations[h][k]);
            }
        }
    }

    private static double[] stratified(int count, RandomStream random) {
        double[] values = new double[count];
        for (int k = 0; k < count; k++) {
            int other = random.nextInt(k + 1);
            values[k] = values[other];
            values[other] = (k + 0.5) / count;
        }
        return values;
    }

    int paths() {
        return 2 * ranks[0].length;
    }

    double rank(int path, int period) {
        return ranks[period][path / 2];
    }

    double innovation(int path, int period) {
        return (1 - 2 * (path % 2)) * innovations[period][path / 2];
    }
}
