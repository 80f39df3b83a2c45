package tandem.kestra.internal.container;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarFile;
import tandem.numerics.BadInputException;
import tandem.store.internal.Hashes;
import tandem.store.internal.Json;
import tandem.store.internal.ObjectStore;
import tandem.store.internal.TaskRecord;

/**
 * A task image in the store.
 *
 * @param id the hash of its configuration, which covers its layers; unlike a manifest's digest, all runtimes agree on it
 * @param archive the stored tar file, as {@code podman load} and {@code docker load} take it
 * @param code each operator's code fingerprint
 */
public record Image(String id, String archive, Map<String, String> code) {
    static final String CODE_LABEL = "tandem.code.";

    public static Image read(ObjectStore objects, String archive) {
        try (TarFile tar = new TarFile(objects.verified(archive))) {
            JsonNode manifest = Json.read(entry(tar, "manifest.json"), JsonNode.class);
            byte[] config = entry(tar, manifest.path(0).path("Config").asText());
            Map<String, String> code = new TreeMap<>();
            for (Map.Entry<String, JsonNode> label : Json.read(config, JsonNode.class)
                    .path("config")
                    .path("Labels")
                    .properties()) {
                if (label.getKey().startsWith(CODE_LABEL)) {
                    code.put(
                            label.getKey().substring(CODE_LABEL.length()),
                            label.getValue().asText());
                }
            }
            return new Image("sha256:" + Hashes.of(config), archive, code);
        } catch (IOException e) {
            throw new BadInputException("The image " + Hashes.brief(archive) + " is not an image archive.", e);
        }
    }

    /** The operators whose code in this image is not the code that computed these tasks. */
    public List<String> differences(List<TaskRecord> tasks) {
        return tasks.stream()
                .filter(task -> task.finished() && !task.code().equals(code.get(task.operator())))
                .map(TaskRecord::operator)
                .distinct()
                .toList();
    }

    /** Enough of the id to tell it from others. */
    public String briefId() {
        return Hashes.brief(id.substring(id.indexOf(':') + 1));
    }

    private static byte[] entry(TarFile tar, String name) throws IOException {
        for (TarArchiveEntry entry : tar.getEntries()) {
            if (entry.getName().equals(name)) {
                try (InputStream in = tar.getInputStream(entry)) {
                    return in.readNBytes(1 << 24);
                }
            }
        }
        throw new IOException("It has no " + name + ".");
    }
}
