package tandem.tables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import tandem.numerics.BadInputException;
import tandem.numerics.Parallel;

/**
 * A column of times as a frequency and one period number a row (see {@link Frequency}).
 *
 * <p>A time is a year or wave number, a quarter ({@code 1990Q1}, {@code 1990-Q1}, {@code 1990:1}, {@code 1990.25}), a
 * month ({@code 1990m1}, {@code 1990-01}, {@code Jan 1990}) or a date. Dates get their frequency from their spacing.
 */
public final class Times {
    /** The period of a row with no time. */
    public static final int MISSING = Integer.MIN_VALUE;

    private static final int RECENT_PERIODS = 1024;
    private static final int BLOCK = 1 << 12;

    private final Frequency frequency;
    private final int[] periods;

    private Times(Frequency frequency, int[] periods) {
        this.frequency = frequency;
        this.periods = periods;
    }

    /** Shares {@code periods}. */
    public static Times of(Frequency frequency, int[] periods) {
        return new Times(frequency, periods);
    }

    /** The times in a column of a table, such as one that a reader was asked for as a time. */
    public static Times of(Table table, String column) {
        return parse(
                table.column(column),
                Optional.empty(),
                Optional.empty(),
                row -> "Row " + (row + 1) + ", column " + column);
    }

    /** One time as a user types it, such as {@code 2004Q3}; a date gives its month. A message calls it {@code what}. */
    public static Times parse(String text, String what) {
        if (text.isBlank()) {
            throw new BadInputException(what + " is empty. Give a time such as 1990, 1990Q1 or 1990m1.");
        }
        return parse(TextColumn.of(List.of(text)), Optional.empty(), Optional.empty(), row -> what);
    }

    /**
     * Reads times in any spelling.
     *
     * @param frequency the frequency of dates and of spellings that do not state one; empty to infer it
     * @param order the order of day and month; if empty, the dates must leave no doubt
     * @param place names a row's cell in a message
     */
    public static Times parse(
            Column column, Optional<Frequency> frequency, Optional<DateOrder> order, IntFunction<String> place) {
        TextColumn text = asText(column);
        int[] slots = new int[text.levels().size()];
        Arrays.fill(slots, -1);
        List<String> distinct = new ArrayList<>();
        List<Integer> firstRows = new ArrayList<>();
        for (int row = 0; row < text.size() && distinct.size() < slots.length; row++) {
            if (slots[text.code(row)] < 0 && !text.text(row).isBlank()) {
                slots[text.code(row)] = distinct.size();
                distinct.add(text.text(row).strip());
                firstRows.add(row);
            }
        }
        Times levels = new TimeParser(distinct, frequency, order, i -> place.apply(firstRows.get(i))).parse();
        int[] periods = new int[text.size()];
        Arrays.setAll(slots, code -> slots[code] < 0 ? MISSING : levels.periods[slots[code]]);
        Parallel.forBlocks(periods.length, BLOCK, (from, to) -> {
            for (int row = from; row < to; row++) {
                periods[row] = slots[text.code(row)];
            }
        });
        return new Times(levels.frequency, periods);
    }

    /**
     * Times from a column of years and one of quarters (1 or Q1) or months (1, M01 or Jan).
     *
     * @param frequency quarterly or monthly
     * @param place names a row in a message
     */
    public static Times ofYearAndPart(Column years, Column parts, Frequency frequency, IntFunction<String> place) {
        TextColumn yearText = asText(years);
        TextColumn partText = asText(parts);
        Map<Long, Integer> known = new HashMap<>();
        int[] periods = new int[years.size()];
        for (int row = 0; row < periods.length; row++) {
            int at = row;
            periods[row] = years.isMissing(row) || parts.isMissing(row)
                    ? MISSING
                    : known.computeIfAbsent(
                            (long) yearText.code(row) * partText.levels().size() + partText.code(row),
                            _ -> TimeSpelling.period(yearText.text(at), partText.text(at), frequency)
                                    .orElseThrow(() -> new BadInputException(place.apply(at) + ": \""
                                            + yearText.text(at) + "\" and \"" + partText.text(at)
                                            + "\" are not a year and a "
                                            + (frequency == Frequency.MONTHLY ? "month (1-12)." : "quarter (1-4)."))));
        }
        return new Times(frequency, periods);
    }

    private static TextColumn asText(Column column) {
        if (column instanceof TextColumn text) {
            return text;
        }
        double[] values = ((NumberColumn) column).values();
        Map<Double, Integer> seen = new HashMap<>();
        List<String> levels = new ArrayList<>();
        int[] codes = new int[values.length];
        for (int row = 0; row < codes.length; row++) {
            codes[row] = seen.computeIfAbsent(values[row] + 0.0, value -> {
                levels.add(NumberColumn.format(value));
                return levels.size() - 1;
            });
        }
        return TextColumn.coded(codes, levels);
    }

    public Frequency frequency() {
        return frequency;
    }

    /** The period of each row, or {@link #MISSING}. The array must not be changed. */
    public int[] periods() {
        return periods;
    }

    public int size() {
        return periods.length;
    }

    public boolean isMissing(int row) {
        return periods[row] == MISSING;
    }

    /** The row's time as {@link Frequency#label} writes it; empty if missing. */
    public String label(int row) {
        return isMissing(row) ? "" : frequency.label(periods[row]);
    }

    /** Every row's label. */
    public TextColumn labels() {
        Map<Integer, Integer> seen = new HashMap<>();
        int[] latestRows = new int[RECENT_PERIODS];
        List<String> levels = new ArrayList<>();
        int[] codes = new int[periods.length];
        for (int row = 0; row < codes.length; row++) {
            int alike = latestRows[periods[row] & RECENT_PERIODS - 1];
            if (alike < row && periods[alike] == periods[row]) {
                codes[row] = codes[alike];
                continue;
            }
            Integer code = seen.get(periods[row]);
            if (code == null) {
                code = levels.size();
                seen.put(periods[row], code);
                levels.add(label(row));
            }
            codes[row] = code;
            latestRows[periods[row] & RECENT_PERIODS - 1] = row;
        }
        return TextColumn.coded(codes, levels);
    }
}
