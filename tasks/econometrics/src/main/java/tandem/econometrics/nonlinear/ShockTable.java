package tandem.econometrics.nonlinear;

/** A mixture's quantiles on a grid of normal scores, so that correlated scores can be turned into its draws. */
final class ShockTable {
    private static final int STEPS = 500;
    private static final double LIMIT = 5;
    private static final int HALVINGS = 30;

    private ShockTable() {}

    static double[] of(Mixture mixture) {
        double reach = 0;
        for (int c = 0; c < mixture.components(); c++) {
            reach = Math.max(reach, Math.abs(mixture.means()[c]) + NormalScores.LIMIT * mixture.deviations()[c]);
        }
        double[] table = new double[STEPS + 2];
        for (int k = 0; k < table.length; k++) {
            double rank = NormalScores.rank(LIMIT * (2.0 * k / STEPS - 1));
            double width = reach;
            for (int halving = 0; halving < HALVINGS; halving++) {
                width /= 2;
                table[k] += mixture.rank(table[k]) < rank ? width : -width;
            }
        }
        return table;
    }

    static double at(double[] table, double score) {
        double position = (Math.clamp(score, -LIMIT, LIMIT) / LIMIT + 1) * (STEPS / 2);
        int k = (int) position;
        return table[k] + (position - k) * (table[k + 1] - table[k]);
    }
}
