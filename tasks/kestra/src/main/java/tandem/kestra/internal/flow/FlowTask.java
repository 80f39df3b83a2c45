package tandem.kestra.internal.flow;

import java.util.Map;
import java.util.Set;
import tandem.operators.internal.YamlNode;

/**
 * One task of a flow, at any depth.
 *
 * @param upstream the tasks that are sure to have ended before it starts
 * @param conditional whether a condition, its own or that of a task around it, may skip it
 */
public record FlowTask(String id, String type, YamlNode node, Set<String> upstream, boolean conditional) {
    public static final String OPERATOR = "tandem.kestra.RunOperator";
    static final String CONTROL = "io.kestra.plugin.core.flow.";

    public boolean isOperator() {
        return type.equals(OPERATOR);
    }

    public boolean isSubflow() {
        return type.equals(CONTROL + "Subflow");
    }

    public String operator() {
        return node.get("operator").text();
    }

    public String subflowId() {
        return node.get("flowId").text();
    }

    /** The entries under a key such as {@code in} or {@code options}. */
    public Map<String, YamlNode> entries(String key) {
        return node.optional(key).map(YamlNode::map).orElse(Map.of());
    }
}
