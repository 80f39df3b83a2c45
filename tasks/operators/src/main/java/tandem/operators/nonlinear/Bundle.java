package tandem.operators.nonlinear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import tandem.tables.NumberColumn;
import tandem.tables.Table;

/** Tables stacked under a column {@code table}. Which ones exist depends on the data, so they travel as one input. */
final class Bundle {
    private Bundle() {}

    /** A column that a table lacks is missing in its rows. */
    static Table join(Map<String, Table> tables) {
        Map<String, Boolean> numeric = new LinkedHashMap<>();
        for (Table table : tables.values()) {
            table.names().forEach(name -> numeric.putIfAbsent(name, table.column(name) instanceof NumberColumn));
        }
        List<Table> parts = new ArrayList<>();
        tables.forEach((label, table) -> {
            double[] missing = new double[table.rowCount()];
            Arrays.fill(missing, Double.NaN);
            Table part = Table.empty().with("table", Collections.nCopies(missing.length, label));
            for (Map.Entry<String, Boolean> column : numeric.entrySet()) {
                String name = column.getKey();
                if (table.has(name)) {
                    part = part.with(name, table.column(name));
                } else {
                    part = column.getValue()
                            ? part.with(name, missing)
                            : part.with(name, Collections.nCopies(missing.length, ""));
                }
            }
            parts.add(part);
        });
        return Table.stack(parts);
    }

    /** The rows that have the given values, as pairs of a column and its text; none if a column is absent. */
    static Table rows(Table table, String... conditions) {
        Table rows = table;
        for (int k = 0; k < conditions.length; k += 2) {
            rows = rows.has(conditions[k]) ? rows.where(conditions[k], conditions[k + 1]) : rows.select(new int[0]);
        }
        return rows;
    }

    /** A column's values, in the order that they first appear. */
    static List<String> values(Table table, String column) {
        return table.has(column) ? List.copyOf(new LinkedHashSet<>(table.texts(column))) : List.of();
    }
}
