package tandem.econometrics.income;

import tandem.numerics.BadInputException;

/**
 * An income process with known, constant parameters; see {@link Parameter} for their meaning.
 *
 * @param fixedVariance of a person's fixed effect, which unlike the initial component does not decay
 */
public record IncomeProcess(
        double fixedVariance,
        double initialVariance,
        double permanentVariance,
        double persistence,
        double transitoryVariance,
        Transitory transitory) {

    /** The dynamics of the transitory component. */
    public sealed interface Transitory {
        double autocorrelation(int lag);
    }

    /** e_t + theta e_(t-1) (CHT eq. 1). */
    public record MovingAverage(double theta) implements Transitory {
        @Override
        public double autocorrelation(int lag) {
            return lag == 0 ? 1 : lag == 1 ? theta / (1 + theta * theta) : 0;
        }
    }

    /** A level that is kept with probability {@code persistence} or else drawn anew, plus white noise (CHT eq. 15). */
    public record Passing(double persistence, double bonusShare) implements Transitory {
        public Passing {
            if (!(persistence >= 0 && persistence < 1 && bonusShare >= 0 && bonusShare <= 1)) {
                throw new BadInputException(
                        "A passing shock needs a persistence in [0, 1) and a bonus share in [0, 1].");
            }
        }

        public static Passing withHalfLife(double halfLife, double bonusShare) {
            return new Passing(persistenceOf(halfLife), bonusShare);
        }

        static double persistenceOf(double halfLife) {
            return StrictMath.pow(0.5, 1 / halfLife);
        }

        static double halfLifeOf(double persistence) {
            return StrictMath.log(0.5) / StrictMath.log(persistence);
        }

        @Override
        public double autocorrelation(int lag) {
            return lag == 0 ? 1 : (1 - bonusShare) * StrictMath.pow(persistence, lag);
        }
    }

    public IncomeProcess {
        if (!(fixedVariance >= 0 && initialVariance >= 0 && permanentVariance >= 0 && transitoryVariance >= 0)) {
            throw new BadInputException("The variances of an income process must not be negative or missing.");
        }
    }

    /** With no fixed effect. */
    public IncomeProcess(
            double initialVariance,
            double permanentVariance,
            double persistence,
            double transitoryVariance,
            Transitory transitory) {
        this(0, initialVariance, permanentVariance, persistence, transitoryVariance, transitory);
    }

    /** The variance of the permanent component after this many shocks. */
    public double permanentVarianceAfter(int shocks) {
        double variance = initialVariance;
        for (int t = 0; t < shocks; t++) {
            variance = persistence * persistence * variance + permanentVariance;
        }
        return variance;
    }

    /** cov(y_s, y_t), where the first observation has s = 1. */
    public double covariance(int s, int t) {
        int lag = Math.abs(t - s);
        return fixedVariance
                + StrictMath.pow(persistence, lag) * permanentVarianceAfter(Math.min(s, t))
                + transitoryVariance * transitory.autocorrelation(lag);
    }
}
