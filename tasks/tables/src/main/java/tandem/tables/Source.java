package tandem.tables;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/**
 * The bytes of one input file. The name is for messages alone: a result may depend on the content and on nothing
 * else, so formats are told by their content.
 */
public final class Source {
    private final String name;
    private final Path path;

    private Source(String name, Path path) {
        this.name = name;
        this.path = path;
    }

    public static Source of(Path path) {
        return new Source(String.valueOf(path.getFileName()), path);
    }

    /** A file that messages should call by another name, as a snapshot is called by its original's. */
    public static Source named(String name, Path path) {
        return new Source(name, path);
    }

    public String name() {
        return name;
    }

    /** Opens the content for reading; the caller closes it. */
    public FileChannel open() {
        try {
            return FileChannel.open(path);
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot read " + name, e);
        }
    }
}
