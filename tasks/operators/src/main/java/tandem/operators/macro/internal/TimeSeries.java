package tandem.operators.macro.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import tandem.numerics.BadInputException;
import tandem.numerics.Samples;
import tandem.tables.Frequency;
import tandem.tables.NumberColumn;
import tandem.tables.Table;

/**
 * Series [series][period] on consecutive periods, with NaN for a missing value. As a table it has the column {@code
 * time} (period numbers, see {@link Frequency}), one column a series and the attribute {@code frequency} ({@code
 * annual}, {@code quarterly} or {@code monthly}). The table {@code macro} of {@code clean-macro} has this form, and
 * {@code factors} of {@code aggregate-factors}.
 */
public record TimeSeries(Frequency frequency, int first, List<String> names, double[][] values) {
    /** From a table of the form above; its text columns are left out. */
    public static TimeSeries of(Table table) {
        Frequency frequency = frequencyOf(table);
        int[] time = table.integers("time");
        if (time.length == 0 || IntStream.range(1, time.length).anyMatch(t -> time[t] != time[t - 1] + 1)) {
            throw new BadInputException("The macro table must have one row for each period, in order. "
                    + "Pass it through clean-macro first.");
        }
        List<String> names = table.names().stream()
                .filter(name -> !name.equals("time") && table.column(name) instanceof NumberColumn)
                .toList();
        return new TimeSeries(
                frequency, time[0], names, names.stream().map(table::numbers).toArray(double[][]::new));
    }

    /** The attribute {@code frequency} of a table. */
    public static Frequency frequencyOf(Table table) {
        return Frequency.valueOf(table.attribute("frequency").toUpperCase(Locale.ROOT));
    }

    public Table toTable() {
        Table table = Table.empty()
                .with("time", IntStream.rangeClosed(first, last()).toArray())
                .withAttribute("frequency", frequency.name().toLowerCase(Locale.ROOT));
        for (int j = 0; j < values.length; j++) {
            table = table.with(names.get(j), values[j]);
        }
        return table;
    }

    public int length() {
        return values[0].length;
    }

    public int last() {
        return first + length() - 1;
    }

    /** Such as "1959Q1 to 2019Q4". */
    public String span() {
        return frequency.label(first) + " to " + frequency.label(last());
    }

    /** Other series on the same periods. */
    public TimeSeries with(List<String> otherNames, double[]... otherValues) {
        return new TimeSeries(frequency, first, otherNames, otherValues);
    }

    /** The periods {@code from} to {@code to}, both included; NaN where they lie outside these. */
    public TimeSeries between(int from, int to) {
        double[][] cut = new double[values.length][Math.max(0, to - from + 1)];
        for (int j = 0; j < cut.length; j++) {
            double[] whole = values[j];
            Arrays.setAll(cut[j], t -> from + t < first || from + t > last() ? Double.NaN : whole[from + t - first]);
        }
        return new TimeSeries(frequency, from, names, cut);
    }

    /** Without the periods at either end in which fewer than {@code needed} series are observed. */
    public TimeSeries trimmed(int needed) {
        int[] kept = IntStream.range(0, length())
                .filter(t ->
                        Arrays.stream(values).filter(x -> !Double.isNaN(x[t])).count() >= needed)
                .toArray();
        return kept.length == 0 ? between(first, first - 1) : between(first + kept[0], first + kept[kept.length - 1]);
    }

    /** Means over the periods of a frequency that is no higher. A period that is not wholly observed is missing. */
    public TimeSeries averagedTo(Frequency lower) {
        int parts = frequency.periodsPerYear() / lower.periodsPerYear();
        int from = Math.ceilDiv(first, parts);
        int count = Math.max(0, Math.floorDiv(last() + 1, parts) - from);
        double[][] means = new double[values.length][count];
        for (int j = 0; j < means.length; j++) {
            for (int t = 0; t < count; t++) {
                int at = (from + t) * parts - first;
                means[j][t] = Samples.mean(Arrays.copyOfRange(values[j], at, at + parts));
            }
        }
        return new TimeSeries(lower, from, names, means);
    }

    /** Each series less its mean, as the factor model takes them. */
    public double[][] demeaned() {
        return Arrays.stream(values)
                .map(series -> {
                    double mean = Samples.mean(Samples.present(series));
                    return Arrays.stream(series).map(x -> x - mean).toArray();
                })
                .toArray(double[][]::new);
    }
}
