package tandem.store.internal;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Everything that decides a task's outputs.
 *
 * @param code the hash of the list of classes and libraries that the operator can reach
 * @param options every option, defaults filled in
 */
public record Recipe(String operator, String code, Map<String, String> options, Map<String, List<Link>> inputs) {

    /** The cache key. It covers the inputs' content, not where they came from. */
    public String key() {
        Map<String, List<String>> hashes = new TreeMap<>();
        inputs.forEach((name, links) ->
                hashes.put(name, links.stream().map(Link::sha256).toList()));
        return Hashes.of(Json.line(List.of(operator, code, options, hashes)));
    }

    public List<Link> links() {
        return new TreeMap<>(inputs).values().stream().flatMap(List::stream).toList();
    }
}
