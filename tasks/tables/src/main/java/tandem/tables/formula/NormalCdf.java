package tandem.tables.formula;

import tandem.numerics.Distributions;

/**
 * The standard normal distribution function by Cody's (1969) rational approximations. A probit model calls it for every
 * row at every iteration, where the continued fraction behind {@link Distributions#normalCdf} is slow.
 */
final class NormalCdf {
    private static final double CENTRE = 0.67448975;
    private static final double TAIL = Math.sqrt(32);
    // Highest power first.
    private static final double[] CENTRE_ABOVE = {
        0.065682337918207449113,
        2.2352520354606839287,
        161.02823106855587881,
        1067.6894854603709582,
        18154.981253343561249
    };
    private static final double[] CENTRE_BELOW = {
        1, 47.20258190468824187, 976.09855173777669322, 10260.932208618978205, 45507.789335026729956
    };
    private static final double[] FLANK_ABOVE = {
        1.0765576773720192317e-8,
        0.39894151208813466764,
        8.8831497943883759412,
        93.506656132177855979,
        597.27027639480026226,
        2494.5375852903726711,
        6848.1904505362823326,
        11602.651437647350124,
        9842.7148383839780218
    };
    private static final double[] FLANK_BELOW = {
        1,
        22.266688044328115691,
        235.38790178262499861,
        1519.377599407554805,
        6485.558298266760755,
        18615.571640885098091,
        34900.952721145977266,
        38912.003286093271411,
        19685.429676859990727
    };

    private NormalCdf() {}

    static double at(double x) {
        double size = Math.abs(x);
        if (size <= CENTRE) {
            return 0.5 + x * polynomial(CENTRE_ABOVE, x * x) / polynomial(CENTRE_BELOW, x * x);
        }
        if (size <= TAIL) {
            double beyond =
                    StrictMath.exp(-0.5 * x * x) * polynomial(FLANK_ABOVE, size) / polynomial(FLANK_BELOW, size);
            return x < 0 ? beyond : 1 - beyond;
        }
        return Double.isNaN(x) ? x : Distributions.normalCdf(x);
    }

    private static double polynomial(double[] coefficients, double x) {
        double value = 0;
        for (double coefficient : coefficients) {
            value = value * x + coefficient;
        }
        return value;
    }
}
