package tandem.numerics;

import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;

/** Distribution functions. Commons Math computes them in pure Java, so they give the same bits everywhere. */
public final class Distributions {
    private static final double ROOT_TWO = Math.sqrt(2);
    private static final double ROOT_TWO_PI = Math.sqrt(2 * Math.PI);

    private Distributions() {}

    public static double normalDensity(double x) {
        return StrictMath.exp(-0.5 * x * x) / ROOT_TWO_PI;
    }

    public static double normalCdf(double x) {
        return 0.5 * Erf.erfc(-x / ROOT_TWO);
    }

    public static double normalQuantile(double probability) {
        return ROOT_TWO * Erf.erfInv(2 * probability - 1);
    }

    public static double studentQuantile(double probability, double degreesOfFreedom) {
        return new TDistribution(null, degreesOfFreedom, 1e-12).inverseCumulativeProbability(probability);
    }

    /** The probability that a chi-squared variable exceeds x. */
    public static double chiSquaredTail(double x, double degreesOfFreedom) {
        return x <= 0 ? 1 : Gamma.regularizedGammaQ(degreesOfFreedom / 2, x / 2);
    }
}
