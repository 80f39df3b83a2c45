package tandem.operators.distribution;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import tandem.numerics.BadInputException;
import tandem.operators.ReadingOptions;
import tandem.operators.macro.internal.TimeSeries;
import tandem.tables.Frequency;
import tandem.tables.Source;
import tandem.tables.Table;
import tandem.tables.Times;
import tandem.tables.io.ColumnRequest;
import tandem.tables.io.TableReader;

/** A user's table with a time column, annual, quarterly or monthly. */
record DatedFile(TableReader reader, String timeColumn) {
    private static final String TIME = " time";

    static DatedFile open(Source file, ReadingOptions options) {
        TableReader reader = options.open(file);
        return new DatedFile(
                reader,
                reader.timeColumn()
                        .orElseThrow(() -> new BadInputException(
                                reader.fileName() + " has no time column. Name one time, date, year or period.")));
    }

    /** Some columns, by quarter or, if the file is annual, by year. */
    TimeSeries read(List<String> columns) {
        List<ColumnRequest> requests =
                new ArrayList<>(List.of(ColumnRequest.time(timeColumn).as(TIME)));
        columns.stream().distinct().forEach(column -> requests.add(ColumnRequest.number(column)));
        Table table = reader.read(requests);
        Times times = Times.of(table, TIME);
        int[] periods = Arrays.stream(times.periods())
                .filter(p -> p != Times.MISSING)
                .sorted()
                .toArray();
        if (periods.length == 0 || Arrays.stream(periods).distinct().count() < periods.length) {
            throw new BadInputException(reader.fileName() + " must have rows, and at most one for each period.");
        }
        double[][] values = new double[columns.size()][periods[periods.length - 1] - periods[0] + 1];
        for (int c = 0; c < values.length; c++) {
            Arrays.fill(values[c], Double.NaN);
            double[] column = table.numbers(columns.get(c));
            for (int row = 0; row < column.length; row++) {
                if (!times.isMissing(row)) {
                    values[c][times.periods()[row] - periods[0]] = column[row];
                }
            }
        }
        TimeSeries series = new TimeSeries(times.frequency(), periods[0], columns, values);
        return times.frequency() == Frequency.MONTHLY ? series.averagedTo(Frequency.QUARTERLY) : series;
    }

    /** A series' value in a quarter, or in that quarter's year; NaN outside it. */
    static double at(TimeSeries series, int column, int quarter) {
        int row = Frequency.QUARTERLY.convert(quarter, series.frequency()) - series.first();
        return row < 0 || row >= series.length() ? Double.NaN : series.values()[column][row];
    }
}
