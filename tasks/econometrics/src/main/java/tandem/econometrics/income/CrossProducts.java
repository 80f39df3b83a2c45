package tandem.econometrics.income;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Sums of products of the columns of a block of people: {@code total[left * stride + j] += sum over people of
 * block[person * stride + left] * block[person * stride + j]}. Each entry is one chain of fused multiply-adds in the
 * order of the people, so the plain and the vector version give the same bits at any vector width.
 */
final class CrossProducts {
    /** The people in a block: few enough that a tile is compiled whole, and not first as a running loop. */
    static final int BLOCK = 32;
    /** The left columns that one call handles. */
    static final int GROUP = 4;

    // Below this many products the vector code would finish before it is compiled.
    private static final double WORTH_VECTORS = 3e7;
    private static final int WIDEST_TILE = 8;
    private static final int MOST_CHUNKS = 16;
    private static final int MOST_PARTIAL_SUMS = 1 << 23;

    private final int stride;
    private final boolean vectors;

    CrossProducts(int width, long people) {
        this(width, (double) width * width * people > 2 * WORTH_VECTORS);
    }

    CrossProducts(int width, boolean vectors) {
        this.stride = Math.ceilDiv(width, WIDEST_TILE) * WIDEST_TILE + 2 * WIDEST_TILE;
        this.vectors = vectors;
    }

    /** The distance between rows of a block or a total; the padding lets the last vector and group overrun. */
    int stride() {
        return stride;
    }

    /** How many people one thread sums at a time. It depends on the sizes alone. */
    int chunk(int people) {
        int chunks = Math.clamp(MOST_PARTIAL_SUMS / ((long) stride * stride), 1, MOST_CHUNKS);
        return Math.max(4096, Math.ceilDiv(people, chunks));
    }

    /** Adds the products of the columns {@code left[at], ..., left[at + 3]} with those from {@code from} to {@code to}. */
    void add(double[] block, int people, int[] left, int at, int from, int to, double[] total) {
        if (vectors) {
            Lanes.add(block, people * stride, stride, left, at, from, to, total);
            return;
        }
        for (int g = at; g < at + GROUP; g++) {
            int row = left[g] * stride;
            for (int base = 0; base < people * stride; base += stride) {
                double factor = block[base + left[g]];
                for (int j = from; j < to; j++) {
                    total[row + j] = Math.fma(block[base + j], factor, total[row + j]);
                }
            }
        }
    }

    /** Four rows by two vectors, which keeps both multiply-add units busy. */
    private static final class Lanes {
        private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED.length() > WIDEST_TILE / 2
                ? DoubleVector.SPECIES_256
                : DoubleVector.SPECIES_PREFERRED;
        private static final int LANES = SPECIES.length();

        private Lanes() {}

        static void add(double[] block, int end, int stride, int[] left, int at, int from, int to, double[] total) {
            for (int j = from; j < to; j += 2 * LANES) {
                tile(block, end, stride, left, at, j, total);
            }
        }

        private static void tile(double[] block, int end, int stride, int[] left, int at, int j, double[] total) {
            int a = left[at];
            int b = left[at + 1];
            int c = left[at + 2];
            int d = left[at + 3];
            DoubleVector a0 = DoubleVector.fromArray(SPECIES, total, a * stride + j);
            DoubleVector a1 = DoubleVector.fromArray(SPECIES, total, a * stride + j + LANES);
            DoubleVector b0 = DoubleVector.fromArray(SPECIES, total, b * stride + j);
            DoubleVector b1 = DoubleVector.fromArray(SPECIES, total, b * stride + j + LANES);
            DoubleVector c0 = DoubleVector.fromArray(SPECIES, total, c * stride + j);
            DoubleVector c1 = DoubleVector.fromArray(SPECIES, total, c * stride + j + LANES);
            DoubleVector d0 = DoubleVector.fromArray(SPECIES, total, d * stride + j);
            DoubleVector d1 = DoubleVector.fromArray(SPECIES, total, d * stride + j + LANES);
            for (int base = 0; base < end; base += stride) {
                DoubleVector right0 = DoubleVector.fromArray(SPECIES, block, base + j);
                DoubleVector right1 = DoubleVector.fromArray(SPECIES, block, base + j + LANES);
                DoubleVector factor = DoubleVector.broadcast(SPECIES, block[base + a]);
                a0 = right0.fma(factor, a0);
                a1 = right1.fma(factor, a1);
                factor = DoubleVector.broadcast(SPECIES, block[base + b]);
                b0 = right0.fma(factor, b0);
                b1 = right1.fma(factor, b1);
                factor = DoubleVector.broadcast(SPECIES, block[base + c]);
                c0 = right0.fma(factor, c0);
                c1 = right1.fma(factor, c1);
                factor = DoubleVector.broadcast(SPECIES, block[base + d]);
                d0 = right0.fma(factor, d0);
                d1 = right1.fma(factor, d1);
            }
            a0.intoArray(total, a * stride + j);
            a1.intoArray(total, a * stride + j + LANES);
            b0.intoArray(total, b * stride + j);
            b1.intoArray(total, b * stride + j + LANES);
            c0.intoArray(total, c * stride + j);
            c1.intoArray(total, c * stride + j + LANES);
            d0.intoArray(total, d * stride + j);
            d1.intoArray(total, d * stride + j + LANES);
        }
    }
}
