package tandem.operators.panel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import tandem.numerics.BadInputException;
import tandem.tables.Frequency;
import tandem.tables.Table;
import tandem.tables.Times;
import tandem.tables.io.ColumnRequest;
import tandem.tables.io.TableReader;

/** Joins time series, such as a price index, to a panel's rows by time. */
final class Deflator {
    private static final String TIME = " time";

    private Deflator() {}

    /**
     * The panel with the named series added. A series of higher frequency is averaged over each period that it covers
     * in full, and one of lower frequency is repeated.
     */
    static Table join(Table panel, Times times, TableReader file, List<String> names) {
        if (names.isEmpty()) {
            throw new BadInputException("No formula uses a column of the deflator " + file.fileName() + ". Name one, as"
                    + " in --set income='earnings / " + file.names().getLast() + "'. A column of the panel hides one of"
                    + " the same name.");
        }
        String time = file.timeColumn()
                .orElseThrow(() -> new BadInputException(
                        file.fileName() + " has no time column. Name it date or year, or have year and quarter."));
        List<ColumnRequest> requests =
                new ArrayList<>(List.of(ColumnRequest.time(time).as(TIME)));
        names.forEach(name -> requests.add(ColumnRequest.number(name)));
        Table series = file.read(requests);
        Times own = Times.of(series, TIME);
        Map<Integer, Integer> rows = new HashMap<>();
        for (int row = 0; row < own.size(); row++) {
            if (!own.isMissing(row) && rows.put(own.periods()[row], row) != null) {
                throw new BadInputException(
                        file.place(row) + ": " + own.label(row) + " appears twice. A deflator has one row a period.");
            }
        }
        Table joined = panel;
        for (String name : names) {
            Map<Integer, Double> known = new HashMap<>();
            double[] values = new double[times.size()];
            Arrays.setAll(
                    values,
                    row -> times.isMissing(row)
                            ? Double.NaN
                            : known.computeIfAbsent(
                                    times.periods()[row],
                                    period -> mean(
                                            series.numbers(name), rows, own.frequency(), times.frequency(), period)));
            joined = joined.with(name, values);
        }
        return joined;
    }

    private static double mean(
            double[] series, Map<Integer, Integer> rows, Frequency own, Frequency panel, int period) {
        int first = panel.convert(period, own);
        int count = Math.max(1, own.periodsPerYear() / panel.periodsPerYear());
        double sum = 0;
        for (int t = first; t < first + count; t++) {
            Integer row = rows.get(t);
            sum += row == null ? Double.NaN : series[row];
        }
        return sum / count;
    }
}
