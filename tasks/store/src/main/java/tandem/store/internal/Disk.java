package tandem.store.internal;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;
import tandem.numerics.BadInputException;

/** File operations that either happen whole or not at all, and fail with a message for the user. */
public final class Disk {
    /** Ends the name of a file or folder that is still being written. */
    public static final String PARTIAL = ".partial";

    private Disk() {}

    /** Writes bytes to a stream. */
    @FunctionalInterface
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    /** Replaces a file in one step: a reader sees the old content or the new. */
    public static void write(Path file, byte[] content) {
        Path partial = file.resolveSibling(uniqueName() + PARTIAL);
        try {
            Files.createDirectories(file.toAbsolutePath().getParent());
            Files.write(partial, content);
            move(partial, file);
        } catch (IOException e) {
            deleteTree(partial);
            throw failure("write", file, e);
        }
    }

    public static void move(Path from, Path to) throws IOException {
        Files.createDirectories(to.toAbsolutePath().getParent());
        Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
    }

    public static byte[] read(Path file) {
        try {
            return Files.readAllBytes(file);
        } catch (IOException e) {
            throw failure("read", file, e);
        }
    }

    /** A folder's entries in name order; none if it is not there. */
    public static List<Path> list(Path folder) {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.sorted().toList();
        } catch (IOException e) {
            throw failure("list", folder, e);
        }
    }

    /** Everything below a folder but folders, in name order. Links are listed, not followed. */
    public static List<Path> filesBelow(Path folder) {
        return list(folder).stream()
                .flatMap(entry -> Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)
                        ? filesBelow(entry).stream()
                        : Stream.of(entry))
                .toList();
    }

    public static void deleteTree(Path root) {
        try {
            if (Files.isDirectory(root, LinkOption.NOFOLLOW_LINKS)) {
                list(root).forEach(Disk::deleteTree);
            }
            Files.deleteIfExists(root);
        } catch (IOException e) {
            throw failure("remove", root, e);
        }
    }

    /** A path that a record or bundle gives, which must stay inside its folder. */
    public static Path inside(Path folder, String relative) {
        for (String part : relative.split("/", -1)) {
            if (part.isEmpty() || part.equals("..") || part.equals(".") || part.matches("(?s).*[\\\\:\\x00].*")) {
                throw new BadInputException("The path \"" + relative + "\" does not stay inside " + folder + ".");
            }
        }
        return folder.resolve(relative);
    }

    /** A name that no other process or thread is using. It starts with this process's id. */
    public static String uniqueName() {
        return ProcessHandle.current().pid() + "-"
                + Long.toHexString(ThreadLocalRandom.current().nextLong());
    }

    public static UncheckedIOException failure(String action, Path path, IOException cause) {
        String reason = switch (cause) {
            case NoSuchFileException _ -> "there is no such file";
            case AccessDeniedException _ -> "permission is denied";
            case FileAlreadyExistsException e -> e.getFile() + " is a file, not a folder";
            case FileSystemException e when e.getReason() != null -> e.getReason();
            default -> String.valueOf(cause.getMessage());
        };
        if (reason.contains("No space left") || reason.contains("not enough space") || reason.contains("quota")) {
            reason = "the disk is full. Finished results are kept: free some space (tandem gc) and run again";
        }
        return new UncheckedIOException("Cannot " + action + " " + path + ": " + reason + ".", cause);
    }
}
