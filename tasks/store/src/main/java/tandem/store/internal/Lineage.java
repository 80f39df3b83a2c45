package tandem.store.internal;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Follows a run's links back from a task to the files that it rests on. */
public final class Lineage {
    private final Map<String, TaskRecord> tasks = new HashMap<>();

    public Lineage(RunRecord run) {
        run.tasks().forEach(task -> tasks.put(task.id(), task));
    }

    /** The task and all that it takes anything from, directly or not, nearest first. */
    public List<TaskRecord> ancestry(TaskRecord start) {
        Map<String, TaskRecord> found = new LinkedHashMap<>(Map.of(start.id(), start));
        Deque<TaskRecord> queue = new ArrayDeque<>(List.of(start));
        while (!queue.isEmpty()) {
            for (Link link : queue.remove().recipe().links()) {
                TaskRecord maker = tasks.get(link.task());
                if (maker != null && found.putIfAbsent(maker.id(), maker) == null) {
                    queue.add(maker);
                }
            }
        }
        return List.copyOf(found.values());
    }

    /** The hashes of the input files behind a task. */
    public List<String> fileHashes(TaskRecord start) {
        return ancestry(start).stream()
                .flatMap(task -> task.recipe().links().stream())
                .filter(Link::fromFile)
                .map(Link::sha256)
                .distinct()
                .toList();
    }
}
