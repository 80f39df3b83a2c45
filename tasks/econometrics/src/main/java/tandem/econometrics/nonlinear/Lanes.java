package tandem.econometrics.nonlinear;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * Single-precision kernels on a batch of windows, one a lane. No lane reads another, and exp and log are polynomials,
 * so the bits do not depend on the vector width. Arrays hold rows of {@link #WIDTH} values.
 */
final class Lanes {
    static final int WIDTH = 64;
    static final VectorSpecies<Float> SPECIES =
            FloatVector.SPECIES_PREFERRED.length() > 16 ? FloatVector.SPECIES_512 : FloatVector.SPECIES_PREFERRED;
    static final int STEP = SPECIES.length();

    // Densities stop falling here, so that a product of two never underflows.
    private static final float LEAST_EXPONENT = -40;
    private static final float ROUNDER = 0x1.8p23f;
    private static final float LOG_TWO = 0.6931472f;
    private static final int ROOT_HALF_BITS = 0x3f3504f3;

    private Lanes() {}

    /** Replaces the first {@code count} values, which are at most 40, by their exponentials. */
    static void exp(float[] values, int count) {
        for (int i = 0; i < count; i += STEP) {
            FloatVector x = FloatVector.fromArray(SPECIES, values, i);
            x = x.blend(LEAST_EXPONENT, x.lt(LEAST_EXPONENT));
            FloatVector shifted = x.mul(1 / LOG_TWO).add(ROUNDER);
            FloatVector r = x.sub(shifted.sub(ROUNDER).mul(LOG_TWO));
            FloatVector sum = r.mul(1f / 720).add(1f / 120);
            sum = sum.mul(r).add(1f / 24);
            sum = sum.mul(r).add(1f / 6);
            sum = sum.mul(r).add(0.5f);
            sum = sum.mul(r).add(1f);
            sum = sum.mul(r).add(1f);
            IntVector twos = shifted.reinterpretAsInts().lanewise(VectorOperators.LSHL, 23);
            sum.reinterpretAsInts().add(twos).reinterpretAsFloats().intoArray(values, i);
        }
    }

    /** Replaces a row of positive values by their logarithms. */
    static void log(float[] values) {
        for (int i = 0; i < WIDTH; i += STEP) {
            IntVector bits = FloatVector.fromArray(SPECIES, values, i).reinterpretAsInts();
            IntVector twos = bits.sub(ROOT_HALF_BITS).lanewise(VectorOperators.ASHR, 23);
            FloatVector m = bits.sub(twos.lanewise(VectorOperators.LSHL, 23)).reinterpretAsFloats();
            FloatVector r = m.sub(1f).div(m.add(1f));
            FloatVector square = r.mul(r);
            FloatVector sum = square.mul(2f / 7).add(2f / 5);
            sum = sum.mul(square).add(2f / 3);
            sum = sum.mul(square).add(2f);
            FloatVector exponent = twos.add(Float.floatToRawIntBits(ROUNDER))
                    .reinterpretAsFloats()
                    .sub(ROUNDER);
            sum.mul(r).add(exponent.mul(LOG_TWO)).intoArray(values, i);
        }
    }

    /** Row {@code row} of out = out times x, plus a constant: one step of Horner's rule. */
    static void horner(float[] out, int row, float[] x, float constant) {
        for (int i = 0; i < WIDTH; i += STEP) {
            FloatVector.fromArray(SPECIES, out, row * WIDTH + i)
                    .mul(FloatVector.fromArray(SPECIES, x, i))
                    .add(constant)
                    .intoArray(out, row * WIDTH + i);
        }
    }

    /** Turns rows of weights into their running sums. */
    static void accumulate(float[] weights, int rows) {
        for (int at = WIDTH; at < rows * WIDTH; at += STEP) {
            FloatVector.fromArray(SPECIES, weights, at)
                    .add(FloatVector.fromArray(SPECIES, weights, at - WIDTH))
                    .intoArray(weights, at);
        }
    }

    /**
     * Picks one row in each lane, with the probabilities that the running sums give. Its value goes to {@code chosen},
     * and its number to {@code index} from {@code at} on.
     */
    static void choose(float[] sums, float[] values, float[] uniform, float[] chosen, float[] index, int at) {
        int last = sums.length - WIDTH;
        for (int i = 0; i < WIDTH; i += STEP) {
            FloatVector target =
                    FloatVector.fromArray(SPECIES, sums, last + i).mul(FloatVector.fromArray(SPECIES, uniform, i));
            FloatVector value = FloatVector.fromArray(SPECIES, values, i);
            FloatVector row = FloatVector.zero(SPECIES);
            for (int from = i; from < last; from += WIDTH) {
                var past = FloatVector.fromArray(SPECIES, sums, from).lt(target);
                value = value.blend(FloatVector.fromArray(SPECIES, values, from + WIDTH), past);
                row = row.blend(row.add(1f), past);
            }
            value.intoArray(chosen, i);
            row.intoArray(index, at + i);
        }
    }

    /** Row {@code row} of out = the same row of {@code values} times {@code factor}. */
    static void multiply(float[] values, int row, float[] factor, float[] out) {
        for (int i = 0; i < WIDTH; i += STEP) {
            FloatVector.fromArray(SPECIES, values, row * WIDTH + i)
                    .mul(FloatVector.fromArray(SPECIES, factor, i))
                    .intoArray(out, row * WIDTH + i);
        }
    }
}
