package tandem.tables.io;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;
import tandem.tables.Column;
import tandem.tables.NumberColumn;
import tandem.tables.Table;

/**
 * Writes UTF-8 CSV with every number in the fewest digits that read back exactly, and nothing for a missing cell. Text
 * that a spreadsheet would run as a formula gets a leading apostrophe.
 */
public final class CsvWriter {
    private static final Pattern FORMULA = Pattern.compile("\\s*[=+@-]|[\t\r]");
    private static final Pattern SIGNED_NUMBER = Pattern.compile("[+-]\\d*\\.?\\d*([eE][+-]?\\d+)?%?");
    private static final Pattern NEEDS_QUOTES = Pattern.compile("[,;\"\t\r\n]|^[ #]| $");

    private CsvWriter() {}

    /** Writes the header and the rows. The stream is flushed and left open. */
    public static void write(Table table, OutputStream out) {
        List<String> names = table.names();
        List<Column> columns = names.stream().map(table::column).toList();
        try {
            Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8), 1 << 16);
            text.write(String.join(",", names.stream().map(CsvWriter::escape).toList()));
            text.write('\n');
            for (int row = 0; row < table.rowCount(); row++) {
                for (int j = 0; j < columns.size(); j++) {
                    Column column = columns.get(j);
                    if (j > 0) {
                        text.write(',');
                    }
                    if (!column.isMissing(row)) {
                        text.write(column instanceof NumberColumn ? column.text(row) : escape(column.text(row)));
                    } else if (columns.size() == 1) {
                        // Readers skip a blank line.
                        text.write("\"\"");
                    }
                }
                text.write('\n');
            }
            text.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String escape(String cell) {
        boolean runs = FORMULA.matcher(cell).lookingAt()
                && !SIGNED_NUMBER.matcher(cell).matches();
        String safe = runs ? "'" + cell : cell;
        return NEEDS_QUOTES.matcher(safe).find() ? '"' + safe.replace("\"", "\"\"") + '"' : safe;
    }
}
