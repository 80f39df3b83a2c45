package tandem.operators.panel.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import tandem.numerics.Parallel;
import tandem.tables.Column;
import tandem.tables.NumberColumn;
import tandem.tables.TextColumn;
import tandem.tables.internal.Numerals;

/**
 * A column's values as codes 0, ..., count - 1 in ascending order, and -1 where missing. Text that spells a number
 * sorts as that number, so the codes depend neither on the order of rows nor on how a file format stores them.
 */
public record Categories(int[] codes, int count, IntFunction<String> label) {
    private static final int RECENT_BITS = 14;
    private static final int EXACT_DIGITS = 15;
    private static final Pattern NUMBER = Pattern.compile("-?[0-9]+(\\.[0-9]+)?");

    public static Categories of(Column column) {
        return switch (column) {
            case NumberColumn numbers -> ofNumbers(numbers.values());
            case TextColumn text ->
                text.levels() instanceof Numerals numerals ? ofNumerals(text.codes(), numerals) : ofText(text);
        };
    }

    /** The given rows, none of them missing, with codes only for the values that occur in them. */
    public Categories select(int[] rows) {
        boolean[] occurs = new boolean[count];
        for (int row : rows) {
            occurs[codes[row]] = true;
        }
        int[] used = IntStream.range(0, count).filter(code -> occurs[code]).toArray();
        int[] recoded = new int[count];
        for (int code = 0; code < used.length; code++) {
            recoded[used[code]] = code;
        }
        int[] selected =
                used.length == count ? Rows.select(rows, codes) : Rows.select(Rows.select(rows, codes), recoded);
        IntFunction<String> original = label;
        return new Categories(selected, used.length, code -> original.apply(used[code]));
    }

    /** The combinations with another column's values, missing where either is. */
    public Categories crossed(Categories other) {
        double[] pairs = new double[codes.length];
        Arrays.setAll(
                pairs,
                row -> codes[row] < 0 || other.codes[row] < 0
                        ? Double.NaN
                        : (double) codes[row] * other.count + other.codes[row]);
        Categories crossed = ofNumbers(pairs);
        return new Categories(crossed.codes, crossed.count, code -> {
            long pair = Long.parseLong(crossed.label.apply(code));
            return label.apply((int) (pair / other.count)) + "/" + other.label.apply((int) (pair % other.count));
        });
    }

    public TextColumn asText() {
        return TextColumn.coded(codes, IntStream.range(0, count).mapToObj(label).toList());
    }

    /** As {@link #ofNumbers}, for some whole numbers in a narrow range. Their codes are written to {@code codes}. */
    public static Categories ofWholeNumbers(int[] values, int[] codes) {
        IntSummaryStatistics range = Rows.range(values);
        int least = range.getMin();
        boolean[] occurs = new boolean[range.getMax() - least + 1];
        Parallel.forBlocks(values.length, Rows.BLOCK, (from, to) -> {
            for (int row = from; row < to; row++) {
                // Threads that only read do not contend.
                if (!occurs[values[row] - least]) {
                    occurs[values[row] - least] = true;
                }
            }
        });
        int[] used = IntStream.range(0, occurs.length).filter(k -> occurs[k]).toArray();
        int[] rank = new int[occurs.length];
        for (int code = 0; code < used.length; code++) {
            rank[used[code]] = code;
        }
        Parallel.forBlocks(values.length, Rows.BLOCK, (from, to) -> {
            for (int row = from; row < to; row++) {
                codes[row] = rank[values[row] - least];
            }
        });
        return new Categories(codes, used.length, code -> Integer.toString(least + used[code]));
    }

    public static Categories ofNumbers(double[] values) {
        double[] distinct = distinct(values);
        int[] codes = new int[values.length];
        int code = 0;
        for (int row = 0; row < codes.length; row++) {
            // In a sorted panel, a value is mostly the last one again (an id) or the next (a year or age).
            double value = values[row] + 0.0;
            if (code + 1 < distinct.length && distinct[code + 1] == value) {
                code++;
            } else if (code < 0 || code >= distinct.length || distinct[code] != value) {
                code = Math.max(-1, Arrays.binarySearch(distinct, value));
            }
            codes[row] = code;
        }
        return new Categories(codes, distinct.length, position -> NumberColumn.format(distinct[position]));
    }

    /** Ascending, without NaN. Most repeats are caught by a small table of recent values, and the rest after sorting. */
    private static double[] distinct(double[] values) {
        double[] recent = new double[1 << RECENT_BITS];
        Arrays.fill(recent, Double.NaN);
        DoubleStream.Builder candidates = DoubleStream.builder();
        for (double value : values) {
            int slot = (int) (Double.doubleToRawLongBits(value) * 0x9E3779B97F4A7C15L >>> (Long.SIZE - RECENT_BITS));
            if (recent[slot] != value && !Double.isNaN(value)) {
                recent[slot] = value;
                candidates.add(value + 0.0);
            }
        }
        double[] sorted = candidates.build().toArray();
        Arrays.sort(sorted);
        int count = 0;
        for (double value : sorted) {
            if (count == 0 || value != sorted[count - 1]) {
                sorted[count++] = value;
            }
        }
        return Arrays.copyOf(sorted, count);
    }

    /** NaN for text that is no number. */
    private static double spelledNumber(String text) {
        boolean digits = !text.isEmpty() && text.length() <= EXACT_DIGITS;
        long whole = 0;
        for (int i = 0; digits && i < text.length(); i++) {
            digits = text.charAt(i) >= '0' && text.charAt(i) <= '9';
            whole = 10 * whole + text.charAt(i) - '0';
        }
        return digits ? whole : NUMBER.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
    }

    private static Categories ofNumerals(int[] levels, Numerals numerals) {
        if (numerals.isAscending()) {
            return new Categories(levels, numerals.size(), numerals::get);
        }
        long[] values = numerals.values();
        long[] sorted = values.clone();
        Arrays.sort(sorted);
        int[] rank = new int[values.length];
        Arrays.setAll(rank, level -> Arrays.binarySearch(sorted, values[level]));
        return new Categories(Rows.select(levels, rank), sorted.length, code -> Long.toString(sorted[code]));
    }

    private static Categories ofText(TextColumn text) {
        String[] levels = text.levels().toArray(String[]::new);
        double[] numbers =
                Arrays.stream(levels).mapToDouble(Categories::spelledNumber).toArray();
        IntStream known = IntStream.range(0, levels.length).filter(level -> !levels[level].isEmpty());
        boolean ascending = IntStream.range(1, levels.length).allMatch(level -> numbers[level - 1] < numbers[level]);
        int[] order = ascending
                ? known.toArray()
                : known.boxed()
                        .sorted(Comparator.<Integer>comparingDouble(level -> numbers[level])
                                .thenComparing(level -> levels[level]))
                        .mapToInt(Integer::intValue)
                        .toArray();
        int[] rank = new int[levels.length];
        Arrays.fill(rank, -1);
        for (int code = 0; code < order.length; code++) {
            rank[order[code]] = code;
        }
        return new Categories(Rows.select(text.codes(), rank), order.length, code -> levels[order[code]]);
    }
}
