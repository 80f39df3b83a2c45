package tandem.operators.panel;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import tandem.tables.Column;
import tandem.tables.NumberColumn;
import tandem.tables.TextColumn;

/**
 * A column's values as codes 0, ..., count - 1 in ascending order, and -1 where missing. Text that spells a number
 * sorts as that number, so the codes depend neither on the order of rows nor on how a file format stores them.
 */
record Categories(int[] codes, int count, IntFunction<String> label) {
    private static final Pattern NUMBER = Pattern.compile("-?[0-9]+(\\.[0-9]+)?");

    static Categories of(Column column) {
        return switch (column) {
            case NumberColumn numbers -> ofNumbers(numbers.values());
            case TextColumn text -> ofText(text);
        };
    }

    /** The given rows, none of them missing, with codes only for the values that occur in them. */
    Categories select(int[] rows) {
        boolean[] occurs = new boolean[count];
        for (int row : rows) {
            occurs[codes[row]] = true;
        }
        int[] used = IntStream.range(0, count).filter(code -> occurs[code]).toArray();
        int[] recoded = new int[count];
        for (int code = 0; code < used.length; code++) {
            recoded[used[code]] = code;
        }
        int[] selected = new int[rows.length];
        Arrays.setAll(selected, i -> recoded[codes[rows[i]]]);
        IntFunction<String> original = label;
        return new Categories(selected, used.length, code -> original.apply(used[code]));
    }

    /** The combinations with another column's values, missing where either is. */
    Categories crossed(Categories other) {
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

    TextColumn asText() {
        return TextColumn.coded(codes, IntStream.range(0, count).mapToObj(label).toList());
    }

    static Categories ofNumbers(double[] values) {
        // A panel is usually sorted, so leaving out repeats first shrinks the sort by the number of periods.
        double[] sorted = IntStream.range(0, values.length)
                .filter(row -> !Double.isNaN(values[row]) && (row == 0 || values[row] != values[row - 1]))
                .mapToDouble(row -> values[row] + 0.0)
                .toArray();
        Arrays.sort(sorted);
        int count = 0;
        for (double value : sorted) {
            if (count == 0 || value != sorted[count - 1]) {
                sorted[count++] = value;
            }
        }
        double[] distinct = Arrays.copyOf(sorted, count);
        int[] codes = new int[values.length];
        for (int row = 0; row < codes.length; row++) {
            codes[row] = row > 0 && values[row] == values[row - 1]
                    ? codes[row - 1]
                    : Math.max(-1, Arrays.binarySearch(distinct, values[row] + 0.0));
        }
        return new Categories(codes, count, code -> NumberColumn.format(distinct[code]));
    }

    private static Categories ofText(TextColumn text) {
        String[] levels = text.levels().toArray(String[]::new);
        double[] numbers = Arrays.stream(levels)
                .mapToDouble(level -> NUMBER.matcher(level).matches() ? Double.parseDouble(level) : Double.NaN)
                .toArray();
        int[] order = IntStream.range(0, levels.length)
                .filter(level -> !levels[level].isEmpty())
                .boxed()
                .sorted(Comparator.<Integer>comparingDouble(level -> numbers[level])
                        .thenComparing(level -> levels[level]))
                .mapToInt(Integer::intValue)
                .toArray();
        int[] rank = new int[levels.length];
        Arrays.fill(rank, -1);
        for (int code = 0; code < order.length; code++) {
            rank[order[code]] = code;
        }
        int[] codes = new int[text.size()];
        Arrays.setAll(codes, row -> rank[text.code(row)]);
        return new Categories(codes, order.length, code -> levels[order[code]]);
    }
}
