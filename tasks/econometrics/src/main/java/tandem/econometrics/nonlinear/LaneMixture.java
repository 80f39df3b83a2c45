package tandem.econometrics.nonlinear;

import static tandem.econometrics.nonlinear.Lanes.SPECIES;
import static tandem.econometrics.nonlinear.Lanes.STEP;
import static tandem.econometrics.nonlinear.Lanes.WIDTH;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;

/** A {@link Mixture} for a batch of values at once, in units of {@code unit}. */
final class LaneMixture {
    private static final double ROOT_TWO_PI = Math.sqrt(2 * Math.PI);
    private static final double LEAST_WEIGHT = 1e-4;
    // Bounds the terms of a single-precision sum.
    private static final int ROWS_A_SUM = 64;

    private final int components;
    private final float[] cumulative;
    private final float[] means;
    private final float[] deviations;
    private final float[] curvatures;
    private final float[] logPeaks;
    private final float[] terms;

    LaneMixture(Mixture mixture, double unit) {
        components = mixture.components();
        cumulative = new float[components];
        means = new float[components];
        deviations = new float[components];
        curvatures = new float[components];
        logPeaks = new float[components];
        terms = new float[components * WIDTH];
        double total = 0;
        for (int c = 0; c < components; c++) {
            double deviation = mixture.deviations()[c] / unit;
            total += mixture.weights()[c];
            cumulative[c] = (float) total;
            means[c] = (float) (mixture.means()[c] / unit);
            deviations[c] = (float) deviation;
            curvatures[c] = (float) (-0.5 / (deviation * deviation));
            logPeaks[c] = (float) StrictMath.log(mixture.weights()[c] / (deviation * ROOT_TWO_PI));
        }
    }

    /** Draws, given a uniform and a standard normal for each lane. */
    void draw(float[] uniform, float[] normal, float[] out) {
        for (int i = 0; i < WIDTH; i += STEP) {
            FloatVector u = FloatVector.fromArray(SPECIES, uniform, i);
            FloatVector n = FloatVector.fromArray(SPECIES, normal, i);
            FloatVector value = n.mul(deviations[0]).add(means[0]);
            for (int c = 1; c < components; c++) {
                value = n.mul(deviations[c]).add(means[c]).blend(value, u.lt(cumulative[c - 1]));
            }
            value.intoArray(out, i);
        }
    }

    void density(float[] values, float[] out) {
        logTerms(values, 0);
        Lanes.exp(terms, terms.length);
        addTerms(out);
    }

    private void logTerms(float[] values, int at) {
        for (int c = 0; c < components; c++) {
            for (int i = 0; i < WIDTH; i += STEP) {
                FloatVector gap = FloatVector.fromArray(SPECIES, values, at + i).sub(means[c]);
                gap.mul(gap).mul(curvatures[c]).add(logPeaks[c]).intoArray(terms, c * WIDTH + i);
            }
        }
    }

    private void addTerms(float[] out) {
        for (int i = 0; i < WIDTH; i += STEP) {
            FloatVector sum = FloatVector.fromArray(SPECIES, terms, i);
            for (int at = i + WIDTH; at < terms.length; at += WIDTH) {
                sum = sum.add(FloatVector.fromArray(SPECIES, terms, at));
            }
            sum.intoArray(out, i);
        }
    }

    /**
     * Takes EM steps from a mixture towards the maximum likelihood fit of a sample, which is in units of {@code unit}.
     * No standard deviation falls below {@code floor} units.
     */
    static Mixture fit(Mixture start, float[] sample, double unit, double floor, int steps) {
        float[] padded = Arrays.copyOf(sample, Math.ceilDiv(sample.length, WIDTH) * WIDTH);
        Mixture mixture = start;
        for (int step = 0; step < steps && sample.length > 0; step++) {
            LaneMixture lanes = new LaneMixture(mixture, unit);
            double[] sums = lanes.sufficientStatistics(padded, sample.length);
            int count = lanes.components;
            mixture = new Mixture(new double[count], new double[count], new double[count]);
            double total = 0;
            for (int c = 0; c < count; c++) {
                double mass = Math.max(sums[3 * c], LEAST_WEIGHT * sample.length);
                double shift = sums[3 * c + 1] / mass;
                double variance = Math.max(sums[3 * c + 2] / mass - shift * shift, floor * floor);
                mixture.weights()[c] = mass;
                mixture.means()[c] = (lanes.means[c] + shift) * unit;
                mixture.deviations()[c] = Math.sqrt(variance) * unit;
                total += mass;
            }
            for (int c = 0; c < count; c++) {
                mixture.weights()[c] /= total;
            }
        }
        return mixture;
    }

    /** For each component, the sums of its responsibility times the powers 0, 1, 2 of the gap from its mean. */
    private double[] sufficientStatistics(float[] padded, int count) {
        double[] sums = new double[3 * components];
        float[] strands = new float[sums.length * WIDTH];
        float[] totals = new float[WIDTH];
        for (int at = 0; at < count; at += WIDTH) {
            logTerms(padded, at);
            subtractLargest();
            Lanes.exp(terms, terms.length);
            addTerms(totals);
            Arrays.fill(totals, Math.min(WIDTH, count - at), WIDTH, Float.POSITIVE_INFINITY);
            addMoments(padded, at, totals, strands);
            if (at + WIDTH >= count || (at / WIDTH + 1) % ROWS_A_SUM == 0) {
                for (int k = 0; k < strands.length; k++) {
                    sums[k / WIDTH] += strands[k];
                }
                Arrays.fill(strands, 0);
            }
        }
        return sums;
    }

    private void subtractLargest() {
        for (int i = 0; i < WIDTH; i += STEP) {
            FloatVector largest = FloatVector.fromArray(SPECIES, terms, i);
            for (int at = i + WIDTH; at < terms.length; at += WIDTH) {
                FloatVector term = FloatVector.fromArray(SPECIES, terms, at);
                VectorMask<Float> larger = largest.lt(term);
                largest = largest.blend(term, larger);
            }
            for (int at = i; at < terms.length; at += WIDTH) {
                FloatVector.fromArray(SPECIES, terms, at).sub(largest).intoArray(terms, at);
            }
        }
    }

    private void addMoments(float[] values, int from, float[] totals, float[] strands) {
        for (int c = 0; c < components; c++) {
            for (int i = 0; i < WIDTH; i += STEP) {
                int at = 3 * c * WIDTH + i;
                FloatVector share = FloatVector.fromArray(SPECIES, terms, c * WIDTH + i)
                        .div(FloatVector.fromArray(SPECIES, totals, i));
                FloatVector gap =
                        FloatVector.fromArray(SPECIES, values, from + i).sub(means[c]);
                FloatVector first = share.mul(gap);
                share.add(FloatVector.fromArray(SPECIES, strands, at)).intoArray(strands, at);
                first.add(FloatVector.fromArray(SPECIES, strands, at + WIDTH)).intoArray(strands, at + WIDTH);
                first.fma(gap, FloatVector.fromArray(SPECIES, strands, at + 2 * WIDTH))
                        .intoArray(strands, at + 2 * WIDTH);
            }
        }
    }
}
