package tandem.operators.macro;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import tandem.numerics.BadInputException;
import tandem.operators.Results;
import tandem.operators.macro.internal.TimeSeries;
import tandem.tables.Frequency;

/** Cuts series to the window before anything is computed, so that nothing outside it can change a result. */
final class MacroWindow {
    private static final int PANDEMIC_YEAR = 2020;
    private static final int AMPLE_YEARS = 30;
    // No factor can be estimated on fewer, so the default end does not apply.
    private static final int FEWEST_PERIODS = 12;

    private MacroWindow() {}

    /** Single series side by side, from the first period in the window with a value to the last. */
    static TimeSeries cut(List<TimeSeries> series, List<String> names, CleanMacro.Options options, Results results) {
        Frequency frequency = series.getFirst().frequency();
        int first = series.stream().mapToInt(TimeSeries::first).min().orElseThrow();
        int last = series.stream().mapToInt(TimeSeries::last).max().orElseThrow();
        TimeSeries all = new TimeSeries(
                        frequency,
                        first,
                        names,
                        series.stream()
                                .map(one -> one.between(first, last).values()[0])
                                .toArray(double[][]::new))
                .trimmed(1);
        int from = Math.max(
                all.first(),
                options.calendar()
                        .start()
                        .map(text -> CalendarOptions.firstPeriod(text, frequency, "start"))
                        .orElse(first));
        int pandemic = frequency.period(PANDEMIC_YEAR, 1);
        int to = Math.min(
                all.last(),
                end(options.end(), frequency).orElse(from + FEWEST_PERIODS <= pandemic ? pandemic - 1 : last));
        TimeSeries window = all.between(from, to);
        for (String range : options.omit()) {
            omit(window, range);
        }
        window = window.trimmed(1);
        if (window.length() == 0) {
            throw new BadInputException("The macro series have no values in the window"
                    + (all.length() == 0 ? "." : ": they run from " + all.span() + ".")
                    + " Check the options start, end and omit.");
        }
        if (options.end().isEmpty() && to < all.last() && window.length() < AMPLE_YEARS * frequency.periodsPerYear()) {
            results.warning(
                    "The macro window is only %s, because by default it ends before the pandemic. To use the later"
                            + " periods, add --set end=last.",
                    window.span());
        }
        int lockdown = frequency.period(PANDEMIC_YEAR, 1 + frequency.periodsPerYear() / 4);
        if (frequency != Frequency.ANNUAL
                && window.between(lockdown, lockdown).trimmed(1).length() > 0) {
            results.warning("The macro window includes 2020Q2, whose swings can dominate the trend and the factor's"
                    + " dynamics. To treat the pandemic as missing, add --set omit=2020Q2..2020Q4.");
        }
        return window;
    }

    /** The last period that the option asks for; "last" has no limit. */
    static Optional<Integer> end(Optional<String> option, Frequency frequency) {
        return option.map(text ->
                text.equalsIgnoreCase("last") ? Integer.MAX_VALUE : CalendarOptions.lastPeriod(text, frequency, "end"));
    }

    private static void omit(TimeSeries window, String range) {
        String[] ends = range.split("\\.\\.", 2);
        int from = CalendarOptions.firstPeriod(ends[0], window.frequency(), "omit");
        int to = CalendarOptions.lastPeriod(ends[ends.length - 1], window.frequency(), "omit");
        if (to < from) {
            throw new BadInputException("Option omit: " + range + " ends before it starts.");
        }
        for (double[] values : window.values()) {
            IntStream.rangeClosed(Math.max(from, window.first()), Math.min(to, window.last()))
                    .forEach(period -> values[period - window.first()] = Double.NaN);
        }
    }
}
