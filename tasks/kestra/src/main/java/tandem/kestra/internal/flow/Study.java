package tandem.kestra.internal.flow;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import tandem.numerics.BadInputException;
import tandem.store.internal.RunRecord;

/** A flow with the subflows that it calls, by id. */
public record Study(FlowFile flow, Map<String, FlowFile> subflows) {

    /** An operator's task, under the id that records give it: {@code caller/task} within a subflow. */
    public record Step(String id, FlowTask task, FlowFile flow, List<FlowTask> callers) {}

    /** Finds each subflow that {@code flow} calls. */
    public static Study of(FlowFile flow, Function<String, FlowFile> find) {
        Map<String, FlowFile> subflows = new LinkedHashMap<>();
        for (FlowTask task : flow.tasks().values()) {
            if (task.isSubflow()) {
                FlowFile subflow = subflows.computeIfAbsent(task.subflowId(), find);
                if (!subflow.id().equals(task.subflowId())) {
                    throw task.node()
                            .error("the file of flow " + task.subflowId() + " has the id " + subflow.id() + ".");
                }
                if (subflow.id().equals(flow.id())
                        || subflow.tasks().values().stream().anyMatch(FlowTask::isSubflow)) {
                    throw task.node().error(subflow.id() + " calls subflows itself; subflows nest one level deep.");
                }
            }
        }
        return new Study(flow, subflows);
    }

    public static Study of(RunRecord.Flow recorded) {
        return of(FlowFile.parse(recorded.id() + ".yaml", recorded.text()), id -> {
            String text = recorded.subflows().get(id);
            if (text == null) {
                throw new BadInputException("The record lacks the subflow " + id + ".");
            }
            return FlowFile.parse(id + ".yaml", text);
        });
    }

    public RunRecord.Flow recorded() {
        Map<String, String> texts = new TreeMap<>();
        subflows.forEach((id, subflow) -> texts.put(id, subflow.text()));
        return new RunRecord.Flow(flow.id(), flow.label("version").orElse(""), flow.text(), texts);
    }

    /** Subflows first, as Kestra must know them before their caller. */
    public List<FlowFile> files() {
        return Stream.concat(subflows.values().stream(), Stream.of(flow)).toList();
    }

    /** Every operator's task, in the order written. */
    public List<Step> steps() {
        List<Step> steps = new ArrayList<>();
        for (FlowTask task : flow.tasks().values()) {
            FlowFile subflow = task.isSubflow() ? subflows.get(task.subflowId()) : null;
            if (subflow != null) {
                subflow.tasks().values().stream()
                        .filter(FlowTask::isOperator)
                        .forEach(inner ->
                                steps.add(new Step(task.id() + "/" + inner.id(), inner, subflow, List.of(task))));
            } else if (task.isOperator()) {
                steps.add(new Step(task.id(), task, flow, List.of()));
            }
        }
        return steps;
    }
}
