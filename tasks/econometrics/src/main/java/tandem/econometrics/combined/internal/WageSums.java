package tandem.econometrics.combined.internal;

import tandem.numerics.RandomStream;

/**
 * Sample moments of a group's productivity shocks ε = -σ²/2 + σz, gathered as the standard normals z are drawn. Each
 * sum is kept in as many parts as a block is long, so that the loops compile to vector instructions and give the same
 * bits at any vector width.
 */
final class WageSums {
    private static final int BLOCK = 128;

    private final int count;
    private final double deviation;
    private final double[] sums = new double[8];

    /** What the estimator needs of a group. */
    enum Depth {
        VARIANCE,
        KURTOSIS,
        LEVELS
    }

    WageSums(int count, double variance, Depth depth, RandomStream random) {
        this.count = count;
        deviation = Math.sqrt(variance);
        double[][] parts = new double[2 << depth.ordinal()][BLOCK];
        double[] z = new double[BLOCK];
        double[] square = new double[BLOCK];
        double[] level = new double[BLOCK];
        for (int done = 0; done < count; done += BLOCK) {
            int length = Math.min(BLOCK, count - done);
            for (int i = 0; i < length; i++) {
                z[i] = random.normal();
            }
            for (int i = 0; i < length; i++) {
                square[i] = z[i] * z[i];
            }
            add(parts[0], z, length);
            add(parts[1], square, length);
            if (depth != Depth.VARIANCE) {
                addProduct(parts[2], square, z, length);
                addProduct(parts[3], square, square, length);
            }
            if (depth == Depth.LEVELS) {
                exponentials(z, deviation, level, length);
                add(parts[4], level, length);
                addProduct(parts[5], level, level, length);
                addProduct(parts[6], level, z, length);
                addProduct(parts[7], level, square, length);
            }
        }
        for (int k = 0; k < parts.length; k++) {
            double sum = 0;
            for (double part : parts[k]) {
                sum += part;
            }
            sums[k] = sum / count;
        }
    }

    /** The mean of ε. */
    double mean() {
        return deviation * (sums[0] - deviation / 2);
    }

    /** The variance of ε, with divisor n. */
    double variance() {
        return deviation * deviation * spread();
    }

    /** The mean of exp ε. */
    double level() {
        return sums[4];
    }

    /** The sampling variance of a {@link #mean} + b {@link #variance} + c {@link #level}. */
    double varianceOf(double a, double b, double c) {
        double m = sums[0];
        double third = sums[2] - 3 * m * sums[1] + 2 * m * m * m;
        double fourth = sums[3] - 4 * m * sums[2] + 6 * m * m * sums[1] - 3 * m * m * m * m;
        double levelWithZ = sums[6] - m * level();
        double levelWithSquare = sums[7] - 2 * m * sums[6] + (m * m - spread()) * level();
        double x = a * deviation;
        double y = b * deviation * deviation;
        return (x * x * spread()
                        + y * y * (fourth - spread() * spread())
                        + c * c * (sums[5] - level() * level())
                        + 2 * (x * y * third + x * c * levelWithZ + y * c * levelWithSquare))
                / count;
    }

    private double spread() {
        return sums[1] - sums[0] * sums[0];
    }

    /** exp ε to 13 digits for |ε| up to 10, as the 64th power of a Taylor series at ε / 64. */
    static void exponentials(double[] z, double deviation, double[] out, int length) {
        double slope = deviation / 64;
        double shift = -deviation * deviation / 128;
        for (int i = 0; i < length; i++) {
            double x = slope * z[i] + shift;
            out[i] = 1.0 / 120 + x * (1.0 / 720 + x * (1.0 / 5040 + x * (1.0 / 40320 + x * (1.0 / 362880))));
        }
        for (int i = 0; i < length; i++) {
            double x = slope * z[i] + shift;
            out[i] = 1 + x * (1 + x * (0.5 + x * (1.0 / 6 + x * (1.0 / 24 + x * out[i]))));
        }
        for (int i = 0; i < length; i++) {
            double second = out[i] * out[i];
            double fourth = second * second;
            double eighth = fourth * fourth;
            double sixteenth = eighth * eighth;
            double half = sixteenth * sixteenth;
            out[i] = half * half;
        }
    }

    private static void add(double[] total, double[] x, int length) {
        for (int i = 0; i < length; i++) {
            total[i] += x[i];
        }
    }

    private static void addProduct(double[] total, double[] x, double[] y, int length) {
        for (int i = 0; i < length; i++) {
            total[i] += x[i] * y[i];
        }
    }
}
