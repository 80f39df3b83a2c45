package tandem.operators.macro;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import tandem.econometrics.macro.FactorModel;
import tandem.econometrics.macro.FactorPosterior;
import tandem.econometrics.macro.FactorSampler;
import tandem.numerics.ChainDiagnostics;
import tandem.numerics.RandomStream;
import tandem.numerics.Samples;
import tandem.operators.Estimate;
import tandem.operators.Inputs;
import tandem.operators.Operator;
import tandem.operators.Option;
import tandem.operators.Results;
import tandem.operators.Signature;
import tandem.operators.macro.internal.FactorTables;
import tandem.operators.macro.internal.TimeSeries;
import tandem.tables.Frequency;
import tandem.tables.Table;
import tandem.tables.TableBuilder;

/** The business-cycle factor. {@link FactorTables} describes the outputs. */
final class MacroFactor implements Operator<MacroFactor.Options> {
    private static final double WEAK_SHARE = 0.1;

    record Options(
            @Option(
                    value = "The order of the factor's and the errors' autoregressions.",
                    orElse = "2",
                    min = 1,
                    max = 12)
            int factorLags,

            @Option(value = "The prior on the autoregressive coefficients.", orElse = "flat")
            FactorSampler.Prior prior,

            @Option(value = "Markov chains, each from its own start.", orElse = "4", min = 1, max = 64)
            int chains,

            @Option(value = "Iterations that each chain discards.", orElse = "500", min = 0)
            int burnIn,

            @Option(value = "Iterations after the burn-in, over all chains.", orElse = "10000", min = 16)
            int draws,

            @Option(value = "Paths of the factor to store; its bands come from them.", orElse = "500", min = 1)
            int paths,

            @Option(value = "The seed of the random draws.", orElse = "1")
            long seed) {}

    @Override
    public Signature<Options> signature() {
        return Signature.of(
                        "macro-factor",
                        "Extracts one business-cycle factor from detrended series, by Gibbs sampling.",
                        Options.class)
                .input("macro", "The table from clean-macro. Its first series sets the factor's units.")
                .output("factor", "The factor's mean, 90% band and shock in each period.")
                .output("annual_factor", "Its mean and band over each whole year.")
                .output("factor_draws", "Stored paths: draw, time, factor.")
                .output("annual_draws", "The annual means of those paths.")
                .output("parameter_draws", "Stored parameters, one row a draw.")
                .output("factor_parameters", "Posterior medians, with split R-hat and effective sample sizes.");
    }

    @Override
    public Results run(Inputs inputs, Options options) {
        Table macro = inputs.table("macro");
        TimeSeries data = TimeSeries.of(macro);
        FactorPosterior posterior = FactorSampler.withDefaults()
                .withLags(options.factorLags())
                .with(options.prior())
                .withChains(options.chains())
                .withBurnIn(options.burnIn())
                .withDraws(options.draws())
                .withPaths(options.paths())
                .sample(data.demeaned(), RandomStream.of(options.seed()), inputs.progress());
        FactorModel median = posterior.median();
        double[][] draws = posterior.factorDraws().toArray(double[][]::new);
        TimeSeries paths = data.with(FactorTables.drawNames(draws.length), draws);
        TimeSeries mean = data.with(List.of("factor"), posterior.meanFactor());
        TimeSeries annualPaths = paths.averagedTo(Frequency.ANNUAL);
        TimeSeries annualMean = mean.averagedTo(Frequency.ANNUAL);
        double[][] shocks = Arrays.stream(draws).map(median.factor()::shocks).toArray(double[][]::new);
        boolean logged = MacroTables.logged(macro).contains(data.names().getFirst());
        Table parameterDraws = FactorTables.ofModels(posterior.modelDraws(), data.names());
        List<ChainDiagnostics> diagnostics = posterior.diagnostics();

        Results results = new Results();
        describe(results, data, mean, median, logged);
        Convergence.of(diagnostics).warnIfPoor(results, "The macro factor's sampler");
        addParameters(results, parameterDraws, median, diagnostics);
        return results.exhibit(
                        "factor",
                        "The macro factor, in units of " + data.names().getFirst()
                                + ": posterior mean, 90% band and standardised shock.",
                        MacroTables.labelled(banded(mean, paths))
                                .with("shock", MacroTables.quantiles(shocks, 0.5))
                                .withAttribute(MacroTables.LOGGED, logged ? "factor" : ""))
                .exhibit(
                        "annual_factor",
                        "The macro factor averaged over each whole year: posterior mean and 90% band.",
                        banded(annualMean, annualPaths).toTable())
                .table("factor_draws", FactorTables.ofPaths(paths))
                .table("annual_draws", FactorTables.ofPaths(annualPaths))
                .table("parameter_draws", parameterDraws);
    }

    private static TimeSeries banded(TimeSeries mean, TimeSeries paths) {
        return mean.with(
                List.of("factor", "lower", "upper"),
                mean.values()[0],
                MacroTables.quantiles(paths.values(), 0.05),
                MacroTables.quantiles(paths.values(), 0.95));
    }

    private static void addParameters(
            Results results, Table draws, FactorModel median, List<ChainDiagnostics> diagnostics) {
        TableBuilder rows =
                Table.withHeader("parameter", "estimate", "std_error", "lower", "upper", "r_hat", "effective_size");
        double[] estimates = median.parameters();
        for (int k = 0; k < estimates.length; k++) {
            String name = draws.names().get(k);
            double[] values = draws.numbers(name);
            Estimate row = new Estimate(
                    "factor",
                    name,
                    estimates[k],
                    Samples.standardDeviation(values),
                    Samples.quantile(values, 0.05),
                    Samples.quantile(values, 0.95));
            results.estimate(row);
            ChainDiagnostics chains = diagnostics.get(k);
            rows.row(
                    name,
                    row.value(),
                    row.standardError(),
                    row.lower(),
                    row.upper(),
                    chains.splitRHat(),
                    Math.rint(chains.effectiveSize()));
        }
        results.exhibit(
                "factor_parameters",
                "The dynamic factor model: posterior medians, standard deviations and 90% intervals, with split R-hat"
                        + " and effective sample sizes. The first loading is fixed at 1.",
                rows.build());
    }

    private static void describe(
            Results results, TimeSeries data, TimeSeries mean, FactorModel median, boolean logged) {
        String first =
                data.names().getFirst().equals("gdp") ? "GDP" : data.names().getFirst();
        double spread = Samples.standardDeviation(mean.values()[0]);
        List<String> troughs = troughs(mean);
        results.finding(
                "The macro factor, %s, has a standard deviation of %s and accounts for %.1f%% of the cycle in %s.%s",
                data.span(),
                logged
                        ? String.format(Locale.ROOT, "%.1f%% of %s", 100 * spread, first)
                        : String.format(Locale.ROOT, "%.3g in the units of %s", spread, first),
                100 * median.factorShare(0),
                first,
                troughs.isEmpty()
                        ? ""
                        : " Its deepest troughs, in order of depth: " + String.join(", ", troughs) + ".");
        if (median.factorShare(0) < WEAK_SHARE) {
            results.warning(
                    "The factor explains little of %s, which sets its scale and sign, so both are poorly identified."
                            + " Put a series that follows the cycle first in the option series.",
                    first);
        }
    }

    /** The three lowest periods that are each the lowest within three years on either side. */
    private static List<String> troughs(TimeSeries mean) {
        double[] path = mean.values()[0];
        int reach = 3 * mean.frequency().periodsPerYear();
        List<Integer> lows = new ArrayList<>();
        for (int t = 0; t < path.length; t++) {
            double nearby = Arrays.stream(path, Math.max(0, t - reach), Math.min(path.length, t + reach + 1))
                    .min()
                    .orElseThrow();
            if (path[t] == nearby && path[t] < 0) {
                lows.add(t);
            }
        }
        return lows.stream()
                .sorted(Comparator.comparingDouble(t -> path[t]))
                .limit(3)
                .map(t -> mean.frequency().label(mean.first() + t))
                .toList();
    }
}
