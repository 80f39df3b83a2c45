package tandem.tables.io;

import java.io.Closeable;
import java.io.IOException;

/** A cursor over the lines of a text file or the rows of a sheet, titles and notes included. */
interface Rows extends Closeable {
    boolean next() throws IOException;

    /** The number that an editor shows for the row. */
    long line();

    /** The number of cells. */
    int count();

    /** Whether there is nothing at all on the line, not even a delimiter or empty quotes. */
    boolean isBlank();

    /** True also beyond the last cell. */
    boolean isEmpty(int cell);

    /** Whether the cell surely does not start a note: a quick test that spares most rows the full one. */
    boolean startsLikeNumber(int cell);

    /** The cell as text, with any leading space. */
    String text(int cell);

    /** Whether the cell is stored as text, so that its decimal mark may be in doubt. */
    boolean isText(int cell);

    void send(int cell, CellSink sink);
}
