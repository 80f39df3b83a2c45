package tandem.econometrics.nonlinear;

import java.util.Arrays;
import tandem.numerics.Distributions;

/** Between ranks and standard normal scores, quickly: simulation needs millions of them, to about 1e-7. */
final class NormalScores {
    static final double LIMIT = 6;

    private static final int STEPS = 12_288;
    private static final double[] RANKS = new double[STEPS + 2];

    static {
        Arrays.setAll(RANKS, k -> Distributions.normalCdf(LIMIT * (2.0 * k / STEPS - 1)));
    }

    private NormalScores() {}

    static double rank(double score) {
        double position = (Math.clamp(score, -LIMIT, LIMIT) / LIMIT + 1) * (STEPS / 2);
        int k = (int) position;
        return RANKS[k] + (position - k) * (RANKS[k + 1] - RANKS[k]);
    }

    static double score(double rank) {
        return Distributions.normalQuantile(Math.clamp(rank, RANKS[0], RANKS[STEPS]));
    }
}
