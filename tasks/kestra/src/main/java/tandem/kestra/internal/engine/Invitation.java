package tandem.kestra.internal.engine;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import tandem.numerics.BadInputException;
import tandem.store.internal.Disk;
import tandem.store.internal.Json;

/**
 * How to join a run. It is a file in the store, on which the run holds a lock: a run that was killed invites nobody.
 *
 * @param secret the database's password; empty if workers must bring it
 * @param code the fingerprint of each operator that the flow uses
 * @param image the stored image in which tasks must run, or empty
 */
public record Invitation(
        String flow, String address, String database, String secret, Map<String, String> code, String image) {
    private static final String PREFIX = "invitation-";
    // Beyond the content, because Windows lets nobody read a locked range.
    private static final long LOCKED_BYTE = Integer.MAX_VALUE;

    /** An invitation and the file that holds it. */
    public record Posted(Path file, Invitation invitation) {
        public boolean isOpen() {
            return isHeld(file);
        }
    }

    /** An open invitation in the store at {@code root}, which is not opened: a waiting worker must not block gc. */
    public static Optional<Posted> find(Path root) {
        return Disk.list(root.resolve("scratch")).stream()
                .filter(file -> String.valueOf(file.getFileName()).startsWith(PREFIX) && isHeld(file))
                .flatMap(file -> read(file).map(invitation -> new Posted(file, invitation)).stream())
                .findFirst();
    }

    /** Puts it up until the channel is closed. If it holds the secret, only its owner can read it. */
    FileChannel post(Path file) throws IOException {
        Files.createDirectories(file.getParent());
        Set<OpenOption> create = Set.of(StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
        boolean posix = file.getFileSystem().supportedFileAttributeViews().contains("posix");
        FileChannel channel = posix && !secret.isEmpty()
                ? FileChannel.open(
                        file,
                        create,
                        PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")))
                : FileChannel.open(file, create);
        channel.lock(LOCKED_BYTE, 1, false);
        channel.write(ByteBuffer.wrap(Json.indented(this)));
        channel.force(false);
        return channel;
    }

    static Path newFile(Path scratch) {
        return scratch.resolve(PREFIX + Disk.uniqueName() + ".json");
    }

    private static boolean isHeld(Path file) {
        try (FileChannel channel = FileChannel.open(file)) {
            return channel.tryLock(LOCKED_BYTE, 1, true) == null;
        } catch (AccessDeniedException e) {
            throw new BadInputException(
                    file + " invites only its owner's workers. To work for another account, set " + Sharing.SECRET
                            + " for the run and its workers; if that run has ended, remove the file.",
                    e);
        } catch (IOException gone) {
            return false;
        }
    }

    private static Optional<Invitation> read(Path file) {
        try {
            return Optional.of(Json.read(Files.readAllBytes(file), Invitation.class));
        } catch (IOException stillBeingWritten) {
            return Optional.empty();
        }
    }
}
