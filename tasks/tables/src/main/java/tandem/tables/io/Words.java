package tandem.tables.io;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Looks at eight bytes of text at once. A mask has the top bit set in each byte that passes a test. */
final class Words {
    static final long ONES = 0x0101_0101_0101_0101L;

    private static final long TOP_BITS = 0x80 * ONES;
    private static final long LOW_BITS = 0x7f * ONES;
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private Words() {}

    static long at(byte[] bytes, int position) {
        return (long) LONGS.get(bytes, position);
    }

    /** The mask of the bytes below a bound of 1 to 128. */
    static long below(long word, int bound) {
        return ~((word & LOW_BITS) + (0x80 - bound) * ONES | word) & TOP_BITS;
    }

    /** The position of the first byte in a mask; 8 if there is none. */
    static int first(long mask) {
        return Long.numberOfTrailingZeros(mask) >> 3;
    }

    static int leadingDigits(long word) {
        return first(below(word ^ '0' * ONES, 10) ^ TOP_BITS);
    }

    /** The number that the first 1 to 8 bytes spell: digits are joined into pairs, then fours, then eights. */
    static long digits(long word, int count) {
        long single = (word & 0x0f * ONES) << 64 - 8 * count;
        long pairs = single * 10 + (single >>> 8) & 0x00ff_00ff_00ff_00ffL;
        long fours = pairs * 100 + (pairs >>> 16) & 0x0000_ffff_0000_ffffL;
        return fours * 10_000 + (fours >>> 32) & 0xffff_ffffL;
    }
}
