package tandem.figures;

import com.jcraft.jzlib.Deflater;
import com.jcraft.jzlib.DeflaterOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;

/** Compression in pure Java: {@code java.util.zip} calls the machine's zlib, and zlib-ng writes other bytes. */
final class Zlib {
    private static final int LEVEL = 4;

    private Zlib() {}

    static byte[] compress(byte[] data) {
        ByteArrayOutputStream compressed = new ByteArrayOutputStream();
        try (OutputStream out = new DeflaterOutputStream(compressed, new Deflater(LEVEL), 1 << 16)) {
            out.write(data);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return compressed.toByteArray();
    }
}
