package tandem.operators.macro;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import tandem.econometrics.macro.Transform;
import tandem.numerics.BadInputException;
import tandem.operators.ReadingOptions;
import tandem.operators.Results;
import tandem.operators.internal.ReadingNotes;
import tandem.operators.macro.internal.TimeSeries;
import tandem.tables.Frequency;
import tandem.tables.NumberColumn;
import tandem.tables.Source;
import tandem.tables.Table;
import tandem.tables.Times;
import tandem.tables.io.ColumnRequest;
import tandem.tables.io.TableReader;

/** A user's file of macro series: FRED-QD, FRED-MD, a FRED download or any table with a time column. */
final class MacroFile {
    private static final List<String> CALENDAR =
            List.of("year", "quarter", "month", "date", "time", "period", "rowname");
    private static final Pattern NUMBER = Pattern.compile("[-+]?[0-9]*[.,]?[0-9]+([eE][-+]?[0-9]+)?");
    private static final int LONGEST_SPAN = 100_000;

    private final TableReader reader;
    private final String timeColumn;
    private final Times times;
    private final Map<String, Integer> codes;
    private final boolean averagesRepeats;

    MacroFile(Source source, ReadingOptions reading, Optional<String> date) {
        reader = reading.open(source);
        timeColumn = date.or(reader::timeColumn)
                .orElseThrow(() -> new BadInputException(source.name()
                        + " has no column with a usual name for time, such as date, time, or year and quarter."
                        + " Name it with --set date_column=NAME."));
        times = readTimes();
        codes = reader.transformCodes();
        averagesRepeats = reading.timeFrequency().isPresent();
    }

    /** An earlier task's table or a FRED download, with its times in the first column. */
    static TimeSeries seriesOf(Table table, String what) {
        if (table.attributes().containsKey("frequency")) {
            return TimeSeries.of(table);
        }
        if (table.names().size() < 2) {
            throw new BadInputException(what + " needs a column of times followed by at least one series.");
        }
        IntFunction<String> place = row -> what + ", row " + (row + 1);
        Times times = Times.parse(table.column(table.names().getFirst()), Optional.empty(), Optional.empty(), place);
        return onCalendar(
                times, table.only(table.names().subList(1, table.names().size())), false, what, place);
    }

    String name() {
        return reader.fileName();
    }

    void reportNotes(Results results) {
        reportNotes("the macro file", results);
    }

    void reportNotes(String what, Results results) {
        ReadingNotes.report(reader, what, results);
    }

    Frequency frequency() {
        return times.frequency();
    }

    /** The columns that are not times. */
    List<String> columns() {
        List<String> time = List.of(timeColumn.toLowerCase(Locale.ROOT).split("\\s*,\\s*"));
        return reader.names().stream()
                .filter(name -> !time.contains(name.toLowerCase(Locale.ROOT)))
                .filter(name -> !CALENDAR.contains(name.toLowerCase(Locale.ROOT)))
                .toList();
    }

    /** The columns with a number in them. One that also holds stray text is among them, so reading it names the cell. */
    List<String> numericColumns() {
        Table all = reader.readAll();
        return columns().stream()
                .filter(all::has)
                .filter(name -> all.column(name) instanceof NumberColumn numbers
                        ? Arrays.stream(numbers.values()).anyMatch(x -> !Double.isNaN(x))
                        : all.texts(name).stream().anyMatch(NUMBER.asMatchPredicate()))
                .toList();
    }

    Optional<String> find(String column) {
        return reader.find(column);
    }

    boolean hasCodes() {
        return !codes.isEmpty();
    }

    /** What the file's transform row says of a column. Some vintages put 0 for a series without a code. */
    Optional<Transform> transform(String column) {
        return Optional.ofNullable(codes.get(column)).filter(code -> code != 0).map(code -> {
            if (code < 1 || code > Transform.values().length) {
                throw new BadInputException(
                        name() + ", column " + column + ": the transform code " + code + " is not one of 1 to 7.");
            }
            return Transform.ofCode(code);
        });
    }

    TimeSeries read(List<String> columns) {
        if (columns.isEmpty()) {
            throw new BadInputException(name() + " has no column of numbers beside its times.");
        }
        Table table = reader.read(columns.stream().map(ColumnRequest::number).toList());
        return onCalendar(times, table, averagesRepeats, name(), reader::place);
    }

    // An earlier task's table holds period numbers, which only its attribute tells from years.
    private Times readTimes() {
        if (timeColumn.equals("time")) {
            Table raw = reader.read(List.of(ColumnRequest.automatic("time")));
            if (raw.attributes().containsKey("frequency") && raw.column("time") instanceof NumberColumn) {
                return Times.of(TimeSeries.frequencyOf(raw), raw.integers("time"));
            }
        }
        return Times.of(reader.read(List.of(ColumnRequest.time(timeColumn).as("time"))), "time");
    }

    private static TimeSeries onCalendar(
            Times times, Table table, boolean averagesRepeats, String what, IntFunction<String> place) {
        double[][] columns = table.names().stream().map(table::numbers).toArray(double[][]::new);
        List<Integer> rows = new ArrayList<>();
        for (int row : IntStream.range(0, times.size()).toArray()) {
            if (!times.isMissing(row)) {
                rows.add(row);
            } else if (Arrays.stream(columns).anyMatch(column -> !Double.isNaN(column[row]))) {
                throw new BadInputException(
                        place.apply(row) + " has values but no time. Fill it in or delete the row.");
            }
        }
        if (rows.isEmpty()) {
            throw new BadInputException(what + " has no rows of data.");
        }
        int[] periods = times.periods();
        int first = rows.stream().mapToInt(row -> periods[row]).min().orElseThrow();
        int last = rows.stream().mapToInt(row -> periods[row]).max().orElseThrow();
        if ((long) last - first >= LONGEST_SPAN) {
            throw new BadInputException(what + " runs from " + times.frequency().label(first) + " to "
                    + times.frequency().label(last) + ". Check its time column.");
        }
        int[] taken = new int[last - first + 1];
        Arrays.fill(taken, -1);
        for (int row : rows) {
            int earlier = taken[periods[row] - first];
            if (earlier >= 0 && !averagesRepeats) {
                throw new BadInputException(place.apply(row) + " repeats the time " + times.label(row) + " of "
                        + place.apply(earlier) + ". A macro file has one row a period; to average rows within periods,"
                        + " add --set time_frequency=annual, quarterly or monthly.");
            }
            taken[periods[row] - first] = row;
        }
        double[][] values = new double[columns.length][taken.length];
        for (int j = 0; j < columns.length; j++) {
            double[] sums = new double[taken.length];
            int[] counts = new int[taken.length];
            for (int row : rows) {
                if (!Double.isNaN(columns[j][row])) {
                    sums[periods[row] - first] += columns[j][row];
                    counts[periods[row] - first]++;
                }
            }
            Arrays.setAll(values[j], t -> counts[t] == 0 ? Double.NaN : sums[t] / counts[t]);
        }
        return new TimeSeries(times.frequency(), first, table.names(), values);
    }
}
