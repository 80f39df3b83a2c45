package tandem.store.internal;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A file that a run read.
 *
 * @param name the flow's input, or the path as the flow spells it
 * @param file what the file was called, without its folder
 * @param companions the hashes of the files that it names, by their path relative to it
 */
public record InputRecord(
        String name, String file, String sha256, long bytes, boolean restricted, Map<String, String> companions) {

    /** Its own hash and those of its companions. */
    public List<String> hashes() {
        return Stream.concat(Stream.of(sha256), companions.values().stream().sorted())
                .toList();
    }

    public InputRecord asRestricted() {
        return new InputRecord(name, file, sha256, bytes, true, companions);
    }
}
