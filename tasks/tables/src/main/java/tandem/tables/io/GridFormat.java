package tandem.tables.io;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** A table that people laid out in a text file or a sheet: titles, a header, the data, and notes. */
final class GridFormat implements Format {
    /** The delimiter of a sheet, whose rows end at their last filled cell. */
    static final char SHEET = '\0';

    static final int SAMPLE_ROWS = 500;

    /** The rows read one by one before plain lines are first tried. Each fruitless try doubles the wait. */
    private static final int FIRST_WAIT = 1000;

    private static final Pattern NOTE =
            Pattern.compile("(?is)(#(?!N/A)|//|\\*|(data )?(sources?|(foot)?notes?|quelle|fuente|fonte|kilde) ?:).*");
    private static final Pattern UNIT = Pattern.compile("\\(.*\\)|\\[.*]|-|%");
    private static final Pattern TOTAL = Pattern.compile("(?i)(grand )?total|sum|mean|average");

    /** Starts the rows afresh. */
    @FunctionalInterface
    interface Opener {
        Rows open() throws IOException;

        /** The number of lines if it is cheap to find, and otherwise 0. */
        default long lines() throws IOException {
            return 0;
        }
    }

    private final Opener opener;
    private final String kind;
    private final char delimiter;
    private final Reading reading;
    private final List<String> names = new ArrayList<>();
    private final BitSet named = new BitSet();
    private final Map<String, SampleRow> codeRows = new HashMap<>();
    private final int[] cells;
    private final long headerLine;
    private final long firstLine;
    private final int mostCells;
    private final boolean valuesComeFirst;
    private final DecimalEvidence decimals;

    GridFormat(Opener opener, String kind, char delimiter, Reading reading) throws IOException {
        this.opener = opener;
        this.kind = kind;
        this.delimiter = delimiter;
        this.reading = reading;
        ReadOptions options = reading.options();
        List<SampleRow> sample;
        try (Rows rows = opener.open()) {
            int from = options.headerLine()
                    .filter(line -> line > 0)
                    .or(options::dataLine)
                    .orElse(1);
            sample = SampleRow.take(rows, options.headerLine().isPresent() ? from : 1, SAMPLE_ROWS);
        }
        HeaderSearch.Result found = locateHeader(sample);
        Optional<SampleRow> header = found.header() < 0 ? Optional.empty() : Optional.of(sample.get(found.header()));
        headerLine = header.map(SampleRow::line).orElse(0L);
        int first = found.firstBelow();
        while (header.isPresent() && first < sample.size() && describesColumns(sample.get(first))) {
            first++;
        }
        long detected = first == 0 ? 1 : sample.get(first - 1).line() + 1;
        firstLine =
                Math.max(headerLine + 1, options.dataLine().map(Long::valueOf).orElse(detected));
        List<SampleRow> data = sample.stream()
                .filter(row ->
                        row.line() >= firstLine && !NOTE.matcher(row.first()).matches())
                .toList();
        int usualCells = data.isEmpty() ? 0 : TextFormats.usualCount(data);
        mostCells = Math.max(usualCells, header.map(SampleRow::count).orElse(0));
        nameColumns(
                header,
                data.stream()
                        .filter(row -> delimiter == SHEET || row.count() == usualCells)
                        .toList());
        cells = named.stream().toArray();
        if (cells.length == 0) {
            throw new FileException("holds no table.");
        }
        valuesComeFirst = 2
                        * data.stream()
                                .filter(row -> SampleRow.isValue(row.cell(cells[0])))
                                .count()
                > data.size();
        decimals = new DecimalEvidence(data, delimiter);
    }

    private HeaderSearch.Result locateHeader(List<SampleRow> sample) {
        Optional<Integer> stated = reading.options().headerLine();
        if (stated.isPresent() && stated.get() > 0) {
            if (sample.isEmpty() || sample.getFirst().line() != stated.get()) {
                throw new FileException("has nothing on " + unit() + stated.get() + ", which header_line names.");
            }
            return new HeaderSearch.Result(0, 1);
        }
        if (sample.isEmpty()) {
            throw new FileException("is empty.");
        }
        HeaderSearch.Result found =
                stated.isPresent() ? new HeaderSearch.Result(-1, 0) : new HeaderSearch(sample).find();
        int titles = found.header() < 0 ? found.firstBelow() : found.header();
        if (titles > 0) {
            reading.note("Skipped as titles: everything above " + unit()
                    + sample.get(titles).line() + ".");
        }
        return found;
    }

    /** Takes in FRED's rows of codes and a row of units in brackets. */
    private boolean describesColumns(SampleRow row) {
        if (!row.codeName().isEmpty()) {
            codeRows.put(row.codeName(), row);
            return true;
        }
        boolean units =
                row.filled().stream().allMatch(j -> UNIT.matcher(row.cell(j)).matches());
        if (units) {
            reading.note("Skipped as units: " + unit() + row.line() + ".");
        }
        return units;
    }

    private void nameColumns(Optional<SampleRow> header, List<SampleRow> data) {
        data.forEach(row -> named.or(row.filled()));
        if (header.isEmpty()) {
            named.set(0, delimiter == SHEET ? 0 : named.length());
            named.stream().forEach(_ -> names.add("v" + (names.size() + 1)));
            return;
        }
        SampleRow row = header.get();
        int shift = 0;
        if (delimiter == ' ' && row.cell(0).equals("#")) {
            shift = -1;
        } else if (delimiter != SHEET && named.length() == row.count() + 1 && areRowNames(data)) {
            shift = 1;
        }
        for (int j = Math.max(0, -shift); j < row.count(); j++) {
            if (row.filled().get(j)) {
                named.set(j + shift);
            }
        }
        if (delimiter != SHEET && named.length() > row.count() + shift) {
            // Rows wider than the header are faulty; the scan says where.
            named.clear(row.count() + shift, named.length());
        }
        for (int j = named.nextSetBit(0); j >= 0; j = named.nextSetBit(j + 1)) {
            String name = Cells.tidy(j == 0 ? row.cell(-shift).replaceFirst("^# +", "") : row.cell(j - shift));
            names.add(name.isEmpty() ? names.isEmpty() ? "rowname" : "v" + (names.size() + 1) : name);
        }
    }

    /** R writes no header cell for its row names, which are distinct. */
    private boolean areRowNames(List<SampleRow> data) {
        boolean distinct = data.stream().map(row -> row.cell(0)).distinct().count() == data.size();
        if (distinct) {
            reading.note("The header is one cell short, so the first column was taken as R's row names.");
        }
        return distinct;
    }

    @Override
    public void scan(List<Target> targets) throws IOException {
        int[] wanted =
                targets.stream().mapToInt(target -> cells[target.column()]).toArray();
        CellSink[] sinks = targets.stream().map(Target::sink).toArray(CellSink[]::new);
        boolean regular = cells.length > 1 && cells.length == named.length() && cells.length <= mostCells;
        try (Rows rows = opener.open()) {
            long wait = FIRST_WAIT;
            if (regular && rows instanceof DelimitedRows text && PlainLines.suit(delimiter, wanted, sinks)) {
                if (!send(rows, wait, wanted, sinks)) {
                    return;
                }
                PlainLines plain = new PlainLines(delimiter, cells.length, valuesComeFirst, wanted, sinks);
                if (text.take(plain)) {
                    plain.expect(opener.lines() - rows.line());
                }
                do {
                    wait *= 2;
                    while (text.take(plain)) {
                        wait = FIRST_WAIT;
                    }
                } while (send(rows, wait, wanted, sinks));
            } else {
                send(rows, Long.MAX_VALUE, wanted, sinks);
            }
        }
    }

    /** Sends rows one by one; false if the data end before {@code count} of them. */
    private boolean send(Rows rows, long count, int[] wanted, CellSink[] sinks) throws IOException {
        for (long row = 0; row < count; row++) {
            if (!nextData(rows)) {
                return false;
            }
            for (int k = 0; k < wanted.length; k++) {
                rows.send(wanted[k], sinks[k]);
            }
        }
        return true;
    }

    @Override
    public String place(int row) throws IOException {
        try (Rows rows = opener.open()) {
            for (int i = 0; nextData(rows); i++) {
                if (i == row) {
                    return unit() + rows.line();
                }
            }
        }
        return Format.super.place(row);
    }

    private boolean nextData(Rows rows) throws IOException {
        while (rows.next()) {
            if (rows.line() < firstLine) {
                continue;
            }
            int width = cells[cells.length - 1] + 1;
            boolean regular = rows.count() == width && width == cells.length && width > 1;
            if (regular && !rows.isEmpty(1) && (!valuesComeFirst || rows.startsLikeNumber(0)) || isData(rows, width)) {
                return true;
            }
        }
        return false;
    }

    /** False for an empty row or a note; an exception for a row that does not fit the header. */
    private boolean isData(Rows rows, int width) {
        int filled = 0;
        int firstFilled = -1;
        int stray = -1;
        for (int j = rows.count() - 1; j >= 0; j--) {
            if (!rows.isEmpty(j)) {
                filled++;
                firstFilled = j;
                stray = named.get(j) ? stray : j;
            }
        }
        if (filled == 0) {
            return width == 1 && delimiter != SHEET && !rows.isBlank();
        }
        boolean fits = delimiter == SHEET || rows.count() >= width && rows.count() <= mostCells;
        boolean odd = !fits || stray >= 0 || filled == 1 && cells.length > 1;
        if (firstFilled <= cells[0]
                && (odd || valuesComeFirst && !rows.startsLikeNumber(firstFilled))
                && isNote(rows, odd)) {
            reading.note("Skipped as a note or total: " + unit() + rows.line() + ".");
            return false;
        }
        if (!fits || stray >= 0 && delimiter != SHEET) {
            String advice = rows.count() < width
                    ? "If the file is cut short, copy it again; otherwise mend the line."
                    : "Put quotes round a cell that holds the delimiter, or name the delimiter with --set delimiter.";
            throw new FileException(
                    unit() + rows.line(),
                    fits && rows.count() <= width
                            ? "cell " + (stray + 1) + " is filled, but its column has no name. Give it one."
                            : "found " + rows.count() + " cells where the header has " + width + ". " + advice);
        }
        return true;
    }

    private boolean isNote(Rows rows, boolean odd) {
        SampleRow row = new SampleRow(rows);
        String first = row.first();
        if (NOTE.matcher(first).matches()
                || valuesComeFirst && TOTAL.matcher(first).matches()) {
            return true;
        }
        if (!odd || SampleRow.isValue(first)) {
            return false;
        }
        return valuesComeFirst
                ? 2 * row.valueCount() < row.filled().cardinality() + (first.contains(" ") ? 1 : 0)
                : row.valueCount() == 0 && (first.contains(" ") || first.contains(":"));
    }

    private String unit() {
        return delimiter == SHEET ? "row " : "line ";
    }

    @Override
    public String description() {
        return kind
                + (headerLine == 0 ? ", no header" : ", header on " + unit() + headerLine)
                + (codeRows.isEmpty() ? "" : ", FRED's codes below it");
    }

    @Override
    public List<String> names() {
        return names;
    }

    @Override
    public boolean isTyped() {
        return false;
    }

    @Override
    public Optional<DecimalMark> decimalMark(int column) {
        return decimals.markOf(cells[column]);
    }

    @Override
    public List<String> codeRow(String name) {
        SampleRow row = codeRows.get(name);
        return row == null ? List.of() : named.stream().mapToObj(row::cell).toList();
    }

    @Override
    public String firstRowAdvice() {
        return " If the data start further down, say where with --set data_line.";
    }

    @Override
    public String headerAdvice() {
        return " The file was read as " + description() + "; if that is wrong, see --set header_line"
                + (delimiter == SHEET ? " and sheet." : ", delimiter and encoding.");
    }
}
