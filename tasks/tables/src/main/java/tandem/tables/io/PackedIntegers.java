package tandem.tables.io;

import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.function.LongSupplier;

/** Parquet's two ways to pack integers into bits. Both give one value at a time, whatever counts they are told. */
final class PackedIntegers {
    private PackedIntegers() {}

    /** The {@code width} bits that start {@code offset} bits into the buffer, lowest first. */
    static long bits(ByteBuffer in, long offset, int width) {
        int at = Math.toIntExact(offset >> 3);
        int shift = (int) (offset & 7);
        if (width <= 56 && at <= in.limit() - 8) {
            return in.getLong(at) >>> shift & (1L << width) - 1;
        }
        long value = 0;
        for (int done = -shift; done < width && width > 0; done += 8) {
            long group = in.get(at++) & 0xffL;
            value |= done < 0 ? group >>> -done : group << done;
        }
        return width == 64 ? value : value & (1L << width) - 1;
    }

    /** Runs of one repeated value, and groups of eight packed ones. */
    static final class Runs implements LongSupplier {
        private final ByteBuffer in;
        private final int width;
        private long left;
        private boolean packed;
        private long repeated;
        private long offset;

        Runs(ByteBuffer in, int width) {
            this.in = in;
            this.width = Objects.checkIndex(width, 33);
        }

        @Override
        public long getAsLong() {
            while (left == 0) {
                long head = Thrift.unsigned(in) & 0xffffffffL;
                packed = (head & 1) == 1;
                left = packed ? 8 * (head >> 1) : head >> 1;
                offset = 8L * in.position();
                repeated = packed ? 0 : bits(in, offset, width);
                in.position((int) Math.min(in.limit(), in.position() + (packed ? left / 8 * width : (width + 7) / 8)));
            }
            left--;
            offset += width;
            return packed ? bits(in, offset - width, width) : repeated;
        }
    }

    /** A first value, then differences in blocks, each less the block's smallest and packed in miniblocks. */
    static final class Differences implements LongSupplier {
        private final ByteBuffer in;
        private final int miniblocks;
        private final int miniblockSize;
        private long left;
        private long value;
        private boolean started;
        private long smallest;
        private int widthsAt;
        private int miniblocksLeft;
        private int valuesLeft;
        private int width;
        private long offset;

        Differences(ByteBuffer in) {
            this.in = in;
            int blockSize = Math.toIntExact(Thrift.unsigned(in));
            miniblocks = Math.toIntExact(Thrift.unsigned(in));
            left = Limits.rows(Thrift.unsigned(in));
            value = Thrift.signed(in);
            miniblockSize = miniblocks > 0 ? blockSize / miniblocks : 0;
            if (miniblockSize <= 0) {
                throw FileException.damaged("a block of integers is empty");
            }
        }

        /** Leaves the buffer after the last of the integers. */
        void skipAll() {
            for (left--; left > 0; left -= miniblockSize) {
                nextMiniblock();
            }
        }

        @Override
        public long getAsLong() {
            if (left-- <= 0) {
                throw FileException.damaged("a page has too few values");
            }
            if (started) {
                if (valuesLeft == 0) {
                    nextMiniblock();
                }
                valuesLeft--;
                value += smallest + bits(in, offset, width);
                offset += width;
            }
            started = true;
            return value;
        }

        private void nextMiniblock() {
            if (miniblocksLeft == 0) {
                smallest = Thrift.signed(in);
                widthsAt = in.position();
                in.position(widthsAt + miniblocks);
                miniblocksLeft = miniblocks;
            }
            width = Objects.checkIndex(in.get(widthsAt + miniblocks - miniblocksLeft--), 65);
            valuesLeft = miniblockSize;
            offset = 8L * in.position();
            in.position((int) Math.min(in.limit(), in.position() + (long) miniblockSize * width / 8));
        }
    }
}
