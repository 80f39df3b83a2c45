package tandem.econometrics.combined.internal;

import tandem.numerics.BadInputException;
import tandem.numerics.Distributions;
import tandem.numerics.RandomStream;

/**
 * The general equilibrium model of Hahn, Kuersteiner and Mazzocco (2018, section 5) at the values of their section 7.
 * The young choose a flexible (F) or rigid (R) education, and the aggregate shock log ν moves the demand for R.
 */
public final class EducationEconomy {
    /** μ, the mean of log risk aversion, whose variance is 1. */
    public static final double LOG_RISK_AVERSION = 0.2;
    /** ω², the variance of the innovations to log ν. */
    public static final double SHOCK_VARIANCE = 0.48;

    static final double VARIANCE_FLEXIBLE = 1;
    static final double VARIANCE_RIGID = 1.4;
    static final double CONSUMPTION_SHARE = 0.6;
    static final double DEMAND_INTERCEPT = 7;
    static final double DEMAND_SLOPE = -1;
    static final double HALF_GAP = (VARIANCE_RIGID - VARIANCE_FLEXIBLE) / 2;
    /** The denominator of Θ in (30). */
    static final double RISK = CONSUMPTION_SHARE * (2 * HALF_GAP + SHOCK_VARIANCE) / (2 * DEMAND_SLOPE);

    private static final double TABLE_EDGE = 8;
    private static final int NODES_A_UNIT = 128;

    private final double persistence;
    private final double cohortRatio;
    private final double[] odds = new double[(int) (2 * TABLE_EDGE * NODES_A_UNIT) + 1];
    private final double[] oddsSlope = new double[odds.length];

    /** The aggregates of periods 1, 2, ...: log ν, and the log of the ratio of flexible to rigid workers. */
    public record History(double[] logShock, double[] logOdds) {}

    /** {@code cohortRatio} is the size of every later cohort over that of the first. */
    public EducationEconomy(double persistence, double cohortRatio) {
        if (!(Math.abs(persistence) < 1)) {
            throw new BadInputException("The education economy needs a persistence between -1 and 1, ends excluded.");
        }
        this.persistence = persistence;
        this.cohortRatio = cohortRatio;
        double threshold = 0;
        for (int node = 0; node < odds.length; node++) {
            threshold = threshold((double) node / NODES_A_UNIT - TABLE_EDGE, threshold);
            odds[node] = logOddsAt(threshold);
            oddsSlope[node] = logOddsSlope(threshold) / expectationSlope(threshold) / NODES_A_UNIT;
        }
    }

    public double persistence() {
        return persistence;
    }

    /** A history whose shock starts from its stationary distribution. */
    public History history(int periods, RandomStream random) {
        double[] shocks = new double[periods];
        double[] logOdds = new double[periods];
        double shock = Math.sqrt(SHOCK_VARIANCE / (1 - persistence * persistence)) * random.normal();
        for (int t = 0; t < periods; t++) {
            logOdds[t] = logOdds(persistence * shock);
            shock = persistence * shock + Math.sqrt(SHOCK_VARIANCE) * random.normal();
            shocks[t] = shock;
        }
        return new History(shocks, logOdds);
    }

    /** The measure of flexible workers in a period counted from 0. */
    public double flexible(History history, int period) {
        return cohort(period) * share(history.logOdds()[period]);
    }

    public double rigid(History history, int period) {
        return cohort(period) * share(-history.logOdds()[period]);
    }

    /** The log of the mean flexible wage, (23), with a time endowment of 1. */
    public double logWageFlexible(History history, int period) {
        return (StrictMath.log(CONSUMPTION_SHARE * flexible(history, period)) - DEMAND_INTERCEPT) / DEMAND_SLOPE;
    }

    /** The log of the mean rigid wage, (24). */
    public double logWageRigid(History history, int period) {
        return (StrictMath.log(CONSUMPTION_SHARE * rigid(history, period))
                        - DEMAND_INTERCEPT
                        - history.logShock()[period])
                / DEMAND_SLOPE;
    }

    static double share(double logOdds) {
        return 1 / (1 + StrictMath.exp(-logOdds));
    }

    /** {@link #solveLogOdds} by cubic interpolation. */
    double logOdds(double expectedShock) {
        if (!(Math.abs(expectedShock) < TABLE_EDGE - 1.0 / NODES_A_UNIT)) {
            return solveLogOdds(expectedShock);
        }
        double position = (expectedShock + TABLE_EDGE) * NODES_A_UNIT;
        int node = (int) position;
        double x = position - node;
        double rise = odds[node + 1] - odds[node];
        double left = oddsSlope[node];
        double right = oddsSlope[node + 1];
        return odds[node] + x * (left + x * (3 * rise - 2 * left - right + x * (left + right - 2 * rise)));
    }

    /** The log of the unique fixed point of (64), given the expected shock ρ log ν. */
    static double solveLogOdds(double expectedShock) {
        return logOddsAt(threshold(expectedShock, 0));
    }

    private double cohort(int period) {
        return period == 0 ? 1 : cohortRatio;
    }

    /** The equilibrium's log(1 - Θ): the expected shock that supports it rises with it, so Newton's method finds it. */
    private static double threshold(double expectedShock, double start) {
        double threshold = start;
        for (int iteration = 0; iteration < 100; iteration++) {
            double supported = RISK * (1 - StrictMath.exp(threshold)) - logOddsAt(threshold) - HALF_GAP;
            double step = (expectedShock - supported) / expectationSlope(threshold);
            threshold += Math.clamp(step, -1, 1);
            if (Math.abs(step) < 1e-9) {
                break;
            }
        }
        return threshold;
    }

    private static double logOddsAt(double threshold) {
        double z = threshold - LOG_RISK_AVERSION;
        return StrictMath.log(Distributions.normalCdf(-z) / Distributions.normalCdf(z));
    }

    private static double logOddsSlope(double threshold) {
        double z = threshold - LOG_RISK_AVERSION;
        return -Distributions.normalDensity(z) / (Distributions.normalCdf(z) * Distributions.normalCdf(-z));
    }

    private static double expectationSlope(double threshold) {
        return -RISK * StrictMath.exp(threshold) - logOddsSlope(threshold);
    }
}
