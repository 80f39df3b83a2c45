package tandem.tables.io;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/** Splits a stream of ASCII-compatible bytes into records and cells, in place, as RFC 4180 does but more kindly. */
final class DelimitedRows implements Rows {
    private static final int INCOMPLETE = -1;
    private static final int UNUSUAL = -2;

    /** Room after the data for the closing line feed, and for reading eight bytes at once. */
    private static final int SLACK = 8;

    private final InputStream in;
    private final Reading reading;
    private final byte delimiter;
    private final boolean spaced;
    private final boolean[] endsCell = new boolean[256];

    /** A line feed stands at {@code limit}, so that the inner loop needs no other test. */
    private byte[] buffer = new byte[(1 << 16) + SLACK];

    private int position;
    private int limit;
    private boolean exhausted;
    private int[] starts = new int[16];
    private int[] ends = new int[16];
    private int count;
    private boolean quotes;
    private boolean padded;
    private boolean doubledQuotes;
    private int innerLines;
    private long line;
    private long nextLine = 1;

    DelimitedRows(InputStream in, char delimiter, Reading reading) {
        this.in = in;
        this.reading = reading;
        this.delimiter = (byte) delimiter;
        this.spaced = delimiter == ' ';
        endsCell['\n'] = true;
        endsCell['\r'] = true;
        endsCell['\t'] = spaced;
        endsCell[delimiter & 0xff] = true;
        buffer[0] = '\n';
    }

    @Override
    public boolean next() throws IOException {
        line = nextLine;
        while (position < limit || !exhausted) {
            int end = spaced || quotes ? UNUSUAL : splitPlain();
            end = end == UNUSUAL ? split() : end;
            if (end != INCOMPLETE) {
                if (end - position > Limits.CELL_BYTES) {
                    checkCellLengths();
                }
                position = Math.min(end, limit);
                nextLine += 1 + innerLines;
                if (doubledQuotes) {
                    undoubleQuotes();
                }
                return true;
            }
            refill();
        }
        return false;
    }

    /** Passes over a run of plain lines, which go to their sinks; false if it could not take a whole window. */
    boolean take(PlainLines lines) throws IOException {
        if (!exhausted && limit - position < PlainLines.WINDOW / 2) {
            if (buffer.length < PlainLines.WINDOW) {
                buffer = Arrays.copyOf(buffer, PlainLines.WINDOW + SLACK);
            }
            refill();
        }
        PlainLines.Run run = lines.take(buffer, position, limit);
        position = run.end();
        nextLine += run.lines();
        line = nextLine - 1;
        return !run.stopped();
    }

    /** As {@link #split}, eight bytes at a time, for a record with no quote. */
    private int splitPlain() {
        byte[] bytes = buffer;
        int[] from = starts;
        int[] to = ends;
        long delimiters = delimiter * Words.ONES;
        int cells = 0;
        int start = position;
        padded = false;
        for (int at = start; cells + 8 < from.length; at += 8) {
            long word = Words.at(bytes, at);
            long marks = Words.below(word ^ delimiters, 1) | Words.below(word, '"' + 1);
            for (; marks != 0; marks &= marks - 1) {
                int i = at + Words.first(marks);
                byte mark = bytes[i];
                boolean last = mark == '\n' || mark == '\r';
                if (mark == delimiter || last) {
                    from[cells] = start;
                    to[cells++] = i;
                    start = i + 1;
                    if (last) {
                        count = cells;
                        innerLines = 0;
                        doubledQuotes = false;
                        return afterLineEnd(i);
                    }
                } else if (mark == '"') {
                    return UNUSUAL;
                } else {
                    padded = true;
                }
            }
        }
        return UNUSUAL;
    }

    /** Finds the cells of the record at {@code position}, and gives the start of the next. */
    private int split() {
        byte[] bytes = buffer;
        boolean[] stops = endsCell;
        count = 0;
        innerLines = 0;
        quotes = false;
        doubledQuotes = false;
        padded = true;
        int i = position;
        while (true) {
            if (count + 9 >= starts.length) {
                starts = Arrays.copyOf(starts, 2 * Limits.columns(count) + 16);
                ends = Arrays.copyOf(ends, starts.length);
            }
            int start = i;
            int end = 0;
            if (bytes[i] <= '"') {
                i = skipPadding(i);
                if (spaced && count > 0 && (bytes[i] == '\n' || bytes[i] == '\r')) {
                    break;
                }
                end = bytes[i] == '"' ? quotedCell(i) : 0;
            }
            if (end == INCOMPLETE) {
                return INCOMPLETE;
            } else if (end > 0) {
                i = end;
            } else {
                while (!stops[bytes[i] & 0xff]) {
                    i++;
                }
                starts[count] = start;
                ends[count] = i;
            }
            count++;
            if (bytes[i] == '\n' || bytes[i] == '\r') {
                break;
            }
            i++;
        }
        return afterLineEnd(i);
    }

    private int afterLineEnd(int i) {
        if (i + 1 >= limit && !exhausted) {
            return INCOMPLETE;
        }
        return buffer[i] == '\r' && buffer[i + 1] == '\n' ? i + 2 : i + 1;
    }

    private int skipPadding(int from) {
        int i = from;
        while ((buffer[i] == ' ' || buffer[i] == '\t') && (spaced || buffer[i] != delimiter)) {
            i++;
        }
        return i;
    }

    /** Records the cell that a quote opens and gives its end; 0 if the quote is merely part of the text. */
    private int quotedCell(int opening) {
        int lines = 0;
        for (int i = opening + 1; i < limit; i++) {
            if (buffer[i] == '\n' || buffer[i] == '\r' && buffer[i + 1] != '\n') {
                lines++;
            } else if (buffer[i] == '"' && buffer[i + 1] == '"') {
                doubledQuotes = true;
                i++;
            } else if (buffer[i] == '"') {
                int end = spaced ? i + 1 : skipPadding(i + 1);
                if (endsCell[buffer[end] & 0xff]) {
                    starts[count] = opening + 1;
                    ends[count] = i;
                    innerLines += lines;
                    quotes = true;
                    return end;
                }
                if (lines > 0) {
                    throw unclosedQuote();
                }
                return 0;
            }
        }
        if (exhausted || lines > 0 && limit - opening > Limits.CELL_BYTES) {
            throw unclosedQuote();
        }
        return INCOMPLETE;
    }

    private FileException unclosedQuote() {
        return new FileException(
                "line " + (line + innerLines),
                "a quote opens a cell and does not close it. Remove the quote, or copy the file again if it is cut"
                        + " short.");
    }

    private void undoubleQuotes() {
        for (int cell = 0; cell < count; cell++) {
            if (starts[cell] > 0 && buffer[starts[cell] - 1] == '"') {
                int kept = starts[cell];
                for (int i = kept; i < ends[cell]; i += buffer[i] == '"' ? 2 : 1) {
                    buffer[kept++] = buffer[i];
                }
                ends[cell] = kept;
            }
        }
    }

    private void checkCellLengths() {
        for (int cell = 0; cell < count; cell++) {
            if (ends[cell] - starts[cell] > Limits.CELL_BYTES) {
                throw new FileException("line " + line, "cell " + (cell + 1) + " is longer than 1 MB, the limit.");
            }
        }
    }

    private void refill() throws IOException {
        int kept = limit - position;
        if (kept >= Limits.LINE_BYTES) {
            throw new FileException("line " + line, "the line is longer than 16 MB, the limit. Is this a table?");
        }
        int room = buffer.length - SLACK;
        byte[] target = kept > room / 2 && room < Limits.LINE_BYTES ? new byte[4 * room + SLACK] : buffer;
        System.arraycopy(buffer, position, target, 0, kept);
        buffer = target;
        position = 0;
        limit = kept + in.readNBytes(buffer, kept, buffer.length - SLACK - kept);
        exhausted = limit < buffer.length - SLACK;
        // DOS marked the end of a file with Control-Z.
        if (exhausted && limit > 0 && buffer[limit - 1] == 0x1a) {
            limit--;
        }
        buffer[limit] = '\n';
    }

    @Override
    public long line() {
        return line;
    }

    @Override
    public int count() {
        return count;
    }

    @Override
    public boolean isBlank() {
        return count == 1 && !quotes && isEmpty(0);
    }

    @Override
    public boolean isEmpty(int cell) {
        return cell >= count || trimmedStart(cell) == ends[cell];
    }

    @Override
    public boolean startsLikeNumber(int cell) {
        int first = cell < count ? trimmedStart(cell) : 0;
        return cell < count
                && first < ends[cell]
                && (buffer[first] >= '0' && buffer[first] <= '9' || buffer[first] == '-');
    }

    @Override
    public String text(int cell) {
        return cell < count ? reading.decode(buffer, spaced ? trimmedStart(cell) : starts[cell], ends[cell]) : "";
    }

    @Override
    public boolean isText(int cell) {
        return true;
    }

    @Override
    public void send(int cell, CellSink sink) {
        int from = trimmedStart(cell);
        int to = ends[cell];
        while (padded && to > from && buffer[to - 1] == ' ') {
            to--;
        }
        sink.text(buffer, from, to);
    }

    private int trimmedStart(int cell) {
        int from = starts[cell];
        while (padded && from < ends[cell] && (buffer[from] == ' ' || buffer[from] == '\t')) {
            from++;
        }
        return from;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
