package tandem.operators.macro;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import tandem.econometrics.macro.Transform;
import tandem.numerics.BadInputException;
import tandem.numerics.Samples;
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

/** From a user's macro file to detrended series, in the form that {@link TimeSeries} describes. */
final class CleanMacro implements Operator<CleanMacro.Options> {
    private static final Pattern PRICE = Pattern.compile("(?i).*(cpi|price|defl).*");
    private static final Pattern PER_HEAD = Pattern.compile("(?i).*(per[_. ]?(cap|head).*|[_. ]pc|gdppc)");
    private static final double HIGHEST_RATE = 100;
    private static final double WIDEST_LOG_CYCLE = 0.25;

    record Options(
            @Option("The series, output first. Each is a column, alternatives such as GDPC1|GDPC96, or name=column."
                    + " If unset: the usual ones of FRED-QD, FRED-MD or the shipped file, or all of a small table.")
            List<SeriesChoice> series,

            @Option(
                    value = "The series to take logs of, or none, or all. auto follows FRED's transform codes; without"
                            + " codes it takes the positive series that exceed 100 somewhere.",
                    orElse = "auto")
            List<String> logs,

            @Option(
                    value = "The series to divide by the population, or none, or all. auto takes those in logs, prices"
                            + " aside, if there is a population.",
                    orElse = "auto")
            List<String> perCapita,

            @Option("The population's column; CNP16OV, pop or population if unset.")
            Optional<String> populationColumn,

            CalendarOptions calendar,

            @Option("The last period of the window, or last. If unset the window ends with 2019, before the pandemic.")
            Optional<String> end,

            @Option("Periods to treat as missing, such as 2020Q2..2020Q4.")
            List<String> omit,

            TrendOptions trend,
            ReadingOptions reading) {}

    @Override
    public Signature<Options> signature() {
        return Signature.of(
                        "clean-macro",
                        "Picks macro series, puts them on one calendar, and takes them per head, in logs and detrended.",
                        Options.class)
                .input("macro", "FRED-QD, FRED-MD, a FRED download, or any table with a time column.")
                .optionalInput("population", "A population series in a file of its own, such as FRED's CNP16OV.")
                .manyInput("more", "Further series, such as FRED downloads: times in the first column.")
                .output("macro", "time (period number) and the cycle of each series.")
                .output("macro_series", "What was done to each series.");
    }

    @Override
    public Results run(Inputs inputs, Options options) {
        MacroFile file = new MacroFile(
                inputs.file("macro"), options.reading(), options.calendar().dateColumn());
        SeriesCatalogue catalogue = new SeriesCatalogue(file, further(inputs));
        Frequency frequency = options.calendar().frequencyFor(file);
        Results results = new Results();
        Optional<Population> population =
                Population.find(inputs, catalogue, options.populationColumn(), frequency, results);
        List<SeriesChoice> chosen = catalogue.choose(options.series(), population.map(Population::column));
        List<String> names = chosen.stream().map(SeriesChoice::name).toList();
        List<String> columns =
                chosen.stream().map(choice -> catalogue.column(choice, chosen)).toList();

        TimeSeries window = MacroWindow.cut(
                columns.stream()
                        .map(column -> catalogue.read(column, frequency))
                        .toList(),
                names,
                options,
                results);

        List<Optional<Boolean>> logs = named(options.logs(), "logs", names, columns);
        List<Optional<Boolean>> perCapita = named(options.perCapita(), "per_capita", names, columns);
        TableBuilder summary =
                Table.withHeader("series", "column", "treatment", "first", "last", "observations", "cycle_sd");
        List<String> logged = new ArrayList<>();
        double[][] cycles = new double[names.size()][];
        for (int j = 0; j < cycles.length; j++) {
            String place = file.name() + ", series " + columns.get(j);
            Optional<Transform> code = file.transform(columns.get(j));
            double[] values = window.values()[j];
            boolean inLogs = logs.get(j).orElse(code.map(Transform::takesLogs).orElse(isQuantity(values)));
            boolean price = code.equals(Optional.of(Transform.LOG_SECOND_DIFFERENCE))
                    || PRICE.matcher(columns.get(j)).matches();
            boolean perHead = perCapita
                    .get(j)
                    .orElse(inLogs
                            && !price
                            && !PER_HEAD.matcher(columns.get(j)).matches()
                            && population.isPresent()
                            && !population.get().column().equals(columns.get(j)));
            if (inLogs) {
                requirePositive(values, window, place);
                logged.add(names.get(j));
            }
            if (perHead) {
                values = population
                        .orElseThrow(() -> new BadInputException("Option per_capita needs a population: give the"
                                + " input population, or name a column with --set population_column=NAME."))
                        .divide(values, window);
            }
            cycles[j] = cycle(inLogs ? Transform.LOG.apply(values) : values, options.trend(), window, place);
            TimeSeries own = window.with(List.of("cycle"), cycles[j]).trimmed(1);
            double[] present = Samples.present(cycles[j]);
            double spread = Samples.standardDeviation(present);
            summary.row(
                    names.get(j),
                    columns.get(j),
                    (inLogs ? "log" : "level") + (perHead ? " per head" : ""),
                    frequency.label(own.first()),
                    frequency.label(own.last()),
                    present.length,
                    spread);
            if (j == 0 && !inLogs && logs.get(j).isEmpty() && spread > WIDEST_LOG_CYCLE) {
                results.warning(
                        "%s sets the macro factor's units and was left in levels. If it is a quantity such as GDP, add"
                                + " it to the option logs.",
                        names.get(j));
            }
        }
        TimeSeries cleaned = window.with(names, cycles).trimmed(1);
        file.reportNotes(results);
        return results.table("macro", cleaned.toTable().withAttribute(MacroTables.LOGGED, String.join(",", logged)))
                .exhibit(
                        "macro_series",
                        "The macro series: " + CalendarOptions.word(frequency) + ", " + cleaned.span() + ", "
                                + options.trend().describe(frequency) + "."
                                + (options.end().isEmpty() && frequency.year(cleaned.last()) == 2019
                                        ? " The window ends with 2019 unless the option end is set."
                                        : ""),
                        summary.build());
    }

    private static List<TimeSeries> further(Inputs inputs) {
        List<Table> tables = inputs.has("more") ? inputs.tables("more") : List.of();
        return IntStream.range(0, tables.size())
                .mapToObj(k -> MacroFile.seriesOf(tables.get(k), "File " + (k + 1) + " of the input more"))
                .toList();
    }

    /** For each series, whether an option names it; empty under auto. */
    private static List<Optional<Boolean>> named(
            List<String> option, String optionName, List<String> names, List<String> columns) {
        String word = option.size() == 1 ? option.getFirst() : "";
        if (List.of("auto", "all", "none").contains(word)) {
            Optional<Boolean> same = word.equals("auto") ? Optional.empty() : Optional.of(word.equals("all"));
            return names.stream().map(_ -> same).toList();
        }
        for (String name : option) {
            if (!names.contains(name) && !columns.contains(name)) {
                throw new BadInputException("Option " + optionName + ": " + name + " is not among the series. "
                        + Names.suggest(name, names));
            }
        }
        return IntStream.range(0, names.size())
                .mapToObj(j -> Optional.of(option.contains(names.get(j)) || option.contains(columns.get(j))))
                .toList();
    }

    private static boolean isQuantity(double[] values) {
        return Arrays.stream(values).noneMatch(x -> x <= 0)
                && Arrays.stream(values).anyMatch(x -> x > HIGHEST_RATE);
    }

    private static void requirePositive(double[] values, TimeSeries window, String place) {
        for (int t = 0; t < values.length; t++) {
            if (values[t] <= 0) {
                throw new BadInputException(
                        place + ", " + window.frequency().label(window.first() + t) + ": " + values[t]
                                + " has no logarithm. List the series to take logs of with --set logs=A,B, or none.");
            }
        }
    }

    private static double[] cycle(double[] values, TrendOptions trend, TimeSeries window, String place) {
        double[] cycle;
        try {
            cycle = trend.cycle(values, window.frequency());
        } catch (BadInputException e) {
            throw new BadInputException(
                    place + ", " + window.span() + ": " + e.getMessage() + " Widen the window or leave it out.", e);
        }
        double size =
                Arrays.stream(Samples.present(values)).map(Math::abs).max().orElse(0);
        if (!(Samples.standardDeviation(Samples.present(cycle)) > 1e-11 * size)) {
            throw new BadInputException(place + " has no cycle from " + window.span()
                    + ": it is empty, constant or all trend. Leave it out with --set series=A,B,C.");
        }
        return cycle;
    }
}
