package tandem.econometrics.income;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Sums of products of the columns of a block of people: {@code total[left * stride + j] += sum over people of
 * block[person * stride + left] * block[person * stride + j]}. Each entry is one chain of fused multiply-adds in the
 * order of the people, so the plain and the vector version give the same bits at any vector width.
 */
final class CrossProducts {
    /** The people in a block. */
    static final int BLOCK = 32;
    /** The left columns that one call handles. */
    static final int GROUP = 4;

    // Below this many products the vector code would finish before it is compiled.
    private static final double WORTH_VECTORS = 3e7;
    private static final int WIDEST_VECTOR = 8;
    private static final int MOST_CHUNKS = 16;
    private static final int MOST_PARTIAL_SUMS = 1 << 23;

    private final int stride;
    private final boolean vectors;

    CrossProducts(int width, long people) {
        this(width, (double) width * width * people > 2 * WORTH_VECTORS);
    }

    CrossProducts(int width, boolean vectors) {
        this.stride = Math.ceilDiv(width, WIDEST_VECTOR) * WIDEST_VECTOR + 2 * WIDEST_VECTOR;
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

    private static final class Lanes {
        private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED.length() > WIDEST_VECTOR
                ? DoubleVector.SPECIES_512
                : DoubleVector.SPECIES_PREFERRED;

        private Lanes() {}

        static void add(double[] block, int end, int stride, int[] left, int at, int from, int to, double[] total) {
            for (int j = from; j < to; j += SPECIES.length()) {
                tile(block, end, stride, left, at, j, total);
            }
        }

        private static void tile(double[] block, int end, int stride, int[] left, int at, int j, double[] total) {
            int a = left[at];
            int b = left[at + 1];
            int c = left[at + 2];
            int d = left[at + 3];
            DoubleVector sumA = DoubleVector.fromArray(SPECIES, total, a * stride + j);
            DoubleVector sumB = DoubleVector.fromArray(SPECIES, total, b * stride + j);
            DoubleVector sumC = DoubleVector.fromArray(SPECIES, total, c * stride + j);
            DoubleVector sumD = DoubleVector.fromArray(SPECIES, total, d * stride + j);
            for (int base = 0; base < end; base += stride) {
                DoubleVector right = DoubleVector.fromArray(SPECIES, block, base + j);
                sumA = right.fma(DoubleVector.broadcast(SPECIES, block[base + a]), sumA);
                sumB = right.fma(DoubleVector.broadcast(SPECIES, block[base + b]), sumB);
                sumC = right.fma(DoubleVector.broadcast(SPECIES, block[base + c]), sumC);
                sumD = right.fma(DoubleVector.broadcast(SPECIES, block[base + d]), sumD);
            }
            sumA.intoArray(total, a * stride + j);
            sumB.intoArray(total, b * stride + j);
            sumC.intoArray(total, c * stride + j);
            sumD.intoArray(total, d * stride + j);
        }
    }
}
