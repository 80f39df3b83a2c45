package tandem.tables.io;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** What the first rows show of the decimal mark: "0,5" and "1.234,5" show a comma, but "1,234" shows nothing. */
final class DecimalEvidence {
    private final List<SampleRow> rows;
    private final char delimiter;
    private final Set<DecimalMark> inFile = EnumSet.noneOf(DecimalMark.class);
    private boolean fileSearched;

    DecimalEvidence(List<SampleRow> rows, char delimiter) {
        this.rows = rows;
        this.delimiter = delimiter;
    }

    /** The mark that the column shows first, or else the rest of the file, or else the file's kind makes certain. */
    synchronized Optional<DecimalMark> markOf(int cell) {
        Optional<DecimalMark> own = shownBy(cell);
        if (own.isPresent()) {
            return own;
        }
        if (!fileSearched) {
            int width = rows.stream().mapToInt(SampleRow::count).max().orElse(0);
            for (int j = 0; j < width; j++) {
                shownBy(j).ifPresent(inFile::add);
            }
            fileSearched = true;
        }
        if (inFile.size() == 1) {
            return inFile.stream().findFirst();
        }
        if (delimiter == ',') {
            return Optional.of(DecimalMark.POINT);
        }
        // Programs that align numbers with spaces write no thousands marks; spreadsheets, which write tabs, may.
        boolean anyPoint = rows.stream().anyMatch(row -> row.cell(cell).contains("."));
        return delimiter == ' ' && anyPoint ? Optional.of(DecimalMark.POINT) : Optional.empty();
    }

    private Optional<DecimalMark> shownBy(int cell) {
        for (SampleRow row : rows) {
            String text = row.cell(cell);
            if (row.isText(cell) && (text.indexOf('.') >= 0 || text.indexOf(',') >= 0)) {
                boolean point = !Double.isNaN(NumberText.parse(text, DecimalMark.POINT));
                if (point == Double.isNaN(NumberText.parse(text, DecimalMark.COMMA))) {
                    return Optional.of(point ? DecimalMark.POINT : DecimalMark.COMMA);
                }
            }
        }
        return Optional.empty();
    }
}
