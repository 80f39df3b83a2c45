package tandem.tables.formula;

/**
 * exp on a block of rows, within one unit in the last place of {@link StrictMath#exp} and several times faster. It uses
 * only addition and multiplication, so it too gives the same bits everywhere: exp x = 2^k exp r, with r = x - k log 2.
 */
final class Exponential {
    private static final double LOG_TWO_HIGH = 0x1.62e42feep-1;
    private static final double LOG_TWO_LOW = 0x1.a39ef35793c76p-33;
    private static final double INVERSE_LOG_TWO = 0x1.71547652b82fep0;
    /** Adding this rounds to a whole number, which is then in the low bits. */
    private static final double ROUNDER = 0x1.8p52;

    private static final double LARGEST = 700;

    private Exponential() {}

    /** {@code x} and {@code out} must be different arrays. Short loops, since the compiler vectorises only those. */
    static void apply(double[] x, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            double r = reduced(x[i]);
            out[i] = 1.0 / 362_880
                    + r
                            * (1.0 / 3_628_800
                                    + r * (1.0 / 39_916_800 + r * (1.0 / 479_001_600 + r * (1.0 / 6_227_020_800L))));
        }
        for (int i = 0; i < count; i++) {
            double r = reduced(x[i]);
            out[i] = 1.0 / 120 + r * (1.0 / 720 + r * (1.0 / 5040 + r * (1.0 / 40_320 + r * out[i])));
        }
        for (int i = 0; i < count; i++) {
            double r = reduced(x[i]);
            out[i] = 1 + (r + r * r * (0.5 + r * (1.0 / 6 + r * (1.0 / 24 + r * out[i]))));
        }
        for (int i = 0; i < count; i++) {
            long k = Double.doubleToRawLongBits(x[i] * INVERSE_LOG_TWO + ROUNDER);
            out[i] = Math.abs(x[i]) < LARGEST
                    ? Double.longBitsToDouble(Double.doubleToRawLongBits(out[i]) + (k << 52))
                    : StrictMath.exp(x[i]);
        }
    }

    private static double reduced(double x) {
        double k = x * INVERSE_LOG_TWO + ROUNDER - ROUNDER;
        return x - k * LOG_TWO_HIGH - k * LOG_TWO_LOW;
    }
}
