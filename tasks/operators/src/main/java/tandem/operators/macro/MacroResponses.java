package tandem.operators.macro;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import tandem.econometrics.macro.FactorModel;
import tandem.econometrics.macro.FactorPosterior;
import tandem.econometrics.macro.FactorSampler;
import tandem.econometrics.macro.MaxShareShock;
import tandem.econometrics.macro.VectorAutoregression;
import tandem.numerics.BadInputException;
import tandem.numerics.Parallel;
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
import tandem.tables.Names;
import tandem.tables.Table;
import tandem.tables.TableBuilder;

/** Figures G.1 and G.2 of Almuzara, Arellano, Blundell and Bonhomme (2026), as tables. */
final class MacroResponses implements Operator<MacroResponses.Options> {
    private static final int VAR_DRAWS = 1000;
    private static final double SHORTEST_CYCLE_YEARS = 1.5;
    private static final double LONGEST_CYCLE_YEARS = 8;

    record Options(
            @Option(value = "The last horizon, in periods of the macro data.", orElse = "20", min = 1, max = 400)
            int macroHorizon,

            @Option(value = "Lags of the factor model with the Minnesota prior.", orElse = "4", min = 1, max = 12)
            int minnesotaLags,

            @Option(value = "Iterations that each of its four chains discards.", orElse = "500", min = 0)
            int burnIn,

            @Option(value = "Its iterations after the burn-in, over all chains.", orElse = "6000", min = 64)
            int draws,

            @Option(value = "Lags of the VAR.", orElse = "2", min = 1, max = 24)
            int varLags,

            @Option("The series whose variance the VAR's shock explains most; unemployment, or else the first.")
            Optional<String> target,

            @Option(
                    value = "Target the errors in forecasting this many periods ahead, not cycles of 1.5 to 8 years.",
                    min = 1,
                    max = 400)
            Optional<Integer> forecastSteps,

            @Option(value = "The seed of the random draws.", orElse = "1")
            long seed) {}

    @Override
    public Signature<Options> signature() {
        return Signature.of(
                        "macro-responses",
                        "Responses of the macro series to the factor's shock, beside a Minnesota-prior factor model"
                                + " and a max-share VAR.",
                        Options.class)
                .input("macro", "The table from clean-macro.")
                .input("factor", "The table of that name from macro-factor.")
                .input("parameter_draws", "The table of that name from macro-factor.")
                .output("macro_responses", "By model (baseline, minnesota, max_share), series and horizon.")
                .output("macro_shocks", "The baseline and max-share shocks in each period.");
    }

    @Override
    public Results run(Inputs inputs, Options options) {
        Table macro = inputs.table("macro");
        TimeSeries data = TimeSeries.of(macro);
        List<FactorModel> baseline = FactorTables.models(inputs.table("parameter_draws"));
        Table factor = inputs.table("factor");
        if (!factor.column("time").equals(macro.column("time"))
                || baseline.getFirst().loadings().length != data.names().size()) {
            throw new BadInputException("The factor and its parameter draws were not estimated on this macro table.");
        }
        int target = target(data.names(), options);
        int horizon = options.macroHorizon();
        RandomStream random = RandomStream.of(options.seed());
        double[][] series = data.demeaned();
        List<VectorAutoregression> models =
                VectorAutoregression.posterior(series, options.varLags(), VAR_DRAWS, random.child("var"));
        List<MaxShareShock> shocks = Parallel.map(VAR_DRAWS, d -> identify(models.get(d), target, data, options));
        FactorPosterior minnesota = FactorSampler.withDefaults()
                .withLags(options.minnesotaLags())
                .with(FactorSampler.Prior.MINNESOTA)
                .withBurnIn(options.burnIn())
                .withDraws(options.draws())
                .withPaths(1)
                .sample(series, random.child("minnesota"), inputs.progress());

        TableBuilder rows = Table.withHeader("model", "series", "horizon", "estimate", "lower", "upper");
        addRows(rows, "baseline", data, responses(baseline, horizon));
        addRows(rows, "minnesota", data, responses(minnesota.modelDraws(), horizon));
        addRows(
                rows,
                "max_share",
                data,
                Parallel.map(
                        VAR_DRAWS,
                        d -> models.get(d).impulseResponses(shocks.get(d).impact(), horizon)));
        double[][] histories = Parallel.map(
                        VAR_DRAWS, d -> models.get(d).shocks(shocks.get(d).impact(), series))
                .toArray(double[][]::new);
        TimeSeries both = data.with(
                List.of("baseline", "max_share"), factor.numbers("shock"), MacroTables.quantiles(histories, 0.5));

        Results results = new Results();
        compare(results, both, shocks, data.names().get(target));
        Convergence.of(minnesota.diagnostics()).warnIfPoor(results, "The sampler of the Minnesota-prior factor model");
        return results.exhibit(
                        "macro_responses",
                        "Responses to a macro shock of one standard deviation: posterior medians and 90% bands.",
                        rows.build()
                                .withAttribute("frequency", macro.attribute("frequency"))
                                .withAttribute(MacroTables.LOGGED, String.join(",", MacroTables.logged(macro))))
                .exhibit(
                        "macro_shocks",
                        "The factor's shock and the VAR's max-share shock, in standard deviations: posterior medians.",
                        MacroTables.labelled(both));
    }

    private static int target(List<String> names, Options options) {
        if (options.target().isEmpty()) {
            return IntStream.range(0, names.size())
                    .filter(j -> List.of("unemployment", "UNRATE", "unemp").contains(names.get(j)))
                    .findFirst()
                    .orElse(0);
        }
        String wanted = options.target().get();
        if (!names.contains(wanted)) {
            throw new BadInputException(
                    "Option target: there is no series \"" + wanted + "\". " + Names.suggest(wanted, names));
        }
        return names.indexOf(wanted);
    }

    private static MaxShareShock identify(VectorAutoregression model, int target, TimeSeries data, Options options) {
        int perYear = data.frequency().periodsPerYear();
        return options.forecastSteps()
                .map(steps -> MaxShareShock.ofForecastErrors(model, target, steps))
                .orElseGet(() -> MaxShareShock.ofCycles(
                        model, target, Math.max(2, SHORTEST_CYCLE_YEARS * perYear), LONGEST_CYCLE_YEARS * perYear));
    }

    private static List<double[][]> responses(List<FactorModel> models, int horizon) {
        return models.stream().map(model -> model.impulseResponses(horizon)).toList();
    }

    private static void addRows(TableBuilder rows, String model, TimeSeries data, List<double[][]> draws) {
        for (int j = 0; j < data.names().size(); j++) {
            for (int h = 0; h < draws.getFirst()[j].length; h++) {
                double[] sorted = new double[draws.size()];
                for (int d = 0; d < sorted.length; d++) {
                    sorted[d] = draws.get(d)[j][h];
                }
                Arrays.sort(sorted);
                rows.row(
                        model,
                        data.names().get(j),
                        h,
                        Samples.quantileOfSorted(sorted, 0.5),
                        Samples.quantileOfSorted(sorted, 0.05),
                        Samples.quantileOfSorted(sorted, 0.95));
            }
        }
    }

    private static void compare(Results results, TimeSeries both, List<MaxShareShock> shocks, String target) {
        Table known = both.toTable().filter(t -> !Double.isNaN(both.values()[0][t] + both.values()[1][t]));
        double correlation = Samples.correlation(known.numbers("baseline"), known.numbers("max_share"));
        double[] shares = shocks.stream().mapToDouble(MaxShareShock::share).toArray();
        double share = Samples.quantile(shares, 0.5);
        results.estimate(Estimate.point("max_share", "shock_correlation", correlation))
                .estimate(new Estimate(
                        "max_share",
                        "variance_share",
                        share,
                        Samples.standardDeviation(shares),
                        Samples.quantile(shares, 0.05),
                        Samples.quantile(shares, 0.95)))
                .finding(
                        "The VAR shock that best explains %s (%.0f%% of the targeted variance) has a correlation of %.2f"
                                + " with the macro factor's shock.",
                        target, 100 * share, correlation);
    }
}
