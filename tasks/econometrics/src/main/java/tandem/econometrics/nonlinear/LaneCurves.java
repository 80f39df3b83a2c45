package tandem.econometrics.nonlinear;

import static tandem.econometrics.nonlinear.Lanes.SPECIES;
import static tandem.econometrics.nonlinear.Lanes.STEP;
import static tandem.econometrics.nonlinear.Lanes.WIDTH;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;

/** {@link Law} and {@link QuantileCurve} for a batch of windows at once, in standardised income. */
final class LaneCurves {
    private static final int CUBIC = 4;

    private final Scale income;
    private final int nodes;
    private final int powers;
    private final float low;
    private final float high;
    private final float[] coefficients;
    private final float[] knots;
    private final float[] scales = new float[2 * WIDTH];
    private final float[] work = new float[WIDTH];

    LaneCurves(Basis basis, int nodes) {
        income = basis.income();
        this.nodes = nodes;
        powers = Math.max(CUBIC, basis.etaPowers());
        low = (float) income.low();
        high = (float) income.high();
        coefficients = new float[(nodes + 2) * powers * WIDTH];
        knots = new float[nodes * WIDTH];
    }

    /** Takes a law and each lane's standardised age. */
    void set(Law law, float[] age) {
        Arrays.fill(coefficients, 0);
        for (int row = 0; row < nodes + 2; row++) {
            for (int d = 0; d < law.etaPowers(); d++) {
                for (int m = law.agePowers() - 1; m >= 0; m--) {
                    double value = law.get(row, d, m);
                    if (row < nodes) {
                        value = d == 0 && m == 0 ? income.standard(value) : value / income.spread();
                    }
                    Lanes.horner(coefficients, row * powers + d, age, (float) value);
                }
            }
        }
    }

    /** Conditions each lane on its past persistent income, found from {@code at} on. */
    void given(float[] past, int at) {
        cubic(past, at);
        if (powers > CUBIC) {
            higherPowers(past, at);
        }
        logScales(past, at);
        Lanes.exp(scales, 2 * WIDTH);
        for (int i = 0; i < WIDTH; i += STEP) {
            while (crossed(i)) {
                bubble(i);
            }
        }
    }

    private void cubic(float[] past, int at) {
        for (int i = 0; i < WIDTH; i += STEP) {
            FloatVector first = FloatVector.fromArray(SPECIES, past, at + i);
            FloatVector inside = first.max(low).min(high);
            FloatVector beyond = first.sub(inside);
            FloatVector second = inside.mul(first.add(beyond));
            FloatVector third = inside.mul(inside).mul(first.add(beyond).add(beyond));
            for (int l = 0; l < nodes; l++) {
                int from = l * powers * WIDTH + i;
                FloatVector sum = FloatVector.fromArray(SPECIES, coefficients, from);
                sum = FloatVector.fromArray(SPECIES, coefficients, from + WIDTH).fma(first, sum);
                sum = FloatVector.fromArray(SPECIES, coefficients, from + 2 * WIDTH)
                        .fma(second, sum);
                sum = FloatVector.fromArray(SPECIES, coefficients, from + 3 * WIDTH)
                        .fma(third, sum);
                sum.intoArray(knots, l * WIDTH + i);
            }
        }
    }

    private void higherPowers(float[] past, int at) {
        for (int i = 0; i < WIDTH; i++) {
            float inside = Math.clamp(past[at + i], low, high);
            float lower = inside * inside * inside;
            for (int d = CUBIC; d < powers; d++) {
                float power = lower * (inside + d * (past[at + i] - inside));
                for (int l = 0; l < nodes; l++) {
                    knots[l * WIDTH + i] += coefficients[(l * powers + d) * WIDTH + i] * power;
                }
                lower *= inside;
            }
        }
    }

    private void logScales(float[] past, int at) {
        for (int k = 0; k < 2 * WIDTH; k += STEP) {
            int i = k % WIDTH;
            int from = (nodes + k / WIDTH) * powers * WIDTH + i;
            FloatVector x =
                    FloatVector.fromArray(SPECIES, past, at + i).max(low).min(high);
            FloatVector sum = FloatVector.fromArray(SPECIES, coefficients, from + 3 * WIDTH);
            sum = sum.fma(x, FloatVector.fromArray(SPECIES, coefficients, from + 2 * WIDTH));
            sum = sum.fma(x, FloatVector.fromArray(SPECIES, coefficients, from + WIDTH));
            sum = sum.fma(x, FloatVector.fromArray(SPECIES, coefficients, from));
            sum.max((float) QuantileCurve.LEAST_LOG_SCALE)
                    .min((float) QuantileCurve.MOST_LOG_SCALE)
                    .intoArray(scales, k);
        }
    }

    private boolean crossed(int i) {
        for (int at = i + WIDTH; at < knots.length; at += WIDTH) {
            if (FloatVector.fromArray(SPECIES, knots, at)
                    .lt(FloatVector.fromArray(SPECIES, knots, at - WIDTH))
                    .anyTrue()) {
                return true;
            }
        }
        return false;
    }

    // A lane in order is left as it is, so it does not matter which lanes share a vector.
    private void bubble(int i) {
        for (int at = i + WIDTH; at < knots.length; at += WIDTH) {
            FloatVector below = FloatVector.fromArray(SPECIES, knots, at - WIDTH);
            FloatVector above = FloatVector.fromArray(SPECIES, knots, at);
            VectorMask<Float> swap = above.lt(below);
            below.blend(above, swap).intoArray(knots, at - WIDTH);
            above.blend(below, swap).intoArray(knots, at);
        }
    }

    /** Each lane's quantile at its rank. */
    void quantile(float[] ranks, float[] out) {
        for (int i = 0; i < WIDTH; i += STEP) {
            FloatVector rank = FloatVector.fromArray(SPECIES, ranks, i);
            rank.blend(rank.neg().add(1f), rank.compare(VectorOperators.GT, 0.5f))
                    .mul(nodes + 1f)
                    .intoArray(work, i);
        }
        Lanes.log(work);
        interpolate(ranks, out);
    }

    private void interpolate(float[] ranks, float[] out) {
        for (int i = 0; i < WIDTH; i += STEP) {
            FloatVector log = FloatVector.fromArray(SPECIES, work, i);
            FloatVector offset =
                    FloatVector.fromArray(SPECIES, ranks, i).mul(nodes + 1f).sub(1f);
            FloatVector value =
                    log.fma(FloatVector.fromArray(SPECIES, scales, i), FloatVector.fromArray(SPECIES, knots, i));
            for (int at = i + WIDTH; at < knots.length; at += WIDTH) {
                FloatVector below = FloatVector.fromArray(SPECIES, knots, at - WIDTH);
                FloatVector gap = FloatVector.fromArray(SPECIES, knots, at).sub(below);
                value = gap.fma(offset, below).blend(value, offset.lt(0f));
                offset = offset.sub(1f);
            }
            FloatVector.fromArray(SPECIES, knots, knots.length - WIDTH + i)
                    .sub(log.mul(FloatVector.fromArray(SPECIES, scales, WIDTH + i)))
                    .blend(value, offset.lt(0f))
                    .intoArray(out, i);
        }
    }

    /** Each lane's density at its value. */
    void density(float[] values, float[] out) {
        locate(values, out);
        Lanes.exp(work, WIDTH);
        for (int i = 0; i < WIDTH; i += STEP) {
            FloatVector.fromArray(SPECIES, work, i)
                    .div(FloatVector.fromArray(SPECIES, out, i)
                            .max((float) QuantileCurve.LEAST_GAP)
                            .mul(nodes + 1f))
                    .intoArray(out, i);
        }
    }

    /** Puts the gap or tail scale where each value lies in {@code widths}, and the tail's exponent in work. */
    private void locate(float[] values, float[] widths) {
        for (int i = 0; i < WIDTH; i += STEP) {
            FloatVector x = FloatVector.fromArray(SPECIES, values, i);
            FloatVector width = FloatVector.fromArray(SPECIES, scales, i);
            for (int at = i + WIDTH; at < knots.length; at += WIDTH) {
                FloatVector below = FloatVector.fromArray(SPECIES, knots, at - WIDTH);
                width = FloatVector.fromArray(SPECIES, knots, at).sub(below).blend(width, x.lt(below));
            }
            FloatVector top = FloatVector.fromArray(SPECIES, knots, knots.length - WIDTH + i);
            width = FloatVector.fromArray(SPECIES, scales, WIDTH + i).blend(width, x.lt(top));
            FloatVector excess = x.sub(FloatVector.fromArray(SPECIES, knots, i)).min(top.sub(x));
            excess.div(width).blend(0f, excess.compare(VectorOperators.GE, 0f)).intoArray(work, i);
            width.intoArray(widths, i);
        }
    }
}
