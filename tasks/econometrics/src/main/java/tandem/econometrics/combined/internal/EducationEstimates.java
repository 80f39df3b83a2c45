package tandem.econometrics.combined.internal;

import static tandem.econometrics.combined.internal.EducationEconomy.CONSUMPTION_SHARE;
import static tandem.econometrics.combined.internal.EducationEconomy.DEMAND_SLOPE;

import tandem.econometrics.combined.internal.EducationEconomy.History;
import tandem.econometrics.combined.internal.EducationSample.Sector;
import tandem.econometrics.combined.internal.WageSums.Depth;
import tandem.numerics.Distributions;

/**
 * The estimator of Hahn, Kuersteiner and Mazzocco (2018, D.1) on one sample. The moments (58) and (59) are triangular,
 * so the estimates have closed forms and A⁻¹ W A⁻ᵀ follows by the chain rule. Where the estimate of Θ is 1 or more, it
 * is censored at 0.99 as in their appendix F.
 */
public final class EducationEstimates {
    private static final double CENSORED = 0.99;

    private final EducationSample sample;
    private final WageSums firstFlexible;
    private final WageSums firstRigid;
    private final WageSums secondFlexible;
    private final ShockRegression shocks;
    private final double wageGap;
    private final double slope;
    private final double taste;
    private final double gap;
    private final double probit;
    private final double risk;
    private final double theta;

    public EducationEstimates(EducationSample sample) {
        this.sample = sample;
        firstFlexible = sums(0, Sector.FLEXIBLE, Depth.LEVELS);
        firstRigid = sums(0, Sector.RIGID, Depth.LOGS);
        secondFlexible = sums(1, Sector.FLEXIBLE, Depth.LOGS);
        History history = sample.history();
        double supplyGap = StrictMath.log(sample.economy.flexible(history, 0) / sample.economy.flexible(history, 1));
        wageGap = supplyGap / DEMAND_SLOPE + firstFlexible.mean() - secondFlexible.mean();
        slope = supplyGap / wageGap;
        double ratio = CONSUMPTION_SHARE / (1 - CONSUMPTION_SHARE) * firstFlexible.level();
        taste = ratio / (1 + ratio);
        gap = firstRigid.variance() - firstFlexible.variance();
        probit = Distributions.normalQuantile(secondShare());
        shocks = new ShockRegression(history, slope);
        risk = taste * (gap + shocks.variance) / (2 * slope);
        theta = (history.logOdds()[1] + gap / 2 + shocks.persistence * shocks.shock[0]) / risk;
    }

    /** Whether every group has workers enough for the estimates to be numbers. */
    public boolean exists() {
        return Double.isFinite(theta + probit);
    }

    /** Whether the estimate of Θ is below 1, so that μ is not censored. */
    public boolean defined() {
        return theta < 1;
    }

    public double mu() {
        return muAt(theta);
    }

    public double muError() {
        double byTheta = thetaByPersistence() * shocks.persistenceBySlope
                + thetaByVariance() * shocks.varianceBySlope
                + thetaBySlope();
        return muErrorFrom(microVariance(byTheta) + shocks.varianceOf(thetaByPersistence(), thetaByVariance()));
    }

    /** Their (36): ρ and ω² are taken as known. */
    public double muNaiveError() {
        return muErrorFrom(microVariance(thetaBySlope()));
    }

    /** With the true values of every other parameter. */
    public double muInfeasible() {
        History history = sample.history();
        double expected = sample.economy.persistence() * history.logShock()[0];
        return muAt((history.logOdds()[1] + EducationEconomy.HALF_GAP + expected) / EducationEconomy.RISK);
    }

    /** Whether the estimate of Θ* in (31) is below 1. */
    public boolean misspecifiedDefined() {
        return misspecifiedTheta() < 1;
    }

    /** The estimate of someone who takes the shock for a fixed difference between the sectors. */
    public double muMisspecified() {
        return muAt(misspecifiedTheta());
    }

    public double rho() {
        return shocks.persistence;
    }

    public double rhoError() {
        return Math.sqrt(shocks.varianceOf(1, 0) + square(shocks.persistenceBySlope) * slopeVariance());
    }

    public double omega2() {
        return shocks.variance;
    }

    public double omega2Error() {
        return Math.sqrt(shocks.varianceOf(0, 1) + square(shocks.varianceBySlope) * slopeVariance());
    }

    private double misspecifiedTheta() {
        return (sample.history().logOdds()[1] + gap / 2 + shocks.shock[1]) / (taste * gap / (2 * slope));
    }

    private double muAt(double threshold) {
        return StrictMath.log(1 - censored(threshold)) + probit;
    }

    private double muErrorFrom(double thetaVariance) {
        double share = secondShare();
        return Math.sqrt(thetaVariance / square(1 - censored(theta))
                + share * (1 - share) / sample.size / square(Distributions.normalDensity(probit)));
    }

    /** The variance that the cross-sections give Θ, if its derivative in the demand slope α₁ is {@code bySlope}. */
    private double microVariance(double bySlope) {
        double byWage = -bySlope * slope / wageGap;
        double byGap = 0.5 / risk + thetaByVariance();
        double byLevel = -theta * (1 - taste) / firstFlexible.level();
        return firstFlexible.varianceOf(byWage, -byGap, byLevel)
                + firstRigid.varianceOf(0, byGap, 0)
                + secondFlexible.varianceOf(byWage, 0, 0);
    }

    private double slopeVariance() {
        return square(slope / wageGap) * (firstFlexible.varianceOf(1, 0, 0) + secondFlexible.varianceOf(1, 0, 0));
    }

    private double thetaBySlope() {
        return shocks.persistence * shocks.premium[0] / risk + theta / slope;
    }

    private double thetaByPersistence() {
        return shocks.shock[0] / risk;
    }

    private double thetaByVariance() {
        return -theta / (gap + shocks.variance);
    }

    private double secondShare() {
        return (double) sample.count(1, Sector.FLEXIBLE) / sample.size;
    }

    private WageSums sums(int period, Sector sector, Depth depth) {
        return new WageSums(sample.count(period, sector), sector.variance, depth, sample.productivity(period, sector));
    }

    private static double censored(double threshold) {
        return threshold < 1 ? threshold : CENSORED;
    }

    private static double square(double x) {
        return x * x;
    }

    /** The regression (55) on the shocks (54), and how it moves with the demand slope. */
    private static final class ShockRegression {
        final double[] premium;
        final double[] shock;
        final double persistence;
        final double variance;
        final double persistenceBySlope;
        final double varianceBySlope;
        private final double squares;

        ShockRegression(History history, double slope) {
            int transitions = history.logOdds().length - 1;
            premium = new double[transitions + 1];
            shock = new double[transitions + 1];
            for (int s = 0; s <= transitions; s++) {
                premium[s] = (history.logOdds()[s] + history.logShock()[s]) / DEMAND_SLOPE;
                shock[s] = slope * premium[s] - history.logOdds()[s];
            }
            double own = 0;
            double cross = 0;
            for (int s = 0; s < transitions; s++) {
                own += shock[s] * shock[s];
                cross += shock[s] * shock[s + 1];
            }
            squares = own;
            persistence = cross / own;
            double residuals = 0;
            double first = 0;
            double second = 0;
            for (int s = 0; s < transitions; s++) {
                double residual = residual(s);
                double bySlope = premium[s + 1] - persistence * premium[s];
                residuals += residual * residual;
                first += premium[s] * residual + shock[s] * bySlope;
                second += 2 * residual * bySlope;
            }
            variance = residuals / transitions;
            persistenceBySlope = first / own;
            varianceBySlope = second / transitions;
        }

        /** The variance that the time series gives a ρ + b ω². */
        double varianceOf(double a, double b) {
            int transitions = shock.length - 1;
            double byScore = a / squares;
            double bySquare = b / transitions;
            double sum = 0;
            for (int s = 0; s < transitions; s++) {
                sum += square(byScore * shock[s] * residual(s) + bySquare * (square(residual(s)) - variance));
            }
            return sum;
        }

        private double residual(int s) {
            return shock[s + 1] - persistence * shock[s];
        }
    }
}
