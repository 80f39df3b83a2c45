package tandem.tables.io;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.apache.arrow.flatbuf.Block;
import org.apache.arrow.flatbuf.Buffer;
import org.apache.arrow.flatbuf.DictionaryBatch;
import org.apache.arrow.flatbuf.Field;
import org.apache.arrow.flatbuf.Footer;
import org.apache.arrow.flatbuf.KeyValue;
import org.apache.arrow.flatbuf.Message;
import org.apache.arrow.flatbuf.RecordBatch;
import org.apache.arrow.flatbuf.Schema;
import org.apache.arrow.flatbuf.Type;
import tandem.tables.Column;
import tandem.tables.NumberColumn;
import tandem.tables.Table;
import tandem.tables.TextColumn;

/** Reads what {@link CanonicalArrowWriter} writes, by bulk copies. Any other layout is an unchecked exception. */
final class CanonicalArrowReader {
    private static final int PIECE = 1 << 16;

    private final FileChannel channel;
    private final long size;

    CanonicalArrowReader(FileChannel channel) throws IOException {
        this.channel = channel;
        this.size = channel.size();
    }

    Table read() throws IOException {
        require(StandardCharsets.US_ASCII.decode(bytes(size - 6, 6)).toString().equals("ARROW1"));
        int footerLength = bytes(size - 10, 4).getInt();
        Footer footer = Footer.getRootAsFooter(bytes(size - 10 - footerLength, footerLength));
        require(footer.recordBatchesLength() == 1);
        Block block = footer.recordBatches(0);
        RecordBatch batch = (RecordBatch) message(block).header(new RecordBatch());
        Schema schema = footer.schema();
        require(batch.compression() == null && batch.buffersLength() == 2 * schema.fieldsLength());
        int rows = Math.toIntExact(batch.length());
        Set<String> names = new LinkedHashSet<>();
        Map<String, Column> columns = new LinkedHashMap<>();
        List<UnaryOperator<Table>> compact = new ArrayList<>();
        int dictionaries = 0;
        for (int j = 0; j < schema.fieldsLength(); j++) {
            Field field = schema.fields(j);
            boolean numeric = field.typeType() == Type.FloatingPoint;
            require(numeric ? field.dictionary() == null : field.typeType() == Type.Utf8 && field.dictionary() != null);
            Buffer values = batch.buffers(2 * j + 1);
            require(values.length() == (numeric ? 8L : 4L) * rows && values.length() <= size);
            long start = body(block) + values.offset();
            byte[] validity = bytes(block, batch.buffers(2 * j)).array();
            String name = field.name();
            require(names.add(name) && start >= 0 && start <= size - values.length());
            if (numeric) {
                ArrowNumbers numbers = new ArrowNumbers(channel, start, rows);
                Optional<UnaryOperator<Table>> small = rows > ArrowNumbers.PIECE && validity.length == 0
                        ? compactly(name, numbers, j > 0)
                        : Optional.empty();
                small.ifPresent(compact::add);
                if (small.isEmpty()) {
                    columns.put(name, withMissing(numbers.doubles(), validity));
                }
            } else {
                columns.put(name, text(start, rows, validity, dictionary(footer.dictionaries(dictionaries++), field)));
            }
        }
        Table table = Table.of(columns);
        for (UnaryOperator<Table> addition : compact) {
            table = addition.apply(table);
        }
        table = table.only(List.copyOf(names));
        for (int i = 0; i < schema.customMetadataLength(); i++) {
            KeyValue pair = schema.customMetadata(i);
            table = table.withAttribute(pair.key(), Objects.requireNonNull(pair.value()));
        }
        return table;
    }

    /** How to add a column as a constant or as integers. A constant takes its length from an earlier column. */
    private static Optional<UnaryOperator<Table>> compactly(String name, ArrowNumbers numbers, boolean followsAnother)
            throws IOException {
        OptionalDouble constant = followsAnother ? numbers.constant() : OptionalDouble.empty();
        return constant.isPresent()
                ? Optional.of(table -> table.withConstant(name, constant.getAsDouble()))
                : numbers.integers().map(values -> table -> table.withSharedIntegers(name, values));
    }

    private static NumberColumn withMissing(double[] values, byte[] validity) {
        for (int row = 0; validity.length > 0 && row < values.length; row++) {
            if ((validity[row >> 3] >> (row & 7) & 1) == 0) {
                values[row] = Double.NaN;
            }
        }
        return new NumberColumn(values);
    }

    private TextColumn text(long start, int rows, byte[] validity, List<String> levels) throws IOException {
        int[] codes = new int[rows];
        for (int done = 0; done < rows; done += PIECE) {
            int count = Math.min(PIECE, rows - done);
            bytes(start + 4L * done, 4L * count).asIntBuffer().get(codes, done, count);
        }
        int present = levels.size();
        if (validity.length > 0) {
            levels.add("");
        }
        for (int row = 0; row < rows; row++) {
            boolean missing = validity.length > 0 && (validity[row >> 3] >> (row & 7) & 1) == 0;
            codes[row] = missing ? present : Objects.checkIndex(codes[row], present);
        }
        return TextColumn.coded(codes, levels);
    }

    private List<String> dictionary(Block block, Field field) throws IOException {
        DictionaryBatch dictionary = (DictionaryBatch) message(block).header(new DictionaryBatch());
        require(dictionary.id() == field.dictionary().id());
        RecordBatch batch = dictionary.data();
        ByteBuffer offsets = bytes(block, batch.buffers(1));
        byte[] text = bytes(block, batch.buffers(2)).array();
        List<String> levels = new ArrayList<>();
        for (int i = 0; i < batch.length(); i++) {
            int from = offsets.getInt(4 * i);
            levels.add(new String(text, from, offsets.getInt(4 * i + 4) - from, StandardCharsets.UTF_8));
        }
        return levels;
    }

    private Message message(Block block) throws IOException {
        return Message.getRootAsMessage(bytes(block.offset() + 8, block.metaDataLength() - 8));
    }

    private static long body(Block block) {
        return block.offset() + block.metaDataLength();
    }

    private ByteBuffer bytes(Block block, Buffer buffer) throws IOException {
        return bytes(body(block) + buffer.offset(), buffer.length());
    }

    private ByteBuffer bytes(long position, long length) throws IOException {
        Objects.checkFromIndexSize(position, length, size);
        return fill(ByteBuffer.allocate(Math.toIntExact(length)).order(ByteOrder.LITTLE_ENDIAN), channel, position);
    }

    /** Fills an empty buffer from a position in the file, and leaves it ready to be read. */
    static ByteBuffer fill(ByteBuffer bytes, FileChannel channel, long position) throws IOException {
        while (bytes.hasRemaining()) {
            require(channel.read(bytes, position + bytes.position()) >= 0);
        }
        return bytes.flip();
    }

    private static void require(boolean condition) {
        if (!condition) {
            throw new IllegalStateException("Unexpected layout");
        }
    }
}
