package tandem.operators.macro;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tandem.econometrics.macro.AggregateFactors;
import tandem.numerics.BadInputException;
import tandem.numerics.Parallel;
import tandem.operators.Inputs;
import tandem.operators.Operator;
import tandem.operators.Option;
import tandem.operators.ReadingOptions;
import tandem.operators.Results;
import tandem.operators.Signature;
import tandem.operators.macro.internal.TimeSeries;
import tandem.tables.Frequency;
import tandem.tables.Names;
import tandem.tables.Table;
import tandem.tables.TableBuilder;

/** The aggregate factors of Bayer, Calderon and Kuhn (2026, H.6), in the form that {@link TimeSeries} describes. */
final class ExtractAggregateFactors implements Operator<ExtractAggregateFactors.Options> {
    private static final int MOST_DIFFERENCES = 2;
    private static final int NAMED_SERIES = 4;

    record Options(
            @Option(value = "The number of factors, unless a criterion chooses it.", orElse = "11", min = 1)
            int factors,

            @Option("The criterion that chooses the number of factors.")
            Optional<AggregateFactors.Criterion> criterion,

            @Option(value = "The most factors that a criterion may choose.", orElse = "20", min = 1)
            int maxFactors,

            @Option(value = "How many lags of the series are stacked beside them.", orElse = "4", min = 0, max = 24)
            int stackedLags,

            @Option("The columns to use; all that hold numbers if unset.")
            List<String> series,

            @Option("Columns to leave out.") List<String> exclude,
            Screening screening,
            CalendarOptions calendar,

            @Option("The last period of the window; the file's last if unset.")
            Optional<String> end,

            ReadingOptions reading) {}

    @Override
    public Signature<Options> signature() {
        return Signature.of(
                        "aggregate-factors",
                        "Principal components of many macro series, made stationary and stacked with their lags.",
                        Options.class)
                .input("macro", "FRED-QD, FRED-MD, or any table with a time column.")
                .output("factors", "time (period number) and f1, f2, ..., each with mean 0 and variance 1.")
                .output("aggregate_factors", "The same, with each period's label.")
                .output("aggregate_variance", "The share of variance that each factor explains, and its main series.")
                .output("aggregate_series", "What was done to each series.")
                .output("aggregate_loadings", "The correlation of each factor with each series at each lag.");
    }

    @Override
    public Results run(Inputs inputs, Options options) {
        MacroFile file = new MacroFile(
                inputs.file("macro"), options.reading(), options.calendar().dateColumn());
        TimeSeries raw = window(file, options);
        List<Screening.Verdict> verdicts = Parallel.map(
                raw.names().size(),
                j -> options.screening()
                        .screen(
                                raw.names().get(j),
                                raw.values()[j],
                                file.transform(raw.names().get(j)),
                                raw.frequency()));
        List<Screening.Verdict> used =
                verdicts.stream().filter(Screening.Verdict::used).toList();
        if (used.isEmpty()) {
            throw new BadInputException(file.name() + " has no usable series from " + raw.span() + ". The first, "
                    + verdicts.getFirst().name() + ", is " + verdicts.getFirst().status() + ".");
        }
        List<String> names = used.stream().map(Screening.Verdict::name).toList();
        TimeSeries stationary = raw.with(
                        names, used.stream().map(one -> one.series().values()).toArray(double[][]::new))
                .trimmed(used.size() / 2 + 1);
        int lags = options.stackedLags();
        int from = start(options, raw.frequency()).map(period -> period - lags).orElse(stationary.first());
        stationary = stationary.between(Math.max(from, stationary.first()), stationary.last());
        AggregateFactors components = AggregateFactors.of(stationary.values(), lags);

        Results results = new Results();
        int count = count(components, options, results);
        TimeSeries factors = new TimeSeries(
                raw.frequency(),
                stationary.first() + lags,
                IntStream.rangeClosed(1, count).mapToObj(k -> "f" + k).toList(),
                IntStream.range(0, count).mapToObj(components::factor).toArray(double[][]::new));
        results.finding(
                "%s %.0f%% of the variance of %d macro series%s, %s.",
                count == 1 ? "One aggregate factor explains" : count + " aggregate factors explain",
                100 * Arrays.stream(components.varianceShares()).limit(count).sum(),
                names.size(),
                lags == 0 ? "" : " and their lags",
                factors.span());
        if (!components.converged()) {
            results.warning("The filling of missing macro values did not settle. Lower max_missing.");
        }
        file.reportNotes(results);
        Screening.warnOfUnitRoots(used, results);
        results.table("factors", factors.toTable());
        addLoadings(results, components, names, count);
        return results.exhibit("aggregate_factors", "The aggregate factors.", MacroTables.labelled(factors))
                .exhibit(
                        "aggregate_series",
                        "The macro series behind the aggregate factors, with their augmented Dickey-Fuller statistics.",
                        Screening.table(verdicts));
    }

    /** The levels in the window, and before it those that differences and lags need. */
    private static TimeSeries window(MacroFile file, Options options) {
        List<String> left =
                options.exclude().stream().map(name -> column(file, name)).toList();
        List<String> columns = (options.series().isEmpty() ? file.numericColumns() : options.series())
                .stream()
                        .map(name -> column(file, name))
                        .filter(name -> !left.contains(name))
                        .distinct()
                        .toList();
        Frequency frequency = options.calendar().frequencyFor(file);
        TimeSeries all = CalendarOptions.converted(file.read(columns), frequency, file.name());
        int from = start(options, frequency)
                .map(period -> period - options.stackedLags() - MOST_DIFFERENCES)
                .orElse(all.first());
        int to = MacroWindow.end(options.end(), frequency).orElse(all.last());
        TimeSeries window = all.between(Math.max(from, all.first()), Math.min(to, all.last()))
                .trimmed(1);
        if (window.length() == 0) {
            throw new BadInputException(file.name() + " has no values in the window: it runs from " + all.span()
                    + ". Check the options start and end.");
        }
        return window;
    }

    private static Optional<Integer> start(Options options, Frequency frequency) {
        return options.calendar().start().map(text -> CalendarOptions.firstPeriod(text, frequency, "start"));
    }

    private static String column(MacroFile file, String name) {
        return file.find(name)
                .orElseThrow(() -> new BadInputException(
                        file.name() + " has no series " + name + ". " + Names.suggest(name, file.columns())));
    }

    private static int count(AggregateFactors components, Options options, Results results) {
        if (options.criterion().isPresent()) {
            int chosen = components.count(options.criterion().get(), options.maxFactors());
            if (chosen == Math.min(options.maxFactors(), components.varianceShares().length - 1)) {
                results.warning(
                        "The criterion chose the most aggregate factors that it could, %d, so it has not found their"
                                + " number. Raise max_factors, or fix the number with the option factors.",
                        chosen);
            }
            return chosen;
        }
        int rank = components.varianceShares().length;
        if (rank < options.factors()) {
            results.warning("The macro series span only %d aggregate factors, not %d.", rank, options.factors());
        }
        return Math.min(rank, options.factors());
    }

    private static void addLoadings(Results results, AggregateFactors components, List<String> names, int count) {
        TableBuilder variance = Table.withHeader("factor", "share", "cumulative_share", "main_series");
        TableBuilder all = Table.withHeader("factor", "series", "lag", "loading");
        double[] shares = components.varianceShares();
        for (int k = 0; k < count; k++) {
            double[][] loadings = components.loadings(k);
            double[] weight = new double[names.size()];
            for (int lag = 0; lag < loadings.length; lag++) {
                for (int j = 0; j < names.size(); j++) {
                    all.row("f" + (k + 1), names.get(j), lag, loadings[lag][j]);
                    weight[j] += loadings[lag][j] * loadings[lag][j];
                }
            }
            String main = IntStream.range(0, names.size())
                    .boxed()
                    .sorted(Comparator.comparingDouble(j -> -weight[j]))
                    .limit(NAMED_SERIES)
                    .map(names::get)
                    .collect(Collectors.joining(", "));
            variance.row(
                    "f" + (k + 1), shares[k], Arrays.stream(shares, 0, k + 1).sum(), main);
        }
        results.table("aggregate_loadings", all.build())
                .exhibit(
                        "aggregate_variance",
                        "The variance that each aggregate factor explains, and the series that load on it most.",
                        variance.build());
    }
}
