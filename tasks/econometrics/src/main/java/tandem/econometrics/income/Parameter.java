package tandem.econometrics.income;

import java.util.Locale;

/** The parameters of CHT's Table 2 and their extensions. They are per unit of time, whatever the step of the data. */
public enum Parameter {
    /** The variance of the permanent shock. */
    VAR_PERM(0, Double.POSITIVE_INFINITY),
    /** The variance of the whole transitory component. */
    VAR_TRAN(0, Double.POSITIVE_INFINITY),
    /** The moving-average coefficient of the standard model. */
    THETA(-1, 1),
    /** The probability that the passing component keeps its value. At 1 it would be a fixed effect. */
    RHO_PASSING(0, 0.99),
    /** -log 2 / log rho_passing. */
    HALF_LIFE(0, Double.POSITIVE_INFINITY),
    /** The part of the transitory variance that has no persistence. */
    BONUS_SHARE(0, 1),
    /** The persistence of the permanent component. */
    RHO(0, 1),
    /** The variance of the permanent component one step before a panel's first observation. */
    VAR_INIT(0, Double.POSITIVE_INFINITY),
    /** The change in the permanent variance with a year of age, as a share of its value at the mean age. */
    AGE_SLOPE_PERM(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY),
    /** The same for the transitory variance. */
    AGE_SLOPE_TRAN(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    private final double lower;
    private final double upper;

    Parameter(double lower, double upper) {
        this.lower = lower;
        this.upper = upper;
    }

    public double lower() {
        return lower;
    }

    public double upper() {
        return upper;
    }

    boolean isVariance() {
        return this == VAR_PERM || this == VAR_TRAN || this == VAR_INIT;
    }

    /** The name in results, such as {@code var_perm}. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
