package tandem.kestra.internal.task;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import tandem.store.internal.Recipe;
import tandem.store.internal.Store;
import tandem.store.internal.TaskRecord;
import tandem.store.internal.TaskRecord.Status;

/** Answers a task from the cache or computes it, and says why. */
public record CachedRunner(Store store, Runner runner, Listener listener) {
    public static final String UNCHANGED = "nothing changed";

    /**
     * How to treat one task.
     *
     * @param previous the same task in the flow's last run
     * @param dryRun only say what would happen
     */
    public record Policy(Optional<TaskRecord> previous, boolean force, boolean dryRun) {
        public static final Policy PLAIN = new Policy(Optional.empty(), false, false);
    }

    public TaskRecord run(Job asked, Policy policy) {
        long start = System.nanoTime();
        Job job = runner.adopt(asked);
        Recipe recipe = job.recipe();
        store.objects().put(job.codeManifest().getBytes(StandardCharsets.UTF_8));
        List<String> changes =
                policy.previous().map(old -> changes(old.recipe(), recipe)).orElse(List.of());
        Optional<Map<String, String>> cached = store.results().get(recipe.key());
        if (cached.isPresent() && !policy.force()) {
            String reason = policy.previous().isPresent() && changes.isEmpty()
                    ? UNCHANGED
                    : "computed before with the same inputs, options and code";
            return TaskRecord.of(job.id(), recipe, Status.CACHED, reason, cached.get());
        }
        String reason = reasonToRun(recipe, policy, changes);
        if (policy.dryRun()) {
            return TaskRecord.of(job.id(), recipe, Status.PENDING, reason, Map.of());
        }
        Map<String, String> outputs = runner.run(job, store, listener.started(job.id()));
        store.results().put(recipe.key(), outputs);
        if (cached.isPresent() && !cached.get().equals(outputs)) {
            reason += "; its outputs differ from the cached ones, so the operator is not deterministic";
        }
        return TaskRecord.of(job.id(), recipe, Status.RAN, reason, outputs)
                .timed(Math.round((System.nanoTime() - start) * 1e-6) / 1e3, "");
    }

    private List<String> changes(Recipe before, Recipe after) {
        List<String> changes = new ArrayList<>(Reasons.inputs(before, after));
        changes.addAll(Reasons.settings(before, after, store.objects()));
        return changes;
    }

    private static String reasonToRun(Recipe recipe, Policy policy, List<String> changes) {
        if (policy.force()) {
            return "forced";
        }
        if (policy.previous().isEmpty()) {
            return "no earlier result";
        }
        if (!changes.isEmpty()) {
            return String.join("; ", changes);
        }
        List<String> awaited = Reasons.awaited(recipe);
        return awaited.isEmpty()
                ? "its cached result is missing or damaged"
                : "if the output of " + Reasons.some(awaited) + " changes";
    }
}
