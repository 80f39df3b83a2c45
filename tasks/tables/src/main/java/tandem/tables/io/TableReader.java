package tandem.tables.io;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.SortedMap;
import tandem.numerics.BadInputException;
import tandem.tables.Names;
import tandem.tables.Source;
import tandem.tables.Table;

/**
 * Reads a table from delimited text, Stata, xlsx, Parquet or Arrow, packed or not. The format is told by the content.
 *
 * <pre>{@code
 * TableReader file = TableReader.of(source, options);
 * Table panel = file.read(List.of(identifier("pid"), time("year").as("time"), number("earnings")));
 * Times times = Times.of(panel, "time");
 * }</pre>
 *
 * <p>Opening reads only the header, and nothing stays open. A name matches a column whatever its case and stray spaces.
 * Every fault of the file is a {@link BadInputException} that names the place and what to do.
 */
public final class TableReader {
    private final String name;
    private final Reading reading;
    private final Format format;
    private final ColumnNames columns;

    @FunctionalInterface
    interface Step<T> {
        T run() throws IOException;
    }

    private TableReader(Source source, ReadOptions options) {
        name = source.name();
        reading = new Reading(options);
        format = explained(source.name(), () -> Formats.open(source, reading));
        columns = new ColumnNames(format.names());
    }

    public static TableReader of(Source source) {
        return of(source, ReadOptions.withDefaults());
    }

    public static TableReader of(Source source, ReadOptions options) {
        return new TableReader(source, options);
    }

    /** What messages call the file. */
    public String fileName() {
        return name;
    }

    /** The header. Columns without a name are v1, v2, ... by position, and R's row names are "rowname". */
    public List<String> names() {
        return columns.all();
    }

    /** The file's own spelling of a column's name, if it has the column. */
    public Optional<String> find(String column) {
        return attempt(() -> columns.find(column).map(columns::get));
    }

    /** What to pass to {@link ColumnRequest#time} if a column, or a pair, has a usual name such as date or year. */
    public Optional<String> timeColumn() {
        return columns.time();
    }

    /** Every column that holds numbers, text or dates, each as {@link ColumnRequest#automatic} reads it. */
    public Table readAll() {
        return attempt(() -> {
            ColumnPlan plan = new ColumnPlan(this);
            for (int column = 0; column < format.names().size(); column++) {
                Optional<String> obstacle = format.unreadable(column);
                if (obstacle.isPresent()) {
                    reading.note("Column " + columns.get(column) + " was left out: it holds " + obstacle.get() + ".");
                } else {
                    plan.add(ColumnRequest.automatic(columns.get(column)), List.of(column));
                }
            }
            return plan.read();
        });
    }

    /** The requested columns, in that order. No other column is held in memory. */
    public Table read(List<ColumnRequest> requests) {
        return attempt(() -> {
            ColumnPlan plan = new ColumnPlan(this);
            for (ColumnRequest request : requests) {
                plan.add(request, positions(request));
            }
            return plan.read();
        });
    }

    /** How the file is read, and what each column holds. It keeps no column but the times in memory. */
    public Inspection inspect() {
        return attempt(() -> Inspector.inspect(this));
    }

    /** Where a row of a result stands, as in "psid.csv, line 418". It may read the file again: use it for errors. */
    public String place(int row) {
        return name + ", " + explained(name, () -> format.place(row));
    }

    /** The codes in the "transform" row of FRED-QD or FRED-MD, by column; empty for other files. */
    public SequencedMap<String, Integer> transformCodes() {
        return codes("transform");
    }

    /** The zeros and ones in the "factors" row of FRED-QD, by column; empty for other files. */
    public SequencedMap<String, Integer> factorFlags() {
        return codes("factors");
    }

    /** The labels that a Stata file gives to the values of a column, which is read as the values. */
    public SortedMap<Integer, String> valueLabels(String column) {
        return attempt(() -> format.valueLabels(position(column)));
    }

    /** Sentences on what has been skipped or assumed so far, such as titles or a code page. They name no file. */
    public List<String> notes() {
        return reading.notes();
    }

    private SequencedMap<String, Integer> codes(String row) {
        SequencedMap<String, Integer> codes = new LinkedHashMap<>();
        List<String> cells = format.codeRow(row);
        for (int column = 0; column < cells.size(); column++) {
            String cell = cells.get(column);
            double code = NumberText.parse(cell.replace(',', '.'), DecimalMark.POINT);
            if (code == (int) code) {
                codes.put(columns.get(column), (int) code);
            } else if (!Double.isNaN(code)) {
                throw new BadInputException(name + ", row \"" + row + "\", column " + columns.get(column) + ": \""
                        + cell + "\" is not a whole number.");
            }
        }
        return codes;
    }

    private List<Integer> positions(ColumnRequest request) {
        String[] pair = request.column().strip().split("\\s*[,+]\\s*|\\s+");
        boolean twoColumns = request.kind() == ColumnRequest.Kind.TIME
                && pair.length == 2
                && columns.find(request.column()).isEmpty()
                && columns.find(pair[0]).isPresent();
        return twoColumns ? List.of(position(pair[0]), position(pair[1])) : List.of(position(request.column()));
    }

    private int position(String wanted) {
        int column = columns.find(wanted).orElseThrow(() -> {
            List<String> shown = new ArrayList<>(names());
            shown.replaceAll(CellException::shown);
            String suggestion = Names.suggest(wanted, shown);
            return new FileException("has no column \"" + wanted + "\". " + suggestion
                    + (suggestion.endsWith("?") ? "" : format.headerAdvice()));
        });
        if (columns.isRepeated(column)) {
            throw new FileException("has several columns named \"" + columns.get(column) + "\". Rename all but one.");
        }
        format.unreadable(column).ifPresent(obstacle -> {
            throw new FileException("column " + columns.get(column), "it holds " + obstacle + ", not numbers or text.");
        });
        return column;
    }

    Format format() {
        return format;
    }

    Reading reading() {
        return reading;
    }

    CellRules rules(int column, boolean naming) {
        return new CellRules(
                columns.get(column), reading, naming ? Optional.empty() : format.decimalMark(column), naming);
    }

    Map<String, String> attributes() {
        return format.attributes();
    }

    <T> T attempt(Step<T> step) {
        try {
            return explained(name, step);
        } catch (CellException e) {
            String advice = e.row() == 0 && e.mayBeHeading() ? format.firstRowAdvice() : "";
            throw new BadInputException(place(e.row()) + ", " + e.getMessage() + advice, e);
        }
    }

    /** Damage shows as whatever exception a decoder happens to throw; all of it becomes a message about the file. */
    private static <T> T explained(String file, Step<T> step) {
        try {
            return step.run();
        } catch (BadInputException | CellException e) {
            throw e;
        } catch (FileException e) {
            throw new BadInputException(e.about(file), e);
        } catch (UncheckedIOException e) {
            throw new BadInputException("Cannot read " + file + ". Check that it exists and that you may read it.", e);
        } catch (CharacterCodingException e) {
            throw new BadInputException(
                    file + " is cut short or not in the encoding that it is said to have. See --set encoding.", e);
        } catch (EOFException e) {
            throw new BadInputException(
                    FileException.damaged("it ends too early").about(file), e);
        } catch (IOException e) {
            throw new BadInputException(
                    FileException.damaged(CellException.shown(String.valueOf(e.getMessage())))
                            .about(file),
                    e);
        } catch (RuntimeException e) {
            throw new BadInputException(
                    FileException.damaged("its parts do not fit together").about(file), e);
        } catch (OutOfMemoryError e) {
            // Other tasks share the heap, so the budget can be right and the heap full all the same.
            throw new BadInputException(MemoryBudget.exhausted().about(file), e);
        }
    }
}
