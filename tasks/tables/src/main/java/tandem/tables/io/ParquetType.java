package tandem.tables.io;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * How a flat Parquet column is stored, and what its values mean.
 *
 * @param width the bytes of one value; 0 if they vary, and for booleans
 * @param bits the meaning of a value, unless {@link #isBytes}
 * @param bytes the meaning of a value, if {@link #isBytes}
 */
record ParquetType(Physical physical, int width, boolean optional, Meanings.OfBits bits, Meanings.OfBytes bytes) {
    /** In the order of parquet.thrift. */
    enum Physical {
        BOOLEAN,
        INT32,
        INT64,
        INT96,
        FLOAT,
        DOUBLE,
        BYTE_ARRAY,
        FIXED_BYTES
    }

    // Field numbers of SchemaElement.
    private static final int TYPE = 1;
    private static final int TYPE_LENGTH = 2;
    private static final int REPETITION = 3;
    private static final int CONVERTED_TYPE = 6;
    private static final int SCALE = 7;
    private static final int LOGICAL_TYPE = 10;

    // Field numbers of LogicalType. The older ConvertedType has the same codes for decimals and dates.
    private static final int DECIMAL = 5;
    private static final int DATE = 6;
    private static final int TIME = 7;
    private static final int TIMESTAMP = 8;
    private static final int INTEGER = 10;
    private static final int UUID = 14;
    private static final int FLOAT16 = 15;

    // Codes of ConvertedType.
    private static final int TIME_MILLIS = 7;
    private static final int TIME_MICROS = 8;
    private static final int TIMESTAMP_MILLIS = 9;
    private static final int TIMESTAMP_MICROS = 10;
    private static final int UINT_8 = 11;
    private static final int UINT_64 = 14;
    private static final int INTERVAL = 21;

    private static final long JULIAN_DAY_OF_1970 = 2_440_588;

    /** Empty if the values are neither numbers, text nor dates. */
    static Optional<ParquetType> of(Thrift element, Optional<ArrowField> hint) {
        Physical physical = Physical.values()[element.integer(TYPE)];
        long repetition = element.number(REPETITION, 0);
        long converted = element.number(CONVERTED_TYPE, -1);
        int width = switch (physical) {
            case BOOLEAN, BYTE_ARRAY -> 0;
            case INT32, FLOAT -> 4;
            case INT64, DOUBLE -> 8;
            case INT96 -> 12;
            case FIXED_BYTES -> Math.clamp(element.number(TYPE_LENGTH), 1, Limits.CELL_BYTES);
        };
        Meanings.OfBits bits = switch (physical) {
            case FLOAT -> Meanings.FLOAT;
            case DOUBLE -> Meanings.DOUBLE;
            case INT32, INT64 -> integers(element, 8 * width, hint);
            default -> Meanings.SIGNED;
        };
        if (bits == null || repetition > 1 || converted == INTERVAL) {
            return Optional.empty();
        }
        return Optional.of(
                new ParquetType(physical, width, repetition == 1, bits, byteStrings(element, physical, hint)));
    }

    boolean isBytes() {
        return physical == Physical.INT96 || physical == Physical.BYTE_ARRAY || physical == Physical.FIXED_BYTES;
    }

    private static Meanings.@Nullable OfBits integers(Thrift element, int bitWidth, Optional<ArrowField> hint) {
        Thrift logical = element.struct(LOGICAL_TYPE);
        long converted = element.number(CONVERTED_TYPE, -1);
        if (hint.filter(ArrowField::isPandasPeriod).isPresent()) {
            return hint.flatMap(ArrowField::pandasPeriod).orElse(null);
        }
        if (logical.has(TIME)
                || converted == TIME_MILLIS
                || converted == TIME_MICROS
                || hint.filter(ArrowField::isDuration).isPresent()) {
            return null;
        }
        if (logical.has(DATE) || converted == DATE) {
            return Meanings.DAYS;
        }
        if (logical.has(TIMESTAMP) || converted == TIMESTAMP_MILLIS || converted == TIMESTAMP_MICROS) {
            Thrift unit = logical.struct(TIMESTAMP).struct(2);
            long ticks = unit.has(3) ? 1_000_000_000 : unit.has(2) || converted == TIMESTAMP_MICROS ? 1_000_000 : 1_000;
            return Meanings.timestamp(ticks, hint.map(ArrowField::zone).orElse(""));
        }
        if (isDecimal(element)) {
            int scale = scale(element);
            return (bits, sink) -> Meanings.sendDecimal(BigInteger.valueOf(bits), scale, sink);
        }
        boolean unsigned = converted >= UINT_8 && converted <= UINT_64
                || logical.struct(INTEGER).number(2, 1) == 0;
        return unsigned ? Meanings.unsigned(bitWidth) : Meanings.SIGNED;
    }

    private static Meanings.OfBytes byteStrings(Thrift element, Physical physical, Optional<ArrowField> hint) {
        if (physical == Physical.INT96) {
            Meanings.OfBits seconds =
                    Meanings.timestamp(1, hint.map(ArrowField::zone).orElse(""));
            return (bytes, from, _, sink) -> {
                ByteBuffer value = Blocks.wrap(bytes);
                long day = value.getInt(from + 8) - JULIAN_DAY_OF_1970;
                seconds.send(day * Cells.SECONDS_A_DAY + value.getLong(from) / 1_000_000_000, sink);
            };
        }
        if (isDecimal(element)) {
            int scale = scale(element);
            return (bytes, from, to, sink) -> Meanings.sendDecimal(new BigInteger(bytes, from, to - from), scale, sink);
        }
        if (element.struct(LOGICAL_TYPE).has(FLOAT16)) {
            return (bytes, from, _, sink) ->
                    Meanings.HALF.send(Blocks.wrap(bytes).getShort(from), sink);
        }
        if (element.struct(LOGICAL_TYPE).has(UUID)) {
            return (bytes, from, to, sink) -> Meanings.sendText(
                    HexFormat.of().formatHex(bytes, from, to).replaceFirst("(.{8})(.{4})(.{4})(.{4})", "$1-$2-$3-$4-"),
                    sink);
        }
        return Meanings.TEXT;
    }

    private static boolean isDecimal(Thrift element) {
        return element.struct(LOGICAL_TYPE).has(DECIMAL) || element.number(CONVERTED_TYPE, -1) == DECIMAL;
    }

    private static int scale(Thrift element) {
        return Math.toIntExact(element.struct(LOGICAL_TYPE).struct(DECIMAL).number(1, element.number(SCALE, 0)));
    }
}
