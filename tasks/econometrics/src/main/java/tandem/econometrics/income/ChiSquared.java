package tandem.econometrics.income;

import tandem.numerics.Distributions;

/** A test statistic that is chi-squared under the null hypothesis. */
public record ChiSquared(double statistic, double degreesOfFreedom) {
    public double probability() {
        return Distributions.chiSquaredTail(statistic, degreesOfFreedom);
    }
}
