package tandem.kestra.internal.task;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import tandem.numerics.BadInputException;
import tandem.store.internal.InputRecord;
import tandem.store.internal.ObjectStore;
import tandem.tables.Source;

/** Copies input files into the store before anything reads them. */
public final class Snapshots {
    private Snapshots() {}

    /** Snapshots a file and then the files that its snapshot names. */
    public static InputRecord take(
            ObjectStore objects, String name, Path file, Function<Source, List<String>> companions) {
        String hash = objects.snapshot(existing("Input " + name, file));
        String fileName = String.valueOf(file.getFileName());
        Path copy = objects.verified(hash);
        Map<String, String> named = new TreeMap<>();
        for (String relative : companions.apply(Source.named(fileName, copy))) {
            named.put(relative, objects.snapshot(existing(fileName, file.resolveSibling(path(relative)))));
        }
        return new InputRecord(name, fileName, hash, copy.toFile().length(), false, named);
    }

    /** A path as the user typed it; {@code ~} is expanded, which shells do not do after {@code name=}. */
    public static Path path(String typed) {
        try {
            return Path.of(typed.startsWith("~/") ? System.getProperty("user.home") + typed.substring(1) : typed);
        } catch (InvalidPathException e) {
            throw new BadInputException("\"" + typed + "\" is not a valid path: " + e.getReason() + ".", e);
        }
    }

    private static Path existing(String user, Path file) {
        if (!Files.exists(file)) {
            throw new BadInputException(user + ": there is no file " + file + ".");
        }
        if (!Files.isRegularFile(file)) {
            throw new BadInputException(user + ": " + file + " is not a regular file.");
        }
        return file;
    }
}
