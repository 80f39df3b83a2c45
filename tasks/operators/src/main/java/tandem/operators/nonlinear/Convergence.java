package tandem.operators.nonlinear;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import tandem.econometrics.nonlinear.StochasticEm;
import tandem.econometrics.nonlinear.StochasticEm.Trace;
import tandem.numerics.Samples;

/** Whether a run of the stochastic EM algorithm has settled. */
final class Convergence {
    private static final int FEW_ITERATIONS = 30;
    private static final double PERSISTENCE_DRIFT = 0.01;
    private static final double RELATIVE_DRIFT = 0.05;

    private Convergence() {}

    /** What speaks against it, as the rest of a sentence whose subject is the model. */
    static Optional<String> doubt(List<Trace> traces, StochasticEm estimator) {
        if (estimator.iterations() < FEW_ITERATIONS) {
            return Optional.of("ran only " + estimator.iterations()
                    + " iterations and is not converged. Use a few hundred for results to report.");
        }
        int span = Math.min(Math.max(10, estimator.averaged()), estimator.iterations() / 3);
        double persistence = drift(traces, span, Trace::persistence);
        double spread = Math.max(
                drift(traces, span, trace -> StrictMath.log(trace.dispersion())),
                drift(traces, span, trace -> StrictMath.log(trace.transitoryDeviation())));
        if (persistence <= PERSISTENCE_DRIFT && spread <= RELATIVE_DRIFT) {
            return Optional.empty();
        }
        return Optional.of(String.format(
                Locale.ROOT,
                "may not have converged: between the last two runs of %d iterations, mean persistence moved by"
                        + " %.3f and the size of the shocks by %.1f%%. Look at the traces, and raise iterations.",
                span,
                persistence,
                100 * spread));
    }

    private static double drift(List<Trace> traces, int span, ToDoubleFunction<Trace> summary) {
        double[] values = traces.stream().mapToDouble(summary).toArray();
        int end = values.length;
        return Math.abs(Samples.mean(Arrays.copyOfRange(values, end - span, end))
                - Samples.mean(Arrays.copyOfRange(values, end - 2 * span, end - span)));
    }
}
