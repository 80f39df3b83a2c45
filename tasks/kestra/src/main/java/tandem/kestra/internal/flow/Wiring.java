package tandem.kestra.internal.flow;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tandem.kestra.internal.flow.Study.Step;
import tandem.operators.internal.YamlNode;

/** What can be told about a study's values before it runs, from the plain forms of Kestra's expressions. */
public final class Wiring {
    private static final Pattern ONLY_INPUT = Pattern.compile("\\s*\\{\\{\\s*inputs\\.(\\w+)\\s*}}\\s*");
    // An input that may be the expression's value, and not one that a condition looks at.
    private static final Pattern INPUT_AS_VALUE =
            Pattern.compile("(?<=\\{\\{|[?:(])\\s*inputs\\.(\\w+)\\s*(?=}}|\\?\\?|[:)])");

    private Wiring() {}

    /**
     * A file that a task reads.
     *
     * @param name an input of the main flow or, if {@code literal}, a path as a flow spells it
     */
    public record FileUse(String name, boolean literal, String operator, String port) {}

    public static List<FileUse> files(Study study) {
        List<FileUse> uses = new ArrayList<>();
        for (Step step : study.steps()) {
            step.task()
                    .entries("in")
                    .forEach((port, value) -> addFiles(value.text(), step, step.callers(), port, uses));
        }
        return uses;
    }

    /** The flow input that is the whole of an expression. */
    public static Optional<String> input(String template) {
        Matcher matcher = ONLY_INPUT.matcher(template);
        return matcher.matches() ? Optional.of(matcher.group(1)) : Optional.empty();
    }

    /** The value of a literal or of a lone input, given the main flow's settings; empty if only a run can tell. */
    static Optional<String> value(String template, Step step, Study study, Map<String, String> settings) {
        if (!isTemplate(template)) {
            return Optional.of(template);
        }
        return input(template).flatMap(name -> {
            Optional<String> given = Optional.of(settings.getOrDefault(name, ""));
            if (!step.callers().isEmpty()) {
                Step caller = new Step(step.id(), step.callers().getFirst(), study.flow(), List.of());
                YamlNode passed = caller.task().entries("inputs").get(name);
                given = value(passed == null ? "" : passed.text(), caller, study, settings);
            }
            FlowInput input = step.flow().inputs().get(name);
            String orElse = input == null ? "" : input.orElse().orElse("");
            return given.flatMap(text ->
                    !text.isEmpty() ? Optional.of(text) : Optional.of(orElse).filter(value -> !isTemplate(value)));
        });
    }

    static boolean isTemplate(String text) {
        return text.contains("{{") || text.contains("{%");
    }

    private static void addFiles(String template, Step step, List<FlowTask> callers, String port, List<FileUse> uses) {
        if (!isTemplate(template) && !template.isBlank()) {
            uses.add(new FileUse(template, true, step.task().operator(), port));
        }
        Matcher inputs = INPUT_AS_VALUE.matcher(template);
        while (inputs.find()) {
            String name = inputs.group(1);
            if (callers.isEmpty()) {
                uses.add(new FileUse(name, false, step.task().operator(), port));
                continue;
            }
            YamlNode passed = callers.getFirst().entries("inputs").get(name);
            FlowInput input = step.flow().inputs().get(name);
            String orElse = input == null ? "" : input.orElse().orElse("");
            addFiles(passed == null ? orElse : passed.text(), step, List.of(), port, uses);
        }
    }
}
