package tandem.numerics;

/**
 * The shifted orthonormal Legendre polynomials on [0, 1]: Q(o, u) = sqrt(2 o + 1) L(o, 2 u - 1), where L(o, x) is the
 * classical polynomial of order o. Orders run to {@value #MAX_ORDER}.
 */
public final class Legendre {
    public static final int MAX_ORDER = 30;

    // Q(o + 1) = UP[o] x Q(o) - DOWN[o] Q(o - 1)
    private static final double[] UP = new double[MAX_ORDER + 1];
    private static final double[] DOWN = new double[MAX_ORDER + 1];

    static {
        for (int o = 0; o <= MAX_ORDER; o++) {
            UP[o] = Math.sqrt((2.0 * o + 1) * (2 * o + 3)) / (o + 1);
            DOWN[o] = o == 0 ? 0 : o / (o + 1.0) * Math.sqrt((2.0 * o + 3) / (2 * o - 1));
        }
    }

    private Legendre() {}

    /** Writes Q(0, u), ..., Q(order, u) into {@code values}, from {@code offset} on. */
    public static void values(int order, double u, double[] values, int offset) {
        double x = 2 * u - 1;
        double previous = 0;
        double current = 1;
        values[offset] = 1;
        for (int o = 0; o < order; o++) {
            double next = UP[o] * x * current - DOWN[o] * previous;
            previous = current;
            current = next;
            values[offset + o + 1] = next;
        }
    }

    /** The sum of coefficients[o] Q(o, u). */
    public static double series(double[] coefficients, double u) {
        double x = 2 * u - 1;
        double previous = 0;
        double current = 1;
        double sum = coefficients[0];
        for (int o = 1; o < coefficients.length; o++) {
            double next = UP[o - 1] * x * current - DOWN[o - 1] * previous;
            previous = current;
            current = next;
            sum += coefficients[o] * next;
        }
        return sum;
    }

    /** The integrals of Q(0), ..., Q(order) over an interval. Over [0, 1] all but the first are exactly zero. */
    public static double[] integrals(int order, double from, double to) {
        double[] integrals = primitives(order, to);
        double[] below = primitives(order, from);
        for (int o = 0; o <= order; o++) {
            integrals[o] -= below[o];
        }
        return integrals;
    }

    private static double[] primitives(int order, double u) {
        double[] result = new double[order + 1];
        result[0] = u;
        if (u > 0 && u < 1) {
            double[] q = new double[order + 2];
            values(order + 1, u, q, 0);
            for (int o = 1; o <= order; o++) {
                result[o] = (q[o + 1] / Math.sqrt(2 * o + 3) - q[o - 1] / Math.sqrt(2 * o - 1))
                        / (2 * Math.sqrt(2 * o + 1));
            }
        }
        return result;
    }
}
