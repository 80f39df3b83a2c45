package tandem.econometrics.income;

import java.util.concurrent.atomic.AtomicLong;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Sums of products of the columns of a block of people: {@code total[left * stride + j]} gains the sum over people of
 * their entries in the columns {@code left} and {@code j}. Each sum is one chain of fused multiply-adds in the order of
 * the people, so the plain and the vector version give the same bits at any vector width.
 *
 * <p>A block holds its columns in strips of eight, person after person. A loop over people then has a constant step,
 * which lets the compiler drop its bounds checks.
 */
final class CrossProducts {
    /** The people in a block: few enough that a tile is compiled whole, and not first as a running loop. */
    static final int BLOCK = 64;
    /** The left columns that one call handles. */
    static final int GROUP = 4;
    /** The columns in a strip, and so the distance between two people's entries in one column. */
    static final int STRIP = 8;

    // The vector code is slow until it is compiled, and needs about this many products to make up for that.
    private static final long WORTH_VECTORS = 4_000_000_000L;
    private static final AtomicLong PRODUCTS_IN_PROCESS = new AtomicLong();
    private static final int MOST_CHUNKS = 16;
    private static final int MOST_PARTIAL_SUMS = 1 << 23;

    private final int stride;
    private final boolean vectors;

    /** For about so many products. It uses vectors once the process has had enough work, if Java has them. */
    static CrossProducts of(int width, double products) {
        long soFar = PRODUCTS_IN_PROCESS.addAndGet((long) Math.min(products, WORTH_VECTORS));
        return new CrossProducts(
                width,
                soFar >= WORTH_VECTORS
                        && ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent());
    }

    CrossProducts(int width, boolean vectors) {
        this.stride = Math.ceilDiv(width, STRIP) * STRIP + 2 * STRIP;
        this.vectors = vectors;
    }

    /** The columns of a block, and the distance between rows of a total; the padding lets the last group overrun. */
    int stride() {
        return stride;
    }

    double[] newBlock() {
        return new double[BLOCK * stride];
    }

    /** Where a block holds the first person's entry in a column. */
    static int start(int column) {
        return column / STRIP * STRIP * BLOCK + column % STRIP;
    }

    /** Copies the strips of a person's row that hold the columns from {@code from} to {@code to}. */
    static void put(double[] row, int from, int to, double[] block, int person) {
        for (int j = from / STRIP * STRIP; j < to; j += STRIP) {
            System.arraycopy(row, j, block, start(j) + person * STRIP, STRIP);
        }
    }

    /** How many people one thread sums at a time. It depends on the sizes alone. */
    int chunk(int people) {
        int chunks = Math.clamp(MOST_PARTIAL_SUMS / ((long) stride * stride), 1, MOST_CHUNKS);
        return Math.max(4096, Math.ceilDiv(people, chunks));
    }

    /**
     * Adds the products of the columns {@code left[at], ..., left[at + 3]} with those from {@code from} to {@code to},
     * and perhaps with others in their strips.
     */
    void add(double[] block, int people, int[] left, int at, int from, int to, double[] total) {
        if (vectors) {
            for (int j = from / STRIP * STRIP; j < to; j += STRIP) {
                Lanes.add(block, people * STRIP, stride, left, at, j, total);
            }
        } else {
            for (int j = from / 2 * 2; j < to; j += 2) {
                tile(block, people * STRIP, stride, left, at, j, total);
            }
        }
    }

    /** Four rows by two columns: eight sums, which fit in registers. */
    private static void tile(double[] block, int end, int stride, int[] left, int at, int j, double[] total) {
        int a = left[at] * stride + j;
        int b = left[at + 1] * stride + j;
        int c = left[at + 2] * stride + j;
        int d = left[at + 3] * stride + j;
        double a0 = total[a];
        double a1 = total[a + 1];
        double b0 = total[b];
        double b1 = total[b + 1];
        double c0 = total[c];
        double c1 = total[c + 1];
        double d0 = total[d];
        double d1 = total[d + 1];
        int right = start(j);
        int first = start(left[at]);
        int second = start(left[at + 1]);
        int third = start(left[at + 2]);
        int fourth = start(left[at + 3]);
        for (int p = 0; p < end; p += STRIP) {
            double right0 = block[right + p];
            double right1 = block[right + p + 1];
            a0 = Math.fma(right0, block[first + p], a0);
            a1 = Math.fma(right1, block[first + p], a1);
            b0 = Math.fma(right0, block[second + p], b0);
            b1 = Math.fma(right1, block[second + p], b1);
            c0 = Math.fma(right0, block[third + p], c0);
            c1 = Math.fma(right1, block[third + p], c1);
            d0 = Math.fma(right0, block[fourth + p], d0);
            d1 = Math.fma(right1, block[fourth + p], d1);
        }
        total[a] = a0;
        total[a + 1] = a1;
        total[b] = b0;
        total[b + 1] = b1;
        total[c] = c0;
        total[c + 1] = c1;
        total[d] = d0;
        total[d + 1] = d1;
    }

    /** Four rows by two vectors, which keeps both multiply-add units busy. */
    private static final class Lanes {
        private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED.length() > STRIP / 2
                ? DoubleVector.SPECIES_256
                : DoubleVector.SPECIES_PREFERRED;
        private static final int LANES = SPECIES.length();

        private Lanes() {}

        static void add(double[] block, int end, int stride, int[] left, int at, int strip, double[] total) {
            for (int j = strip; j < strip + STRIP; j += 2 * LANES) {
                tile(block, end, stride, left, at, j, total);
            }
        }

        private static void tile(double[] block, int end, int stride, int[] left, int at, int j, double[] total) {
            int a = left[at] * stride + j;
            int b = left[at + 1] * stride + j;
            int c = left[at + 2] * stride + j;
            int d = left[at + 3] * stride + j;
            DoubleVector a0 = DoubleVector.fromArray(SPECIES, total, a);
            DoubleVector a1 = DoubleVector.fromArray(SPECIES, total, a + LANES);
            DoubleVector b0 = DoubleVector.fromArray(SPECIES, total, b);
            DoubleVector b1 = DoubleVector.fromArray(SPECIES, total, b + LANES);
            DoubleVector c0 = DoubleVector.fromArray(SPECIES, total, c);
            DoubleVector c1 = DoubleVector.fromArray(SPECIES, total, c + LANES);
            DoubleVector d0 = DoubleVector.fromArray(SPECIES, total, d);
            DoubleVector d1 = DoubleVector.fromArray(SPECIES, total, d + LANES);
            int right = start(j);
            int first = start(left[at]);
            int second = start(left[at + 1]);
            int third = start(left[at + 2]);
            int fourth = start(left[at + 3]);
            for (int p = 0; p < end; p += STRIP) {
                DoubleVector right0 = DoubleVector.fromArray(SPECIES, block, right + p);
                DoubleVector right1 = DoubleVector.fromArray(SPECIES, block, right + p + LANES);
                DoubleVector factor = DoubleVector.broadcast(SPECIES, block[first + p]);
                a0 = right0.fma(factor, a0);
                a1 = right1.fma(factor, a1);
                factor = DoubleVector.broadcast(SPECIES, block[second + p]);
                b0 = right0.fma(factor, b0);
                b1 = right1.fma(factor, b1);
                factor = DoubleVector.broadcast(SPECIES, block[third + p]);
                c0 = right0.fma(factor, c0);
                c1 = right1.fma(factor, c1);
                factor = DoubleVector.broadcast(SPECIES, block[fourth + p]);
                d0 = right0.fma(factor, d0);
                d1 = right1.fma(factor, d1);
            }
            a0.intoArray(total, a);
            a1.intoArray(total, a + LANES);
            b0.intoArray(total, b);
            b1.intoArray(total, b + LANES);
            c0.intoArray(total, c);
            c1.intoArray(total, c + LANES);
            d0.intoArray(total, d);
            d1.intoArray(total, d + LANES);
        }
    }
}
