package tandem.tables.io;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Numbers written as text, rounded correctly. Text that is no number gives NaN. */
final class NumberText {
    /** Stands for a decimal mark that is not known yet, so that only whole numbers are plain. */
    static final byte NO_MARK = '0';

    private static final double[] POWERS_OF_TEN = {
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
    };
    private static final int LONGEST = 400;
    private static final Pattern WITH_POINT = pattern("\\.", ",");
    private static final Pattern WITH_COMMA = pattern(",", ".");

    private NumberText() {}

    private static Pattern pattern(String decimal, String thousands) {
        String currency = "[$\u20ac\u00a3\u00a5]";
        String grouped = "[1-9]\\d{0,2}(?<mark>[" + thousands + " '\u2019\u00a0\u202f\u2009])"
                + "(?:(?:\\d{3}\\k<mark>)*|(?:\\d\\d\\k<mark>)*)\\d{3}";
        return Pattern.compile("(?:" + currency + " ?)?(?<sign>[-+\u2212]?)" + currency + "?(?<whole>" + grouped
                + "|\\d*)(?:" + decimal + "(?<fraction>\\d*))?(?:[eEdD](?<exponent>[-+]?\\d+))?(?: ?" + currency
                + ")?");
    }

    /** The general case: signs, thousands marks, currency symbols, infinities, and true and false as 1 and 0. */
    static double parse(String text, DecimalMark mark) {
        if (text.length() > LONGEST) {
            return Double.NaN;
        }
        Matcher parts = (mark == DecimalMark.POINT ? WITH_POINT : WITH_COMMA).matcher(text);
        if (!parts.matches()) {
            return switch (text.toLowerCase(Locale.ROOT)) {
                case "true" -> 1;
                case "false" -> 0;
                case "inf", "+inf", "infinity" -> Double.POSITIVE_INFINITY;
                case "-inf", "-infinity" -> Double.NEGATIVE_INFINITY;
                default -> Double.NaN;
            };
        }
        StringBuilder plain = new StringBuilder();
        parts.group("whole").chars().filter(c -> c >= '0' && c <= '9').forEach(plain::appendCodePoint);
        plain.append('.').append(parts.group("fraction") == null ? "" : parts.group("fraction"));
        if (plain.length() == 1) {
            return Double.NaN;
        }
        double size =
                Double.parseDouble(plain + (parts.group("exponent") == null ? "" : "e" + parts.group("exponent")));
        return parts.group("sign").isEmpty() || parts.group("sign").equals("+") ? size : -size;
    }

    /** The common case, as in -12.5 or 1e-3, with no allocation. NaN means that {@link #parse} must decide. */
    static double parsePlain(byte[] bytes, int from, int to, byte mark) {
        if (to - from > 16 || to > bytes.length - 8) {
            return parseByBytes(bytes, from, to, mark);
        }
        boolean negative = bytes[from] == '-' && from < to;
        int start = negative ? from + 1 : from;
        long word = Words.at(bytes, start);
        int count = Math.min(Words.leadingDigits(word), to - start);
        int markAt = start + count;
        if (count > 0 && markAt == to) {
            double size = Words.digits(word, count);
            return negative ? -size : size;
        }
        int decimals = to - markAt - 1;
        if (count > 0 && decimals > 0 && bytes[markAt] == mark && mark != NO_MARK) {
            long fraction = Words.at(bytes, markAt + 1);
            if (Words.leadingDigits(fraction) >= decimals) {
                double scale = POWERS_OF_TEN[decimals];
                double size = (Words.digits(word, count) * scale + Words.digits(fraction, decimals)) / scale;
                return negative ? -size : size;
            }
        }
        return parseByBytes(bytes, from, to, mark);
    }

    private static double parseByBytes(byte[] bytes, int from, int to, byte mark) {
        boolean negative = from < to && bytes[from] == '-';
        int start = negative ? from + 1 : from;
        int markAt = -1;
        long digits = 0;
        int i = start;
        for (; i < to; i++) {
            int digit = bytes[i] - '0';
            if (digit >= 0 && digit <= 9) {
                digits = 10 * digits + digit;
            } else if (bytes[i] == mark && markAt < 0) {
                markAt = i;
            } else {
                break;
            }
        }
        int count = i - start - (markAt < 0 ? 0 : 1);
        if (count == 0) {
            return Double.NaN;
        }
        if (i == to && count <= 15) {
            // Both operands are exact, so the one division rounds correctly.
            double size = markAt < 0 ? digits : digits / POWERS_OF_TEN[to - markAt - 1];
            return negative ? -size : size;
        }
        return to - from <= LONGEST && (i == to || isExponent(bytes, i, to))
                ? parseLong(bytes, from, to, markAt)
                : Double.NaN;
    }

    private static double parseLong(byte[] bytes, int from, int to, int markAt) {
        if (markAt < 0 || bytes[markAt] == '.') {
            return JavaDoubleParser.parseDouble(bytes, from, to - from);
        }
        byte[] withPoint = Arrays.copyOfRange(bytes, from, to);
        withPoint[markAt - from] = '.';
        return JavaDoubleParser.parseDouble(withPoint);
    }

    private static boolean isExponent(byte[] bytes, int from, int to) {
        int start = from + 1 < to && (bytes[from + 1] == '-' || bytes[from + 1] == '+') ? from + 2 : from + 1;
        for (int i = start; i < to; i++) {
            if (bytes[i] < '0' || bytes[i] > '9') {
                return false;
            }
        }
        return (bytes[from] | 0x20) == 'e' && start < to;
    }

    static boolean isNumber(String text) {
        byte[] bytes = text.getBytes(StandardCharsets.ISO_8859_1);
        return !Double.isNaN(parsePlain(bytes, 0, bytes.length, (byte) '.'))
                || !Double.isNaN(parse(text, DecimalMark.POINT))
                || !Double.isNaN(parse(text, DecimalMark.COMMA));
    }

    /** Whether the text is digits that a double would not give back: a leading zero, or too many of them. */
    static boolean isCode(byte[] bytes, int from, int to) {
        if (to - from < 2 || bytes[from] != '0' && to - from < 16) {
            return false;
        }
        for (int i = from; i < to; i++) {
            if (bytes[i] < '0' || bytes[i] > '9') {
                return false;
            }
        }
        return bytes[from] == '0' || parsePlain(bytes, from, to, (byte) '.') > 0x1p53 - 1;
    }
}
