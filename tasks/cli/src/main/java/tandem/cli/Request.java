package tandem.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import tandem.kestra.internal.engine.References;
import tandem.kestra.internal.flow.FlowCheck;
import tandem.kestra.internal.flow.FlowInput;
import tandem.kestra.internal.flow.Settings;
import tandem.kestra.internal.flow.Study;
import tandem.kestra.internal.flow.Wiring;
import tandem.kestra.internal.flow.Wiring.FileUse;
import tandem.kestra.internal.task.Snapshots;
import tandem.numerics.BadInputException;
import tandem.operators.Operators;
import tandem.store.internal.Hashes;
import tandem.store.internal.InputRecord;
import tandem.store.internal.Json;
import tandem.store.internal.Link;
import tandem.store.internal.ObjectStore;
import tandem.store.internal.RunRecord;
import tandem.tables.Names;

/** All that decides a run's results, but for the code: a study, the user's settings, and files that are in the store. */
record Request(Study study, Map<String, String> settings, List<InputRecord> files) {

    /** Checks a flow and its settings, and then snapshots the files that they name. */
    static Request prepare(ObjectStore objects, String flow, Map<String, String> typed) {
        Path flowFile = FlowLibrary.locate(flow);
        Study study = FlowLibrary.study(flowFile);
        FlowCheck.wiring(study);
        List<String> names =
                Wiring.files(study).stream().map(FileUse::name).distinct().toList();
        Map<String, String> settings = new TreeMap<>(typed);
        settings.keySet().removeAll(names);
        FlowCheck.options(study, Settings.of(study, settings));
        List<InputRecord> files = new ArrayList<>();
        paths(flowFile, study, typed).forEach((name, path) -> files.add(snapshot(objects, study, name, path)));
        Request request = new Request(study, settings, files);
        request.requireInputs();
        return request.restricting(study.flow().label("restricted").stream()
                .flatMap(label -> List.of(label.strip().split("[,\\s]+")).stream())
                .toList());
    }

    /** Where each input file is, by its name in the flow. */
    static Map<String, Path> paths(Path flowFile, Study study, Map<String, String> typed) {
        Map<String, Path> paths = new LinkedHashMap<>();
        for (String name :
                Wiring.files(study).stream().map(FileUse::name).distinct().toList()) {
            FlowInput input = study.flow().inputs().get(name);
            // An unset shell variable must not turn into a study of the sample data.
            if (typed.getOrDefault(name, name).isBlank()
                    && (input == null || input.orElse().isPresent())) {
                throw new BadInputException("--set " + name + "= names no file.");
            }
            Optional.ofNullable(typed.get(name))
                    .filter(path -> !path.isBlank())
                    .map(Snapshots::path)
                    .or(() -> (input == null ? Optional.of(name) : input.orElse())
                            .filter(path -> !path.isBlank())
                            .map(path -> FlowLibrary.resolve(flowFile, path)))
                    .ifPresent(path -> paths.put(name, path));
        }
        return paths;
    }

    static Request of(RunRecord run) {
        return new Request(Study.of(run.flow()), run.settings(), run.inputs());
    }

    static InputRecord snapshot(ObjectStore objects, Study study, String name, Path path) {
        return Snapshots.take(
                objects,
                name,
                path,
                file -> Wiring.files(study).stream()
                        .filter(use -> use.name().equals(name))
                        .flatMap(use -> Operators.named(use.operator()).companions(use.port(), file).stream())
                        .distinct()
                        .toList());
    }

    /** This request with some input files marked as restricted. */
    Request restricting(List<String> names) {
        List<String> known =
                Wiring.files(study).stream().map(FileUse::name).distinct().toList();
        for (String name : names) {
            if (!known.contains(name)) {
                throw new BadInputException("\"" + name + "\" cannot be restricted: it is not an input file. "
                        + Names.suggest(name, known));
            }
        }
        return new Request(
                study,
                settings,
                files.stream()
                        .map(file -> names.contains(file.name()) ? file.asRestricted() : file)
                        .toList());
    }

    Settings resolved() {
        return Settings.of(study, settings);
    }

    /** The flow's inputs as Kestra gets them: a file is a reference to its snapshot. */
    Map<String, String> flowInputs() {
        Map<String, String> inputs = new TreeMap<>(resolved().inputs());
        files.stream()
                .filter(file -> study.flow().inputs().containsKey(file.name()))
                .forEach(file -> inputs.put(file.name(), References.of(new Link("", file.name(), file.sha256()))));
        return inputs;
    }

    /** The same for two requests only if they are sure to have the same results. */
    String hash() {
        List<Object> content = files.stream()
                .<Object>map(file -> List.of(file.name(), file.sha256(), file.companions()))
                .toList();
        return Hashes.of(Json.line(List.of(study.recorded(), settings, content, Installation.stamp())));
    }

    private void requireInputs() {
        Map<String, String> given = flowInputs();
        for (FlowInput input : study.flow().inputs().values()) {
            if (input.required() && input.orElse().isEmpty() && !given.containsKey(input.id())) {
                throw new BadInputException("The flow needs the input " + input.id() + ": add --set " + input.id()
                        + "=... " + input.description());
            }
        }
    }
}
