package tandem.tables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import tandem.numerics.BadInputException;
import tandem.tables.TimeSpelling.Kind;

/** Settles what the distinct cells of one time column mean, taken together. */
final class TimeParser {
    private static final int MILLION = 1_000_000;

    private final List<String> cells;
    private final Optional<Frequency> stated;
    private final Optional<DateOrder> order;
    private final IntFunction<String> place;
    private final List<TimeSpelling> spellings = new ArrayList<>();

    TimeParser(List<String> cells, Optional<Frequency> stated, Optional<DateOrder> order, IntFunction<String> place) {
        this.cells = cells;
        this.stated = stated;
        this.order = order;
        this.place = place;
    }

    Times parse() {
        for (int i = 0; i < cells.size(); i++) {
            TimeSpelling spelling = TimeSpelling.of(cells.get(i));
            if (spelling == null && cells.get(i).matches("\\d{5}")) {
                throw error(
                        i,
                        "is not a time. If it counts days, give the column a date format in Excel or Stata and save"
                                + " it again. If it means missing, add --set missing=COLUMN:" + shown(i) + ".");
            }
            if (spelling == null) {
                throw error(
                        i,
                        "is not a time. Times look like 1990, 1990Q1, 1990m1 or 1990-01-31."
                                + " If it means missing, add --set missing=" + shown(i) + ".");
            }
            if (spelling.kind() == Kind.NO_CENTURY) {
                throw error(i, "does not say which century it is in. Save the file with four-digit years.");
            }
            spellings.add(spelling);
        }
        if (spellings.isEmpty()) {
            return Times.of(stated.orElse(Frequency.ANNUAL), new int[0]);
        }
        for (int i = 1; i < spellings.size(); i++) {
            if (family(spellings.get(i)) != family(spellings.getFirst())) {
                throw error(
                        i, "is another kind of time than \"" + shown(0) + "\" above it. Write all times in one way.");
            }
        }
        return switch (family(spellings.getFirst())) {
            case WHOLE -> any(Kind.FRACTION) ? fractions() : wholeNumbers();
            case QUARTER -> parts(Frequency.QUARTERLY);
            case MONTH -> months();
            default -> any(Kind.DAY_AND_MONTH) ? datesInEitherOrder() : dates(spellings, stated);
        };
    }

    private static Kind family(TimeSpelling spelling) {
        return switch (spelling.kind()) {
            case FRACTION -> Kind.WHOLE;
            case PART, CALENDAR_MONTH -> Kind.MONTH;
            case DAY_AND_MONTH -> Kind.DATE;
            default -> spelling.kind();
        };
    }

    private Times wholeNumbers() {
        return times(Frequency.ANNUAL, TimeSpelling::year);
    }

    private Times months() {
        boolean fourAYear = spansYears()
                && spellings.stream()
                        .map(TimeSpelling::first)
                        .distinct()
                        .sorted()
                        .toList()
                        .equals(List.of(1, 2, 3, 4));
        if (!any(Kind.PART) && !any(Kind.MONTH)) {
            return fourAYear && !stated.equals(Optional.of(Frequency.MONTHLY))
                    ? parts(Frequency.QUARTERLY)
                    : dates(spellings, stated);
        }
        if (!any(Kind.PART) || spellings.stream().anyMatch(s -> s.first() > 4)) {
            return parts(Frequency.MONTHLY);
        }
        if (stated.isPresent() && stated.get() != Frequency.ANNUAL) {
            return parts(stated.get());
        }
        if (spellings.stream().allMatch(s -> s.second() == 1) || spansYears()) {
            return parts(Frequency.QUARTERLY);
        }
        throw error(0, "could be a quarter or a month. Add --set time_frequency=quarterly or monthly.");
    }

    private Times parts(Frequency frequency) {
        return times(frequency, s -> frequency.period(s.year(), s.first()));
    }

    /** 1990.25 is the second quarter and 1990.083 February; 1990.1 to 1990.4 count quarters. */
    private Times fractions() {
        if (spellings.stream().allMatch(s -> s.first() % 100_000 == 0 && s.first() >= 1 && s.first() <= 400_000)) {
            return times(Frequency.QUARTERLY, s -> Frequency.QUARTERLY.period(s.year(), s.first() / 100_000));
        }
        boolean quarters = spellings.stream().allMatch(s -> s.first() % (MILLION / 4) == 0);
        Frequency frequency = quarters ? Frequency.QUARTERLY : Frequency.MONTHLY;
        double scale = (double) frequency.periodsPerYear() / MILLION;
        for (int i = 0; i < spellings.size(); i++) {
            double part = spellings.get(i).first() * scale;
            if (Math.abs(part - Math.rint(part)) > 0.045) {
                throw error(i, "is not the start of a quarter or month. Write times as 1990Q1 or 1990m1.");
            }
        }
        return times(frequency, s -> frequency.period(s.year(), 1 + (int) Math.rint(s.first() * scale)));
    }

    /**
     * An order is ruled out by a day that does not exist or, over several years, by dates that would crowd into one
     * month of each year. If both orders remain, they must give the same periods.
     */
    private Times datesInEitherOrder() {
        if (order.isPresent()) {
            return dates(inOrder(order.get()), stated);
        }
        boolean monthFirst = spellings.stream().allMatch(s -> s.in(DateOrder.MDY) != null);
        boolean dayFirst = spellings.stream().allMatch(s -> s.in(DateOrder.DMY) != null);
        if (!monthFirst || !dayFirst) {
            return dates(inOrder(dayFirst ? DateOrder.DMY : DateOrder.MDY), stated);
        }
        List<TimeSpelling> american = inOrder(DateOrder.MDY);
        List<TimeSpelling> european = inOrder(DateOrder.DMY);
        boolean americanFits = secondInOneMonth(american) < 0;
        boolean europeanFits = secondInOneMonth(european) < 0;
        if (americanFits != europeanFits && spansYears()) {
            return dates(americanFits ? american : european, stated);
        }
        if (americanFits == europeanFits) {
            Times one = dates(american, stated);
            Times other = dates(european, stated);
            if (one.frequency() == other.frequency() && Arrays.equals(one.periods(), other.periods())) {
                return one;
            }
        }
        int doubtful = 0;
        while (american.get(doubtful).equals(european.get(doubtful))) {
            doubtful++;
        }
        throw error(doubtful, "could have the month or the day first. Add --set date_order=mdy or date_order=dmy.");
    }

    private List<TimeSpelling> inOrder(DateOrder chosen) {
        List<TimeSpelling> dates = new ArrayList<>();
        for (TimeSpelling spelling : spellings) {
            TimeSpelling date = spelling.in(chosen);
            if (date == null) {
                throw error(
                        dates.size(),
                        "is not a date with the " + (chosen == DateOrder.MDY ? "month" : "day")
                                + " first. Write all dates in one order, and name it with --set date_order=mdy or dmy.");
            }
            dates.add(date);
        }
        return dates;
    }

    private Times dates(List<TimeSpelling> dates, Optional<Frequency> given) {
        int[] months = dates.stream().mapToInt(TimeParser::month).toArray();
        Frequency frequency = given.orElseGet(() -> {
            int crowded = secondInOneMonth(dates);
            if (crowded >= 0) {
                throw error(
                        crowded,
                        "is not the only date in its month, so the dates are not annual, quarterly or monthly. To place"
                                + " each in its period, add --set time_frequency=annual, quarterly or monthly.");
            }
            if (Arrays.stream(months).allMatch(month -> month == months[0])) {
                return Frequency.MONTHLY;
            }
            if (Arrays.stream(months).allMatch(month -> (month - months[0]) % 12 == 0)) {
                return Frequency.ANNUAL;
            }
            return Arrays.stream(months).allMatch(month -> (month - months[0]) % 3 == 0)
                    ? Frequency.QUARTERLY
                    : Frequency.MONTHLY;
        });
        return Times.of(
                frequency,
                Arrays.stream(months)
                        .map(month -> Frequency.MONTHLY.convert(month, frequency))
                        .toArray());
    }

    /** The first date that shares its month with another day, or -1. */
    private static int secondInOneMonth(List<TimeSpelling> dates) {
        Map<Integer, Integer> days = new HashMap<>();
        for (int i = 0; i < dates.size(); i++) {
            Integer earlier = days.putIfAbsent(month(dates.get(i)), dates.get(i).second());
            if (earlier != null && earlier != dates.get(i).second()) {
                return i;
            }
        }
        return -1;
    }

    private static int month(TimeSpelling date) {
        return Frequency.MONTHLY.period(date.year(), date.first());
    }

    /** The periods as spelled, or the longer ones that hold them if the user stated a lower frequency. */
    private Times times(Frequency spelled, ToIntFunction<TimeSpelling> period) {
        Frequency frequency = stated.filter(f -> f.periodsPerYear() < spelled.periodsPerYear())
                .orElse(spelled);
        return Times.of(
                frequency,
                spellings.stream()
                        .mapToInt(s -> spelled.convert(period.applyAsInt(s), frequency))
                        .toArray());
    }

    private boolean any(Kind kind) {
        return spellings.stream().anyMatch(s -> s.kind() == kind);
    }

    private boolean spansYears() {
        return spellings.stream().anyMatch(s -> s.year() != spellings.getFirst().year());
    }

    private String shown(int index) {
        String cell = cells.get(index).replaceAll("\\p{Cc}", "?");
        return cell.length() > 60 ? cell.substring(0, 60) + "..." : cell;
    }

    private BadInputException error(int index, String complaint) {
        return new BadInputException(place.apply(index) + ": \"" + shown(index) + "\" " + complaint);
    }
}
