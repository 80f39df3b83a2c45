package tandem.kestra.internal.flow;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tandem.kestra.internal.flow.Study.Step;
import tandem.kestra.internal.task.Ports;
import tandem.numerics.BadInputException;
import tandem.operators.Operators;
import tandem.operators.Options;
import tandem.operators.Signature;
import tandem.operators.internal.YamlNode;
import tandem.tables.Names;

/** Finds, before any work starts, the mistakes that Kestra's own validation lets through. */
public final class FlowCheck {
    private static final Pattern INPUT = Pattern.compile("(?<![\\w.])inputs\\.(\\w+)");
    private static final Pattern OUTPUT = Pattern.compile("(?<![\\w.])outputs\\.(\\w+)(?:\\.tables\\.(\\w+))?");

    private FlowCheck() {}

    /** Checks operators, their inputs and every reference to a flow input or a task's output. */
    public static void wiring(Study study) {
        for (FlowFile flow : study.files()) {
            for (FlowTask task : flow.tasks().values()) {
                List<YamlNode> templates = new ArrayList<>();
                for (String key : List.of("in", "options", "inputs", "runIf", "values", "condition", "value")) {
                    task.node().optional(key).ifPresent(value -> templates.addAll(value.scalars()));
                }
                templates.stream()
                        .filter(value -> Wiring.isTemplate(value.text()))
                        .forEach(value -> references(flow, task, value));
                for (String key : task.isSubflow() ? List.of("wait", "transmitFailed") : List.<String>of()) {
                    task.node()
                            .optional(key)
                            .filter(value -> !value.text().equals("true"))
                            .ifPresent(value -> {
                                throw value.error(
                                        "a run's record needs the end of every subflow, so this must be true.");
                            });
                }
                if (task.isOperator()) {
                    ports(flow, task);
                }
            }
        }
    }

    /** Checks every option whose value is known before the run. */
    public static void options(Study study, Settings settings) {
        for (Step step : study.steps()) {
            Class<? extends Record> type = signature(step.task()).options();
            Map<String, String> overrides = settings.overrides().getOrDefault(step.id(), Map.of());
            Map<String, String> known = new TreeMap<>(overrides);
            boolean complete = !step.task().conditional();
            for (Map.Entry<String, YamlNode> entry :
                    step.task().entries("options").entrySet()) {
                String name = entry.getKey();
                YamlNode node = entry.getValue();
                at(node, () -> Options.check(type, Map.of(name, Wiring.isTemplate(node.text()) ? "" : node.text())));
                if (!overrides.containsKey(name)) {
                    Optional<String> value = Wiring.value(node.text(), step, study, settings.inputs());
                    value.ifPresent(text -> known.put(name, text));
                    value.ifPresent(text -> checkSetting(type, name, text, node));
                    complete &= value.isPresent();
                }
            }
            if (complete) {
                Options.parse(type, known);
            } else {
                Options.check(type, known);
            }
        }
    }

    static Signature<?> signature(FlowTask task) {
        String operator = task.operator();
        at(task.node().get("operator"), () -> Operators.named(operator));
        return Operators.named(operator).signature();
    }

    // The user knows the flow's input, which need not have the option's name.
    private static void checkSetting(Class<? extends Record> type, String option, String value, YamlNode node) {
        try {
            Options.check(type, Map.of(option, value));
        } catch (BadInputException e) {
            throw Wiring.input(node.text())
                    .filter(input -> !input.equals(option))
                    .map(input -> new BadInputException("Input " + input + ": " + e.getMessage(), e))
                    .orElse(e);
        }
    }

    private static void ports(FlowFile flow, FlowTask task) {
        Map<String, Integer> counts = new TreeMap<>();
        task.entries("in").keySet().forEach(name -> counts.put(name, 1));
        task.entries("gather").forEach((name, sources) -> {
            counts.put(name, 1);
            for (String source : sources.text().split(",")) {
                String[] parts = source.strip().split("\\.");
                if (parts.length != 2) {
                    throw sources.error("\"" + source.strip() + "\" is not of the form TASK.TABLE.");
                }
                output(flow, task, sources, parts[0], Optional.of(parts[1]));
            }
        });
        Signature<?> signature = signature(task);
        at(task.node(), () -> Ports.check(signature, counts));
    }

    private static void references(FlowFile flow, FlowTask task, YamlNode value) {
        Matcher input = INPUT.matcher(value.text());
        while (input.find()) {
            if (!flow.inputs().containsKey(input.group(1))) {
                throw value.error("the flow has no input \"" + input.group(1) + "\". "
                        + Names.suggest(input.group(1), flow.inputs().keySet()));
            }
        }
        Matcher output = OUTPUT.matcher(value.text());
        while (output.find()) {
            output(flow, task, value, output.group(1), Optional.ofNullable(output.group(2)));
        }
    }

    private static void output(FlowFile flow, FlowTask user, YamlNode place, String id, Optional<String> table) {
        FlowTask maker = flow.tasks().get(id);
        if (maker == null) {
            throw place.error("there is no task \"" + id + "\". "
                    + Names.suggest(id, flow.tasks().keySet()));
        }
        if (!user.upstream().contains(id)) {
            throw place.error("task " + user.id() + " uses an output of " + id
                    + " but does not wait for it. Add it to dependsOn.");
        }
        if (maker.isOperator() && table.isPresent() && !Ports.declaresOutput(signature(maker), table.get())) {
            List<String> known = signature(maker).outputs().stream()
                    .map(Signature.Port::name)
                    .toList();
            throw place.error(
                    "task " + id + " has no table \"" + table.get() + "\". " + Names.suggest(table.get(), known));
        }
    }

    private static void at(YamlNode place, Runnable check) {
        try {
            check.run();
        } catch (BadInputException e) {
            throw place.error(String.valueOf(e.getMessage()));
        }
    }
}
