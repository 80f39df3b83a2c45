package tandem.numerics.quantile;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Products with a tall matrix stored as columns, on the rows {@code from <= i < from + count}. A sum over rows runs in
 * eight interleaved strands whatever the vector width, so every machine adds in the same order.
 */
final class ColumnKernels {
    /** Rows that stay in the fastest caches together. */
    static final int CHUNK = 512;

    private static final int STRANDS = 8;
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED.length() > STRANDS
            ? DoubleVector.SPECIES_512
            : DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();

    private ColumnKernels() {}

    /** out[i] -= sum over j of coefficients[j] columns[j][from + i]; columns past the coefficients are left out. */
    static void subtract(double[][] columns, int from, int count, double[] coefficients, double[] out) {
        int width = coefficients.length;
        int whole = count - count % STRANDS;
        for (int j = 0; j < width; j += 4) {
            subtractFour(columns, j, from, whole, coefficients, out);
        }
        for (int i = whole; i < count; i++) {
            for (int j = 0; j < width; j++) {
                out[i] = Math.fma(columns[j][from + i], -coefficients[j], out[i]);
            }
        }
    }

    private static void subtractFour(double[][] columns, int j, int from, int count, double[] b, double[] out) {
        int last = b.length - 1;
        double[] x0 = columns[j];
        double[] x1 = columns[Math.min(j + 1, last)];
        double[] x2 = columns[Math.min(j + 2, last)];
        double[] x3 = columns[Math.min(j + 3, last)];
        DoubleVector b0 = DoubleVector.broadcast(SPECIES, -b[j]);
        DoubleVector b1 = DoubleVector.broadcast(SPECIES, j + 1 <= last ? -b[j + 1] : 0);
        DoubleVector b2 = DoubleVector.broadcast(SPECIES, j + 2 <= last ? -b[j + 2] : 0);
        DoubleVector b3 = DoubleVector.broadcast(SPECIES, j + 3 <= last ? -b[j + 3] : 0);
        for (int i = 0; i < count; i += LANES) {
            DoubleVector sum = DoubleVector.fromArray(SPECIES, out, i);
            sum = DoubleVector.fromArray(SPECIES, x0, from + i).fma(b0, sum);
            sum = DoubleVector.fromArray(SPECIES, x1, from + i).fma(b1, sum);
            sum = DoubleVector.fromArray(SPECIES, x2, from + i).fma(b2, sum);
            DoubleVector.fromArray(SPECIES, x3, from + i).fma(b3, sum).intoArray(out, i);
        }
    }

    /** total[at + j] += sum over i of weights[i] columns[j][from + i]. */
    static void addProducts(double[][] columns, int from, int count, double[] weights, double[] total, int at) {
        int whole = count - count % STRANDS;
        double[] strands = new double[4 * STRANDS];
        for (int j = 0; j < columns.length; j += 4) {
            for (int lane = 0; lane < STRANDS; lane += LANES) {
                productsOfFour(columns, j, from, whole, weights, lane, strands);
            }
            for (int k = j; k < Math.min(j + 4, columns.length); k++) {
                double sum = join(strands, k - j);
                for (int i = whole; i < count; i++) {
                    sum += weights[i] * columns[k][from + i];
                }
                total[at + k] += sum;
            }
        }
    }

    private static void productsOfFour(
            double[][] columns, int j, int from, int count, double[] weights, int lane, double[] strands) {
        int last = columns.length - 1;
        double[] x0 = columns[j];
        double[] x1 = columns[Math.min(j + 1, last)];
        double[] x2 = columns[Math.min(j + 2, last)];
        double[] x3 = columns[Math.min(j + 3, last)];
        DoubleVector s0 = DoubleVector.zero(SPECIES);
        DoubleVector s1 = s0;
        DoubleVector s2 = s0;
        DoubleVector s3 = s0;
        for (int i = lane; i < count; i += STRANDS) {
            DoubleVector w = DoubleVector.fromArray(SPECIES, weights, i);
            s0 = DoubleVector.fromArray(SPECIES, x0, from + i).fma(w, s0);
            s1 = DoubleVector.fromArray(SPECIES, x1, from + i).fma(w, s1);
            s2 = DoubleVector.fromArray(SPECIES, x2, from + i).fma(w, s2);
            s3 = DoubleVector.fromArray(SPECIES, x3, from + i).fma(w, s3);
        }
        s0.intoArray(strands, lane);
        s1.intoArray(strands, STRANDS + lane);
        s2.intoArray(strands, 2 * STRANDS + lane);
        s3.intoArray(strands, 3 * STRANDS + lane);
    }

    /** Adds the lower triangle of X' diag(weights) X to a square matrix stored by rows. */
    static void addGram(double[][] columns, int from, int count, double[] weights, double[] gram) {
        int width = columns.length;
        int whole = count - count % STRANDS;
        double[] strands = new double[4 * STRANDS];
        double[] weighted = new double[count];
        for (int j = 0; j < width; j++) {
            multiply(columns[j], from, weights, weighted);
            for (int k = 0; k <= j; k += 4) {
                for (int lane = 0; lane < STRANDS; lane += LANES) {
                    productsOfFour(columns, k, from, whole, weighted, lane, strands);
                }
                for (int m = k; m <= Math.min(k + 3, j); m++) {
                    double sum = join(strands, m - k);
                    for (int i = whole; i < count; i++) {
                        sum += weighted[i] * columns[m][from + i];
                    }
                    gram[j * width + m] += sum;
                }
            }
        }
    }

    private static void multiply(double[] column, int from, double[] weights, double[] out) {
        int i = 0;
        for (; i < SPECIES.loopBound(out.length); i += LANES) {
            DoubleVector.fromArray(SPECIES, column, from + i)
                    .mul(DoubleVector.fromArray(SPECIES, weights, i))
                    .intoArray(out, i);
        }
        for (; i < out.length; i++) {
            out[i] = column[from + i] * weights[i];
        }
    }

    private static double join(double[] strands, int sum) {
        int at = sum * STRANDS;
        return ((strands[at] + strands[at + 1]) + (strands[at + 2] + strands[at + 3]))
                + ((strands[at + 4] + strands[at + 5]) + (strands[at + 6] + strands[at + 7]));
    }

    /** The lower triangle of X' diag(weights) X over all rows. */
    static double[] gram(double[][] columns, double[] weights) {
        double[] gram = new double[columns.length * columns.length];
        double[] part = new double[Math.min(CHUNK, weights.length)];
        for (int from = 0; from < weights.length; from += CHUNK) {
            int count = Math.min(CHUNK, weights.length - from);
            System.arraycopy(weights, from, part, 0, count);
            addGram(columns, from, count, part, gram);
        }
        return gram;
    }
}
