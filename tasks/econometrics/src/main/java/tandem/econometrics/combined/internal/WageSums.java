package tandem.econometrics.combined.internal;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Sample moments of a group's productivity shocks ε = -σ²/2 + σz, gathered as the standard normals z are drawn. Each
 * sum is kept in eight parts, so it has the same bits at any vector width.
 */
final class WageSums {
    private static final int BLOCK = NormalBlocks.BLOCK;
    private static final int PARTS = 8;
    private static final VectorSpecies<Double> LANES = DoubleVector.SPECIES_PREFERRED.length() <= PARTS
            ? DoubleVector.SPECIES_PREFERRED
            : DoubleVector.SPECIES_512;

    private final int count;
    private final double deviation;
    private final double[] sums = new double[8];

    /** What the estimator needs of a group. */
    enum Depth {
        LOGS,
        LEVELS
    }

    WageSums(int count, double variance, Depth depth, NormalBlocks normals) {
        this.count = count;
        deviation = Math.sqrt(variance);
        double[] parts = new double[sums.length * PARTS];
        double[] z = new double[BLOCK];
        double[] level = new double[BLOCK];
        for (int done = 0; done < count; done += BLOCK) {
            int length = Math.min(BLOCK, count - done);
            normals.next(z);
            Arrays.fill(z, length, BLOCK, 0);
            addPowers(z, parts);
            if (depth == Depth.LEVELS) {
                exponentials(z, deviation, level);
                Arrays.fill(level, length, BLOCK, 0);
                addLevels(z, level, parts);
            }
        }
        for (int i = 0; i < parts.length; i++) {
            sums[i / PARTS] += parts[i] / count;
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

    /** exp ε to 11 digits for |ε| up to 10, as the 64th power of a Taylor series at ε / 64. */
    static void exponentials(double[] z, double deviation, double[] out) {
        for (int i = 0; i < BLOCK; i += LANES.length()) {
            DoubleVector x =
                    DoubleVector.fromArray(LANES, z, i).sub(deviation / 2).mul(deviation / 64);
            DoubleVector y = x.mul(1.0 / 40_320)
                    .add(1.0 / 5040)
                    .mul(x)
                    .add(1.0 / 720)
                    .mul(x)
                    .add(1.0 / 120);
            y.mul(x)
                    .add(1.0 / 24)
                    .mul(x)
                    .add(1.0 / 6)
                    .mul(x)
                    .add(0.5)
                    .mul(x)
                    .add(1)
                    .mul(x)
                    .add(1)
                    .intoArray(out, i);
        }
        for (int i = 0; i < BLOCK; i += LANES.length()) {
            DoubleVector y = DoubleVector.fromArray(LANES, out, i);
            y = y.mul(y);
            y = y.mul(y);
            y = y.mul(y);
            y = y.mul(y);
            y = y.mul(y);
            y.mul(y).intoArray(out, i);
        }
    }

    /** z, z², z³ and z⁴. */
    private static void addPowers(double[] z, double[] parts) {
        for (int lane = 0; lane < PARTS; lane += LANES.length()) {
            DoubleVector first = DoubleVector.fromArray(LANES, parts, lane);
            DoubleVector second = DoubleVector.fromArray(LANES, parts, lane + PARTS);
            DoubleVector third = DoubleVector.fromArray(LANES, parts, lane + 2 * PARTS);
            DoubleVector fourth = DoubleVector.fromArray(LANES, parts, lane + 3 * PARTS);
            for (int i = lane; i < BLOCK; i += PARTS) {
                DoubleVector x = DoubleVector.fromArray(LANES, z, i);
                DoubleVector square = x.mul(x);
                first = first.add(x);
                second = second.add(square);
                third = third.add(square.mul(x));
                fourth = fourth.add(square.mul(square));
            }
            first.intoArray(parts, lane);
            second.intoArray(parts, lane + PARTS);
            third.intoArray(parts, lane + 2 * PARTS);
            fourth.intoArray(parts, lane + 3 * PARTS);
        }
    }

    /** w, w², w z and w z², for w = exp ε. */
    private static void addLevels(double[] z, double[] level, double[] parts) {
        for (int lane = 0; lane < PARTS; lane += LANES.length()) {
            DoubleVector first = DoubleVector.fromArray(LANES, parts, lane + 4 * PARTS);
            DoubleVector second = DoubleVector.fromArray(LANES, parts, lane + 5 * PARTS);
            DoubleVector withZ = DoubleVector.fromArray(LANES, parts, lane + 6 * PARTS);
            DoubleVector withSquare = DoubleVector.fromArray(LANES, parts, lane + 7 * PARTS);
            for (int i = lane; i < BLOCK; i += PARTS) {
                DoubleVector x = DoubleVector.fromArray(LANES, z, i);
                DoubleVector w = DoubleVector.fromArray(LANES, level, i);
                DoubleVector product = w.mul(x);
                first = first.add(w);
                second = second.add(w.mul(w));
                withZ = withZ.add(product);
                withSquare = withSquare.add(product.mul(x));
            }
            first.intoArray(parts, lane + 4 * PARTS);
            second.intoArray(parts, lane + 5 * PARTS);
            withZ.intoArray(parts, lane + 6 * PARTS);
            withSquare.intoArray(parts, lane + 7 * PARTS);
        }
    }
}
