package tandem.tables;

import java.time.YearMonth;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One cell of a time column, taken apart. What its parts mean may depend on the other cells.
 *
 * @param first the quarter or month, or the first of two parts in doubt
 * @param second the day, or the second of two parts in doubt
 */
record TimeSpelling(Kind kind, int year, int first, int second) {
    enum Kind {
        /** A year or a wave's number. */
        WHOLE,
        QUARTER,
        MONTH,
        /** 1990-03, which like a date may stand for its quarter or year. */
        CALENDAR_MONTH,
        /** A quarter or a month, as in 1990:1; {@code second} is the number of digits that it has. */
        PART,
        /** 1990.25; {@code first} is the fraction in millionths. */
        FRACTION,
        DATE,
        /** 01/02/1990. */
        DAY_AND_MONTH,
        /** 1/2/90 or Jan-90. */
        NO_CENTURY
    }

    private static final List<String> MONTHS =
            List.of("january february march april may june july august september october november december".split(" "));
    private static final String CLOCK =
            "(?:[t ,]+\\d{1,2}:\\d\\d(?::\\d\\d(?:[.,]\\d+)?)? ?(?:[ap]m)? ?(?:z|utc|gmt|[+-]\\d\\d(?::?\\d\\d)?)?)?";
    private static final Pattern WHOLE = Pattern.compile("(-?\\d{1,4})(?:[.,]0*)?");
    private static final Pattern YEAR_QUARTER = Pattern.compile("(\\d{1,4})[-_:./ ]*q ?0?([1-4])");
    private static final Pattern QUARTER_YEAR = Pattern.compile("(?:q([1-4])[-_:./ ]*|([1-4])q[- ]?)(\\d{4})");
    private static final Pattern YEAR_MONTH = Pattern.compile("(\\d{1,4})[-_:./ ]*m ?(\\d\\d?)");
    private static final Pattern ISO_MONTH = Pattern.compile("(\\d{4})[-/](\\d\\d)");
    private static final Pattern MONTH_YEAR = Pattern.compile("(\\d\\d)[-/.](\\d{4})");
    private static final Pattern YEAR_PART =
            Pattern.compile("((?:1[6-9]|2[01])\\d\\d)(?:[-:/_ ]|(?=\\d\\d$|[1-4]$))(\\d\\d?)");
    private static final Pattern YEAR_ROMAN = Pattern.compile("(\\d{4})[-:. ](i|ii|iii|iv)");
    private static final Pattern FRACTION = Pattern.compile("(\\d{4})[.,](\\d+)");
    private static final Pattern ISO_DATE = Pattern.compile("(\\d{4})[-/.](\\d\\d?)[-/.](\\d\\d?)" + CLOCK);
    private static final Pattern PACKED_DATE = Pattern.compile("([12]\\d{3})(\\d\\d)(\\d\\d)");
    private static final Pattern DAY_AND_MONTH = Pattern.compile("(\\d\\d?)[-/.] ?(\\d\\d?)[-/.] ?(\\d{4})" + CLOCK);
    private static final Pattern DAY_NAME = Pattern.compile("(\\d\\d?)[-/. ]*([a-z]{3,9})[-/., ]*(\\d{4})" + CLOCK);
    private static final Pattern NAME_DAY = Pattern.compile("([a-z]{3,9})[-. ]+(\\d\\d?)[-, ]+(\\d{4})" + CLOCK);
    private static final Pattern NAME_YEAR = Pattern.compile("([a-z]{3,9})[-/., ]*(\\d{4})");
    private static final Pattern YEAR_NAME = Pattern.compile("(\\d{4})[-/ ]*([a-z]{3,9})");
    private static final Pattern NO_CENTURY =
            Pattern.compile("(?:\\d\\d?[-/. ](?:\\d\\d?|[a-z]{3})|[a-z]{3})[-/. ]\\d\\d" + CLOCK);
    private static final Pattern LONE_PART = Pattern.compile("([qm]?) ?(\\d\\d?)(?:[.,]0*)?");

    /** The parts of a time, or null if the text is none. */
    static @Nullable TimeSpelling of(String cell) {
        String text = cell.toLowerCase(Locale.ROOT).replace('\u00a0', ' ').replace('\u202f', ' ');
        Matcher m = WHOLE.matcher(text);
        if (text.length() > 60) {
            return null;
        } else if (m.matches()) {
            return new TimeSpelling(Kind.WHOLE, number(m, 1), 0, 0);
        } else if (m.usePattern(YEAR_QUARTER).matches()) {
            return new TimeSpelling(Kind.QUARTER, number(m, 1), number(m, 2), 0);
        } else if (m.usePattern(QUARTER_YEAR).matches()) {
            return new TimeSpelling(Kind.QUARTER, number(m, 3), number(m, m.group(1) == null ? 2 : 1), 0);
        } else if (m.usePattern(YEAR_ROMAN).matches()) {
            int quarter = m.group(2).equals("iv") ? 4 : m.group(2).length();
            return new TimeSpelling(Kind.QUARTER, number(m, 1), quarter, 0);
        } else if (m.usePattern(YEAR_MONTH).matches()) {
            return month(Kind.MONTH, number(m, 1), number(m, 2));
        } else if (m.usePattern(ISO_MONTH).matches()) {
            return month(Kind.CALENDAR_MONTH, number(m, 1), number(m, 2));
        } else if (m.usePattern(MONTH_YEAR).matches()) {
            return month(Kind.CALENDAR_MONTH, number(m, 2), number(m, 1));
        } else if (m.usePattern(YEAR_PART).matches()) {
            return month(Kind.MONTH, 0, number(m, 2)) == null
                    ? null
                    : new TimeSpelling(
                            Kind.PART, number(m, 1), number(m, 2), m.group(2).length());
        } else if (m.usePattern(FRACTION).matches()) {
            int millionths = Integer.parseInt((m.group(2) + "00000").substring(0, 6));
            return new TimeSpelling(Kind.FRACTION, number(m, 1), millionths, 0);
        }
        return dateIn(m);
    }

    private static @Nullable TimeSpelling dateIn(Matcher m) {
        if (m.usePattern(ISO_DATE).matches() || m.usePattern(PACKED_DATE).matches()) {
            return date(number(m, 1), number(m, 2), number(m, 3));
        } else if (m.usePattern(DAY_AND_MONTH).matches()) {
            return new TimeSpelling(Kind.DAY_AND_MONTH, number(m, 3), number(m, 1), number(m, 2));
        } else if (m.usePattern(DAY_NAME).matches()) {
            return date(number(m, 3), monthNamed(m.group(2)), number(m, 1));
        } else if (m.usePattern(NAME_DAY).matches()) {
            return date(number(m, 3), monthNamed(m.group(1)), number(m, 2));
        } else if (m.usePattern(NAME_YEAR).matches()) {
            return date(number(m, 2), monthNamed(m.group(1)), 1);
        } else if (m.usePattern(YEAR_NAME).matches()) {
            return date(number(m, 1), monthNamed(m.group(2)), 1);
        }
        return m.usePattern(NO_CENTURY).matches() ? new TimeSpelling(Kind.NO_CENTURY, 0, 0, 0) : null;
    }

    /** The period that a year's cell and a quarter's or month's cell name together. */
    static Optional<Integer> period(String year, String part, Frequency frequency) {
        Matcher whole = WHOLE.matcher(year.strip());
        String text = part.strip().toLowerCase(Locale.ROOT);
        Matcher lone = LONE_PART.matcher(text);
        boolean monthly = frequency == Frequency.MONTHLY;
        int number = monthly ? monthNamed(text) : 0;
        if (lone.matches() && !lone.group(1).equals(monthly ? "q" : "m")) {
            number = number(lone, 2);
        }
        return whole.matches() && number >= 1 && number <= frequency.periodsPerYear()
                ? Optional.of(frequency.period(number(whole, 1), number))
                : Optional.empty();
    }

    /** This cell as a date, if day and month come in the given order; null if there is no such day. */
    @Nullable
    TimeSpelling in(DateOrder order) {
        if (kind != Kind.DAY_AND_MONTH) {
            return this;
        }
        return order == DateOrder.MDY ? date(year, first, second) : date(year, second, first);
    }

    private static @Nullable TimeSpelling month(Kind kind, int year, int month) {
        return month >= 1 && month <= 12 ? new TimeSpelling(kind, year, month, 0) : null;
    }

    private static @Nullable TimeSpelling date(int year, int month, int day) {
        return month >= 1 && month <= 12 && YearMonth.of(year, month).isValidDay(day)
                ? new TimeSpelling(Kind.DATE, year, month, day)
                : null;
    }

    private static int monthNamed(String name) {
        for (int i = 0; i < MONTHS.size() && name.length() >= 3; i++) {
            if (MONTHS.get(i).startsWith(name)) {
                return i + 1;
            }
        }
        return 0;
    }

    private static int number(Matcher matcher, int group) {
        return Integer.parseInt(matcher.group(group));
    }
}
