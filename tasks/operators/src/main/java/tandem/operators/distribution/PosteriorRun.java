package tandem.operators.distribution;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import tandem.econometrics.distribution.internal.Posterior;
import tandem.numerics.ChainDiagnostics;
import tandem.numerics.Parallel;
import tandem.numerics.RandomStream;
import tandem.numerics.sampling.Dime;
import tandem.numerics.sampling.MarginalDensity;
import tandem.operators.Estimate;
import tandem.operators.Inputs;
import tandem.operators.Option;
import tandem.operators.Results;
import tandem.tables.Table;
import tandem.tables.TableBuilder;

/** A run of the DIME sampler (BCK appendix D), its diagnostics and the marginal data density (B.2). */
final class PosteriorRun {
    // Iterations kept, evenly over the last quarter; neighbouring ones hardly differ.
    private static final int KEPT = 20;
    private static final int FEWEST_KEPT = 8;
    private static final int SMOOTHED_DRAWS = 400;
    private static final int DIAGNOSED_CHAINS = 100;
    private static final int BRIDGE_DRAWS = 4000;
    private static final double HIGHEST_R_HAT = 1.1;

    private final Posterior posterior;
    private final RandomStream random;
    private final Dime.Result run;

    record Options(
            @Option(value = "The sampler's iterations; the last quarter gives the draws.", orElse = "400", min = 32)
            int iterations,

            @Option(value = "The sampler's chains for each parameter.", orElse = "4", min = 3, max = 100)
            int chainsPerParameter,

            @Option(
                    value =
                            "Start the chains in the normal approximation at the mode; or, as the paper does, a tenth at the"
                                    + " mode and the others from the prior.",
                    orElse = "laplace")
            Posterior.Start chainStart,

            @Option(value = "The seed of the sampler.", orElse = "1")
            long seed) {}

    PosteriorRun(Posterior posterior, double[] mode, Options options, Inputs inputs) {
        this.posterior = posterior;
        random = RandomStream.of(options.seed());
        double[][] start = posterior.ensemble(
                mode, options.chainStart(), options.chainsPerParameter() * mode.length, random.child("start"));
        int kept = Math.clamp(options.iterations() / 4, FEWEST_KEPT, KEPT);
        run = Dime.withIterations(options.iterations())
                .keeping(kept, options.iterations() / 4 / kept)
                .sample(posterior::logDensity, start, random.child("dime"), inputs.progress(), inputs.checkpoint());
    }

    static TableBuilder traceRows() {
        return Table.withHeader(
                "iteration", "acceptance", "log_posterior_p5", "log_posterior_p50", "log_posterior_p95");
    }

    /** Adds the diagnostics and densities, and gives some draws from different chains. */
    List<double[]> report(Results results) {
        List<Dime.Step> trace = run.trace();
        TableBuilder rows = traceRows();
        for (int k = 0; k < trace.size(); k++) {
            Dime.Step step = trace.get(k);
            rows.row(k + 1, step.acceptance(), step.low(), step.median(), step.high());
        }
        boolean converged = addDiagnostics(results);
        MarginalDensity density = MarginalDensity.of(run);
        double harmonic = density.harmonicMean();
        double bridge = density.bridge(posterior::logDensity, BRIDGE_DRAWS, random.child("bridge"));
        results.finding(
                        "The log marginal data density is %.1f by the harmonic mean and %.1f by bridge sampling%s.",
                        harmonic, bridge, converged ? "" : ", from chains that have not converged")
                .estimate(Estimate.point("posterior", "log_marginal_density_harmonic", harmonic))
                .estimate(Estimate.point("posterior", "log_marginal_density_bridge", bridge))
                .exhibit(
                        "marginal_density",
                        "The log marginal data density. Compare only models with the same waves, order, smoothing and aggregates.",
                        Table.withHeader("estimator", "log_density")
                                .row("harmonic_mean", harmonic)
                                .row("bridge", bridge)
                                .build())
                .exhibit(
                        "sampler_trace",
                        "The ensemble's acceptance rate and log posterior in each iteration.",
                        rows.build());
        int kept = run.draws().length;
        int chains = run.draws()[0].length;
        return IntStream.range(0, SMOOTHED_DRAWS)
                .mapToObj(k -> new int[] {kept - 1 - k % kept, (int) ((long) k * chains / SMOOTHED_DRAWS)})
                .filter(at -> Double.isFinite(run.logDensities()[at[0]][at[1]]))
                .map(at -> run.draws()[at[0]][at[1]])
                .toList();
    }

    private boolean addDiagnostics(Results results) {
        int chains = run.draws()[0].length;
        int parameters = run.draws()[0][0].length;
        int used = Math.min(chains, DIAGNOSED_CHAINS);
        List<ChainDiagnostics> all = Parallel.map(
                parameters,
                p -> ChainDiagnostics.of(IntStream.range(0, used)
                        .mapToObj(chain -> Arrays.stream(run.draws())
                                .mapToDouble(draws -> draws[chain][p])
                                .toArray())
                        .toArray(double[][]::new)));
        double rHat =
                all.stream().mapToDouble(ChainDiagnostics::splitRHat).max().orElseThrow();
        double effective =
                all.stream().mapToDouble(ChainDiagnostics::effectiveSize).min().orElseThrow() * chains / used;
        List<Dime.Step> tail =
                run.trace().subList(run.trace().size() * 3 / 4, run.trace().size());
        double acceptance =
                tail.stream().mapToDouble(Dime.Step::acceptance).average().orElseThrow();
        double drift = tail.getLast().median() - tail.getFirst().median();
        // A normal posterior's log density has the standard deviation sqrt(parameters / 2).
        double spread = (tail.getLast().high() - tail.getLast().low()) / 3.29 / Math.sqrt(parameters / 2.0);
        results.exhibit(
                "sampler_diagnostics",
                "Convergence of the sampler over its last quarter. A settled ensemble has no drift and a spread near 1.",
                Table.withHeader("measure", "value")
                        .row("parameters", parameters)
                        .row("chains", chains)
                        .row("evaluations", (double) chains * run.trace().size())
                        .row("acceptance_rate", acceptance)
                        .row("largest_split_r_hat", rHat)
                        .row("smallest_effective_size", effective)
                        .row("drift_of_median_log_posterior", drift)
                        .row("spread_of_log_posterior_over_normal", spread)
                        .build());
        if (!(rHat <= HIGHEST_R_HAT)) {
            results.warning(
                    "The sampler has not converged: the largest split R-hat is %.2f and should be at most %.1f. The median log"
                            + " posterior moved by %.1f in the last quarter. The draws still reflect where the chains"
                            + " started: raise iterations, or lower factors and macro_factors.",
                    rHat, HIGHEST_R_HAT, drift);
        }
        return rHat <= HIGHEST_R_HAT;
    }
}
