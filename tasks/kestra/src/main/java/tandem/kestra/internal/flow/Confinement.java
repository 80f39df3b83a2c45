package tandem.kestra.internal.flow;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tandem.numerics.BadInputException;
import tandem.operators.internal.YamlFile;
import tandem.operators.internal.YamlNode;

/**
 * Decides whether a study can do nothing but run operators on its declared inputs. Only then is it safe to run a
 * stranger's flow, to run it dry, or to answer it from a record. Everything is refused that is not listed here: Kestra
 * has tasks, triggers and expression functions that reach the network, files and the clock.
 */
public final class Confinement {
    private static final Map<String, List<String>> TASK_KEYS = Map.of(
            FlowTask.OPERATOR,
            List.of("operator", "in", "gather", "options"),
            FlowTask.CONTROL + "Dag",
            List.of("tasks", "concurrent"),
            FlowTask.CONTROL + "Sequential",
            List.of("tasks"),
            FlowTask.CONTROL + "Parallel",
            List.of("tasks", "concurrent"),
            FlowTask.CONTROL + "ForEach",
            List.of("tasks", "values", "concurrencyLimit"),
            FlowTask.CONTROL + "If",
            List.of("condition", "then", "else"),
            FlowTask.CONTROL + "Switch",
            List.of("value", "cases", "defaults"),
            FlowTask.CONTROL + "Subflow",
            List.of("namespace", "flowId", "revision", "inputs", "wait", "transmitFailed"));
    private static final Set<String> INPUT_TYPES = Set.of("STRING", "INT", "FLOAT", "BOOL", "BOOLEAN", "SELECT");
    private static final Set<String> WORDS = Set.of(
            ("inputs outputs taskrun parent parents vars true false null none and or not is empty contains equals even odd"
                            + " defined range min max default first last length lower upper trim split join number string"
                            + " keys values replace startsWith endsWith abs")
                    .split(" "));
    private static final Pattern TOKEN = Pattern.compile(
            "\\s+|'[^'\\\\#{}]*'|\"[^\"\\\\#{}]*\"|\\d+(?:\\.\\d+)?|(?<dot>\\.)?(?<word>[A-Za-z_]\\w*)(?<call>\\s*\\()?|[-+*/%<>=!?:,|~()\\[\\]]");

    private Confinement() {}

    /** What the study does beyond operators and flow control, if anything. */
    public static Optional<String> breach(Study study) {
        try {
            study.files().forEach(Confinement::check);
            return Optional.empty();
        } catch (BadInputException e) {
            return Optional.of(String.valueOf(e.getMessage()));
        }
    }

    /** Refuses a study that is not confined. */
    public static void require(Study study, String command) {
        breach(study).ifPresent(breach -> {
            throw new BadInputException(
                    command + " takes only flows made of Tandem's operators and Kestra's flow control. " + breach);
        });
    }

    private static void check(FlowFile flow) {
        if (YamlFile.hasAnchorsOrTags(flow.text())) {
            throw flow.root().error("YAML anchors and tags are not allowed.");
        }
        flow.root().allowOnly("id", "namespace", "description", "labels", "inputs", "variables", "tasks", "outputs");
        for (FlowInput input : flow.inputs().values()) {
            input.node()
                    .allowOnly(
                            "id", "type", "defaults", "required", "description", "displayName", "values", "min", "max");
            requireType(input.node());
        }
        for (YamlNode output :
                flow.root().optional("outputs").map(YamlNode::list).orElse(List.of())) {
            requireType(output.allowOnly("id", "type", "value", "description"));
        }
        for (FlowTask task : flow.tasks().values()) {
            List<String> own = TASK_KEYS.get(task.type());
            if (own == null) {
                throw task.node().get("type").error("the task type " + task.type() + " is not allowed.");
            }
            List<String> keys = new ArrayList<>(List.of("id", "type", "description", "runIf", "disabled"));
            keys.addAll(own);
            task.node().allowOnly(keys.toArray(String[]::new));
        }
        flow.root().scalars().forEach(Confinement::checkTemplate);
    }

    private static void requireType(YamlNode node) {
        if (!INPUT_TYPES.contains(node.get("type").text())) {
            throw node.get("type")
                    .error("the type " + node.get("type").text() + " is not allowed; a file is a STRING.");
        }
    }

    private static void checkTemplate(YamlNode value) {
        String text = value.text();
        if (text.contains("{%") || text.contains("{#")) {
            throw value.error("template tags are not allowed.");
        }
        for (int at = text.indexOf("{{"); at >= 0; at = text.indexOf("{{", at)) {
            at += 2;
            while (!text.startsWith("}}", at)) {
                Matcher token = TOKEN.matcher(text).region(at, text.length());
                if (!token.lookingAt()) {
                    throw value.error("the expression " + text + " is not allowed, at character " + (at + 1) + ".");
                }
                String word = token.group("word");
                boolean field = token.group("dot") != null;
                if (word != null
                        && (field
                                ? token.group("call") != null || word.matches("(?i)(get)?class")
                                : !WORDS.contains(word))) {
                    throw value.error("\"" + word + "\" is not allowed in an expression.");
                }
                at = token.end();
            }
        }
    }
}
