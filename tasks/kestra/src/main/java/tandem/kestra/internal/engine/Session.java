package tandem.kestra.internal.engine;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import tandem.kestra.internal.task.CachedRunner.Policy;
import tandem.store.internal.InputRecord;
import tandem.store.internal.TaskRecord;

/**
 * What every task of one run must know beyond the flow. It lies in the store, where workers find it by the run's id.
 *
 * @param planners tasks to compute even in a dry run
 * @param force tasks to compute even if cached
 * @param overrides options by task, which win over the flow's
 * @param previous each task as it last finished, for saying what changed
 */
public record Session(
        String id,
        boolean dryRun,
        List<String> planners,
        List<String> force,
        Map<String, Map<String, String>> overrides,
        List<InputRecord> files,
        Map<String, TaskRecord> previous) {

    Policy policy(String task) {
        boolean forced = force.contains(task) || force.contains(TaskRecord.declaredId(task));
        return new Policy(
                Optional.ofNullable(previous.get(task)),
                forced,
                dryRun && !planners.contains(TaskRecord.declaredId(task)));
    }
}
