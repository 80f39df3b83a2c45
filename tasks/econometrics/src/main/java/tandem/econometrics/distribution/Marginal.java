package tandem.econometrics.distribution;

import java.util.Arrays;
import tandem.numerics.Legendre;

/** One variable's quantile function, relative to its mean, and its integrals against the polynomials. */
final class Marginal {
    static final double LOWEST_RANK = 1e-6;

    // Six-point Gauss-Legendre panels, narrower where a fat tail is steep.
    private static final double[] KNOTS = {0, 0.02, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.96, 0.99, 1};
    private static final double[] NODES = {0.2386191860831969, 0.6612093864662645, 0.9324695142031521};
    private static final double[] WEIGHTS = {0.4679139345726910, 0.3607615730481386, 0.1713244923791704};

    private final double[] coefficients;
    private final double shareAtZero;
    private final double topRank;
    private final double[][] panels = new double[KNOTS.length - 1][];

    Marginal(Basis basis, double[] all, int variable, double topRank) {
        coefficients = Arrays.copyOfRange(all, basis.quantileStart(variable), basis.quantileStart(variable + 1));
        shareAtZero = basis.hasAtom(variable) ? Math.clamp(all[basis.atomPosition(variable)], 0, 1 - 1e-9) : 0;
        this.topRank = topRank;
    }

    boolean isMissing() {
        return Double.isNaN(coefficients[0]);
    }

    /** BCK (28), with the atom placed where the other values change sign, so that they may be negative. */
    double transformed(double u) {
        if (shareAtZero == 0 || isMissing()) {
            return Legendre.series(coefficients, u);
        }
        double rest = 1 - shareAtZero;
        double above = u > shareAtZero ? Legendre.series(coefficients, (u - shareAtZero) / rest) : 0;
        if (above > 0) {
            return above;
        }
        return u < rest ? Math.min(0, Legendre.series(coefficients, u / rest)) : 0;
    }

    double quantile(double u) {
        double growth = StrictMath.exp(transformed(u));
        return (growth - 1 / growth) / 2;
    }

    /** The integrals of quantile(u) Q(o, u) over an interval, rescaled for the part of it that is trimmed. */
    double[] moments(double from, double to) {
        double[] sums = new double[coefficients.length];
        for (int p = 0; p < panels.length; p++) {
            double low = Math.max(from, KNOTS[p]);
            double high = Math.min(to, KNOTS[p + 1]);
            if (low < high) {
                boolean whole = low == KNOTS[p] && high == KNOTS[p + 1];
                if (whole && panels[p] == null) {
                    panels[p] = integrate(low, high);
                }
                double[] part = whole ? panels[p] : integrate(low, high);
                Arrays.setAll(sums, o -> sums[o] + part[o]);
            }
        }
        double kept = (Math.min(to, topRank) - Math.max(from, LOWEST_RANK)) / (to - from);
        Arrays.setAll(sums, o -> sums[o] / kept);
        return sums;
    }

    private double[] integrate(double from, double to) {
        double low = Math.max(from, LOWEST_RANK);
        double half = Math.max(0, Math.min(to, topRank) - low) / 2;
        double[] sums = new double[coefficients.length];
        double[] polynomials = new double[coefficients.length];
        for (int k = 0; k < 2 * NODES.length; k++) {
            double u = low + half * (1 + (k % 2 == 0 ? -NODES[k / 2] : NODES[k / 2]));
            double term = half * WEIGHTS[k / 2] * quantile(u);
            Legendre.values(sums.length - 1, u, polynomials, 0);
            for (int o = 0; o < sums.length; o++) {
                sums[o] += term * polynomials[o];
            }
        }
        return sums;
    }
}
