package tandem.tables.io;

import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.compressors.lz4.FramedLZ4CompressorInputStream;

/** Reads and unpacks the blocks of a Parquet or Arrow file, trusting none of the lengths that the file states. */
final class Blocks implements Closeable {
    enum Codec {
        SNAPPY,
        GZIP,
        ZSTANDARD,
        LZ4_BLOCK,
        LZ4_FRAME
    }

    private final FileChannel channel;
    private final long size;
    private final long limit;
    private long unpacked;

    Blocks(Content content) throws IOException {
        limit = Limits.unpackedBytes(content.packedSize());
        channel = content.channel();
        size = channel.size();
    }

    long size() {
        return size;
    }

    /** The bytes in a little-endian buffer whose array is just those. */
    ByteBuffer read(long position, long length) throws IOException {
        if (position < 0 || length < 0 || length > size - position) {
            throw FileException.damaged("a block is said to lie outside the file");
        }
        ByteBuffer bytes = ByteBuffer.allocate(Limits.buffer(length));
        while (bytes.position() < length) {
            // The channel copies through a native buffer as large as the request.
            bytes.limit((int) Math.min(length, bytes.position() + (1L << 20)));
            if (channel.read(bytes, position + bytes.position()) < 0) {
                throw new EOFException();
            }
        }
        return wrap(bytes.array());
    }

    boolean endsWith(String mark) throws IOException {
        return size >= 12
                && mark.equals(
                        new String(read(size - mark.length(), mark.length()).array(), StandardCharsets.ISO_8859_1));
    }

    static ByteBuffer wrap(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** Unpacks the rest of a buffer, which must give exactly {@code length} bytes. */
    ByteBuffer unpack(Codec codec, ByteBuffer packed, long length) throws IOException {
        unpacked += Limits.buffer(length);
        if (unpacked > limit) {
            throw Unpacked.tooLarge(limit);
        }
        byte[] bytes = new byte[(int) length];
        InputStream in = new ByteArrayInputStream(packed.array(), packed.position(), packed.remaining());
        int found = length == 0
                ? 0
                : switch (codec) {
                    case SNAPPY -> unpack(new SnappyDecompressor(), packed, bytes);
                    case ZSTANDARD -> unpack(new ZstdDecompressor(), packed, bytes);
                    case LZ4_BLOCK -> unpack(new Lz4Decompressor(), packed, bytes);
                    case GZIP -> unpack(new GZIPInputStream(in), bytes);
                    case LZ4_FRAME -> unpack(new FramedLZ4CompressorInputStream(in), bytes);
                };
        if (found != length) {
            throw FileException.damaged("a block does not unpack to its stated length");
        }
        return wrap(bytes);
    }

    private static int unpack(Decompressor codec, ByteBuffer packed, byte[] bytes) {
        return codec.decompress(packed.array(), packed.position(), packed.remaining(), bytes, 0, bytes.length);
    }

    private static int unpack(InputStream in, byte[] bytes) throws IOException {
        try (in) {
            return in.readNBytes(bytes, 0, bytes.length) + (in.read() < 0 ? 0 : 1);
        }
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
