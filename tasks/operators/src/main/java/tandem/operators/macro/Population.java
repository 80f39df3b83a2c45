package tandem.operators.macro;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import tandem.numerics.BadInputException;
import tandem.operators.Inputs;
import tandem.operators.Options;
import tandem.operators.ReadingOptions;
import tandem.operators.Results;
import tandem.operators.macro.internal.TimeSeries;
import tandem.tables.Frequency;
import tandem.tables.Names;

/** The series that others are divided by: from its own file, or a column of the macro file. */
record Population(String column, String fileName, TimeSeries series) {
    private static final SeriesChoice USUAL = SeriesChoice.parse("CNP16OV|pop|population");

    static Optional<Population> find(
            Inputs inputs, SeriesCatalogue catalogue, Optional<String> asked, Frequency frequency, Results results) {
        if (!inputs.has("population")) {
            String fileName = inputs.file("macro").name();
            return column(catalogue.columns(), asked, fileName)
                    .filter(_ -> catalogue.columns().size() > 1)
                    .map(column -> new Population(column, fileName, catalogue.read(column, frequency)));
        }
        // The reading options describe the macro file, not this one.
        ReadingOptions plain = Options.parse(ReadingOptions.class, Map.of());
        MacroFile file = new MacroFile(inputs.file("population"), plain, Optional.empty());
        List<String> columns = file.numericColumns();
        String column = column(columns, asked, file.name())
                .or(() -> columns.size() == 1 ? Optional.of(columns.getFirst()) : Optional.empty())
                .orElseThrow(() -> new BadInputException(file.name() + " has " + columns.size()
                        + " series. Say which is the population with --set population_column=NAME."));
        TimeSeries series = CalendarOptions.converted(file.read(List.of(column)), frequency, file.name());
        file.reportNotes("the population file", results);
        return Optional.of(new Population(column, file.name(), series));
    }

    /** A series of the window per head. */
    double[] divide(double[] values, TimeSeries window) {
        double[] heads = series.between(window.first(), window.last()).values()[0];
        double[] result = new double[values.length];
        for (int t = 0; t < values.length; t++) {
            if (!Double.isNaN(values[t]) && !(heads[t] > 0)) {
                throw new BadInputException(fileName + ", column " + column + ": there is no positive population for "
                        + window.frequency().label(window.first() + t) + "; it covers "
                        + series.trimmed(1).span()
                        + ". Narrow the window with start or end, or add --set per_capita=none.");
            }
            result[t] = values[t] / heads[t];
        }
        return result;
    }

    private static Optional<String> column(List<String> available, Optional<String> asked, String fileName) {
        if (asked.isEmpty()) {
            return USUAL.in(available);
        }
        return Optional.of(SeriesChoice.ofColumn(asked.get())
                .in(available)
                .orElseThrow(() -> new BadInputException(fileName + " has no population column " + asked.get() + ". "
                        + Names.suggest(asked.get(), available))));
    }
}
