package tandem.kestra.internal.task;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import tandem.operators.Operator;
import tandem.operators.Operators;
import tandem.operators.Options;
import tandem.store.internal.CodeFingerprint;
import tandem.store.internal.Hashes;
import tandem.store.internal.InputRecord;
import tandem.store.internal.Link;
import tandem.store.internal.Recipe;

/**
 * A task that is ready to run.
 *
 * @param files the input files that its links may name
 */
public record Job(String id, Recipe recipe, List<InputRecord> files) {
    private static final CodeFingerprint CODE = new CodeFingerprint(Job.class.getClassLoader());
    private static final Map<String, String> MANIFESTS = new ConcurrentHashMap<>();

    /** Checks the inputs and options against the operator. A file's companions become inputs {@code name/path}. */
    public static Job of(
            String id,
            String operatorName,
            Map<String, List<Link>> inputs,
            Map<String, String> options,
            List<InputRecord> files) {
        Operator<?> operator = Operators.named(operatorName);
        Map<String, Integer> counts = new TreeMap<>();
        inputs.forEach((name, links) -> counts.put(name, links.size()));
        Ports.check(operator.signature(), counts);
        Map<String, List<Link>> all = new TreeMap<>();
        inputs.forEach((name, links) -> {
            if (!links.isEmpty()) {
                all.put(name, links);
                files.stream()
                        .filter(file -> links.getFirst().fromFile()
                                && file.name().equals(links.getFirst().name()))
                        .forEach(file -> file.companions()
                                .forEach((path, hash) ->
                                        all.put(name + "/" + path, List.of(new Link("", file.name(), hash)))));
            }
        });
        Map<String, String> canonical =
                Options.canonical(Options.parse(operator.signature().options(), options));
        return new Job(id, new Recipe(operatorName, code(operatorName), canonical, all), files);
    }

    /** The fingerprint of all the code that an operator can reach. */
    public static String code(String operator) {
        return Hashes.of(manifest(operator));
    }

    /** The list of code whose hash the recipe holds. */
    public String codeManifest() {
        return manifest(recipe.operator());
    }

    /** What messages call an input. */
    public String nameOf(Link link) {
        return files.stream()
                .filter(file -> link.fromFile() && file.name().equals(link.name()))
                .map(InputRecord::file)
                .findFirst()
                .orElse(link.fromFile() ? link.name() : "the table " + link.name() + " of task " + link.task());
    }

    /** Works out operators' code fingerprints ahead of their tasks, while the jars on disk are surely the ones loaded. */
    public static void fingerprintInBackground(List<String> operators) {
        Thread.ofPlatform().daemon().start(() -> operators.forEach(Job::manifest));
    }

    private static String manifest(String operator) {
        return MANIFESTS.computeIfAbsent(
                operator, name -> CODE.manifest(List.of(Operators.named(name).getClass(), LocalRunner.class)));
    }
}
