package tandem.tables.io;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Reads the pieces of a Stata file in order. It allocates only for bytes that are really there. */
final class StataInput implements Closeable {
    private final InputStream in;
    private ByteOrder order;
    private long position;

    StataInput(Content content, ByteOrder order) throws IOException {
        this.in = new BufferedInputStream(content.stream(), 1 << 14);
        this.order = order;
    }

    void setOrder(ByteOrder order) {
        this.order = order;
    }

    long position() {
        return position;
    }

    byte[] bytes(long length) throws IOException {
        byte[] bytes = in.readNBytes(Limits.buffer(length));
        if (bytes.length < length) {
            throw new EOFException();
        }
        position += length;
        return bytes;
    }

    /** Reads up to {@code length} bytes and says how many there were. */
    int fill(byte[] bytes, int length) throws IOException {
        int read = in.readNBytes(bytes, 0, length);
        position += read;
        return read;
    }

    long unsigned(int length) throws IOException {
        return unsigned(bytes(length), 0, length, order);
    }

    static long unsigned(byte[] bytes, int from, int length, ByteOrder order) {
        long value = 0;
        for (int i = 0; i < length; i++) {
            value = value << 8 | bytes[from + (order == ByteOrder.BIG_ENDIAN ? i : length - 1 - i)] & 0xff;
        }
        return value;
    }

    /** A field of fixed width whose text ends at the first zero byte. */
    String text(int width, Reading reading) throws IOException {
        byte[] bytes = bytes(width);
        return reading.decode(bytes, 0, textEnd(bytes, 0, width));
    }

    static int textEnd(byte[] bytes, int from, int to) {
        int end = from;
        while (end < to && bytes[end] != 0) {
            end++;
        }
        return end;
    }

    void skip(long length) throws IOException {
        in.skipNBytes(length);
        position += length;
    }

    /** Passes over the tag if it comes next. */
    boolean accept(String tag) throws IOException {
        in.mark(tag.length());
        if (Arrays.equals(in.readNBytes(tag.length()), tag.getBytes(StandardCharsets.US_ASCII))) {
            position += tag.length();
            return true;
        }
        in.reset();
        return false;
    }

    void expect(String tag) throws IOException {
        if (!accept(tag)) {
            throw FileException.damaged(tag + " is not where the header says, at byte " + Limits.count(position));
        }
    }

    boolean atEnd() throws IOException {
        in.mark(1);
        boolean ended = in.read() < 0;
        in.reset();
        return ended;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
