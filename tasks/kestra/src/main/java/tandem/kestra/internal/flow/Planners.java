package tandem.kestra.internal.flow;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tandem.kestra.internal.flow.Study.Step;
import tandem.operators.internal.YamlNode;

/**
 * Finds the tasks whose results decide a study's shape, such as one that lists a loop's values. A dry run shows the
 * whole study only if these are really computed.
 */
public final class Planners {
    private static final Pattern USE = Pattern.compile("(?<![\\w.])outputs\\b(?:\\.(\\w+))?");
    private static final Pattern PLAIN_TABLE = Pattern.compile("(?:\\[[^]]*])*\\.tables\\.(\\w+)\\s*(}}|:|\\?\\?)");
    private static final List<String> KEYS =
            List.of("in", "options", "inputs", "runIf", "values", "condition", "value");

    private Planners() {}

    /** Every task of which the flow uses more than a table that its operator declares by name. */
    public static List<Step> of(Study study) {
        return study.steps().stream().filter(Planners::plans).toList();
    }

    /** The ids of these tasks and of all that they wait for. */
    public static List<String> withUpstream(Study study, List<Step> planners) {
        return study.steps().stream()
                .filter(step -> planners.stream()
                        .anyMatch(planner -> planner.id().equals(step.id()) || waitsFor(planner, step)))
                .map(Step::id)
                .toList();
    }

    private static boolean waitsFor(Step later, Step earlier) {
        return outermost(later).id().equals(outermost(earlier).id())
                ? later.task().upstream().contains(earlier.task().id())
                : outermost(later).upstream().contains(outermost(earlier).id());
    }

    private static FlowTask outermost(Step step) {
        return step.callers().isEmpty() ? step.task() : step.callers().getFirst();
    }

    private static boolean plans(Step step) {
        Set<String> declared = new HashSet<>();
        FlowCheck.signature(step.task()).outputs().forEach(port -> declared.add(port.name()));
        String id = step.task().id();
        List<YamlNode> templates = new ArrayList<>();
        step.flow().root().optional("outputs").ifPresent(outputs -> templates.addAll(outputs.scalars()));
        for (FlowTask user : step.flow().tasks().values()) {
            if (user.upstream().contains(id)) {
                KEYS.forEach(key -> user.node().optional(key).ifPresent(value -> templates.addAll(value.scalars())));
            }
            for (YamlNode sources : user.entries("gather").values()) {
                for (String source : sources.text().strip().split("\\s*,\\s*")) {
                    if (source.startsWith(id + ".") && !declared.contains(source.substring(id.length() + 1))) {
                        return true;
                    }
                }
            }
        }
        return templates.stream()
                .map(YamlNode::text)
                .anyMatch(text -> Wiring.isTemplate(text) && looksInto(text, step.task(), declared));
    }

    private static boolean looksInto(String template, FlowTask task, Set<String> declared) {
        Matcher use = USE.matcher(template);
        while (use.find()) {
            if (use.group(1) == null || use.group(1).equals(task.id())) {
                Matcher table = PLAIN_TABLE.matcher(template).region(use.end(), template.length());
                if (use.group(1) == null || !table.lookingAt() || !declared.contains(table.group(1))) {
                    return true;
                }
                // A fallback for a task that always runs says that the task does not always give this table.
                if (table.group(2).equals("??") && !task.conditional()) {
                    return true;
                }
            }
        }
        return false;
    }
}
