package tandem.kestra.internal.engine;

import io.kestra.core.exceptions.IllegalVariableEvaluationException;
import io.kestra.core.runners.RunContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import tandem.numerics.BadInputException;

/** One call of the plugin's task: its properties, and what Kestra's variables say about where it stands. */
public record TaskCall(
        RunContext context,
        String declaredId,
        String operator,
        Map<String, String> in,
        Map<String, String> gather,
        Map<String, String> options) {

    /** Kestra hands the correlation id on to subflows, so it names the run. */
    String runId() {
        return text(context.getVariables(), "labels", "system", "correlationId").orElse("none");
    }

    /** As in {@code caller/task[value]}. */
    String id() {
        Map<String, Object> variables = context.getVariables();
        List<String> values = new ArrayList<>();
        text(variables, "taskrun", "value").ifPresent(values::add);
        if (variables.get("parents") instanceof List<?> parents) {
            for (Object parent : parents) {
                text(parent, "taskrun", "value").ifPresent(values::addFirst);
            }
        }
        String caller = text(variables, "trigger", "taskId")
                .map(id -> id
                        + brackets(text(variables, "trigger", "taskRunValue").stream()
                                .toList()) + "/")
                .orElse("");
        return caller + declaredId + brackets(values);
    }

    Map<String, String> renderedOptions() {
        Map<String, String> rendered = new TreeMap<>();
        options.forEach((name, template) -> rendered.put(name, render(template)));
        return rendered;
    }

    /** Each input's references or paths. */
    Map<String, List<String>> renderedInputs() {
        Map<String, List<String>> inputs = new TreeMap<>();
        in.forEach((name, template) -> {
            String value = render(template);
            inputs.put(name, new ArrayList<>(value.isBlank() ? List.of() : List.of(value)));
        });
        gather.forEach((name, sources) -> {
            for (String source : sources.split(",")) {
                String[] parts = source.strip().split("\\.", 2);
                List<String> found = inputs.computeIfAbsent(name, _ -> new ArrayList<>());
                at(context.getVariables(), "outputs", parts[0])
                        .ifPresent(outputs -> collect(outputs, parts[parts.length - 1], found));
            }
        });
        return inputs;
    }

    // A task in a loop has its outputs under each of the loop's values; a subflow has those that it declares.
    private static void collect(Object outputs, String table, List<String> found) {
        if (at(outputs, "status").filter(String.class::isInstance).isPresent()) {
            text(outputs, "tables", table).ifPresent(found::add);
        } else if (at(outputs, "executionId").filter(String.class::isInstance).isPresent()) {
            text(outputs, "outputs", table).ifPresent(found::add);
        } else if (outputs instanceof Map<?, ?> byValue) {
            byValue.keySet().stream()
                    .map(String::valueOf)
                    .sorted(References.VALUE_ORDER)
                    .forEach(value -> at(byValue, value).ifPresent(inner -> collect(inner, table, found)));
        }
    }

    private String render(@Nullable String template) {
        try {
            return template == null ? "" : Objects.requireNonNullElse(context.render(template), "");
        } catch (IllegalVariableEvaluationException e) {
            throw new BadInputException("Cannot evaluate " + template + ": " + e.getMessage(), e);
        }
    }

    private static String brackets(List<String> values) {
        return values.isEmpty() ? "" : "[" + String.join(",", values).replace("]", ")") + "]";
    }

    private static Optional<String> text(Object root, String... path) {
        return at(root, path).map(Object::toString);
    }

    private static Optional<Object> at(Object root, String... path) {
        Optional<Object> value = Optional.of(root);
        for (String key : path) {
            value = value.map(outer -> outer instanceof Map<?, ?> map ? map.get(key) : null);
        }
        return value;
    }
}
