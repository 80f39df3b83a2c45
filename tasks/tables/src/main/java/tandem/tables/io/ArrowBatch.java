package tandem.tables.io;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.arrow.flatbuf.BodyCompression;
import org.apache.arrow.flatbuf.Buffer;
import org.apache.arrow.flatbuf.CompressionType;
import org.apache.arrow.flatbuf.RecordBatch;

/** One Arrow record batch. Its columns are visited in order, and each is either loaded or passed over. */
final class ArrowBatch {
    private static final int DEEPEST = 64;

    private final Blocks blocks;
    private final RecordBatch batch;
    private final long body;
    private int node;
    private int buffer;
    private int view;

    /** One column's buffers. {@code validity} is empty if no value is null. */
    record Array(int length, byte[] validity, List<ByteBuffer> buffers) {
        boolean isNull(int index) {
            return validity.length > 0 && (validity[index >> 3] >> (index & 7) & 1) == 0;
        }

        long bytes() {
            return validity.length
                    + buffers.stream().mapToLong(ByteBuffer::capacity).sum();
        }
    }

    ArrowBatch(Blocks blocks, RecordBatch batch, long body) {
        this.blocks = blocks;
        this.batch = batch;
        this.body = body;
    }

    void skip(ArrowField field) {
        skip(field, 0);
    }

    private void skip(ArrowField field, int depth) {
        Objects.checkIndex(depth, DEEPEST);
        Objects.checkIndex(node++, Math.min(batch.nodesLength(), Limits.COLUMNS * 8));
        buffer += field.isEncoded() ? 2 : valueBuffers(field);
        for (int i = 0; !field.isEncoded() && i < field.childCount(); i++) {
            skip(field.child(i), depth + 1);
        }
    }

    /** The next column, which holds the field's values. */
    Array values(ArrowField field) throws IOException {
        return load(valueBuffers(field));
    }

    /** The next column, which holds indices into a dictionary. */
    Array indices() throws IOException {
        return load(2);
    }

    private int valueBuffers(ArrowField field) {
        return field.bufferCount() + (field.hasViews() ? Math.toIntExact(batch.variadicBufferCounts(view++)) : 0);
    }

    private Array load(int count) throws IOException {
        Objects.checkIndex(node, batch.nodesLength());
        Objects.checkFromIndexSize(buffer, count, batch.buffersLength());
        if (batch.nodes(node).length() != batch.length()) {
            throw FileException.damaged("its columns differ in length");
        }
        boolean nulls = batch.nodes(node++).nullCount() != 0 && count > 0;
        byte[] validity = nulls ? read(batch.buffers(buffer)).array() : new byte[0];
        if (nulls && 8L * validity.length < batch.length()) {
            throw FileException.damaged("a column does not say which values are null");
        }
        MemoryBudget budget = new MemoryBudget();
        List<ByteBuffer> buffers = new ArrayList<>();
        for (int i = 1; i < count; i++) {
            buffers.add(read(batch.buffers(buffer + i)));
            budget.spend(64L + buffers.getLast().capacity());
        }
        buffer += count;
        return new Array(Limits.rows(batch.length()), validity, buffers);
    }

    private ByteBuffer read(Buffer place) throws IOException {
        ByteBuffer stored = blocks.read(body + place.offset(), place.length());
        BodyCompression compression = batch.compression();
        if (compression == null || !stored.hasRemaining()) {
            return stored;
        }
        long length = stored.getLong();
        if (length == -1) {
            return Blocks.wrap(Arrays.copyOfRange(stored.array(), 8, stored.limit()));
        }
        boolean lz4 = compression.codec() == CompressionType.LZ4_FRAME;
        return blocks.unpack(lz4 ? Blocks.Codec.LZ4_FRAME : Blocks.Codec.ZSTANDARD, stored, length);
    }
}
