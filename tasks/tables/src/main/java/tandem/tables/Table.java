package tandem.tables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import tandem.numerics.BadInputException;

/**
 * Named columns of equal length, with a few text attributes such as the frequency. Immutable, provided that nobody
 * changes the arrays it shares.
 */
public final class Table {
    private static final Table EMPTY = new Table(Map.of(), new TreeMap<>());

    private final Map<String, StoredColumn> columns;
    private final SortedMap<String, String> attributes;

    private Table(Map<String, StoredColumn> columns, SortedMap<String, String> attributes) {
        this.columns = columns;
        this.attributes = attributes;
    }

    /** The start of a table built column by column with {@code with}. */
    public static Table empty() {
        return EMPTY;
    }

    /** The given columns, in the map's order; quicker than {@code with} for thousands of them. */
    public static Table of(Map<String, ? extends Column> columns) {
        Map<String, StoredColumn> stored = new LinkedHashMap<>();
        columns.forEach((name, column) -> stored.put(name, StoredColumn.of(column)));
        Table table = new Table(stored, new TreeMap<>());
        for (Column column : columns.values()) {
            if (column.size() != table.rowCount()) {
                throw new IllegalArgumentException("The columns " + columns.keySet() + " differ in length.");
            }
        }
        return table;
    }

    /** The start of a small table built row by row. */
    public static TableBuilder withHeader(String... names) {
        return new TableBuilder(List.of(names));
    }

    /** Tables with the same columns, one below the other, with the attributes of the first. */
    public static Table stack(List<Table> tables) {
        List<Table> filled = tables.stream().filter(t -> t.rowCount() > 0).toList();
        if (filled.isEmpty()) {
            return tables.isEmpty() ? EMPTY : tables.getFirst();
        }
        Table result = new Table(Map.of(), filled.getFirst().attributes);
        for (String name : filled.getFirst().names()) {
            if (filled.stream().allMatch(t -> t.column(name) instanceof NumberColumn)) {
                result = result.with(
                        name,
                        filled.stream()
                                .flatMapToDouble(t -> Arrays.stream(t.numbers(name)))
                                .toArray());
            } else {
                result = result.with(
                        name,
                        filled.stream().flatMap(t -> t.texts(name).stream()).toList());
            }
        }
        return result;
    }

    /** This table with a column added at the end, or replaced where it stands. */
    public Table with(String name, Column column) {
        return with(name, StoredColumn.of(column));
    }

    private Table with(String name, StoredColumn column) {
        if (!columns.isEmpty() && column.size() != rowCount()) {
            throw new IllegalArgumentException(
                    "Column " + name + " has " + column.size() + " rows; the table has " + rowCount() + ".");
        }
        Map<String, StoredColumn> extended = new LinkedHashMap<>(columns);
        extended.put(name, column);
        return new Table(extended, attributes);
    }

    public Table with(String name, double[] values) {
        return with(name, new NumberColumn(values));
    }

    public Table with(String name, int[] values) {
        return with(name, Arrays.stream(values).asDoubleStream().toArray());
    }

    public Table with(String name, List<String> values) {
        return with(name, TextColumn.of(values));
    }

    /** As {@link #with(String, int[])}, but the array is shared, and no doubles are made until they are asked for. */
    public Table withSharedIntegers(String name, int[] values) {
        return with(name, StoredColumn.ofIntegers(values));
    }

    /** Adds a column that has one value in all the table's rows, and takes no memory until its numbers are asked for. */
    public Table withConstant(String name, double value) {
        return with(name, StoredColumn.ofConstant(value, rowCount()));
    }

    public Table withAttribute(String name, String value) {
        SortedMap<String, String> extended = new TreeMap<>(attributes);
        extended.put(name, value);
        return new Table(columns, extended);
    }

    public SortedMap<String, String> attributes() {
        return Collections.unmodifiableSortedMap(attributes);
    }

    public String attribute(String name) {
        String value = attributes.get(name);
        if (value == null) {
            throw new BadInputException("The table lacks the attribute \"" + name
                    + "\". Pass the .arrow file that the preceding operator wrote.");
        }
        return value;
    }

    public int rowCount() {
        return columns.isEmpty() ? 0 : columns.values().iterator().next().size();
    }

    public List<String> names() {
        return List.copyOf(columns.keySet());
    }

    public boolean has(String name) {
        return columns.containsKey(name);
    }

    public Column column(String name) {
        return stored(name).column();
    }

    private StoredColumn stored(String name) {
        StoredColumn column = columns.get(name);
        if (column == null) {
            throw new BadInputException("There is no column \"" + name + "\". " + Names.suggest(name, names()));
        }
        return column;
    }

    /** The column's own array, which must not be changed. */
    public double[] numbers(String name) {
        if (column(name) instanceof NumberColumn numbers) {
            return numbers.values();
        }
        if (rowCount() == 0) {
            return new double[0];
        }
        throw holdsText(name);
    }

    private static BadInputException holdsText(String name) {
        return new BadInputException("Column \"" + name + "\" holds text where numbers are needed.");
    }

    /** A column of whole numbers, none missing. */
    public int[] integers(String name) {
        int[] own = stored(name).integers();
        if (own != null) {
            return own.clone();
        }
        double[] values = numbers(name);
        int[] whole = new int[values.length];
        for (int row = 0; row < whole.length; row++) {
            whole[row] = (int) values[row];
            if (whole[row] != values[row]) {
                throw new BadInputException(
                        "Column \"" + name + "\", row " + (row + 1) + ": " + values[row] + " is not a whole number.");
            }
        }
        return whole;
    }

    /** As {@link #integers}, but the array may be the table's own, and must not be changed. */
    public int[] sharedIntegers(String name) {
        int[] own = stored(name).integers();
        return own == null ? integers(name) : own;
    }

    /** The value of a column that is stored as a constant; empty for any other, whatever it holds. */
    public OptionalDouble constant(String name) {
        return stored(name).constant();
    }

    /** Whether a column holds numbers. Unlike {@link #column}, this makes no doubles. */
    public boolean isNumeric(String name) {
        return stored(name).isNumeric();
    }

    /** Copies the numbers of {@code count} rows, from the row {@code from} on, without making the rest. */
    public void copyNumbers(String name, int from, double[] into, int count) {
        if (!isNumeric(name)) {
            throw holdsText(name);
        }
        stored(name).copy(from, into, count);
    }

    /** Any column, as text. */
    public List<String> texts(String name) {
        Column column = column(name);
        List<String> cells = new ArrayList<>(column.size());
        for (int row = 0; row < column.size(); row++) {
            cells.add(column.text(row));
        }
        return cells;
    }

    /** The given rows, in the given order. */
    public Table select(int[] rows) {
        Map<String, StoredColumn> selected = new LinkedHashMap<>();
        columns.forEach((name, stored) ->
                selected.put(name, StoredColumn.of(stored.column().select(rows))));
        return new Table(selected, attributes);
    }

    public Table filter(IntPredicate keepRow) {
        return select(IntStream.range(0, rowCount()).filter(keepRow).toArray());
    }

    /** The rows whose cell in a column reads as {@code value}. */
    public Table where(String name, String value) {
        Column column = column(name);
        return filter(row -> column.text(row).equals(value));
    }

    /** The given columns, in the given order. */
    public Table only(List<String> names) {
        Map<String, StoredColumn> selected = new LinkedHashMap<>();
        names.forEach(name -> selected.put(name, stored(name)));
        return new Table(selected, attributes);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Table that
                && names().equals(that.names())
                && columns.equals(that.columns)
                && attributes.equals(that.attributes);
    }

    @Override
    public int hashCode() {
        return columns.hashCode();
    }

    @Override
    public String toString() {
        return rowCount() + " rows of " + names();
    }
}
