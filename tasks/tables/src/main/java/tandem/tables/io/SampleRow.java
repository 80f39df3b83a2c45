package tandem.tables.io;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** One of a file's first rows, kept while the layout is worked out. */
final class SampleRow {
    private static final int MOST_CHARACTERS = 1 << 17;
    private static final int FEWEST_ROWS = 12;
    private static final String MONTH = "(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}\\.?";
    private static final Pattern TIME = Pattern.compile("(?i)\\d{1,4}[-/.:_ qm]+[\\div][-\\d/.:+ tzapmiv]*"
            + "|(q[1-4][-/ ]?|" + MONTH + "[- ](\\d\\d?,? )?|\\d\\d?[- ]?" + MONTH + "[- ]?)\\d{2,4}");
    private static final Pattern CODE_ROW = Pattern.compile("(?i)(transform|factors):?");
    private static final Pattern CODE = Pattern.compile("[0-7]([.,]0*)?([eE]\\+00)?");

    private final long line;
    private final List<String> cells = new ArrayList<>();
    private final BitSet filled = new BitSet();
    private final BitSet stored = new BitSet();
    private boolean prose;
    private int length;
    private int values = -1;

    SampleRow(Rows rows) {
        line = rows.line();
        Limits.columns(rows.count());
        for (int j = 0; j < rows.count(); j++) {
            String raw = rows.text(j);
            cells.add(Cells.trim(raw));
            filled.set(j, !cells.getLast().isEmpty());
            stored.set(j, !rows.isText(j));
            prose |= j > 0 && raw.startsWith(" ") && filled.get(j);
            length += raw.length() + 1;
        }
    }

    /** The first rows that are not empty, from a given line on. A fault further down is left for the scan to report. */
    static List<SampleRow> take(Rows rows, long fromLine, int most) throws IOException {
        List<SampleRow> sample = new ArrayList<>();
        long length = 0;
        try {
            while (sample.size() < most && length < (sample.size() < FEWEST_ROWS ? 16L : 1L) * MOST_CHARACTERS) {
                if (!rows.next()) {
                    break;
                }
                if (rows.line() >= fromLine && !rows.isBlank()) {
                    SampleRow row = new SampleRow(rows);
                    if (!row.filled.isEmpty()) {
                        sample.add(row);
                        length += row.length;
                    }
                }
            }
        } catch (FileException e) {
            if (sample.isEmpty()) {
                throw e;
            }
        }
        return sample;
    }

    /** Whether trimmed text reads as a number, a time or a code for missing, and so not as a name. */
    static boolean isValue(String cell) {
        return !cell.isEmpty()
                && (Cells.isUsualMissing(cell)
                        || NumberText.isNumber(cell)
                        || cell.length() < 40 && TIME.matcher(cell).matches());
    }

    long line() {
        return line;
    }

    int count() {
        return cells.size();
    }

    String cell(int j) {
        return j >= 0 && j < cells.size() ? cells.get(j) : "";
    }

    /** The cells that are not empty. Not to be changed. */
    BitSet filled() {
        return filled;
    }

    boolean isText(int j) {
        return !stored.get(j);
    }

    String first() {
        return cell(filled.nextSetBit(0));
    }

    int valueCount() {
        if (values < 0) {
            values = (int) cells.stream().filter(SampleRow::isValue).count();
        }
        return values;
    }

    /** Whether a space follows a delimiter, as after a comma in a sentence. */
    boolean isProse() {
        return prose;
    }

    boolean isComment() {
        return cell(0).startsWith("#") && !cell(0).equals("#N/A") || cell(0).startsWith("//");
    }

    /** "transform" or "factors" if this is such a row of FRED-QD or FRED-MD; otherwise empty. */
    String codeName() {
        Optional<String> name = cells.stream()
                .filter(CODE_ROW.asMatchPredicate())
                .findFirst()
                .map(cell -> cell.toLowerCase(Locale.ROOT).replace(":", ""));
        return name.filter(
                        _ -> 2 * cells.stream().filter(CODE.asMatchPredicate()).count() >= filled.cardinality())
                .orElse("");
    }
}
