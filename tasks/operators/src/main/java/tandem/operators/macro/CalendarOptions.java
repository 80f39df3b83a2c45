package tandem.operators.macro;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import tandem.numerics.BadInputException;
import tandem.operators.Option;
import tandem.operators.macro.internal.TimeSeries;
import tandem.tables.Frequency;
import tandem.tables.TextColumn;
import tandem.tables.Times;

/** Where a macro file keeps its times, and the calendar that its series are put on. */
record CalendarOptions(
        @Option("The macro file's time column, or a pair such as year,quarter; found by its name if unset.")
        Optional<String> dateColumn,

        @Option("The frequency that series are averaged to; quarterly unless the file is annual.")
        Optional<Frequency> frequency,

        @Option("The first period of the window, such as 1960 or 1960Q1; the file's first if unset.")
        Optional<String> start) {

    Frequency frequencyFor(MacroFile file) {
        return frequency.orElse(file.frequency() == Frequency.ANNUAL ? Frequency.ANNUAL : Frequency.QUARTERLY);
    }

    /** The series at a frequency no higher than their own. */
    static TimeSeries converted(TimeSeries series, Frequency frequency, String what) {
        if (series.frequency().periodsPerYear() < frequency.periodsPerYear()) {
            throw new BadInputException(what + " is " + word(series.frequency()) + " and cannot be made "
                    + word(frequency) + ". Add --set frequency=" + word(series.frequency()) + ".");
        }
        return series.averagedTo(frequency);
    }

    /** The period in which a typed time begins. */
    static int firstPeriod(String text, Frequency frequency, String option) {
        Times time = parse(text, frequency, option);
        return time.frequency().convert(time.periods()[0], frequency);
    }

    /** The period in which a typed time ends: 2019Q4 for 2019. */
    static int lastPeriod(String text, Frequency frequency, String option) {
        Times time = parse(text, frequency, option);
        int begins = time.frequency().convert(time.periods()[0], frequency);
        return Math.max(begins, time.frequency().convert(time.periods()[0] + 1, frequency) - 1);
    }

    private static Times parse(String text, Frequency frequency, String option) {
        if (text.isBlank()) {
            throw new BadInputException("Option " + option + " lacks a time, such as 1990 or 1990Q1.");
        }
        return Times.parse(
                TextColumn.of(List.of(text)), Optional.of(frequency), Optional.empty(), _ -> "Option " + option);
    }

    static String word(Frequency frequency) {
        return frequency.name().toLowerCase(Locale.ROOT);
    }
}
