package tandem.tables.io;

import java.time.LocalDate;
import tandem.tables.Frequency;

/** What a Stata display format says that a number counts, from the start of 1960. */
enum StataClock {
    NONE,
    /** Leap seconds, which %tC counts, are ignored. */
    MILLISECONDS,
    DAYS,
    WEEKS,
    MONTHS,
    QUARTERS,
    HALVES;

    static final int FIRST_YEAR = 1960;

    private static final long FIRST_DAY = LocalDate.of(FIRST_YEAR, 1, 1).toEpochDay();

    static StataClock of(String format) {
        String code = format.replaceFirst("^%-?", "");
        if (code.startsWith("d")) {
            return DAYS;
        }
        return switch (code.substring(0, Math.min(2, code.length()))) {
            case "tc", "tC" -> MILLISECONDS;
            case "td" -> DAYS;
            case "tw" -> WEEKS;
            case "tm" -> MONTHS;
            case "tq" -> QUARTERS;
            case "th" -> HALVES;
            default -> NONE;
        };
    }

    void send(double value, CellSink sink) {
        if (this == NONE || Double.isNaN(value)) {
            sink.number(value);
            return;
        }
        long count = (long) Math.floor(value);
        int small = Math.clamp(count, -100_000_000, 100_000_000);
        switch (this) {
            case MONTHS -> sink.period(Frequency.MONTHLY, 12 * FIRST_YEAR + small);
            case QUARTERS -> sink.period(Frequency.QUARTERLY, 4 * FIRST_YEAR + small);
            case DAYS -> sink.moment((FIRST_DAY + small) * Cells.SECONDS_A_DAY);
            case WEEKS -> sendDay(start(small, 52).plusWeeks(Math.floorMod(small, 52)), sink);
            case HALVES -> sendDay(start(small, 2).plusMonths(6L * Math.floorMod(small, 2)), sink);
            default -> sink.moment(FIRST_DAY * Cells.SECONDS_A_DAY + Math.floorDiv(count, 1000));
        }
    }

    private static LocalDate start(int count, int perYear) {
        return LocalDate.of(FIRST_YEAR + Math.floorDiv(count, perYear), 1, 1);
    }

    private static void sendDay(LocalDate day, CellSink sink) {
        sink.moment(day.toEpochDay() * Cells.SECONDS_A_DAY);
    }
}
