package tandem.econometrics.combined;

import tandem.numerics.Distributions;

/** A J or Wald statistic, chi-squared under its null. */
public record ChiSquaredTest(double statistic, int degreesOfFreedom) {
    public double pValue() {
        return Distributions.chiSquaredTail(statistic, degreesOfFreedom);
    }
}
