package tandem.store.internal;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** From a computation's key to the hashes of its outputs. A look-up takes no lock and writes nothing. */
public final class ResultCache {
    private final Path folder;
    private final ObjectStore objects;

    ResultCache(Path folder, ObjectStore objects) {
        this.folder = folder;
        this.objects = objects;
    }

    /** The seal ties the outputs to their key, so that an entry that was edited or moved is noticed. */
    record Entry(Map<String, String> outputs, String seal) {}

    /** The outputs, if the entry and every one of them is whole. */
    public Optional<Map<String, String>> get(String key) {
        try {
            Entry entry = Json.read(Files.readAllBytes(path(key)), Entry.class);
            boolean whole = entry.seal().equals(seal(key, entry.outputs()))
                    && entry.outputs().values().stream().allMatch(objects::has);
            return whole ? Optional.of(new TreeMap<>(entry.outputs())) : Optional.empty();
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    public void put(String key, Map<String, String> outputs) {
        Disk.write(path(key), Json.line(new Entry(outputs, seal(key, outputs))).getBytes(StandardCharsets.UTF_8));
    }

    List<Path> files() {
        return Disk.filesBelow(folder);
    }

    private static String seal(String key, Map<String, String> outputs) {
        return Hashes.of(key + Json.line(outputs));
    }

    private Path path(String key) {
        return Disk.inside(folder, key);
    }
}
