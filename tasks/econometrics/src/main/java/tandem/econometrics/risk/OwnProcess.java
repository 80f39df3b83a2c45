package tandem.econometrics.risk;

import java.util.List;

/**
 * The income processes of Crawley, Holm and Tretvoll (2024) with constant variances, by what they imply for the
 * variance of growth over h periods: h var_perm + 2 var_tran (1 - r(h)), where r is the transitory autocorrelation.
 */
public enum OwnProcess {
    /** A permanent shock and an MA(1): r(1) = theta / (1 + theta^2), and r(h) = 0 after that. */
    STANDARD,
    /** Permanent, bonus and passing shocks (their equations 13-15): r(h) = (1 - bonus_share) rho_passing^h. */
    PASSING;

    List<String> parameters() {
        return this == STANDARD
                ? List.of("var_perm", "var_tran", "theta")
                : List.of("var_perm", "var_tran", "rho_passing", "bonus_share");
    }

    double growthVariance(double[] parameters, int lag) {
        return lag * parameters[0] + 2 * parameters[1] * (1 - autocorrelation(parameters, lag));
    }

    double[] gradient(double[] parameters, int lag) {
        double transitory = 2 * (1 - autocorrelation(parameters, lag));
        double scale = -2 * parameters[1];
        double shape = parameters[2];
        if (this == STANDARD) {
            double spread = 1 + shape * shape;
            return new double[] {lag, transitory, lag == 1 ? scale * (1 - shape * shape) / spread / spread : 0};
        }
        return new double[] {
            lag,
            transitory,
            scale * (1 - parameters[3]) * lag * StrictMath.pow(shape, lag - 1),
            -scale * StrictMath.pow(shape, lag)
        };
    }

    private double autocorrelation(double[] parameters, int lag) {
        double shape = parameters[2];
        if (this == STANDARD) {
            return lag == 1 ? shape / (1 + shape * shape) : 0;
        }
        return (1 - parameters[3]) * StrictMath.pow(shape, lag);
    }
}
