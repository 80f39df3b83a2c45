package tandem.econometrics.combined.internal;

import static jdk.incubator.vector.VectorOperators.F2D;
import static jdk.incubator.vector.VectorOperators.I2F;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.ROL;
import static jdk.incubator.vector.VectorOperators.XOR;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;
import tandem.numerics.RandomStream;

/**
 * Standard normals in bulk, in single precision and up to 6.6 in size: Box and Muller's transform of 16 interleaved
 * xoshiro128++ generators, with the logarithm and the sines as polynomials. Every operation is lane by lane, so the bits
 * do not depend on the vector width.
 */
final class NormalBlocks {
    static final int BLOCK = 256;
    static final int PAIRS = BLOCK / 2;
    static final int GENERATORS = 16;

    private static final VectorSpecies<Integer> INTS = IntVector.SPECIES_PREFERRED.withShape(
            VectorShape.forBitSize(Math.clamp(IntVector.SPECIES_PREFERRED.vectorBitSize(), 128, 512)));
    private static final VectorSpecies<Float> FLOATS = INTS.withLanes(float.class);
    private static final VectorSpecies<Double> DOUBLES = INTS.withLanes(double.class);
    private static final VectorSpecies<Float> HALF_FLOATS =
            FLOATS.withShape(VectorShape.forBitSize(FLOATS.vectorBitSize() / 2));
    private static final int ROOT_HALF = Float.floatToRawIntBits((float) Math.sqrt(0.5));
    private static final float LOG_FOUR = (float) StrictMath.log(4);

    private final int[] state = new int[4 * GENERATORS];
    /** The first half sets the radii, and the second the angles. */
    private final int[] bits = new int[BLOCK];

    private final float[] values = new float[BLOCK];

    NormalBlocks(RandomStream random) {
        Arrays.setAll(state, _ -> (int) random.nextLong());
    }

    /** Fills the first {@link #BLOCK} places. */
    void next(double[] normals) {
        for (int i = 0; i < BLOCK; i += INTS.length()) {
            advance(i);
        }
        for (int i = 0; i < PAIRS; i += INTS.length()) {
            radius(i);
        }
        for (int i = 0; i < PAIRS; i += INTS.length()) {
            turn(i);
        }
        for (int i = 0; i < BLOCK; i += DOUBLES.length()) {
            ((DoubleVector) FloatVector.fromArray(HALF_FLOATS, values, i).convertShape(F2D, DOUBLES, 0))
                    .intoArray(normals, i);
        }
    }

    /** The first {@code count} normals. */
    double[] take(int count) {
        double[] normals = new double[count];
        double[] block = new double[BLOCK];
        for (int done = 0; done < count; done += BLOCK) {
            next(block);
            System.arraycopy(block, 0, normals, done, Math.min(BLOCK, count - done));
        }
        return normals;
    }

    private void advance(int i) {
        int lane = i & (GENERATORS - 1);
        IntVector a = IntVector.fromArray(INTS, state, lane);
        IntVector b = IntVector.fromArray(INTS, state, lane + GENERATORS);
        IntVector c = IntVector.fromArray(INTS, state, lane + 2 * GENERATORS).lanewise(XOR, a);
        IntVector d = IntVector.fromArray(INTS, state, lane + 3 * GENERATORS);
        a.add(d).lanewise(ROL, 7).add(a).intoArray(bits, i);
        d = d.lanewise(XOR, b);
        a.lanewise(XOR, d).intoArray(state, lane);
        b.lanewise(XOR, c).intoArray(state, lane + GENERATORS);
        c.lanewise(XOR, b.lanewise(LSHL, 9)).intoArray(state, lane + 2 * GENERATORS);
        d.lanewise(ROL, 11).intoArray(state, lane + 3 * GENERATORS);
    }

    /** √(-2 log u), from u = 2^-k m with m near 1, and log m = 2 atanh((m - 1) / (m + 1)). */
    private void radius(int i) {
        IntVector uniform = floats(IntVector.fromArray(INTS, bits, i).lanewise(LSHR, 1))
                .add(0.5f)
                .mul(0x1p-31f)
                .reinterpretAsInts();
        IntVector halvings = uniform.neg().add(ROOT_HALF + (1 << 23) - 1).lanewise(LSHR, 23);
        FloatVector m = uniform.add(halvings.lanewise(LSHL, 23)).reinterpretAsFloats();
        FloatVector s = m.sub(1).div(m.add(1));
        FloatVector q = s.mul(s);
        FloatVector series = q.mul(4f / 7).add(4f / 5).mul(q).add(4f / 3).mul(q).add(4);
        floats(halvings).mul(LOG_FOUR).sub(series.mul(s)).sqrt().intoArray(values, i);
    }

    /** The cosine and sine of an angle in (-π, π), from those of half of it. */
    private void turn(int i) {
        FloatVector x = floats(IntVector.fromArray(INTS, bits, PAIRS + i)).mul((float) (Math.PI * 0x1p-32));
        FloatVector q = x.mul(x);
        FloatVector sine = q.mul(-1f / 39_916_800).add(1f / 362_880).mul(q).sub(1f / 5040);
        sine = sine.mul(q).add(1f / 120).mul(q).sub(1f / 6).mul(q).add(1).mul(x);
        FloatVector cosine = q.mul(-1f / 3_628_800).add(1f / 40_320).mul(q).sub(1f / 720);
        cosine = cosine.mul(q).add(1f / 24).mul(q).sub(0.5f).mul(q).add(1);
        FloatVector length = FloatVector.fromArray(FLOATS, values, i);
        FloatVector scaled = sine.add(sine).mul(length);
        length.sub(scaled.mul(sine)).intoArray(values, i);
        scaled.mul(cosine).intoArray(values, PAIRS + i);
    }

    private static FloatVector floats(IntVector whole) {
        return (FloatVector) whole.convertShape(I2F, FLOATS, 0);
    }
}
