package tandem.cli;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import tandem.store.internal.InputRecord;
import tandem.store.internal.Link;
import tandem.store.internal.RunRecord;
import tandem.store.internal.TaskRecord;

/** Reduces restricted files to their hashes in a record: no name, size or path of theirs stays. */
record Redaction(Set<String> secret) {

    static Redaction of(List<InputRecord> inputs) {
        return new Redaction(inputs.stream()
                .filter(InputRecord::restricted)
                .flatMap(input -> input.hashes().stream())
                .collect(Collectors.toSet()));
    }

    RunRecord applyTo(RunRecord run) {
        return run.with(
                run.inputs().stream().map(this::input).toList(),
                run.tasks().stream().map(this::task).toList());
    }

    private InputRecord input(InputRecord input) {
        if (input.hashes().stream().noneMatch(secret::contains)) {
            return input;
        }
        Map<String, String> companions = new TreeMap<>();
        new TreeMap<>(input.companions())
                .values().stream().sorted().forEach(hash -> companions.put("file " + (companions.size() + 1), hash));
        return new InputRecord(input.name(), "", input.sha256(), 0, true, companions);
    }

    private TaskRecord task(TaskRecord task) {
        Map<String, List<Link>> inputs = new TreeMap<>();
        new TreeMap<>(task.inputs()).forEach((name, links) -> {
            boolean hidden =
                    name.contains("/") && secret.contains(links.getFirst().sha256());
            inputs.put(hidden ? name.substring(0, name.indexOf('/')) + "/" + inputs.size() : name, links);
        });
        // A reason may name a companion, even one that an earlier run had.
        boolean readsSecret = task.recipe().links().stream().map(Link::sha256).anyMatch(secret::contains);
        String reason = readsSecret && task.reason().contains("/") ? "a restricted input changed" : task.reason();
        return new TaskRecord(
                task.id(),
                task.operator(),
                task.status(),
                reason,
                task.code(),
                task.options(),
                inputs,
                task.outputs(),
                task.seconds(),
                task.worker());
    }
}
