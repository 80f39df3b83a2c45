package tandem.econometrics.distribution.internal;

import java.util.Arrays;
import tandem.numerics.internal.Tile;

/**
 * A smooth stand-in for a prior that rules out explosive laws of motion: the log weight -10 log(1 + |T^256|^2), in the
 * Frobenius norm. It is negligible up to a largest root of 0.98 and steep beyond 1. Without it, a few waves let the mode
 * be explosive, and the quarters after the last wave meaningless.
 */
final class Stability {
    private static final int SQUARINGS = 8;
    private static final double STRENGTH = 10;

    private final int size;
    private final Tile[] powers = new Tile[SQUARINGS + 1];
    private final double squaredNorm;

    Stability(double[][] transition) {
        size = transition.length;
        powers[0] = Tile.of(transition);
        for (int k = 0; k < SQUARINGS; k++) {
            powers[k + 1] = Tile.zeros(size, size);
            powers[k + 1].addProduct(1, powers[k], powers[k], size, size, size);
        }
        double sum = 0;
        for (double entry : powers[SQUARINGS].data()) {
            sum += entry * entry;
        }
        squaredNorm = sum;
    }

    double logWeight() {
        return -STRENGTH * StrictMath.log1p(squaredNorm);
    }

    /** Adds the derivatives by the transition, carried back through each squaring. */
    void addSlope(double[][] slope) {
        Tile back = powers[SQUARINGS];
        Tile turned = Tile.zeros(size, size);
        for (int k = SQUARINGS - 1; k >= 0; k--) {
            Tile earlier = Tile.zeros(size, size);
            turned.copy(powers[k].transposed(), size, size);
            earlier.addProduct(1, back, turned, size, size, size);
            earlier.addProduct(1, turned, back, size, size, size);
            back = earlier;
        }
        double[][] change = back.toArray(size, size);
        Arrays.setAll(slope, i -> SurveyModel.plus(slope[i], -2 * STRENGTH / (1 + squaredNorm), change[i]));
    }
}
