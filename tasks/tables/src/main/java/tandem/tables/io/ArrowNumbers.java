package tandem.tables.io;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.Optional;
import java.util.OptionalDouble;

/** One column of doubles in an Arrow file, read a piece at a time into the smallest form that holds it exactly. */
final class ArrowNumbers {
    /** The rows read at once. A column that is no longer is not worth a smaller form. */
    static final int PIECE = 1 << 13;

    private final FileChannel channel;
    private final long start;
    private final int rows;
    private final ByteBuffer bytes;
    private final double[] piece;

    ArrowNumbers(FileChannel channel, long start, int rows) {
        this.channel = channel;
        this.start = start;
        this.rows = rows;
        piece = new double[Math.min(PIECE, rows)];
        bytes = ByteBuffer.allocate(8 * piece.length).order(ByteOrder.LITTLE_ENDIAN);
    }

    double[] doubles() throws IOException {
        double[] values = new double[rows];
        for (int from = 0; from < rows; from += PIECE) {
            int count = load(from);
            System.arraycopy(piece, 0, values, from, count);
        }
        return values;
    }

    /** The value of every row, if they have one. There must be a row. */
    OptionalDouble constant() throws IOException {
        load(0);
        double first = piece[0];
        for (int from = 0; from < rows; from += PIECE) {
            if (!allEqual(load(from), first)) {
                return OptionalDouble.empty();
            }
        }
        return OptionalDouble.of(first);
    }

    Optional<int[]> integers() throws IOException {
        // The first piece mostly decides, before the whole array is made.
        if (!narrow(load(0), new int[piece.length], 0)) {
            return Optional.empty();
        }
        int[] values = new int[rows];
        for (int from = 0; from < rows; from += PIECE) {
            if (!narrow(load(from), values, from)) {
                return Optional.empty();
            }
        }
        return Optional.of(values);
    }

    private boolean allEqual(int count, double value) {
        long differences = 0;
        for (int i = 0; i < count; i++) {
            differences |= difference(piece[i], value);
        }
        return differences == 0;
    }

    private boolean narrow(int count, int[] into, int at) {
        long differences = 0;
        for (int i = 0; i < count; i++) {
            into[at + i] = (int) piece[i];
            differences |= difference(piece[i], (int) piece[i]);
        }
        return differences == 0;
    }

    /** Bits are compared, because -0.0 must not come back as 0. */
    private static long difference(double first, double second) {
        return Double.doubleToRawLongBits(first) ^ Double.doubleToRawLongBits(second);
    }

    /** Fills the piece from a row on, and gives its length. */
    private int load(int from) throws IOException {
        int count = Math.min(PIECE, rows - from);
        CanonicalArrowReader.fill(bytes.clear().limit(8 * count), channel, start + 8L * from)
                .asDoubleBuffer()
                .get(piece, 0, count);
        return count;
    }
}
