package tandem.econometrics.combined;

import java.util.List;

/**
 * GMM on micro and macro moments together, with the variance of Hahn, Kuersteiner and Mazzocco (2018, section 6):
 * V = A⁻¹ W A⁻ᵀ, where A is the derivative of all the estimating equations in all the parameters, and W is block
 * diagonal and holds the sampling covariance of each block's equations.
 *
 * <pre>{@code
 * CombinedFit fit = CombinedGmm.fit(
 *         List.of(
 *                 MomentBlock.micro("households", List.of("alpha", "delta"), householdMoments),
 *                 MomentBlock.macro("returns", List.of("mu", "var_nu"), returnMoments)),
 *         new double[] {0.5, 1, 0, 0.1});
 * Inference riskAversion = fit.parameter("delta");
 * }</pre>
 *
 * <p>A singular A, or a search that does not converge, is a {@link tandem.numerics.NumericalException} that names the
 * parameters involved.
 */
public final class CombinedGmm {
    private CombinedGmm() {}

    /** Solves the blocks jointly. {@code start} lists the parameters block by block. */
    public static CombinedFit fit(List<MomentBlock> blocks, double[] start) {
        Equations equations = Equations.of(blocks, start);
        CombinedFit first = Solver.solve(equations, start.clone());
        if (!equations.hasSecondStep()) {
            return first;
        }
        return Solver.refine(equations.reweighted(first), first).asSecondStepOf(first);
    }

    /** Inference at estimates found elsewhere, which must solve each block's problem under its weights. */
    public static CombinedFit at(List<MomentBlock> blocks, double[] estimates) {
        CombinedFit fit = new CombinedFit(new Linearisation(Equations.of(blocks, estimates), estimates.clone()));
        return fit.linearisation().equations().hasSecondStep() ? fit.asSecondStepOf(fit) : fit;
    }
}
