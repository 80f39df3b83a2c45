package tandem.tables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import tandem.tables.internal.Numerals;

/** Text, held as one code a row into a list of distinct values. Empty text is missing. */
public final class TextColumn implements Column {
    private final int[] codes;
    private final List<String> levels;

    private TextColumn(int[] codes, List<String> levels) {
        this.codes = codes;
        this.levels = levels;
    }

    public static TextColumn of(List<String> cells) {
        Map<String, Integer> seen = new HashMap<>();
        List<String> levels = new ArrayList<>();
        int[] codes = new int[cells.size()];
        int row = 0;
        for (String cell : cells) {
            codes[row++] = seen.computeIfAbsent(cell, fresh -> {
                levels.add(fresh);
                return levels.size() - 1;
            });
        }
        return new TextColumn(codes, List.copyOf(levels));
    }

    /** Shares {@code codes}, which index the distinct {@code levels}. */
    public static TextColumn coded(int[] codes, List<String> levels) {
        return new TextColumn(codes, levels instanceof Numerals ? levels : List.copyOf(levels));
    }

    /** Every row's {@link #code}. The array is the column's own, and must not be changed. */
    public int[] codes() {
        return codes;
    }

    /** The position of the row's value in {@link #levels}. */
    public int code(int row) {
        return codes[row];
    }

    /** Distinct values in no particular order; some may not occur. */
    public List<String> levels() {
        return levels;
    }

    @Override
    public int size() {
        return codes.length;
    }

    @Override
    public boolean isMissing(int row) {
        return text(row).isEmpty();
    }

    @Override
    public String text(int row) {
        return levels.get(codes[row]);
    }

    @Override
    public TextColumn select(int[] rows) {
        int[] selected = new int[rows.length];
        Arrays.setAll(selected, i -> codes[rows[i]]);
        return new TextColumn(selected, levels);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof TextColumn that
                && size() == that.size()
                && IntStream.range(0, size()).allMatch(row -> text(row).equals(that.text(row)));
    }

    @Override
    public int hashCode() {
        return IntStream.range(0, size())
                .reduce(1, (hash, row) -> 31 * hash + text(row).hashCode());
    }
}
