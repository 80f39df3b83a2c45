package tandem.tables.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tandem.numerics.Parallel;

/**
 * The quick way through a long delimited file: runs of plain lines, parsed in parallel pieces. Every other line is left
 * to {@link DelimitedRows#next}, so that notes, errors and line numbers have one source.
 */
final class PlainLines {
    /** The bytes parsed at once. No cell among them can be over the limit. */
    static final int WINDOW = Limits.CELL_BYTES;

    private static final int PIECES = 16;
    private static final int COUNTED_AT_ONCE = 8 << 20;

    private final int[] wanted;
    private final CellSink[] sinks;
    private final PlainPiece[] pieces = new PlainPiece[PIECES];

    /** What one run took: the start of the next line, and whether that line stopped it. */
    record Run(int lines, int end, boolean stopped) {}

    /** Rows have {@code width} cells, of which {@code wanted[k]} goes to {@code sinks[k]}. */
    PlainLines(char delimiter, int width, boolean valuesComeFirst, int[] wanted, CellSink[] sinks) {
        this.wanted = wanted;
        this.sinks = sinks;
        @Nullable CellSink[] byCell = new CellSink[width];
        for (int k = 0; k < wanted.length; k++) {
            byCell[wanted[k]] = sinks[k];
        }
        Arrays.setAll(pieces, _ -> new PlainPiece((byte) delimiter, valuesComeFirst, byCell));
    }

    static boolean suit(char delimiter, int[] wanted, CellSink[] sinks) {
        return ",;|\t".indexOf(delimiter) >= 0
                && Arrays.stream(wanted).distinct().count() == wanted.length
                && Arrays.stream(sinks)
                        .allMatch(sink -> sink.getClass() == NumberSink.class || sink instanceof TextSink);
    }

    /** Sends the plain lines from {@code from} on to the sinks. */
    Run take(byte[] bytes, int from, int limit) {
        int length = Math.min(limit - from, WINDOW);
        int[] bounds = new int[PIECES + 1];
        bounds[0] = from;
        for (int k = 1; k <= PIECES; k++) {
            bounds[k] = from + length * k / PIECES;
            while (bounds[k] > bounds[k - 1] && bytes[bounds[k] - 1] != '\n') {
                bounds[k]--;
            }
        }
        Parallel.forEach(PIECES, k -> pieces[k].parse(bytes, bounds[k], bounds[k + 1]));
        int last = 0;
        while (last + 1 < PIECES && pieces[last].end() == bounds[last + 1]) {
            last++;
        }
        List<PlainPiece> taken = Arrays.asList(pieces).subList(0, last + 1);
        Parallel.forEach(sinks.length, k -> taken.forEach(piece -> piece.send(bytes, wanted[k], sinks[k])));
        int lines = taken.stream().mapToInt(PlainPiece::rows).sum();
        return new Run(lines, pieces[last].end(), lines == 0 || pieces[last].end() < bounds[PIECES]);
    }

    /** Makes room for more rows if memory is ample. If the number proves right, no column has to be copied. */
    void expect(long rows) {
        if (rows > 0
                && rows < Limits.ROWS / 2
                && 8 * rows * sinks.length < Runtime.getRuntime().maxMemory() / 4) {
            Parallel.forEach(sinks.length, k -> {
                if (sinks[k] instanceof NumberSink numbers) {
                    numbers.expect((int) rows);
                } else {
                    ((TextSink) sinks[k]).expect((int) rows);
                }
            });
        }
    }

    /** The lines of a file in which line feeds end them. */
    static long count(Content content) throws IOException {
        try (FileChannel channel = content.channel()) {
            // The last byte ends a line, whatever it is.
            long size = channel.size() - 1;
            List<Integer> counts = Parallel.map(
                    (int) Math.ceilDiv(size, COUNTED_AT_ONCE),
                    k -> lineFeeds(channel, (long) k * COUNTED_AT_ONCE, Math.min(size, (k + 1L) * COUNTED_AT_ONCE)));
            return 1 + counts.stream().mapToLong(Integer::longValue).sum();
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    private static int lineFeeds(FileChannel channel, long from, long to) {
        ByteBuffer buffer = ByteBuffer.allocate(1 << 16);
        int count = 0;
        try {
            for (long at = from; at < to; at += buffer.position()) {
                if (channel.read(buffer.clear().limit((int) Math.min(buffer.capacity(), to - at)), at) < 0) {
                    break;
                }
                Arrays.fill(buffer.array(), buffer.position(), buffer.capacity(), (byte) 0);
                count += lineFeeds(buffer.array());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return count;
    }

    private static int lineFeeds(byte[] bytes) {
        int count = 0;
        for (int at = 0; at < bytes.length; at += Long.BYTES) {
            count += Long.bitCount(Words.below(Words.at(bytes, at) ^ '\n' * Words.ONES, 1));
        }
        return count;
    }
}
