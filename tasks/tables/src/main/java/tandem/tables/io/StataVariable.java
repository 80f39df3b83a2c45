package tandem.tables.io;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import tandem.tables.Column;
import tandem.tables.Frequency;
import tandem.tables.NumberColumn;
import tandem.tables.Table;
import tandem.tables.TextColumn;
import tandem.tables.Times;

/** A column as it will be stored in a Stata file. */
record StataVariable(String name, String label, int type, String format, Column column) {
    private static final int LONGEST_NAME = 32;
    private static final int MISSING_LONG = 2_147_483_621;
    private static final Pattern RESERVED = Pattern.compile(
            "_all|_b|byte|_coef|_cons|double|float|if|in|int|long|_n|_N|_pi|_pred|_rc|_se|_skip|str\\d+|strL|using|with");
    private static final Pattern QUARTER = Pattern.compile("[1-9]\\d{3}Q[1-4]");
    private static final Pattern MONTH = Pattern.compile("[1-9]\\d{3}M(0[1-9]|1[0-2])");

    static List<StataVariable> allOf(Table table) {
        Set<String> taken = new HashSet<>(table.names());
        List<StataVariable> variables = new ArrayList<>();
        for (String original : table.names()) {
            String stem = allowed(original);
            String name = stem;
            for (int copy = 2; !name.equals(original) && !taken.add(name); copy++) {
                name = first(LONGEST_NAME - ("_" + copy).length(), stem) + "_" + copy;
            }
            variables.add(of(name, name.equals(original) ? "" : first(80, original), table.column(original)));
        }
        return variables;
    }

    private static String allowed(String name) {
        String plain = name.replaceAll("[^\\p{L}0-9_]", "_");
        boolean needsPrefix = plain.isEmpty()
                || Character.isDigit(plain.charAt(0))
                || RESERVED.matcher(plain).matches();
        return first(LONGEST_NAME, needsPrefix ? "_" + plain : plain);
    }

    private static String first(int characters, String text) {
        return text.substring(
                0, text.offsetByCodePoints(0, Math.min(characters, text.codePointCount(0, text.length()))));
    }

    private static StataVariable of(String name, String label, Column column) {
        if (column instanceof NumberColumn numbers) {
            boolean whole = Arrays.stream(numbers.values())
                    .allMatch(x -> Double.isNaN(x) || Double.compare(x, (int) x) == 0 && Math.abs(x) < MISSING_LONG);
            return whole
                    ? new StataVariable(name, label, StataHeader.LONG, "%12.0g", column)
                    : new StataVariable(name, label, StataHeader.DOUBLE, "%10.0g", column);
        }
        TextColumn text = (TextColumn) column;
        List<String> present = IntStream.range(0, text.size())
                .map(text::code)
                .distinct()
                .mapToObj(text.levels()::get)
                .filter(level -> !level.isEmpty())
                .toList();
        if (!present.isEmpty()
                && (present.stream().allMatch(QUARTER.asMatchPredicate())
                        || present.stream().allMatch(MONTH.asMatchPredicate()))) {
            Times times = Times.of(Table.empty().with(name, text), name);
            int origin = times.frequency().period(StataClock.FIRST_YEAR, 1);
            double[] counts = Arrays.stream(times.periods())
                    .mapToDouble(period -> period == Times.MISSING ? Double.NaN : period - origin)
                    .toArray();
            String format = times.frequency() == Frequency.QUARTERLY ? "%tq" : "%tm";
            return new StataVariable(name, label, StataHeader.LONG, format, new NumberColumn(counts));
        }
        int width = present.stream()
                .mapToInt(level -> level.getBytes(StandardCharsets.UTF_8).length)
                .max()
                .orElse(1);
        return width > StataHeader.LONGEST_FIXED_TEXT
                ? new StataVariable(name, label, StataHeader.LONG_TEXT, "%9s", column)
                : new StataVariable(name, label, width, "%" + Math.max(9, width) + "s", column);
    }

    /** Appends a cell of any type but strL. */
    void put(int row, ByteBuffer bytes) {
        if (column instanceof NumberColumn numbers) {
            double value = numbers.values()[row];
            if (type == StataHeader.LONG) {
                bytes.putInt(Double.isNaN(value) ? MISSING_LONG : (int) value);
            } else {
                bytes.putDouble(Double.isFinite(value) && value < 0x1p1023 ? value : 0x1p1023);
            }
        } else {
            bytes.put(Arrays.copyOf(column.text(row).getBytes(StandardCharsets.UTF_8), type));
        }
    }
}
