package tandem.tables.io;

import java.text.Normalizer;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Set;

/** Rules for the text of a cell that hold in every format. */
final class Cells {
    static final long SECONDS_A_DAY = 86_400;

    private static final Set<String> MISSING = Set.of("", "NA", ".", "NaN", "nan", "NAN", "#N/A", "<NA>", "NaT");

    private Cells() {}

    /** Without spaces of any kind at either end. */
    static String trim(String text) {
        int from = 0;
        int to = text.length();
        while (from < to && isSpace(text.charAt(from))) {
            from++;
        }
        while (to > from && isSpace(text.charAt(to - 1))) {
            to--;
        }
        return text.substring(from, to);
    }

    static boolean isSpace(char c) {
        return c <= ' ' || c >= 0xa0 && (Character.isSpaceChar(c) || c == '\ufeff' || c == '\u200b');
    }

    /** Trimmed, with accents joined to their letters, so that text that looks equal is equal. */
    static String tidy(String text) {
        String trimmed = trim(text);
        for (int i = 0; i < trimmed.length(); i++) {
            if (trimmed.charAt(i) >= 0xa0) {
                return Normalizer.normalize(trimmed.replace('\u00a0', ' '), Normalizer.Form.NFC);
            }
        }
        return trimmed;
    }

    /** What two spellings of one column name have in common. */
    static String key(String name) {
        return tidy(name).toLowerCase(Locale.ROOT).replaceAll("\\s+", " ");
    }

    /** Whether trimmed text is one of the usual codes for missing, Stata's .a to .z among them. */
    static boolean isUsualMissing(String text) {
        return MISSING.contains(text)
                || text.length() == 2 && text.charAt(0) == '.' && text.charAt(1) >= 'a' && text.charAt(1) <= 'z';
    }

    /** An ISO date, with the time of day unless it is midnight. */
    static String moment(long seconds) {
        if (Math.abs(seconds / SECONDS_A_DAY) > 3_000_000) {
            return seconds + " seconds after 1970";
        }
        LocalDateTime time = LocalDateTime.ofEpochSecond(seconds, 0, ZoneOffset.UTC);
        return seconds % SECONDS_A_DAY == 0 ? time.toLocalDate().toString() : time.toString();
    }
}
