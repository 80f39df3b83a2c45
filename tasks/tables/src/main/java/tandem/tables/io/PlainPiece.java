package tandem.tables.io;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Parses the lines of one piece of a buffer, up to the first that is not plain. A plain line is a full row of data
 * with no quote, no padding and no cell that its sink could refuse. Parsing changes no sink, so pieces run at once.
 */
final class PlainPiece {
    private static final int UNUSUAL = -1;

    private final byte delimiter;
    private final boolean valuesComeFirst;
    private final @Nullable NumberSink[] numberSinks;

    // By cell and row; empty for a cell that is not wanted so. A span is a start and an end in the buffer.
    private final double[][] numbers;
    private final long[][] spans;
    private int capacity = 1;
    private int rows;
    private int end;

    /** {@code sinks} has an entry for each cell of a row, null if the cell is not wanted. */
    PlainPiece(byte delimiter, boolean valuesComeFirst, @Nullable CellSink[] sinks) {
        this.delimiter = delimiter;
        this.valuesComeFirst = valuesComeFirst;
        numberSinks = new NumberSink[sinks.length];
        numbers = new double[sinks.length][0];
        spans = new long[sinks.length][0];
        for (int cell = 0; cell < sinks.length; cell++) {
            if (sinks[cell] instanceof NumberSink sink) {
                numberSinks[cell] = sink;
                numbers[cell] = new double[capacity];
            } else if (sinks[cell] != null) {
                spans[cell] = new long[capacity];
            }
        }
    }

    /** The piece must end with a line feed, and the array go on for eight bytes more. */
    void parse(byte[] bytes, int from, int to) {
        int row = 0;
        int at = from;
        while (at < to) {
            if (row == capacity) {
                grow();
            }
            int next = line(bytes, at, row);
            if (next == UNUSUAL) {
                break;
            }
            at = next;
            row++;
        }
        rows = row;
        end = at;
    }

    int rows() {
        return rows;
    }

    /** The start of the first line that was not parsed. */
    int end() {
        return end;
    }

    void send(byte[] bytes, int cell, CellSink sink) {
        if (sink instanceof NumberSink target) {
            target.addAll(numbers[cell], rows);
        } else {
            ((TextSink) sink).addAll(bytes, spans[cell], rows);
        }
    }

    private void grow() {
        capacity *= 2;
        for (int cell = 0; cell < numbers.length; cell++) {
            numbers[cell] = Arrays.copyOf(numbers[cell], numbers[cell].length * 2);
            spans[cell] = Arrays.copyOf(spans[cell], spans[cell].length * 2);
        }
    }

    /** Stores the cells of a line, and gives the start of the next. */
    private int line(byte[] bytes, int start, int row) {
        if (valuesComeFirst && (bytes[start] < '0' || bytes[start] > '9') && bytes[start] != '-') {
            return UNUSUAL;
        }
        int filled = 0;
        int from = start;
        for (int cell = 0; cell < numberSinks.length; cell++) {
            long word = Words.at(bytes, from);
            int digits = Words.leadingDigits(word);
            int to = from + digits;
            boolean whole = digits > 0 && (bytes[to] == delimiter || bytes[to] == '\n' || bytes[to] == '\r');
            to = whole ? to : cellEnd(bytes, from, to);
            if (to == UNUSUAL) {
                return UNUSUAL;
            }
            NumberSink sink = numberSinks[cell];
            if (sink != null) {
                double value = whole ? sink.unlessMissing(Words.digits(word, digits)) : sink.plain(bytes, from, to);
                if (value == NumericSink.NOT_PLAIN) {
                    return UNUSUAL;
                }
                numbers[cell][row] = value;
            } else if (spans[cell].length > 0) {
                spans[cell][row] = (long) from << 32 | to;
            }
            filled += to > from ? 1 : 0;
            from = to + 1;
            if (bytes[to] != delimiter) {
                // A row with one filled cell may be a note.
                return cell + 1 == numberSinks.length && filled > 1 ? afterLineEnd(bytes, to) : UNUSUAL;
            }
        }
        return UNUSUAL;
    }

    private static int afterLineEnd(byte[] bytes, int at) {
        return bytes[at] == '\n' ? at + 1 : bytes[at + 1] == '\n' ? at + 2 : UNUSUAL;
    }

    /** The end of the cell at {@code from}, which is not before {@code known}. */
    private int cellEnd(byte[] bytes, int from, int known) {
        long delimiters = delimiter * Words.ONES;
        for (int at = known; ; ) {
            long word = Words.at(bytes, at);
            long marks = Words.below(word ^ delimiters, 1) | Words.below(word, '"' + 1);
            at += Words.first(marks);
            if (marks != 0) {
                byte mark = bytes[at];
                if (mark == delimiter || mark == '\n' || mark == '\r') {
                    return at > from && bytes[at - 1] == ' ' ? UNUSUAL : at;
                }
                if (mark != ' ' || at == from) {
                    return UNUSUAL;
                }
                at++;
            }
        }
    }
}
