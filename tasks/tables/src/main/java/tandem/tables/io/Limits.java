package tandem.tables.io;

import java.util.Locale;

/** What a file may ask of a reader. docs/files.md states the same figures. */
final class Limits {
    static final long FILE_BYTES = 1L << 40;
    static final int ROWS = 2_000_000_000;
    static final int COLUMNS = 120_000;
    static final int CELL_BYTES = 1 << 20;
    static final int LINE_BYTES = 16 << 20;

    /** Beyond {@link #FREELY_UNPACKED_BYTES}, a file may unpack to this many times its size. */
    static final int UNPACKING_RATIO = 500;

    static final long FREELY_UNPACKED_BYTES = 256L << 20;

    private Limits() {}

    static long unpackedBytes(long packedBytes) {
        return Math.clamp(packedBytes * UNPACKING_RATIO, FREELY_UNPACKED_BYTES, FILE_BYTES);
    }

    static int columns(long count) {
        if (count > COLUMNS) {
            throw new FileException("has more than " + count(COLUMNS) + " columns, which is the limit.");
        }
        return (int) count;
    }

    static int rows(long count) {
        if (count < 0 || count > ROWS) {
            throw new FileException("claims " + count(count) + " rows; the limit is " + count(ROWS) + ".");
        }
        return (int) count;
    }

    /** The length of a buffer that a file asks for, if the heap has ample room for it. */
    static int buffer(long bytes) {
        if (bytes < 0) {
            throw FileException.damaged("a length is negative");
        }
        if (bytes > Math.min(Integer.MAX_VALUE - 16, Runtime.getRuntime().maxMemory() / 4)) {
            throw new FileException("claims a block of " + size(bytes) + ", too large for this run's memory."
                    + " If the file is sound, save it in smaller row groups or batches. " + MemoryBudget.ADVICE);
        }
        return (int) bytes;
    }

    static String count(long number) {
        return String.format(Locale.ROOT, "%,d", number);
    }

    static String size(long bytes) {
        return bytes < 10 << 20 ? count(bytes) + " bytes" : count(bytes >> 20) + " MB";
    }
}
