package tandem.tables.io;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.ZoneId;
import java.time.zone.ZoneRules;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tandem.tables.Frequency;

/** What the bits that Arrow and Parquet store stand for. */
final class Meanings {
    /** The meaning of up to 64 bits, sign-extended. */
    @FunctionalInterface
    interface OfBits {
        void send(long bits, CellSink sink);
    }

    /** The meaning of a string of bytes. */
    @FunctionalInterface
    interface OfBytes {
        void send(byte[] bytes, int from, int to, CellSink sink);
    }

    static final OfBits SIGNED = (bits, sink) -> sink.whole(bits);
    static final OfBits DOUBLE = (bits, sink) -> sink.number(Double.longBitsToDouble(bits));
    static final OfBits FLOAT = (bits, sink) -> sink.number(Float.intBitsToFloat((int) bits));
    static final OfBits HALF = (bits, sink) -> sink.number(Float.float16ToFloat((short) bits));
    static final OfBits DAYS = (bits, sink) -> sink.moment(bits * Cells.SECONDS_A_DAY);
    static final OfBytes TEXT = (bytes, from, to, sink) -> sink.text(bytes, from, to);

    /** What a message calls the values that have no meaning here. */
    static final String OTHER = "lists, durations, unusual periods or the like";

    private static final Pattern PANDAS_FREQUENCY = Pattern.compile("\"freq\": *\"([AYQMD])E?(-DEC)?\"");

    private Meanings() {}

    static OfBits unsigned(int bitWidth) {
        long mask = -1L >>> 64 - bitWidth;
        return (bits, sink) -> {
            if ((bits & mask) >= 0) {
                sink.whole(bits & mask);
            } else {
                sendText(Long.toUnsignedString(bits), sink);
            }
        };
    }

    /** An instant is shown on the clock of its zone, so that midnight on 1 January stays in January. */
    static OfBits timestamp(long ticksASecond, String zone) {
        ZoneRules rules = ZoneId.of(zone.isEmpty() ? "Z" : zone).getRules();
        return (bits, sink) -> {
            long seconds = Math.floorDiv(bits, ticksASecond);
            sink.moment(
                    seconds + rules.getOffset(Instant.ofEpochSecond(seconds)).getTotalSeconds());
        };
    }

    /** pandas counts periods from 1970. Empty for weeks, hours and fiscal years. */
    static Optional<OfBits> pandasPeriod(String metadata) {
        Matcher frequency = PANDAS_FREQUENCY.matcher(metadata);
        if (!frequency.find()) {
            return Optional.empty();
        }
        return Optional.of(
                switch (frequency.group(1)) {
                    case "Q" -> (bits, sink) -> sink.period(Frequency.QUARTERLY, Math.toIntExact(4 * 1970 + bits));
                    case "M" -> (bits, sink) -> sink.period(Frequency.MONTHLY, Math.toIntExact(12 * 1970 + bits));
                    case "D" -> DAYS;
                    default -> (bits, sink) -> sink.whole(1970 + bits);
                });
    }

    static void sendDecimal(BigInteger unscaled, int scale, CellSink sink) {
        if (Math.abs((long) scale) > 400 || unscaled.bitLength() > 256) {
            throw FileException.damaged("a decimal number has an impossible size");
        }
        if (scale != 0) {
            sink.number(new BigDecimal(unscaled, scale).doubleValue());
        } else if (unscaled.bitLength() < 64) {
            sink.whole(unscaled.longValue());
        } else {
            sendText(unscaled.toString(), sink);
        }
    }

    static void sendText(String text, CellSink sink) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        sink.text(bytes, 0, bytes.length);
    }
}
