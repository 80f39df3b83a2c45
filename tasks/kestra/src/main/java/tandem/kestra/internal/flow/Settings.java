package tandem.kestra.internal.flow;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import tandem.kestra.internal.flow.Study.Step;
import tandem.numerics.BadInputException;
import tandem.operators.Options;
import tandem.operators.internal.YamlNode;
import tandem.tables.Names;

/**
 * What {@code --set} means for a study. A name is a flow input; or {@code TASK.option}; or else an option of every
 * task that has it and for which the flow gives no value.
 *
 * @param overrides options by task id
 */
public record Settings(Map<String, String> inputs, Map<String, Map<String, String>> overrides) {

    public static Settings of(Study study, Map<String, String> typed) {
        Settings settings = new Settings(new TreeMap<>(), new TreeMap<>());
        Map<String, String> given = new TreeMap<>(typed);

        given.forEach((name, value) -> {
            FlowInput input = study.flow().inputs().get(name);
            if (input != null && !value.isEmpty()) {
                settings.inputs.put(name, input.checked(value));
            }
        });
        given.keySet().removeAll(study.flow().inputs().keySet());
        // A task's own setting comes last, so that it wins over a general one.
        given.keySet().stream()
                .filter(name -> !name.contains("."))
                .forEach(name -> settings.setEverywhere(study, name, typed.getOrDefault(name, "")));
        given.keySet().stream()
                .filter(name -> name.contains("."))
                .forEach(name -> settings.setInTask(study, name, typed.getOrDefault(name, "")));
        return settings;
    }

    private void setEverywhere(Study study, String name, String value) {
        List<Step> takers = study.steps().stream()
                .filter(step -> optionsOf(step).contains(name))
                .toList();
        if (takers.isEmpty()) {
            Set<String> known = new LinkedHashSet<>(study.flow().inputs().keySet());
            study.steps().forEach(step -> known.addAll(optionsOf(step)));
            throw new BadInputException(
                    study.flow().id() + " has no input or option \"" + name + "\". " + Names.suggest(name, known)
                            + " See: tandem flows " + study.flow().id());
        }
        List<Step> open = takers.stream()
                .filter(step -> {
                    YamlNode wired = step.task().entries("options").get(name);
                    return wired == null
                            || Wiring.value(wired.text(), step, study, inputs)
                                    .filter(String::isBlank)
                                    .isPresent();
                })
                .toList();
        if (open.isEmpty()) {
            throw new BadInputException(
                    "The flow sets the option " + name + " itself. To override it in one task, use --set "
                            + takers.getFirst().id() + "." + name + "=" + value);
        }
        open.forEach(step -> set(step, name, value));
    }

    private void setInTask(Study study, String name, String value) {
        String id = name.substring(0, name.lastIndexOf('.'));
        String option = name.substring(id.length() + 1);
        Step step = step(study, id, "--set " + name);
        if (!optionsOf(step).contains(option)) {
            throw new BadInputException(
                    "Task " + id + " has no option \"" + option + "\". " + Names.suggest(option, optionsOf(step)));
        }
        set(step, option, value);
    }

    /** The task that a command-line argument names. */
    public static Step step(Study study, String id, String argument) {
        return study.steps().stream()
                .filter(step -> step.id().equals(id))
                .findFirst()
                .orElseThrow(() -> new BadInputException(argument + ": the flow has no task \"" + id + "\". "
                        + Names.suggest(id, study.steps().stream().map(Step::id).toList())));
    }

    private void set(Step step, String option, String value) {
        overrides.computeIfAbsent(step.id(), _ -> new TreeMap<>()).put(option, value);
    }

    private static List<String> optionsOf(Step step) {
        return Options.describe(FlowCheck.signature(step.task()).options()).stream()
                .map(Options.Description::name)
                .toList();
    }
}
