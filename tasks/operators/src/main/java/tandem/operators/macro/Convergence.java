package tandem.operators.macro;

import java.util.List;
import tandem.numerics.ChainDiagnostics;
import tandem.operators.Results;

/** The worst diagnostics over a model's free parameters. */
record Convergence(double rHat, double effectiveSize) {
    private static final double HIGHEST_R_HAT = 1.05;
    private static final double FEWEST_EFFECTIVE = 100;

    static Convergence of(List<ChainDiagnostics> all) {
        List<ChainDiagnostics> free =
                all.stream().filter(one -> !Double.isNaN(one.splitRHat())).toList();
        return new Convergence(
                free.stream().mapToDouble(ChainDiagnostics::splitRHat).max().orElse(Double.NaN),
                free.stream().mapToDouble(ChainDiagnostics::effectiveSize).min().orElse(Double.NaN));
    }

    void warnIfPoor(Results results, String model) {
        if (!(rHat <= HIGHEST_R_HAT && effectiveSize >= FEWEST_EFFECTIVE)) {
            results.warning(
                    "%s has not converged: the largest split R-hat is %.2f (it should be at most %.2f) and the smallest"
                            + " effective sample size %.0f (at least %.0f). Raise burn_in and draws, and check that the"
                            + " series are detrended and move with the first one.",
                    model, rHat, HIGHEST_R_HAT, effectiveSize, FEWEST_EFFECTIVE);
        }
    }
}
