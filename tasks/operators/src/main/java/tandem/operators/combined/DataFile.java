package tandem.operators.combined;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tandem.numerics.BadInputException;
import tandem.operators.combined.internal.PanelIndex;
import tandem.operators.internal.YamlNode;
import tandem.tables.Column;
import tandem.tables.Frequency;
import tandem.tables.NumberColumn;
import tandem.tables.Table;
import tandem.tables.TextColumn;
import tandem.tables.Times;
import tandem.tables.formula.Scope;
import tandem.tables.io.ColumnRequest;
import tandem.tables.io.TableReader;

/**
 * The columns that a model reads from the micro or the macro file. Lags go by the calendar. In the micro file, a name
 * that only the macro file has is that series in the row's period.
 */
final class DataFile implements Scope {
    // No formula can spell these.
    static final String TIME = "`time";
    static final String UNIT = "`id";
    static final String CLUSTER = "`cluster";

    private final TableReader reader;
    private final Table table;
    private final YamlNode section;
    private final @Nullable DataFile macro;
    private final Map<Uses.Lagged, Column> lagged = new HashMap<>();
    private @Nullable Times times;
    private @Nullable PanelIndex index;
    private int @Nullable [] units;

    /** {@code section} is the part of the model file that errors point to; {@code macro} is null for the macro file. */
    DataFile(TableReader reader, List<ColumnRequest> requests, YamlNode section, @Nullable DataFile macro) {
        this.reader = reader;
        this.section = section;
        this.macro = macro;
        List<ColumnRequest> all = new ArrayList<>(requests);
        if (all.isEmpty()) {
            all.add(ColumnRequest.automatic(reader.names().getFirst()));
        }
        table = reader.read(all);
    }

    TableReader reader() {
        return reader;
    }

    boolean hasTimeColumn() {
        return table.has(TIME);
    }

    /** Without a time column, the rows are the periods 1, 2, ... */
    Times times() {
        if (times == null) {
            times = hasTimeColumn()
                    ? Times.of(table, TIME)
                    : Times.of(
                            Frequency.ANNUAL,
                            IntStream.rangeClosed(1, rowCount()).toArray());
        }
        return times;
    }

    /** Each row's number in a column of identifiers, if that column was read. */
    Optional<int[]> numbered(String column) {
        return table.has(column) ? Optional.of(PanelIndex.number((TextColumn) table.column(column))) : Optional.empty();
    }

    /** The period of a date as a user types it. */
    int period(String date) {
        Times wanted = Times.parse(date, "The date");
        if (wanted.frequency() != times().frequency()) {
            throw new BadInputException("the date " + date + " is not written like the times of " + reader.fileName()
                    + ", such as " + times().label(0) + ".");
        }
        return wanted.periods()[0];
    }

    /** Refuses two rows of one unit and period. */
    PanelIndex index() {
        if (index == null) {
            PanelIndex built = new PanelIndex(units(), times().periods());
            built.duplicate().ifPresent(rows -> {
                throw new BadInputException(reader.place(rows.first()) + " and " + reader.place(rows.second())
                        + " have the same " + (table.has(UNIT) ? "id and " : "") + "time, "
                        + times().label(rows.first()) + ". Remove one, or name the right columns with the keys time"
                        + " and, for a panel, id (" + section.place() + ").");
            });
            index = built;
        }
        return index;
    }

    @Override
    public int rowCount() {
        return table.rowCount();
    }

    @Override
    public Column column(String name) {
        return table.has(name) ? table.column(name) : lagged(name, 0);
    }

    @Override
    public Column lagged(String name, int periods) {
        if (periods == 0 && table.has(name)) {
            return table.column(name);
        }
        return lagged.computeIfAbsent(new Uses.Lagged(name, periods), _ -> {
            DataFile owner = table.has(name) || macro == null ? this : macro;
            if (owner.times().frequency() != times().frequency()) {
                throw new BadInputException(name + " comes from " + owner.reader.fileName() + ", whose times (such as "
                        + owner.times().label(0) + ") have another frequency than those of " + reader.fileName()
                        + " (such as " + times().label(0) + "). Convert one file, or use at(" + name + ", \"date\").");
            }
            int[] own = times().periods();
            int[] unit = owner == this ? units() : new int[own.length];
            PanelIndex rows = owner.index();
            int[] sources = new int[own.length];
            Arrays.setAll(
                    sources,
                    row -> own[row] == Times.MISSING || unit[row] == PanelIndex.NONE
                            ? PanelIndex.NONE
                            : rows.row(unit[row], own[row] - periods));
            return gather(owner.table.column(name), sources);
        });
    }

    @Override
    public double at(String name, String date, int lag) {
        if (macro != null) {
            return macro.at(name, date, lag);
        }
        int period = period(date) - lag;
        int row = index().row(0, period);
        if (row == PanelIndex.NONE || table.column(name).isMissing(row)) {
            throw new BadInputException(reader.fileName() + " has no value of " + name + " in "
                    + times().frequency().label(period) + ".");
        }
        return table.numbers(name)[row];
    }

    private int[] units() {
        if (units == null) {
            units = numbered(UNIT).orElseGet(() -> new int[rowCount()]);
        }
        return units;
    }

    private static Column gather(Column column, int[] rows) {
        if (column instanceof NumberColumn numbers) {
            return new NumberColumn(Arrays.stream(rows)
                    .mapToDouble(row -> row == PanelIndex.NONE ? Double.NaN : numbers.values()[row])
                    .toArray());
        }
        return TextColumn.of(Arrays.stream(rows)
                .mapToObj(row -> row == PanelIndex.NONE ? "" : column.text(row))
                .toList());
    }
}
