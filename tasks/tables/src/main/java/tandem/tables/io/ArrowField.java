package tandem.tables.io;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.apache.arrow.flatbuf.Date;
import org.apache.arrow.flatbuf.DateUnit;
import org.apache.arrow.flatbuf.Decimal;
import org.apache.arrow.flatbuf.Field;
import org.apache.arrow.flatbuf.FloatingPoint;
import org.apache.arrow.flatbuf.Int;
import org.apache.arrow.flatbuf.Timestamp;
import org.apache.arrow.flatbuf.Type;
import org.apache.arrow.flatbuf.Union;
import org.apache.arrow.flatbuf.UnionMode;

/** One column of an Arrow schema, and how to get its values out of their buffers. */
final class ArrowField {
    /** Sends the value at an index, given the buffers that follow the one that says which values are null. */
    @FunctionalInterface
    interface Decoder {
        void send(List<ByteBuffer> buffers, int index, CellSink sink);
    }

    private static final long[] TICKS_A_SECOND = {1, 1_000, 1_000_000, 1_000_000_000};

    private final Field field;
    private final int indexBytes;
    private final long indexMask;

    ArrowField(Field field) {
        this.field = field;
        Int index = isEncoded() ? field.dictionary().indexType() : null;
        indexBytes = index == null ? 4 : index.bitWidth() / 8;
        indexMask = index == null || index.isSigned() ? -1L : -1L >>> 64 - 8 * indexBytes;
    }

    String name() {
        return Objects.requireNonNullElse(field.name(), "");
    }

    boolean isEncoded() {
        return field.dictionary() != null;
    }

    long dictionaryId() {
        return field.dictionary().id();
    }

    long index(ByteBuffer indices, int row) {
        return bits(indices, row, indexBytes) & indexMask;
    }

    /** Whether the values have a varying number of further buffers. */
    boolean hasViews() {
        return field.typeType() == Type.Utf8View || field.typeType() == Type.BinaryView;
    }

    /** The number of buffers of the values, apart from those of views and of children. */
    int bufferCount() {
        return switch (field.typeType()) {
            case Type.Null, Type.RunEndEncoded -> 0;
            case Type.Struct_, Type.FixedSizeList -> 1;
            case Type.Union -> ((Union) field.type(new Union())).mode() == UnionMode.Dense ? 2 : 1;
            case Type.Utf8, Type.Binary, Type.LargeUtf8, Type.LargeBinary, Type.ListView, Type.LargeListView -> 3;
            default -> 2;
        };
    }

    int childCount() {
        return field.childrenLength();
    }

    ArrowField child(int index) {
        return new ArrowField(field.children(index));
    }

    boolean isPandasPeriod() {
        return metadata("ARROW:extension:name").equals("pandas.period");
    }

    Optional<Meanings.OfBits> pandasPeriod() {
        return Meanings.pandasPeriod(metadata("ARROW:extension:metadata"));
    }

    boolean isDuration() {
        return field.typeType() == Type.Duration;
    }

    /** The time zone of a timestamp; empty if there is none. */
    String zone() {
        return field.typeType() != Type.Timestamp
                ? ""
                : Objects.requireNonNullElse(((Timestamp) field.type(new Timestamp())).timezone(), "");
    }

    private String metadata(String key) {
        for (int i = 0; i < field.customMetadataLength(); i++) {
            if (key.equals(field.customMetadata(i).key())) {
                return Objects.requireNonNullElse(field.customMetadata(i).value(), "");
            }
        }
        return "";
    }

    /** Empty for lists, durations and other values that are neither numbers, text nor dates. */
    Optional<Decoder> decoder() {
        if (isPandasPeriod()) {
            return pandasPeriod().map(meaning -> fixed(8, meaning));
        }
        Decoder decoder = switch (field.typeType()) {
            case Type.Null -> (_, _, sink) -> sink.missing();
            case Type.Bool ->
                (buffers, i, sink) -> sink.whole(buffers.getFirst().get(i >> 3) >> (i & 7) & 1);
            case Type.Int -> integers((Int) field.type(new Int()));
            case Type.FloatingPoint -> {
                int precision = ((FloatingPoint) field.type(new FloatingPoint())).precision();
                yield fixed(
                        2 << precision,
                        List.of(Meanings.HALF, Meanings.FLOAT, Meanings.DOUBLE).get(precision));
            }
            case Type.Decimal -> decimals((Decimal) field.type(new Decimal()));
            case Type.Date ->
                ((Date) field.type(new Date())).unit() == DateUnit.DAY
                        ? fixed(4, Meanings.DAYS)
                        : fixed(8, Meanings.timestamp(1_000, ""));
            case Type.Timestamp ->
                fixed(8, Meanings.timestamp(TICKS_A_SECOND[((Timestamp) field.type(new Timestamp())).unit()], zone()));
            case Type.Utf8, Type.Binary -> texts(4);
            case Type.LargeUtf8, Type.LargeBinary -> texts(8);
            case Type.Utf8View, Type.BinaryView -> ArrowField::sendView;
            default -> null;
        };
        return Optional.ofNullable(decoder);
    }

    private static Decoder integers(Int type) {
        return fixed(type.bitWidth() / 8, type.isSigned() ? Meanings.SIGNED : Meanings.unsigned(type.bitWidth()));
    }

    private static Decoder fixed(int bytes, Meanings.OfBits meaning) {
        return (buffers, index, sink) -> meaning.send(bits(buffers.getFirst(), index, bytes), sink);
    }

    private static Decoder decimals(Decimal type) {
        int width = Math.clamp(type.bitWidth() / 8, 4, 32);
        int scale = type.scale();
        return (buffers, index, sink) -> {
            byte[] bigEndian = new byte[width];
            for (int i = 0; i < width; i++) {
                bigEndian[width - 1 - i] = buffers.getFirst().get(Math.multiplyExact(index, width) + i);
            }
            Meanings.sendDecimal(new BigInteger(bigEndian), scale, sink);
        };
    }

    private static Decoder texts(int offsetBytes) {
        return (buffers, index, sink) -> {
            long from = bits(buffers.getFirst(), index, offsetBytes);
            sendText(buffers.get(1), from, bits(buffers.getFirst(), index + 1, offsetBytes) - from, sink);
        };
    }

    /** A view holds up to twelve bytes itself, and otherwise says where they are. */
    private static void sendView(List<ByteBuffer> buffers, int index, CellSink sink) {
        ByteBuffer views = buffers.getFirst();
        int at = Math.multiplyExact(index, 16);
        int length = views.getInt(at);
        if (length <= 12) {
            sendText(views, at + 4, length, sink);
        } else {
            sendText(buffers.get(1 + views.getInt(at + 8)), views.getInt(at + 12), length, sink);
        }
    }

    private static void sendText(ByteBuffer buffer, long from, long length, CellSink sink) {
        Objects.checkFromIndexSize(from, length, buffer.limit());
        sink.text(buffer.array(), (int) from, (int) (from + length));
    }

    private static long bits(ByteBuffer buffer, int index, int bytes) {
        int at = Math.multiplyExact(index, bytes);
        return switch (bytes) {
            case 1 -> buffer.get(at);
            case 2 -> buffer.getShort(at);
            case 4 -> buffer.getInt(at);
            case 8 -> buffer.getLong(at);
            default -> throw FileException.damaged("a number has an impossible width");
        };
    }
}
