package tandem.operators.panel;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.IntSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tandem.econometrics.panel.internal.PanelOrder;
import tandem.numerics.internal.Extent;
import tandem.operators.panel.internal.Categories;
import tandem.operators.panel.internal.Rows;
import tandem.tables.Column;
import tandem.tables.NumberColumn;
import tandem.tables.Table;
import tandem.tables.TextColumn;
import tandem.tables.Times;
import tandem.tables.formula.Formula;
import tandem.tables.formula.Scope;

/** A panel as read, in long form and in the file's order, as the scope of the user's formulas. */
final class RawPanel implements Scope {
    private final String file;
    private Table columns;
    private final Categories ids;
    private final Times times;
    private final IntFunction<String> place;
    private final Optional<PanelOrder> tidy;
    private final Map<double[], Extent> extents = new IdentityHashMap<>();
    private int @Nullable [] order;

    /** {@code place} says where in the file a row is. */
    RawPanel(String file, Table columns, Categories ids, Times times, IntFunction<String> place) {
        this.file = file;
        this.columns = columns;
        this.ids = ids;
        this.times = times;
        this.place = place;
        // In rows that rise, a missing id comes first, and a missing time is the earliest.
        tidy = Optional.of(new PanelOrder(ids.codes(), times.periods()))
                .filter(rows -> rows.disorder().isEmpty()
                        && rows.firstPeriod() != Times.MISSING
                        && times.size() > 0
                        && ids.codes()[0] >= 0);
    }

    private static int[] sorted(int[] known, int[] person, int[] period) {
        boolean sorted = true;
        for (int i = 1; i < known.length && sorted; i++) {
            int row = known[i];
            int before = known[i - 1];
            sorted = person[before] < person[row] || person[before] == person[row] && period[before] <= period[row];
        }
        return sorted ? known : sortedBy(sortedBy(known, period), person);
    }

    /** Makes a computed column known to later formulas. */
    void add(String name, double[] values) {
        columns = columns.with(name, values);
    }

    String file() {
        return file;
    }

    Categories ids() {
        return ids;
    }

    Times times() {
        return times;
    }

    /** The rows that have an id and a time, sorted by both. */
    int[] order() {
        if (order == null) {
            int[] person = ids.codes();
            int[] every = Rows.every(times.size());
            order = isTidy()
                    ? every
                    : sorted(
                            Rows.where(every, row -> person[row] >= 0 && !times.isMissing(row)),
                            person,
                            times.periods());
        }
        return order;
    }

    /** Whether every row has an id and a time, and comes strictly after the one before. */
    boolean isTidy() {
        return tidy.isPresent();
    }

    /** The order of the rows, if they are {@linkplain #isTidy tidy}. */
    Optional<PanelOrder> tidyOrder() {
        return tidy;
    }

    /** The extent of an array that nobody changes any more, found once. */
    Extent extent(double[] values) {
        return extents.computeIfAbsent(values, Extent::of);
    }

    /** A formula's value in each row. The array may be a column's own, and must not be changed. */
    double[] values(Formula formula) {
        return formula.isVariable() && column(formula.variables().getFirst()) instanceof NumberColumn(double[] own)
                ? own
                : formula.evaluate(this);
    }

    String place(int row) {
        return place.apply(row);
    }

    /** A row's place and values, for a message. */
    String describe(int row) {
        return place(row) + ": id " + ids.label().apply(ids.codes()[row]) + ", time " + times.label(row)
                + columns.names().stream()
                        .limit(6)
                        .map(name -> ", " + name + " " + columns.column(name).text(row))
                        .collect(Collectors.joining());
    }

    /** Each row's time in years. */
    double[] years() {
        double[] years = new double[times.size()];
        for (int row = 0; row < years.length; row++) {
            years[row] = times.isMissing(row) ? Double.NaN : times.frequency().inYears(times.periods()[row]);
        }
        return years;
    }

    @Override
    public int rowCount() {
        return times.size();
    }

    /** A name that is not among the columns read is one of the names of time; {@link PanelFile} has seen to that. */
    @Override
    public Column column(String name) {
        if (columns.has(name)) {
            return columns.column(name);
        }
        double[] years = years();
        if (name.equalsIgnoreCase("year")) {
            Arrays.setAll(years, row -> Math.floor(years[row]));
        }
        return new NumberColumn(years);
    }

    @Override
    public Column lagged(String name, int periods) {
        int[] rows = order();
        Sample.requireDistinct(this, rows);
        int[] source = new int[rowCount()];
        Arrays.fill(source, -1);
        int[] person = ids.codes();
        int[] period = times.periods();
        int candidate = 0;
        for (int row : rows) {
            int wanted = period[row] - periods;
            while (candidate < rows.length - 1
                    && (person[rows[candidate]] < person[row]
                            || person[rows[candidate]] == person[row] && period[rows[candidate]] < wanted)) {
                candidate++;
            }
            if (person[rows[candidate]] == person[row] && period[rows[candidate]] == wanted) {
                source[row] = rows[candidate];
            }
        }
        return gather(column(name), source);
    }

    /** The given rows of a column, with a missing value for each row of -1. */
    static Column gather(Column column, int[] rows) {
        if (column instanceof NumberColumn(double[] values)) {
            return new NumberColumn(Arrays.stream(rows)
                    .mapToDouble(row -> row < 0 ? Double.NaN : values[row])
                    .toArray());
        }
        return TextColumn.of(Arrays.stream(rows)
                .mapToObj(row -> row < 0 ? "" : column.text(row))
                .toList());
    }

    /** A stable counting sort. */
    private static int[] sortedBy(int[] rows, int[] key) {
        IntSummaryStatistics range = Rows.range(rows, key);
        int least = range.getMin();
        int[] next = new int[range.getMax() - least + 2];
        for (int row : rows) {
            next[key[row] - least + 1]++;
        }
        for (int k = 1; k < next.length; k++) {
            next[k] += next[k - 1];
        }
        int[] sorted = new int[rows.length];
        for (int row : rows) {
            sorted[next[key[row] - least]++] = row;
        }
        return sorted;
    }
}
