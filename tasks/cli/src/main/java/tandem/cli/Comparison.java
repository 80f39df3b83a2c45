package tandem.cli;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How a recomputed file compares with the published one. */
record Comparison(Verdict verdict, String detail) {
    static final Comparison SAME = new Comparison(Verdict.IDENTICAL, "");
    // Not digits that are part of a name, such as x1 or 2001Q3.
    private static final Pattern NUMBER = Pattern.compile("(?<![\\w.])-?\\d+(\\.\\d+)?([eE][-+]?\\d+)?(?![\\w.])");

    /** From best to worst. */
    enum Verdict {
        IDENTICAL,
        WITHIN_TOLERANCE,
        NOT_CHECKED,
        DIFFERENT;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', ' ');
        }
    }

    static Comparison different(String detail) {
        return new Comparison(Verdict.DIFFERENT, detail);
    }

    /** Two texts are within tolerance if they differ only in numbers, each by at most that share of the larger. */
    static Comparison ofText(byte[] published, byte[] recomputed, double tolerance) {
        if (Arrays.equals(published, recomputed)) {
            return SAME;
        }
        String first = new String(published, StandardCharsets.UTF_8);
        String second = new String(recomputed, StandardCharsets.UTF_8);
        if (!NUMBER.matcher(first).replaceAll("0").equals(NUMBER.matcher(second).replaceAll("0"))) {
            return different("its text or shape differs");
        }
        Matcher a = NUMBER.matcher(first);
        Matcher b = NUMBER.matcher(second);
        double largest = 0;
        String where = "";
        while (a.find() && b.find()) {
            double x = Double.parseDouble(a.group());
            double y = Double.parseDouble(b.group());
            double gap = x == y ? 0 : Math.abs(x - y) / Math.max(Math.abs(x), Math.abs(y));
            if (!(gap <= largest)) {
                largest = Double.isNaN(gap) ? Double.POSITIVE_INFINITY : gap;
                where = "published " + a.group() + ", recomputed " + b.group();
            }
        }
        return new Comparison(largest <= tolerance ? Verdict.WITHIN_TOLERANCE : Verdict.DIFFERENT, where);
    }

    Comparison worse(Comparison other) {
        return other.verdict.compareTo(verdict) > 0 ? other : this;
    }
}
