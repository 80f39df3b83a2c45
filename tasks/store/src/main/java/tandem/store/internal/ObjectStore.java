package tandem.store.internal;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import tandem.numerics.BadInputException;
import tandem.tables.Source;
import tandem.tables.Table;
import tandem.tables.io.ArrowTables;

/** Files named by the SHA-256 of their content. Writes are atomic and every read is verified. */
public final class ObjectStore {
    private final Path folder;
    private final Path scratch;

    ObjectStore(Path folder, Path scratch) {
        this.folder = folder;
        this.scratch = scratch;
    }

    /** Stores content and gives its hash. A damaged copy is replaced. */
    public String put(Disk.Content content) {
        Path partial = scratch.resolve(Disk.uniqueName() + Disk.PARTIAL);
        try {
            Files.createDirectories(scratch);
            MessageDigest digest = Hashes.digest();
            try (OutputStream out =
                    new BufferedOutputStream(new DigestOutputStream(Files.newOutputStream(partial), digest), 1 << 16)) {
                content.writeTo(out);
            } catch (UncheckedIOException e) {
                throw e.getCause();
            }
            String hash = HexFormat.of().formatHex(digest.digest());
            if (!has(hash)) {
                Disk.move(partial, path(hash));
            }
            return hash;
        } catch (IOException e) {
            throw Disk.failure("write to the store", folder, e);
        } finally {
            Disk.deleteTree(partial);
        }
    }

    public String put(byte[] bytes) {
        String hash = Hashes.of(bytes);
        return has(hash) ? hash : put(out -> out.write(bytes));
    }

    public String put(Table table) {
        return put(out -> ArrowTables.write(table, out));
    }

    /** Copies a file in. The hash is that of the copy, which is all that tasks read, whatever becomes of the file. */
    public String snapshot(Path file) {
        try {
            String hash = Hashes.of(file);
            return has(hash) ? hash : put(out -> Files.copy(file, out));
        } catch (IOException e) {
            throw new BadInputException(
                    String.valueOf(Disk.failure("read", file, e).getMessage()), e);
        }
    }

    /** Whether the object is there and whole. */
    public boolean has(String hash) {
        return Hashes.matches(path(hash), hash);
    }

    /** Where the object is, once it is known to be whole. */
    public Path verified(String hash) {
        if (!has(hash)) {
            throw new UncheckedIOException(
                    "The store's object " + Hashes.brief(hash) + " is missing or damaged. Run the flow again to"
                            + " recompute it, or name the store that the run used with --store.",
                    new IOException(path(hash).toString()));
        }
        return path(hash);
    }

    public byte[] bytes(String hash) {
        return Disk.read(verified(hash));
    }

    public Table table(String hash) {
        return ArrowTables.read(Source.of(verified(hash)));
    }

    List<Path> files() {
        return Disk.filesBelow(folder);
    }

    private Path path(String hash) {
        if (!Hashes.isHash(hash)) {
            throw new BadInputException("\"" + hash + "\" is not a SHA-256 hash.");
        }
        return folder.resolve(hash.substring(0, 2)).resolve(hash);
    }
}
