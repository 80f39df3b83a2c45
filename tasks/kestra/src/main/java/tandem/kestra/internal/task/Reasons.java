package tandem.kestra.internal.task;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import tandem.store.internal.CodeFingerprint;
import tandem.store.internal.Link;
import tandem.store.internal.ObjectStore;
import tandem.store.internal.Recipe;
import tandem.store.internal.TaskRecord;

/** Says in words how one recipe differs from another. */
public final class Reasons {
    private static final int NAMED = 3;

    private Reasons() {}

    /** Changes to the inputs. One that waits for another task is not among them. */
    public static List<String> inputs(Recipe before, Recipe after) {
        List<String> reasons = new ArrayList<>();
        for (String name : keys(before.inputs(), after.inputs())) {
            List<Link> old = before.inputs().getOrDefault(name, List.of());
            List<Link> now = after.inputs().getOrDefault(name, List.of());
            if (old.isEmpty() || now.isEmpty()) {
                reasons.add("input " + name + (old.isEmpty() ? " was added" : " was removed"));
            } else if (old.size() != now.size()) {
                reasons.add("input " + name + " has " + now.size() + " tables, not " + old.size());
            } else {
                List<String> sources = new ArrayList<>();
                for (int i = 0; i < now.size(); i++) {
                    Link link = now.get(i);
                    if (!link.pending() && !link.sha256().equals(old.get(i).sha256())) {
                        sources.add(link.fromFile() ? "file " + link.name() : "task " + link.task());
                    }
                }
                if (!sources.isEmpty()) {
                    reasons.add("input " + name + " changed (from " + some(sources) + ")");
                }
            }
        }
        return reasons;
    }

    /** Changes to the operator, its options and its code. */
    public static List<String> settings(Recipe before, Recipe after, ObjectStore objects) {
        if (!before.operator().equals(after.operator())) {
            return List.of("operator changed from " + before.operator() + " to " + after.operator());
        }
        List<String> reasons = new ArrayList<>();
        for (String name : keys(before.options(), after.options())) {
            String old = before.options().getOrDefault(name, "");
            String now = after.options().getOrDefault(name, "");
            if (!old.equals(now)) {
                reasons.add("option " + name + " changed from " + shown(old) + " to " + shown(now));
            }
        }
        if (!before.code().equals(after.code())) {
            boolean known = objects.has(before.code()) && objects.has(after.code());
            reasons.add(
                    known
                            ? "code changed ("
                                    + some(CodeFingerprint.differences(text(objects, before), text(objects, after)))
                                    + ")"
                            : "code changed");
        }
        return reasons;
    }

    /** The tasks that a recipe waits for in a dry run. */
    static List<String> awaited(Recipe recipe) {
        return recipe.links().stream()
                .filter(Link::pending)
                .map(link -> TaskRecord.declaredId(link.task()))
                .distinct()
                .toList();
    }

    public static String some(List<String> names) {
        return String.join(", ", names.subList(0, Math.min(NAMED, names.size())))
                + (names.size() > NAMED ? " and " + (names.size() - NAMED) + " more" : "");
    }

    private static String text(ObjectStore objects, Recipe recipe) {
        return new String(objects.bytes(recipe.code()), StandardCharsets.UTF_8);
    }

    private static String shown(String value) {
        return value.isEmpty() ? "unset" : value.contains(" ") ? "\"" + value + "\"" : value;
    }

    private static Set<String> keys(Map<String, ?> first, Map<String, ?> second) {
        Set<String> keys = new TreeSet<>(first.keySet());
        keys.addAll(second.keySet());
        return keys;
    }
}
