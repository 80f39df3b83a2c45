package tandem.tables.io;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.function.LongSupplier;
import java.util.zip.CRC32;

/** One column of one row group: perhaps a dictionary page, then data pages. */
final class ParquetChunk {
    // Field numbers of parquet.thrift: ColumnChunk, ColumnMetaData, PageHeader and the headers within it.
    private static final int METADATA = 3;
    private static final int CODEC = 4;
    private static final int DATA_OFFSET = 9;
    private static final int DICTIONARY_OFFSET = 11;
    private static final int UNPACKED_SIZE = 2;
    private static final int PACKED_SIZE = 3;
    private static final int CHECKSUM = 4;
    private static final int DATA_PAGE = 5;
    private static final int DICTIONARY_PAGE = 7;
    private static final int DATA_PAGE_V2 = 8;
    private static final int VALUE_COUNT = 1;
    private static final int ENCODING = 2;
    private static final int LEVEL_ENCODING = 3;
    private static final int V2_ENCODING = 4;
    private static final int V2_LEVEL_BYTES = 5;
    private static final int V2_IS_PACKED = 7;

    private final Blocks blocks;
    private final ParquetType type;
    private final CellSink sink;
    private final Optional<Blocks.Codec> codec;
    private final ParquetValues values;
    private long position;

    ParquetChunk(Blocks blocks, Thrift chunk, ParquetType type, CellSink sink) {
        this.blocks = blocks;
        this.type = type;
        this.sink = sink;
        Thrift metadata = chunk.struct(METADATA);
        codec = switch (metadata.integer(CODEC)) {
            case 0 -> Optional.empty();
            case 1 -> Optional.of(Blocks.Codec.SNAPPY);
            case 2 -> Optional.of(Blocks.Codec.GZIP);
            case 6 -> Optional.of(Blocks.Codec.ZSTANDARD);
            case 7 -> Optional.of(Blocks.Codec.LZ4_BLOCK);
            default ->
                throw new FileException("is compressed with Brotli, LZO or Hadoop's LZ4, which Tandem does not read."
                        + " Write it with snappy, zstd or gzip.");
        };
        values = new ParquetValues(type, sink);
        long data = metadata.number(DATA_OFFSET);
        long dictionary = metadata.number(DICTIONARY_OFFSET, 0);
        position = dictionary > 0 ? Math.min(data, dictionary) : data;
    }

    void send(int rows) throws IOException {
        for (int left = rows; left > 0; ) {
            Thrift header = pageHeader();
            ByteBuffer page = blocks.read(position, header.number(PACKED_SIZE));
            position += page.limit();
            check(page, header);
            long size = header.number(UNPACKED_SIZE);
            if (header.has(DICTIONARY_PAGE)) {
                values.readDictionary(
                        unpack(page, size), header.struct(DICTIONARY_PAGE).integer(VALUE_COUNT));
            } else if (header.has(DATA_PAGE)) {
                Thrift data = header.struct(DATA_PAGE);
                ByteBuffer body = unpack(page, size);
                if (type.optional() && data.integer(LEVEL_ENCODING) != ParquetValues.RUNS) {
                    throw ParquetValues.unknownEncoding(data.integer(LEVEL_ENCODING));
                }
                ByteBuffer levels = ParquetValues.take(body, type.optional() ? body.getInt() : 0);
                left -= sendPage(data.integer(VALUE_COUNT), left, levels, data.integer(ENCODING), body);
            } else if (header.has(DATA_PAGE_V2)) {
                Thrift data = header.struct(DATA_PAGE_V2);
                ByteBuffer levels = ParquetValues.take(page, data.integer(V2_LEVEL_BYTES));
                ByteBuffer body = data.number(V2_IS_PACKED, 1) == 1 ? unpack(page, size - levels.remaining()) : page;
                left -= sendPage(data.integer(VALUE_COUNT), left, levels, data.integer(V2_ENCODING), body);
            }
        }
    }

    private int sendPage(int count, int left, ByteBuffer levels, int encoding, ByteBuffer body) {
        if (count < 0 || count > left) {
            throw FileException.damaged("a column has more values than its row group has rows");
        }
        LongSupplier present = type.optional() ? new PackedIntegers.Runs(levels, 1) : () -> 1;
        // A page of nulls alone may have no values to start decoding.
        Runnable next = null;
        for (int i = 0; i < count; i++) {
            if (present.getAsLong() == 0) {
                sink.missing();
            } else {
                next = next == null ? values.sender(encoding, body) : next;
                next.run();
            }
        }
        return count;
    }

    /** A header does not say how long it is, so a window is widened until it holds one. */
    private Thrift pageHeader() throws IOException {
        for (long window = 1 << 10; ; window *= 16) {
            ByteBuffer bytes = blocks.read(position, Math.min(window, blocks.size() - position));
            try {
                Thrift header = Thrift.read(bytes);
                position += bytes.position();
                return header;
            } catch (BufferUnderflowException e) {
                if (bytes.limit() < window || window >= 4 * Limits.CELL_BYTES) {
                    throw FileException.damaged("the header of a page has no end");
                }
            }
        }
    }

    private static void check(ByteBuffer page, Thrift header) {
        if (header.has(CHECKSUM)) {
            CRC32 checksum = new CRC32();
            checksum.update(page.array());
            if ((int) checksum.getValue() != (int) header.number(CHECKSUM)) {
                throw FileException.damaged("a page does not match its checksum");
            }
        }
    }

    private ByteBuffer unpack(ByteBuffer page, long size) throws IOException {
        return codec.isPresent() ? blocks.unpack(codec.get(), page, size) : page;
    }
}
