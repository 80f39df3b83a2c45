package tandem.tables.io;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.OptionalLong;

/** What a packed file holds. It is unpacked as it is read, up to the limit. */
record Unpacked(Content packed, TableReader.Step<InputStream> opener) implements Content {
    /** Puts a decoder on a stream. */
    @FunctionalInterface
    interface Decoder {
        InputStream on(InputStream in) throws IOException;
    }

    /** The decoded stream; if the decoder refuses it, the stream is closed. */
    static InputStream wrap(InputStream in, Decoder decoder) throws IOException {
        try {
            return decoder.on(in);
        } catch (IOException | RuntimeException e) {
            in.close();
            throw e;
        }
    }

    static FileException tooLarge(long limit) {
        return new FileException("unpacks to more than " + Limits.size(limit) + ", the limit for a file of its size."
                + " If you trust it, unpack it yourself or save it without compression.");
    }

    @Override
    public InputStream stream() throws IOException {
        long limit = Limits.unpackedBytes(packedSize());
        return new Counting(opener.run()) {
            @Override
            void check(long count, boolean ended) {
                if (count > limit) {
                    throw tooLarge(limit);
                }
            }
        };
    }

    @Override
    public OptionalLong size() {
        return OptionalLong.empty();
    }

    @Override
    public long packedSize() throws IOException {
        return packed.packedSize();
    }

    /** A stream that sees every byte, skipped ones too. */
    abstract static class Counting extends FilterInputStream {
        private long count;

        Counting(InputStream in) {
            super(in);
        }

        abstract void check(long bytesSoFar, boolean ended) throws IOException;

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return readNBytes(one, 0, 1) == 0 ? -1 : one[0] & 0xff;
        }

        @Override
        public int read(byte[] bytes, int from, int length) throws IOException {
            int read = in.read(bytes, from, length);
            count += Math.max(read, 0);
            check(count, read < 0);
            return read;
        }

        @Override
        public long skip(long wanted) throws IOException {
            byte[] unused = new byte[Math.clamp(wanted, 0, 1 << 16)];
            return Math.max(0, read(unused, 0, unused.length));
        }
    }
}
