package tandem.tables.io;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;
import tandem.tables.internal.Numerals;

/** Numbers distinct byte strings in order of appearance, without an object for each. Each has a tag as part of it. */
final class Dictionary {
    private static final int RECENT_BITS = 7;

    private final MemoryBudget budget;
    private byte[] bytes = new byte[64];
    private int[] starts = new int[9];
    private long[] slots = new long[16];
    // Short keys seen lately, packed with their length and tag, and their codes. Ids and years mostly end here.
    private final long[] recentKeys = new long[1 << RECENT_BITS];
    private final int[] recentCodes = new int[1 << RECENT_BITS];
    private int size;
    private int latest = -1;
    // While each new key is above the last, as a sorted panel's ids are, none can be a repeat and slots is empty.
    private boolean ascending = true;

    Dictionary(MemoryBudget budget) {
        this.budget = budget;
    }

    int code(byte tag, byte[] key, int from, int to) {
        int length = to - from;
        if (length >= Long.BYTES || from + Long.BYTES > key.length) {
            return find(tag, key, from, to);
        }
        long packed = (Words.at(key, from) & (1L << 8 * length) - 1) << 8 | 0x80 | tag << 3 | length;
        int slot = (int) (packed * 0x9E3779B97F4A7C15L >>> Long.SIZE - RECENT_BITS);
        if (recentKeys[slot] != packed) {
            recentCodes[slot] = find(tag, key, from, to);
            recentKeys[slot] = packed;
        }
        return recentCodes[slot];
    }

    private int find(byte tag, byte[] key, int from, int to) {
        // Panels repeat an id on consecutive rows.
        if (latest >= 0 && matches(latest, tag, key, from, to)) {
            return latest;
        }
        if (ascending) {
            if (size == 0 || isAboveLast(tag, key, from, to)) {
                latest = append(tag, key, from, to);
                return latest;
            }
            index();
        }
        int hash = hash(tag, key, from, to);
        int slot = hash & slots.length - 1;
        for (; slots[slot] != 0; slot = slot + 1 & slots.length - 1) {
            int code = (int) slots[slot] - 1;
            if ((int) (slots[slot] >> 32) == hash && matches(code, tag, key, from, to)) {
                latest = code;
                return code;
            }
        }
        latest = append(tag, key, from, to);
        slots[slot] = (long) hash << 32 | size;
        if (2 * size > slots.length) {
            rehash();
        }
        return latest;
    }

    private static int hash(byte tag, byte[] key, int from, int to) {
        long mixed = tag;
        for (int i = from; i < to; i++) {
            mixed = Long.rotateLeft((mixed ^ key[i]) * 0x9E3779B97F4A7C15L, 29);
        }
        return (int) (mixed * 0x9E3779B97F4A7C15L >>> 32);
    }

    /** Keys of one tag are ordered by length, and then by their bytes. */
    private boolean isAboveLast(byte tag, byte[] key, int from, int to) {
        int start = starts[size - 1] + 1;
        int order = to - from - (starts[size] - start);
        for (int i = 0; order == 0 && i < to - from; i++) {
            order = key[from + i] - bytes[start + i];
        }
        return order > 0 && tag == tag(size - 1);
    }

    private void index() {
        ascending = false;
        slots = new long[Math.max(slots.length, 4 * Integer.highestOneBit(size))];
        for (int code = 0; code < size; code++) {
            place((long) hash(tag(code), bytes, starts[code] + 1, starts[code + 1]) << 32 | code + 1);
        }
    }

    private boolean matches(int code, byte tag, byte[] key, int from, int to) {
        int start = starts[code];
        if (starts[code + 1] - start - 1 != to - from || bytes[start] != tag) {
            return false;
        }
        for (int i = to - from; i > 0; i--) {
            if (bytes[start + i] != key[from + i - 1]) {
                return false;
            }
        }
        return true;
    }

    private int append(byte tag, byte[] key, int from, int to) {
        int start = starts[size];
        long end = start + 1L + to - from;
        // The entry here, and the string that will be made of it.
        budget.spend(96 + 3L * (to - from));
        if (end > bytes.length) {
            if (end > Integer.MAX_VALUE - 16) {
                throw new FileException("has a column with over 2 GB of distinct text, which is the limit.");
            }
            bytes = Arrays.copyOf(bytes, (int) Math.min(Integer.MAX_VALUE - 16, end + end / 2));
        }
        if (size + 2 > starts.length) {
            starts = Arrays.copyOf(starts, 2 * starts.length);
        }
        bytes[start] = tag;
        System.arraycopy(key, from, bytes, start + 1, to - from);
        starts[++size] = (int) end;
        return size - 1;
    }

    private void rehash() {
        long[] old = slots;
        slots = new long[2 * old.length];
        for (long entry : old) {
            if (entry != 0) {
                place(entry);
            }
        }
    }

    private void place(long entry) {
        int slot = (int) (entry >> 32) & slots.length - 1;
        while (slots[slot] != 0) {
            slot = slot + 1 & slots.length - 1;
        }
        slots[slot] = entry;
    }

    int size() {
        return size;
    }

    byte tag(int code) {
        return bytes[starts[code]];
    }

    /** The keys, if all have this tag and are whole numbers in their shortest spelling. */
    Optional<Numerals> asNumerals(byte tag) {
        long[] values = new long[size];
        for (int code = 0; code < size; code++) {
            values[code] = numeral(tag, starts[code], starts[code + 1]);
            if (values[code] < 0) {
                return Optional.empty();
            }
        }
        // For such keys the order by length and bytes is that of the numbers.
        return Optional.of(new Numerals(values, ascending));
    }

    /** The number in an entry, or -1. */
    private long numeral(byte tag, int start, int end) {
        int digits = end - start - 1;
        if (bytes[start] != tag || digits < 1 || digits > Numerals.DIGITS || digits > 1 && bytes[start + 1] == '0') {
            return -1;
        }
        long value = 0;
        for (int i = start + 1; i < end; i++) {
            if (bytes[i] < '0' || bytes[i] > '9') {
                return -1;
            }
            value = 10 * value + bytes[i] - '0';
        }
        return value;
    }

    /** The key with a character for each byte. */
    String latin1(int code) {
        return new String(bytes, starts[code] + 1, starts[code + 1] - starts[code] - 1, StandardCharsets.ISO_8859_1);
    }

    byte[] key(int code) {
        return Arrays.copyOfRange(bytes, starts[code] + 1, starts[code + 1]);
    }
}
