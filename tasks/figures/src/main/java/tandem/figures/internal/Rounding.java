package tandem.figures.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.regex.Pattern;
import tandem.tables.Table;

/**
 * A column of numbers rounded for reading, alike in the report and in LaTeX. No number but zero reads as zero.
 *
 * @param decimals the most of any cell, to which the others are padded so that the points line up
 */
record Rounding(List<Numeral> cells, int decimals) {
    /** Columns whose numbers are labels, which take no thousands marks. */
    private static final Pattern LABELS =
            Pattern.compile("(?i)(.*[_ ])?(id|seed|code|year|date|time|period|wave|vintage|cohort)");

    /** Columns that show that each row is another quantity, with a size of its own. */
    private static final List<String> QUANTITIES = List.of("parameter", "cell", "quantity", "statistic", "measure");

    static Rounding of(Table table, String name) {
        double[] values = table.numbers(name);
        double[] finite =
                Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
        int exact = Arrays.stream(finite).mapToInt(Numeral::exactDecimals).max().orElse(0);
        boolean grouped =
                !LABELS.matcher(name).matches() && Arrays.stream(finite).anyMatch(v -> Math.abs(v) >= 1e4);
        DoubleFunction<Numeral> rule;
        if (exact == 0) {
            rule = value -> Numeral.of(value, 0, grouped);
        } else if (finite[0] >= 1600 && finite[finite.length - 1] < 2200) {
            // Calendar time in years: two decimals tell the quarters and months apart.
            rule = value -> Numeral.of(value, Math.min(exact, 2), false);
        } else if (QUANTITIES.stream().anyMatch(table::has)) {
            rule = Numeral::of;
        } else {
            int shared = Math.min(exact, sharedDecimals(finite));
            rule = value -> Numeral.of(value, cellDecimals(value, shared), grouped);
        }
        List<Numeral> cells = Arrays.stream(values).mapToObj(rule).toList();
        return new Rounding(
                cells,
                cells.stream()
                        .filter(Numeral::isPlain)
                        .mapToInt(Numeral::decimals)
                        .max()
                        .orElse(0));
    }

    /** What would fill the row's cell up to the column's decimals, such as ".00". */
    String padding(int row) {
        Numeral cell = cells.get(row);
        int lacking = cell.isPlain() ? decimals - cell.decimals() : 0;
        return (lacking > 0 && cell.decimals() == 0 ? "." : "") + "0".repeat(lacking);
    }

    /** Enough for the typical value, and to tell the least from the greatest. */
    private static int sharedDecimals(double[] ascending) {
        double[] sizes = Arrays.stream(ascending)
                .map(Math::abs)
                .filter(size -> size >= 1e-6)
                .sorted()
                .toArray();
        int typical = sizes.length == 0 ? 0 : Numeral.usualDecimals(sizes[sizes.length / 2]);
        double range = ascending[ascending.length - 1] - ascending[0];
        return Math.max(typical, range > 1e-6 && range < 1e6 ? Numeral.decimalsFor(range, 2) : 0);
    }

    private static int cellDecimals(double value, int shared) {
        if (!Double.isFinite(value) || value == 0) {
            return shared;
        }
        if (Numeral.decimalsFor(value, 1) > shared) {
            return Math.min(Numeral.exactDecimals(value), Numeral.decimalsFor(value, 2));
        }
        return Math.min(shared, Numeral.decimalsFor(value, 7));
    }
}
