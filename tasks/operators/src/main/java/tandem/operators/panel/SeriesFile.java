package tandem.operators.panel;

import java.util.Arrays;
import java.util.BitSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import tandem.econometrics.panel.Aggregate;
import tandem.numerics.BadInputException;
import tandem.operators.macro.internal.TimeSeries;
import tandem.operators.panel.internal.CleanPanel;
import tandem.tables.Frequency;
import tandem.tables.Table;
import tandem.tables.Times;
import tandem.tables.io.ColumnRequest;
import tandem.tables.io.TableReader;

/** One column of a table by time, such as a price index or a shock, to be put on a panel's calendar. */
final class SeriesFile {
    private static final String TIME = " time";

    private final TimeSeries series;

    /** The file is a user's, or a macro operator's table, whose times are period numbers. */
    SeriesFile(TableReader file, String column) {
        Table alone = file.read(List.of(ColumnRequest.number(column)));
        double[] values = alone.numbers(column);
        Times times = alone.attributes().containsKey(CleanPanel.FREQUENCY)
                ? Times.of(
                        TimeSeries.frequencyOf(alone),
                        file.read(List.of(ColumnRequest.number("time"))).integers("time"))
                : times(file);
        IntSummaryStatistics range =
                Arrays.stream(times.periods()).filter(t -> t != Times.MISSING).summaryStatistics();
        if (range.getCount() == 0) {
            throw new BadInputException(file.fileName() + " has no rows with a time.");
        }
        double[] byPeriod = new double[range.getMax() - range.getMin() + 1];
        Arrays.fill(byPeriod, Double.NaN);
        BitSet seen = new BitSet();
        for (int row = 0; row < values.length; row++) {
            if (times.isMissing(row)) {
                continue;
            }
            int t = times.periods()[row] - range.getMin();
            if (seen.get(t)) {
                throw new BadInputException(file.place(row) + ": " + times.label(row)
                        + " appears twice. This file must have one row a period.");
            }
            seen.set(t);
            byPeriod[t] = values[row];
        }
        series = new TimeSeries(times.frequency(), range.getMin(), List.of(column), new double[][] {byPeriod});
    }

    boolean isCoarserThan(Frequency frequency) {
        return series.frequency().periodsPerYear() < frequency.periodsPerYear();
    }

    /** A series of higher frequency is averaged over each period that it covers in full; a lower one is repeated. */
    Aggregate on(Frequency frequency) {
        if (!isCoarserThan(frequency)) {
            TimeSeries averaged = series.averagedTo(frequency);
            return new Aggregate(averaged.first(), averaged.values()[0]);
        }
        int repeats = frequency.periodsPerYear() / series.frequency().periodsPerYear();
        double[] values = new double[series.length() * repeats];
        Arrays.setAll(values, t -> series.values()[0][t / repeats]);
        return new Aggregate(series.first() * repeats, values);
    }

    private static Times times(TableReader file) {
        String time = file.timeColumn()
                .orElseThrow(() -> new BadInputException(
                        file.fileName() + " has no time column. Name it date or year, or have year and quarter."));
        return Times.of(file.read(List.of(ColumnRequest.time(time).as(TIME))), TIME);
    }
}
