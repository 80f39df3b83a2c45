package tandem.tables.io;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import tandem.numerics.BadInputException;
import tandem.tables.Source;
import tandem.tables.Table;

/**
 * Tables as Arrow IPC files, which R's {@code read_feather} and pandas' {@code read_feather} open. Numbers are 64-bit
 * floats, text is dictionary-encoded, a missing cell is null and attributes are the schema's metadata.
 */
public final class ArrowTables {
    private ArrowTables() {}

    /** Writes the one form that equal tables share. The stream is flushed and left open. */
    public static void write(Table table, OutputStream out) {
        try {
            new CanonicalArrowWriter(table, out).write();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Reads a file that {@link #write} wrote. {@link TableReader} reads Arrow files from anywhere else. */
    public static Table read(Source source) {
        try (FileChannel channel = source.open()) {
            return new CanonicalArrowReader(channel).read();
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot read " + source.name(), e);
        } catch (RuntimeException e) {
            throw new BadInputException(
                    source.name() + " is damaged, or is not an Arrow table that Tandem wrote. Write it again.", e);
        }
    }
}
