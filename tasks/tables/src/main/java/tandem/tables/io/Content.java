package tandem.tables.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.OptionalLong;
import tandem.tables.Source;

/** The bytes of a file, or of what it unpacks to. They can be read any number of times. */
interface Content {
    InputStream stream() throws IOException;

    /** The length, if it is known without unpacking. */
    OptionalLong size() throws IOException;

    /** The length of the file on disk, which bounds what may be unpacked from it. */
    long packedSize() throws IOException;

    /** Random access. Packed content is first copied to a temporary file, which is gone once the channel closes. */
    default FileChannel channel() throws IOException {
        FileChannel copy = FileChannel.open(
                Files.createTempFile("tandem", ".unpacked"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
        try (InputStream in = stream()) {
            in.transferTo(Channels.newOutputStream(copy));
            return copy.position(0);
        } catch (IOException | RuntimeException e) {
            copy.close();
            throw e;
        }
    }

    /** The first bytes, by which formats are told. */
    default byte[] head() throws IOException {
        try (InputStream in = stream()) {
            return in.readNBytes(512);
        }
    }

    /** The first bytes, one character each. */
    default String signature() throws IOException {
        return new String(head(), StandardCharsets.ISO_8859_1);
    }

    /** A file as it is on disk. */
    record Plain(Source source) implements Content {
        @Override
        public InputStream stream() {
            return Channels.newInputStream(source.open());
        }

        @Override
        public FileChannel channel() {
            return source.open();
        }

        @Override
        public OptionalLong size() throws IOException {
            return OptionalLong.of(packedSize());
        }

        @Override
        public long packedSize() throws IOException {
            try (FileChannel channel = source.open()) {
                return channel.size();
            }
        }
    }
}
