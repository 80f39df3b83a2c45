package tandem.operators.distribution;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import tandem.numerics.BadInputException;
import tandem.numerics.Samples;
import tandem.numerics.Trends;
import tandem.operators.Inputs;
import tandem.operators.Operator;
import tandem.operators.Option;
import tandem.operators.ReadingOptions;
import tandem.operators.Results;
import tandem.operators.Signature;
import tandem.operators.internal.ReadingNotes;
import tandem.operators.macro.internal.TimeSeries;
import tandem.tables.Frequency;
import tandem.tables.Names;
import tandem.tables.Table;
import tandem.tables.TableBuilder;

/** The cycles of our group means beside those of an external source (BCK appendix G). */
final class CompareDistributions implements Operator<CompareDistributions.Options> {
    private static final int FEWEST_PERIODS = 8;

    record Options(
            @Option(
                    "Pairs such as wealth_top10=COLUMN or wealth_by_income_top20=COLUMN, for columns not named in that way.")
            List<String> externalColumns,

            @Option(value = "The survey in whose terms our series are.", orElse = "consensus")
            String externalSurvey,

            @Option(
                    value = "Whether the external series are relative to the mean (or shares), or levels.",
                    orElse = "relative")
            Units externalUnits,

            ReadingOptions reading) {}

    enum Units {
        RELATIVE,
        LEVELS
    }

    @Override
    public Signature<Options> signature() {
        return Signature.of(
                        "compare-distributions",
                        "Correlates the cycles of group means with those of an external source.",
                        Options.class)
                .input("series", "The table series of distribution-moments.")
                .input("external", "A table by time with columns such as wealth_top10 or wealth_by_income_p40_80.")
                .output("external_correlations", "The correlations of the series and of their cycles.")
                .output("external_cycles", "Both cycles, period by period.");
    }

    @Override
    public Results run(Inputs inputs, Options options) {
        Table ours = inputs.table("series").where("survey", options.externalSurvey());
        if (ours.rowCount() == 0) {
            throw new BadInputException("Option external_survey: there is no survey " + options.externalSurvey() + ". "
                    + Names.suggest(
                            options.externalSurvey(),
                            inputs.table("series").texts("survey").stream()
                                    .distinct()
                                    .toList()));
        }
        DatedFile file = DatedFile.open(inputs.file("external"), options.reading());
        Map<String, String> columns =
                columns(ours.texts("series").stream().distinct().toList(), file, options);
        TableBuilder summary = Table.withHeader(
                "series", "periods", "correlation_of_cycles", "correlation_of_series", "relative_volatility");
        TableBuilder cycles = Table.withHeader("series", "period", "year", "ours", "external");
        columns.forEach((name, column) -> {
            TimeSeries theirs = file.read(List.of(column)).trimmed(1);
            TimeSeries own =
                    own(ours.where("series", name), options.externalUnits()).averagedTo(theirs.frequency());
            compare(name, own, theirs, summary, cycles);
        });
        Table table = summary.build();
        double[] correlations = table.numbers("correlation_of_cycles");
        Results results = new Results();
        ReadingNotes.report(file.reader(), "the external series", results);
        return results.finding(
                        "The cycles of %d group means correlate with the external ones at %.2f on average, from %.2f to %.2f.",
                        correlations.length,
                        Samples.mean(correlations),
                        Samples.quantile(correlations, 0),
                        Samples.quantile(correlations, 1))
                .exhibit(
                        "external_correlations",
                        "Our series beside external ones; relative volatility is our cycle's s.d. over theirs.",
                        table)
                .exhibit(
                        "external_cycles",
                        "Hodrick-Prescott cycles (1600 for quarters, 6 for years), in logs unless a series reaches zero.",
                        cycles.build());
    }

    private static Map<String, String> columns(List<String> known, DatedFile file, Options options) {
        Map<String, String> columns = new LinkedHashMap<>();
        known.forEach(name -> file.reader().find(name).ifPresent(column -> columns.put(name, column)));
        for (String pair : options.externalColumns()) {
            String[] parts = pair.split("=", 2);
            if (parts.length < 2 || !known.contains(parts[0].strip())) {
                throw new BadInputException("Option external_columns: \"" + pair + "\" is not SERIES=COLUMN. "
                        + Names.suggest(parts[0].strip(), known));
            }
            columns.put(parts[0].strip(), parts[1].strip());
        }
        if (columns.isEmpty()) {
            throw new BadInputException(
                    file.reader().fileName() + " has no column named as one of our series, such as " + known.getFirst()
                            + ". Rename one, or add --set external_columns=" + known.getFirst() + "=COLUMN.");
        }
        return columns;
    }

    private static TimeSeries own(Table rows, Units units) {
        double[] values = rows.numbers(units == Units.LEVELS ? "level" : "relative");
        if (Samples.present(values).length == 0) {
            throw new BadInputException("A comparison in levels needs anchors for "
                    + rows.texts("series").getFirst() + ". Add --set anchors=FILE.");
        }
        return new TimeSeries(Frequency.QUARTERLY, rows.integers("time")[0], List.of("ours"), new double[][] {values});
    }

    private static void compare(
            String name, TimeSeries own, TimeSeries theirs, TableBuilder summary, TableBuilder cycles) {
        double[] a = own.between(theirs.first(), theirs.last()).values()[0];
        double[] b = theirs.values()[0];
        int[] both = IntStream.range(0, b.length)
                .filter(t -> !Double.isNaN(a[t] + b[t]))
                .toArray();
        if (both.length < FEWEST_PERIODS) {
            throw new BadInputException("The external " + name + " shares " + both.length
                    + " periods with ours; it needs " + FEWEST_PERIODS + ".");
        }
        boolean positive = Arrays.stream(both).allMatch(t -> a[t] > 0 && b[t] > 0);
        DoubleUnaryOperator scale = positive ? StrictMath::log : x -> x;
        double smoothing = theirs.frequency() == Frequency.ANNUAL ? 6 : 1600;
        double[] ourCycle = cycle(a, both, smoothing, scale);
        double[] theirCycle = cycle(b, both, smoothing, scale);
        summary.row(
                name,
                both.length,
                Samples.correlation(ourCycle, theirCycle),
                Samples.correlation(
                        Arrays.stream(both).mapToDouble(t -> a[t]).toArray(),
                        Arrays.stream(both).mapToDouble(t -> b[t]).toArray()),
                Samples.standardDeviation(ourCycle) / Samples.standardDeviation(theirCycle));
        for (int k = 0; k < both.length; k++) {
            int period = theirs.first() + both[k];
            cycles.row(
                    name,
                    theirs.frequency().label(period),
                    theirs.frequency().inYears(period),
                    ourCycle[k],
                    theirCycle[k]);
        }
    }

    private static double[] cycle(double[] series, int[] periods, double smoothing, DoubleUnaryOperator scale) {
        double[] scaled = new double[series.length];
        Arrays.fill(scaled, Double.NaN);
        Arrays.stream(periods).forEach(t -> scaled[t] = scale.applyAsDouble(series[t]));
        double[] trend = Trends.hodrickPrescott(scaled, smoothing);
        return Arrays.stream(periods).mapToDouble(t -> scaled[t] - trend[t]).toArray();
    }
}
