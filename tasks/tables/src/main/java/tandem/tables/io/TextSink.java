package tandem.tables.io;

import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import tandem.tables.Frequency;
import tandem.tables.NumberColumn;
import tandem.tables.TextColumn;
import tandem.tables.internal.Numerals;

/** Collects cells of any kind as codes. Each distinct one is turned into text once, at the end. */
final class TextSink implements CellSink {
    private static final byte TEXT = 0;
    private static final byte NUMBER = 1;
    private static final byte WHOLE = 2;
    private static final byte MOMENT = 3;
    private static final byte PERIOD = 4;
    private static final Pattern ZERO_DECIMALS = Pattern.compile("-?\\d+[.,]00?");
    private static final Pattern EXPONENT = Pattern.compile("\\d([.,]\\d{1,30})?[eE]\\+\\d\\d?");
    private static final Pattern COUNTRY = Pattern.compile("[A-Z]{2}");

    private final CellRules rules;
    private final MemoryBudget budget;
    private final Dictionary dictionary;
    private final ByteBuffer eightBytes = ByteBuffer.allocate(8);
    private final List<int[]> full = new ArrayList<>();
    private int[] block = new int[16];
    private int used;
    private int size;

    TextSink(CellRules rules, MemoryBudget budget) {
        this.rules = rules;
        this.budget = budget;
        this.dictionary = new Dictionary(budget);
    }

    @Override
    public void missing() {
        text(eightBytes.array(), 0, 0);
    }

    @Override
    public void number(double value) {
        add(NUMBER, Double.doubleToLongBits(value));
    }

    @Override
    public void whole(long value) {
        add(WHOLE, value);
    }

    @Override
    public void text(byte[] bytes, int from, int to) {
        if (to - from > Limits.CELL_BYTES) {
            throw new CellException(
                    rules, size, rules.decode(bytes, from, from + 64), "is longer than 1 MB, the limit for a cell.");
        }
        add(dictionary.code(TEXT, bytes, from, to));
    }

    @Override
    public void moment(long seconds) {
        add(MOMENT, seconds);
    }

    @Override
    public void period(Frequency frequency, int period) {
        add((byte) (PERIOD + frequency.ordinal()), period);
    }

    private void add(byte tag, long bits) {
        add(dictionary.code(tag, eightBytes.putLong(0, bits).array(), 0, 8));
    }

    private void add(int code) {
        if (used == block.length) {
            full.add(block);
            int length = Math.min(Limits.rows(size), NumberSink.LARGEST_BLOCK);
            budget.spend(4L * length);
            block = new int[length];
            used = 0;
        }
        block[used++] = code;
        size++;
    }

    /** Adds cells within the limit on length, each given by its start and end in the halves of a long. */
    void addAll(byte[] bytes, long[] spans, int count) {
        for (int i = 0; i < count; i++) {
            add(dictionary.code(TEXT, bytes, (int) (spans[i] >> 32), (int) spans[i]));
        }
    }

    /** Moves to one block with room for so many more rows. */
    void expect(int rows) {
        budget.spend(4L * rows);
        block = joined(size + rows);
        used = size;
    }

    /** Every row's code; the blocks are given up. */
    private int[] codes() {
        if (full.isEmpty() && used == block.length) {
            return block;
        }
        budget.spend(4L * size);
        int[] codes = joined(size);
        budget.spend(-4L * size);
        return codes;
    }

    private int[] joined(int length) {
        int[] codes = new int[length];
        int done = 0;
        for (int[] part : full) {
            System.arraycopy(part, 0, codes, done, part.length);
            done += part.length;
        }
        System.arraycopy(block, 0, codes, done, used);
        full.clear();
        return codes;
    }

    /** Text as a file with typed columns stores it; only the user's codes are missing. */
    TextColumn asStored() {
        String[] levels = levels();
        Arrays.setAll(levels, code -> rules.isOwnMissing(Cells.trim(levels[code])) ? "" : levels[code]);
        return column(levels);
    }

    /** Trimmed text, with the usual codes for missing too. */
    TextColumn tidied() {
        return column(tidyLevels());
    }

    /** Tidied text in which whole numbers have one spelling, whichever program wrote them. */
    TextColumn identifiers() {
        Optional<Numerals> plain = rules.hasMissingDigits() ? Optional.empty() : dictionary.asNumerals(TEXT);
        if (plain.isPresent()) {
            return TextColumn.coded(codes(), plain.get());
        }
        List<String> numerals = new ArrayList<>(dictionary.size());
        for (int code = 0; code < dictionary.size() && dictionary.tag(code) == TEXT; code++) {
            String level = dictionary.latin1(code);
            if (!isDigits(level) || rules.isOwnMissing(level)) {
                break;
            }
            numerals.add(level);
        }
        if (numerals.size() == dictionary.size()) {
            // Digits need no tidying, so they stay distinct.
            return TextColumn.coded(codes(), numerals);
        }
        String[] levels = tidyLevels();
        Arrays.setAll(levels, code -> identifier(code, levels[code]));
        return column(levels);
    }

    private String identifier(int code, String cell) {
        if (dictionary.tag(code) == NUMBER && !cell.isEmpty() && Math.abs(Double.parseDouble(cell)) > 0x1p53) {
            throw lostDigits(code, cell);
        }
        if (dictionary.tag(code) != TEXT || isDigits(cell)) {
            return cell;
        }
        if (cell.length() >= 3 && cell.startsWith("=\"") && cell.endsWith("\"")) {
            return cell.substring(2, cell.length() - 1);
        }
        if (ZERO_DECIMALS.matcher(cell).matches()) {
            return cell.substring(0, Math.max(cell.indexOf('.'), cell.indexOf(',')));
        }
        if (EXPONENT.matcher(cell).matches()) {
            // R writes 100000 as 1e+05 and loses nothing; Excel rounds ids of twelve digits or more to six.
            BigDecimal value = new BigDecimal(cell.replace(',', '.'));
            if (value.scale() < 0 && value.doubleValue() >= (cell.contains("E") ? 1e11 : 1e15)) {
                throw lostDigits(code, cell);
            }
            return value.stripTrailingZeros().toPlainString();
        }
        return cell;
    }

    static boolean isDigits(String cell) {
        for (int i = 0; i < cell.length(); i++) {
            if (cell.charAt(i) < '0' || cell.charAt(i) > '9') {
                return false;
            }
        }
        return true;
    }

    private CellException lostDigits(int code, String cell) {
        int[] codes = codes();
        int row = 0;
        while (codes[row] != code) {
            row++;
        }
        return new CellException(
                rules, row, cell, "is an id that was rounded when it was saved. Export the column again as text.");
    }

    private String[] tidyLevels() {
        String[] levels = levels();
        Arrays.setAll(levels, code -> Cells.tidy(levels[code]));
        // Among two-letter codes, NA is Namibia or North America.
        List<String> others = Arrays.stream(levels)
                .filter(level -> !Cells.isUsualMissing(level))
                .toList();
        boolean countries = !others.isEmpty() && others.stream().allMatch(COUNTRY.asMatchPredicate());
        for (int code = 0; code < levels.length; code++) {
            String level = levels[code];
            if (rules.isOwnMissing(level) || Cells.isUsualMissing(level) && !(countries && level.equals("NA"))) {
                levels[code] = "";
            }
        }
        return levels;
    }

    private String[] levels() {
        String[] levels = new String[dictionary.size()];
        for (int code = 0; code < levels.length; code++) {
            byte[] key = dictionary.key(code);
            byte tag = dictionary.tag(code);
            long bits = tag == TEXT ? 0 : ByteBuffer.wrap(key).getLong();
            levels[code] = switch (tag) {
                case TEXT -> rules.decode(key, 0, key.length);
                case NUMBER -> NumberColumn.format(Double.longBitsToDouble(bits));
                case WHOLE -> Long.toString(bits);
                case MOMENT -> Cells.moment(bits);
                default -> Frequency.values()[tag - PERIOD].label((int) bits);
            };
        }
        return levels;
    }

    /** The column, with levels that have become equal merged. */
    private TextColumn column(String[] levels) {
        Map<String, Integer> places = HashMap.newHashMap(levels.length);
        List<String> distinct = new ArrayList<>(levels.length);
        int[] recoding = new int[levels.length];
        for (int code = 0; code < levels.length; code++) {
            Integer place = places.putIfAbsent(levels[code], distinct.size());
            recoding[code] = place == null ? distinct.size() : place;
            if (place == null) {
                distinct.add(levels[code]);
            }
        }
        int[] codes = codes();
        for (int row = 0; distinct.size() < levels.length && row < size; row++) {
            codes[row] = recoding[codes[row]];
        }
        return TextColumn.coded(codes, distinct);
    }
}
