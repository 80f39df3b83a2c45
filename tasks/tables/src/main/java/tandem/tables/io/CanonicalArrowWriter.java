package tandem.tables.io;

import com.google.flatbuffers.FlatBufferBuilder;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.arrow.flatbuf.Block;
import org.apache.arrow.flatbuf.Buffer;
import org.apache.arrow.flatbuf.DictionaryBatch;
import org.apache.arrow.flatbuf.DictionaryEncoding;
import org.apache.arrow.flatbuf.Field;
import org.apache.arrow.flatbuf.FieldNode;
import org.apache.arrow.flatbuf.FloatingPoint;
import org.apache.arrow.flatbuf.Footer;
import org.apache.arrow.flatbuf.Int;
import org.apache.arrow.flatbuf.KeyValue;
import org.apache.arrow.flatbuf.Message;
import org.apache.arrow.flatbuf.MessageHeader;
import org.apache.arrow.flatbuf.MetadataVersion;
import org.apache.arrow.flatbuf.Precision;
import org.apache.arrow.flatbuf.RecordBatch;
import org.apache.arrow.flatbuf.Schema;
import org.apache.arrow.flatbuf.Type;
import org.apache.arrow.flatbuf.Utf8;
import tandem.tables.Table;
import tandem.tables.TextColumn;

/**
 * Writes a schema, one dictionary a text column (values in order of first appearance) and one record batch. It uses
 * Arrow's message classes without its off-heap vectors, which take longer to start than most tasks take to run.
 */
final class CanonicalArrowWriter {
    private static final byte[] MAGIC = "ARROW1".getBytes(StandardCharsets.US_ASCII);

    private final Table table;
    private final OutputStream out;
    private final ByteBuffer pending = ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN);
    private final double[] piece = new double[1 << 12];
    private long flushed;

    private record Extent(long offset, int metadataLength, long bodyLength) {}

    CanonicalArrowWriter(Table table, OutputStream out) {
        this.table = table;
        this.out = out;
    }

    void write() throws IOException {
        put(MAGIC);
        pad();
        FlatBufferBuilder builder = new FlatBufferBuilder();
        message(builder, MessageHeader.Schema, schema(builder), 0);
        List<String> names = table.names();
        List<Extent> dictionaries = new ArrayList<>();
        int[][] recodings = new int[names.size()][];
        for (int j = 0; j < names.size(); j++) {
            if (!table.isNumeric(names.get(j))) {
                List<byte[]> values = new ArrayList<>();
                recodings[j] = recode(text(names.get(j)), values);
                dictionaries.add(dictionary(j, values));
            }
        }
        Extent batch = batch(names, recodings);
        room().putInt(-1).putInt(0);
        footer(dictionaries, batch);
        flush();
        out.flush();
    }

    private int schema(FlatBufferBuilder builder) {
        List<String> names = table.names();
        int[] fields = new int[names.size()];
        for (int j = 0; j < fields.length; j++) {
            int name = builder.createString(names.get(j));
            int children = Field.createChildrenVector(builder, new int[0]);
            if (table.isNumeric(names.get(j))) {
                int type = FloatingPoint.createFloatingPoint(builder, Precision.DOUBLE);
                fields[j] = Field.createField(builder, name, true, Type.FloatingPoint, type, 0, children, 0);
            } else {
                Utf8.startUtf8(builder);
                int type = Utf8.endUtf8(builder);
                int index = Int.createInt(builder, 32, true);
                int encoding = DictionaryEncoding.createDictionaryEncoding(builder, j, index, false, (short) 0);
                fields[j] = Field.createField(builder, name, true, Type.Utf8, type, encoding, children, 0);
            }
        }
        int[] pairs = new int[table.attributes().size()];
        int next = 0;
        for (Map.Entry<String, String> attribute : table.attributes().entrySet()) {
            pairs[next++] = KeyValue.createKeyValue(
                    builder, builder.createString(attribute.getKey()), builder.createString(attribute.getValue()));
        }
        return Schema.createSchema(
                builder,
                (short) 0,
                Schema.createFieldsVector(builder, fields),
                Schema.createCustomMetadataVector(builder, pairs),
                0);
    }

    /** Maps each of the column's codes to its place among {@code values}, which it fills; a missing one maps to 0. */
    private static int[] recode(TextColumn column, List<byte[]> values) {
        int[] recoding = new int[column.levels().size()];
        Arrays.fill(recoding, -1);
        Map<String, Integer> places = new HashMap<>();
        places.put("", 0);
        for (int row = 0; row < column.size(); row++) {
            if (recoding[column.code(row)] < 0) {
                Integer place = places.putIfAbsent(column.text(row), values.size());
                recoding[column.code(row)] = place == null ? values.size() : place;
                if (place == null) {
                    values.add(column.text(row).getBytes(StandardCharsets.UTF_8));
                }
            }
        }
        return recoding;
    }

    private Extent dictionary(int id, List<byte[]> values) throws IOException {
        long total = 0;
        for (byte[] value : values) {
            total += value.length;
        }
        long[] lengths = {0, 4L * (values.size() + 1), total};
        FlatBufferBuilder builder = new FlatBufferBuilder();
        int data = batchHeader(builder, values.size(), new long[1], lengths);
        int header = DictionaryBatch.createDictionaryBatch(builder, id, data, false);
        Extent extent = message(builder, MessageHeader.DictionaryBatch, header, bodyLength(lengths));
        int offset = 0;
        room().putInt(0);
        for (byte[] value : values) {
            offset = Math.addExact(offset, value.length);
            room().putInt(offset);
        }
        pad();
        for (byte[] value : values) {
            put(value);
        }
        pad();
        return extent;
    }

    private Extent batch(List<String> names, int[][] recodings) throws IOException {
        int rows = table.rowCount();
        long[] nulls = new long[names.size()];
        long[] lengths = new long[2 * names.size()];
        byte[][] validity = new byte[names.size()][];
        for (int j = 0; j < nulls.length; j++) {
            BitSet missing = missing(names.get(j));
            nulls[j] = missing.cardinality();
            validity[j] = missing.isEmpty() ? new byte[0] : complement(missing, rows);
            lengths[2 * j] = validity[j].length;
            lengths[2 * j + 1] = (table.isNumeric(names.get(j)) ? 8L : 4L) * rows;
        }
        FlatBufferBuilder builder = new FlatBufferBuilder();
        int header = batchHeader(builder, rows, nulls, lengths);
        Extent extent = message(builder, MessageHeader.RecordBatch, header, bodyLength(lengths));
        for (int j = 0; j < nulls.length; j++) {
            put(validity[j]);
            pad();
            if (table.isNumeric(names.get(j))) {
                for (int from = 0; from < rows; from += piece.length) {
                    putPiece(load(names.get(j), from));
                }
            } else {
                TextColumn text = text(names.get(j));
                for (int row = 0; row < rows; row++) {
                    room().putInt(recodings[j][text.code(row)]);
                }
            }
            pad();
        }
        return extent;
    }

    private static byte[] complement(BitSet bits, int rows) {
        bits.flip(0, rows);
        return Arrays.copyOf(bits.toByteArray(), Math.ceilDiv(rows, 8));
    }

    private TextColumn text(String name) {
        return (TextColumn) table.column(name);
    }

    private BitSet missing(String name) {
        BitSet missing = new BitSet();
        if (table.isNumeric(name)) {
            for (int from = 0; from < table.rowCount(); from += piece.length) {
                markMissing(load(name, from), missing, from);
            }
        } else {
            TextColumn text = text(name);
            IntStream.range(0, text.size()).filter(text::isMissing).forEach(missing::set);
        }
        return missing;
    }

    /** Fills the piece with a column's numbers from a row on, and gives their count. */
    private int load(String name, int from) {
        int count = Math.min(piece.length, table.rowCount() - from);
        table.copyNumbers(name, from, piece, count);
        return count;
    }

    private void markMissing(int count, BitSet missing, int firstRow) {
        for (int i = 0; i < count; i++) {
            if (Double.isNaN(piece[i])) {
                missing.set(firstRow + i);
            }
        }
    }

    private void putPiece(int count) throws IOException {
        // Arithmetic gives NaNs of several bit patterns, and equal tables must be equal files.
        for (int i = 0; i < count; i++) {
            if (Double.isNaN(piece[i])) {
                piece[i] = Double.NaN;
            }
        }
        if (pending.remaining() < 8 * count) {
            flush();
        }
        pending.asDoubleBuffer().put(piece, 0, count);
        pending.position(pending.position() + 8 * count);
    }

    private static int batchHeader(FlatBufferBuilder builder, int rows, long[] nulls, long[] lengths) {
        RecordBatch.startNodesVector(builder, nulls.length);
        for (int j = nulls.length - 1; j >= 0; j--) {
            FieldNode.createFieldNode(builder, rows, nulls[j]);
        }
        int nodes = builder.endVector();
        RecordBatch.startBuffersVector(builder, lengths.length);
        long offset = bodyLength(lengths);
        for (int j = lengths.length - 1; j >= 0; j--) {
            offset -= (lengths[j] + 7) & -8L;
            Buffer.createBuffer(builder, offset, lengths[j]);
        }
        return RecordBatch.createRecordBatch(builder, rows, nodes, builder.endVector(), 0, 0);
    }

    private static long bodyLength(long[] lengths) {
        long total = 0;
        for (long length : lengths) {
            total += (length + 7) & -8L;
        }
        return total;
    }

    private Extent message(FlatBufferBuilder builder, byte kind, int header, long bodyLength) throws IOException {
        builder.finish(Message.createMessage(builder, MetadataVersion.V5, kind, header, bodyLength, 0));
        byte[] metadata = builder.sizedByteArray();
        int padded = (metadata.length + 7) & -8;
        Extent extent = new Extent(flushed + pending.position(), padded + 8, bodyLength);
        room().putInt(-1).putInt(padded);
        put(metadata);
        pad();
        return extent;
    }

    private void footer(List<Extent> dictionaries, Extent batch) throws IOException {
        FlatBufferBuilder builder = new FlatBufferBuilder();
        int schema = schema(builder);
        builder.finish(Footer.createFooter(
                builder,
                MetadataVersion.V5,
                schema,
                blocks(builder, dictionaries),
                blocks(builder, List.of(batch)),
                0));
        byte[] footer = builder.sizedByteArray();
        put(footer);
        room().putInt(footer.length);
        put(MAGIC);
    }

    private static int blocks(FlatBufferBuilder builder, List<Extent> extents) {
        Footer.startRecordBatchesVector(builder, extents.size());
        for (Extent extent : extents.reversed()) {
            Block.createBlock(builder, extent.offset(), extent.metadataLength(), extent.bodyLength());
        }
        return builder.endVector();
    }

    /** The buffer, with room for eight more bytes. */
    private ByteBuffer room() throws IOException {
        if (pending.remaining() < 8) {
            flush();
        }
        return pending;
    }

    private void put(byte[] bytes) throws IOException {
        for (int done = 0; done < bytes.length; ) {
            int count = Math.min(room().remaining(), bytes.length - done);
            pending.put(bytes, done, count);
            done += count;
        }
    }

    private void pad() throws IOException {
        while ((flushed + pending.position()) % 8 != 0) {
            room().put((byte) 0);
        }
    }

    private void flush() throws IOException {
        out.write(pending.array(), 0, pending.position());
        flushed += pending.position();
        pending.clear();
    }
}
