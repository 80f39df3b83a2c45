package tandem.store.internal;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * What became of one task of a run. An iteration of a loop has the id {@code task[value]}, and a task of a subflow
 * {@code caller/task}.
 *
 * @param worker the process that ran it, if that was not the run's own
 */
public record TaskRecord(
        String id,
        String operator,
        Status status,
        String reason,
        String code,
        Map<String, String> options,
        Map<String, List<Link>> inputs,
        Map<String, String> outputs,
        double seconds,
        String worker) {

    /** {@code PENDING} occurs only in dry runs, which are never recorded. */
    public enum Status {
        RAN,
        CACHED,
        FAILED,
        SKIPPED,
        PENDING;

        @JsonValue
        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public static TaskRecord of(String id, Recipe recipe, Status status, String reason, Map<String, String> outputs) {
        return new TaskRecord(
                id,
                recipe.operator(),
                status,
                reason,
                recipe.code(),
                recipe.options(),
                recipe.inputs(),
                outputs,
                0,
                "");
    }

    /** A task that never got as far as a recipe. */
    public static TaskRecord unstarted(String id, String operator, Status status, String reason) {
        return of(id, new Recipe(operator, "", Map.of(), Map.of()), status, reason, Map.of());
    }

    public TaskRecord timed(double elapsed, String by) {
        return new TaskRecord(id, operator, status, reason, code, options, inputs, outputs, elapsed, by);
    }

    public Recipe recipe() {
        return new Recipe(operator, code, options, inputs);
    }

    public boolean finished() {
        return status == Status.RAN || status == Status.CACHED;
    }

    /** The id without loop values: the task as the flow names it. */
    public static String declaredId(String id) {
        return id.replaceAll("\\[[^]]*]", "");
    }
}
