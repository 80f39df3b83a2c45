package tandem.tables;

import java.util.ArrayList;
import java.util.List;

/** Builds a small table row by row. A column is numeric if all its cells are numbers, and text otherwise. */
public final class TableBuilder {
    private final List<String> names;
    private final List<List<Object>> rows = new ArrayList<>();

    TableBuilder(List<String> names) {
        this.names = names;
    }

    /** Adds a row of numbers (NaN for a missing one) and strings. */
    public TableBuilder row(Object... cells) {
        if (cells.length != names.size()) {
            throw new IllegalArgumentException(cells.length + " cells for the columns " + names);
        }
        rows.add(List.of(cells));
        return this;
    }

    public Table build() {
        Table table = Table.empty();
        for (int j = 0; j < names.size(); j++) {
            int position = j;
            List<Object> cells = rows.stream().map(row -> row.get(position)).toList();
            table = cells.stream().allMatch(Number.class::isInstance)
                    ? table.with(
                            names.get(j),
                            cells.stream()
                                    .mapToDouble(cell -> ((Number) cell).doubleValue())
                                    .toArray())
                    : table.with(
                            names.get(j), cells.stream().map(TableBuilder::text).toList());
        }
        return table;
    }

    private static String text(Object cell) {
        return cell instanceof Number number ? NumberColumn.format(number.doubleValue()) : cell.toString();
    }
}
