package tandem.econometrics.nonlinear;

/**
 * One distribution: a quantile function that is linear between the nodes l / (L + 1) and has exponential tails (AABB
 * C.1). Its owner refills it for each use.
 */
final class QuantileCurve {
    /** Limits of a tail's log scale and the least gap between nodes, in standard deviations of income. */
    static final double LEAST_LOG_SCALE = -7;

    static final double MOST_LOG_SCALE = 1.5;
    static final double LEAST_GAP = 1e-5;

    private final double[] knots;
    private final int last;
    private double lowerLog;
    private double upperLog;
    private double unit;

    QuantileCurve(int nodes) {
        knots = new double[nodes];
        last = nodes - 1;
    }

    /** The quantiles at the nodes, to be filled before {@link #finish}. */
    double[] knots() {
        return knots;
    }

    /** Sorts crossed quantiles and sets the tails, whose scales are {@code spread} exp(log). */
    void finish(double lower, double upper, double spread) {
        lowerLog = lower;
        upperLog = upper;
        unit = spread;
        for (int l = 1; l <= last; l++) {
            double value = knots[l];
            int at = l;
            for (; at > 0 && knots[at - 1] > value; at--) {
                knots[at] = knots[at - 1];
            }
            knots[at] = value;
        }
    }

    private double scale(double log) {
        return unit * StrictMath.exp(Math.clamp(log, LEAST_LOG_SCALE, MOST_LOG_SCALE));
    }

    double quantile(double rank) {
        double position = rank * (last + 2);
        if (position < 1) {
            return knots[0] + scale(lowerLog) * StrictMath.log(position);
        }
        if (position >= last + 1) {
            return knots[last] - scale(upperLog) * StrictMath.log((1 - rank) * (last + 2));
        }
        int l = (int) position - 1;
        return knots[l] + (position - (l + 1)) * (knots[l + 1] - knots[l]);
    }

    double density(double value) {
        if (value < knots[0] || value >= knots[last]) {
            double scale = scale(value < knots[0] ? lowerLog : upperLog);
            double excess = value < knots[0] ? knots[0] - value : value - knots[last];
            return StrictMath.exp(-excess / scale) / (scale * (last + 2));
        }
        int l = interval(value);
        return 1 / (Math.max(knots[l + 1] - knots[l], LEAST_GAP * unit) * (last + 2));
    }

    double rank(double value) {
        if (value < knots[0]) {
            return StrictMath.exp((value - knots[0]) / scale(lowerLog)) / (last + 2);
        }
        if (value >= knots[last]) {
            return 1 - StrictMath.exp((knots[last] - value) / scale(upperLog)) / (last + 2);
        }
        int l = interval(value);
        return (l + 1 + (value - knots[l]) / (knots[l + 1] - knots[l])) / (last + 2);
    }

    private int interval(double value) {
        int l = 0;
        while (value >= knots[l + 1]) {
            l++;
        }
        return l;
    }
}
