package tandem.operators.production;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import tandem.econometrics.production.Aggregates;
import tandem.numerics.BadInputException;
import tandem.operators.Option;
import tandem.operators.Results;
import tandem.operators.combined.internal.PanelIndex;
import tandem.operators.internal.ReadingNotes;
import tandem.tables.Table;
import tandem.tables.Times;
import tandem.tables.formula.Formula;
import tandem.tables.io.ColumnRequest;
import tandem.tables.io.TableReader;

/** A file's aggregate output and inputs, on a calendar with no period skipped; {@code years} dates each period. */
record AggregateFile(Aggregates aggregates, double[] years) {
    private static final String TIME = "`time";
    private static final int LONGEST_SPAN = 1_000_000;

    /** Which columns of the macro file to read. */
    record Columns(
            @Option("The macro file's time column, if it is not called year, date, time or period.")
            Optional<String> macroTime,

            @Option("Log aggregate output: a column or formula. By default named as in the panel, or else output.")
            Optional<String> macroOutput,

            @Option("Log aggregate labour: one series, one for each input, or none if output is net of labour. By"
                    + " default named as in the panel, or else labor.")
            Optional<String> macroLabor,

            @Option("Log aggregate capital: a column or formula. By default named as in the panel, or else capital.")
            Optional<String> macroCapital) {}

    static AggregateFile read(TableReader reader, Columns columns, Table firms, Results results) {
        Measures measures = new Measures(reader);
        List<Formula> formulas = new ArrayList<>();
        formulas.add(measures.add(
                "macro_output", columns.macroOutput().orElseGet(() -> usual(measures, firms, FirmTable.OUTPUT))));
        formulas.add(measures.add(
                "macro_capital", columns.macroCapital().orElseGet(() -> usual(measures, firms, FirmTable.CAPITAL))));
        labor(measures, columns, FirmTable.laborNames(firms), results)
                .forEach(text -> formulas.add(measures.add("macro_labor", text)));
        String time = columns.macroTime()
                .or(reader::timeColumn)
                .orElseThrow(() -> new BadInputException(reader.fileName()
                        + " has no column with a usual name for time. Name it with --set macro_time=COLUMN."));
        Table raw = measures.read(List.of(ColumnRequest.time(time).as(TIME)));
        ReadingNotes.report(reader, "the macro file", results);
        Times times = Times.of(raw, TIME);
        int[] rows = rows(times, reader);
        int first = times.periods()[rows[0]];
        int span = times.periods()[rows[rows.length - 1]] - first + 1;
        double[][] series = new double[formulas.size()][span];
        for (int k = 0; k < series.length; k++) {
            double[] values =
                    Measures.values(formulas.get(k), raw, Boolean.parseBoolean(firms.attribute(FirmTable.LOG)));
            if (Measures.looksLikeLevels(values)) {
                results.warning("The aggregate %s is too large to be a logarithm. Write log(...).", formulas.get(k));
            }
            Arrays.fill(series[k], Double.NaN);
            for (int row : rows) {
                series[k][times.periods()[row] - first] = values[row];
            }
        }
        return new AggregateFile(
                new Aggregates(series[0], Arrays.copyOfRange(series, 2, series.length), series[1]),
                IntStream.range(first, first + span)
                        .mapToDouble(times.frequency()::inYears)
                        .toArray());
    }

    private static int[] rows(Times times, TableReader reader) {
        PanelIndex index = new PanelIndex(new int[times.size()], times.periods());
        index.duplicate().ifPresent(pair -> {
            throw new BadInputException(reader.place(pair.first()) + " and " + reader.place(pair.second())
                    + " have the same time, " + times.label(pair.first()) + ". Remove one, or check macro_time.");
        });
        int[] rows = index.rows();
        if (rows.length == 0
                || (long) times.periods()[rows[rows.length - 1]] - times.periods()[rows[0]] > LONGEST_SPAN) {
            throw new BadInputException(reader.fileName() + " has no usable run of times. Check macro_time.");
        }
        return rows;
    }

    private static String usual(Measures measures, Table firms, String measure) {
        return measures.has(firms.attribute(measure)) ? firms.attribute(measure) : measure;
    }

    private static List<String> labor(Measures measures, Columns columns, List<String> inputs, Results results) {
        if (columns.macroLabor().isEmpty() && inputs.stream().allMatch(measures::has)) {
            return inputs;
        }
        if (columns.macroLabor().isEmpty() && !measures.has("labor")) {
            results.warning("The macro file has no labour series, so its output is taken to be net of labour already."
                    + " Name one with macro_labor, or confirm with macro_labor=none.");
            return List.of();
        }
        String text = columns.macroLabor().orElse("labor");
        if (text.equals("none")) {
            return List.of();
        }
        List<String> series = measures.list(text);
        if (series.size() != 1 && series.size() != inputs.size()) {
            throw new BadInputException("Option macro_labor names " + series.size() + " series, but the firms have "
                    + inputs.size() + " labour inputs. Give one series for all, or one for each.");
        }
        return series.size() == 1 ? Collections.nCopies(inputs.size(), series.getFirst()) : series;
    }
}
