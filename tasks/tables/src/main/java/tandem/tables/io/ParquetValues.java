package tandem.tables.io;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.LongSupplier;

/** Decodes the values of a column's pages, in each of Parquet's encodings. */
final class ParquetValues {
    static final int RUNS = 3;

    private static final int PLAIN = 0;
    private static final int OLD_DICTIONARY = 2;
    private static final int DIFFERENCES = 5;
    private static final int LENGTHS_THEN_BYTES = 6;
    private static final int SHARED_PREFIXES = 7;
    private static final int DICTIONARY = 8;
    private static final int SPLIT_BYTES = 9;

    private final ParquetType type;
    private final CellSink sink;
    private ByteBuffer dictionary = ByteBuffer.allocate(0);
    private int[] entries = new int[0];

    ParquetValues(ParquetType type, CellSink sink) {
        this.type = type;
        this.sink = sink;
    }

    void readDictionary(ByteBuffer page, int count) {
        Objects.checkIndex(count, page.remaining() + 1);
        dictionary = page;
        entries = new int[Limits.buffer(4L * count) / 4];
        for (int i = 0; i < count; i++) {
            entries[i] = page.position();
            advance(page, type.width() > 0 ? type.width() : page.getInt());
        }
    }

    /** What sends the page's next value each time that it is run. */
    Runnable sender(int encoding, ByteBuffer page) {
        if (type.physical() == ParquetType.Physical.BOOLEAN) {
            return fromIntegers(
                    encoding == RUNS ? new PackedIntegers.Runs(take(page, page.getInt()), 1) : plainBits(page));
        }
        return switch (encoding) {
            case PLAIN -> () -> sendPlain(page);
            case OLD_DICTIONARY, DICTIONARY -> {
                LongSupplier indices = new PackedIntegers.Runs(page, page.get());
                yield () -> sendPlain(dictionary.position(entries[(int) indices.getAsLong()]));
            }
            case DIFFERENCES -> {
                LongSupplier values = new PackedIntegers.Differences(page);
                yield fromIntegers(type.width() == 4 ? () -> (int) values.getAsLong() : values);
            }
            case LENGTHS_THEN_BYTES -> {
                LongSupplier lengths = lengths(page);
                yield () -> sendBytes(page, (int) lengths.getAsLong());
            }
            case SHARED_PREFIXES -> sharedPrefixes(page);
            case SPLIT_BYTES -> sender(PLAIN, joined(page));
            default -> throw unknownEncoding(encoding);
        };
    }

    static FileException unknownEncoding(int encoding) {
        return new FileException("uses Parquet's encoding " + encoding + ", which Tandem does not read. Write it again"
                + " with R's arrow package or pandas.");
    }

    private Runnable fromIntegers(LongSupplier values) {
        return () -> type.bits().send(values.getAsLong(), sink);
    }

    private static LongSupplier plainBits(ByteBuffer page) {
        long[] offset = {8L * page.position()};
        return () -> PackedIntegers.bits(page, offset[0]++, 1);
    }

    private void sendPlain(ByteBuffer page) {
        if (type.isBytes()) {
            sendBytes(page, type.width() > 0 ? type.width() : page.getInt());
        } else {
            type.bits().send(type.width() == 4 ? page.getInt() : page.getLong(), sink);
        }
    }

    private void sendBytes(ByteBuffer page, int length) {
        int from = advance(page, length);
        type.bytes().send(page.array(), from, from + length, sink);
    }

    private Runnable sharedPrefixes(ByteBuffer page) {
        LongSupplier prefixes = lengths(page);
        LongSupplier suffixes = lengths(page);
        byte[][] previous = {new byte[0]};
        return () -> {
            int prefix = Objects.checkIndex((int) prefixes.getAsLong(), previous[0].length + 1);
            int suffix = (int) suffixes.getAsLong();
            int from = advance(page, suffix);
            previous[0] = Arrays.copyOf(previous[0], prefix + suffix);
            System.arraycopy(page.array(), from, previous[0], prefix, suffix);
            type.bytes().send(previous[0], 0, prefix + suffix, sink);
        };
    }

    /** The integers that come next in the page, which is left after them. */
    private static LongSupplier lengths(ByteBuffer page) {
        LongSupplier lengths = new PackedIntegers.Differences(page.duplicate().order(page.order()));
        new PackedIntegers.Differences(page).skipAll();
        return lengths;
    }

    /** The page holds the first byte of every value, then the second, and so on. */
    private ByteBuffer joined(ByteBuffer page) {
        int count = page.remaining() / type.width();
        byte[] plain = new byte[count * type.width()];
        for (int k = 0; k < type.width(); k++) {
            for (int i = 0; i < count; i++) {
                plain[i * type.width() + k] = page.get();
            }
        }
        return Blocks.wrap(plain);
    }

    /** The next bytes as a buffer of their own. */
    static ByteBuffer take(ByteBuffer page, int length) {
        return page.slice(advance(page, length), length).order(page.order());
    }

    /** Passes over some bytes and gives their start. */
    private static int advance(ByteBuffer page, int length) {
        int from = Objects.checkFromIndexSize(page.position(), length, page.limit());
        page.position(from + length);
        return from;
    }
}
