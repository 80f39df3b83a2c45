package tandem.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import tandem.operators.Results.Kind;
import tandem.store.internal.Bundle;
import tandem.store.internal.CodeFingerprint;
import tandem.store.internal.Hashes;
import tandem.store.internal.InputRecord;
import tandem.store.internal.Json;
import tandem.store.internal.Lineage;
import tandem.store.internal.ObjectStore;
import tandem.store.internal.RunRecord;
import tandem.store.internal.TaskRecord;

/**
 * What of a run goes into a bundle. No intermediate table does, since verification recomputes them.
 *
 * @param run the record as published, with restricted inputs reduced to their hashes
 * @param files the hash of each file, by its path in the bundle
 */
record Publication(RunRecord run, Bundle index, List<Exhibit> exhibits, Map<String, String> files) {

    static Publication of(RunRecord original, List<InputRecord> inputs, ObjectStore objects) {
        Redaction redaction = Redaction.of(inputs);
        Set<String> secret = redaction.secret();
        RunRecord run = redaction.applyTo(original);
        Map<String, String> results = new TreeMap<>(run.files());
        results.put(Exhibits.REPORT, Exhibits.put(objects, RunReport.html(run, objects)));
        run = run.withFiles(results, run.origins());

        List<Exhibit> exhibits = Exhibit.of(run.tasks(), objects);
        Lineage lineage = new Lineage(run);
        List<String> withheld = exhibits.stream()
                .filter(exhibit -> exhibit.kind() == Kind.MICRODATA)
                .filter(exhibit -> lineage.fileHashes(exhibit.task()).stream().anyMatch(secret::contains))
                .flatMap(exhibit -> exhibit.sources().keySet().stream())
                .toList();
        Bundle index = new Bundle(Bundle.FORMAT, inputPaths(run.inputs()), withheld, renderer());

        Map<String, String> files = new TreeMap<>();
        results.forEach((path, hash) -> files.put(Bundle.RESULTS + path, hash));
        withheld.forEach(path -> files.remove(Bundle.RESULTS + path));
        index.inputs().forEach((hash, path) -> files.put(path, hash));
        files.put(
                Bundle.flowPath(run.flow().id()),
                Exhibits.put(objects, run.flow().text()));
        run.flow().subflows().forEach((id, text) -> files.put(Bundle.flowPath(id), Exhibits.put(objects, text)));
        run.tasks().stream()
                .filter(TaskRecord::finished)
                .forEach(task -> files.put("environment/code/" + safe(task.operator()) + ".txt", task.code()));
        files.put("environment/environment.json", objects.put(Json.indented(run.environment())));
        files.put(Bundle.RESULTS + RunRecord.FILE, objects.put(Json.indented(run)));
        files.put(Bundle.FILE, objects.put(Json.indented(index)));
        return new Publication(run, index, exhibits, files);
    }

    /** The fingerprint of the code that lays out a report. */
    static String renderer() {
        return Hashes.of(new CodeFingerprint(Publication.class.getClassLoader()).manifest(List.of(RunReport.class)));
    }

    /** Companions keep their place beside their file where they can, so that the bundle's inputs can be run as they are. */
    private static Map<String, String> inputPaths(List<InputRecord> inputs) {
        Map<String, String> paths = new LinkedHashMap<>();
        for (InputRecord input :
                inputs.stream().filter(input -> !input.restricted()).toList()) {
            String folder = "inputs/" + safe(input.name()) + "/";
            place(paths, input.sha256(), folder, input.file());
            new TreeMap<>(input.companions()).forEach((path, hash) -> place(paths, hash, folder, path));
        }
        return paths;
    }

    private static void place(Map<String, String> paths, String hash, String folder, String name) {
        List<String> parts = new ArrayList<>(List.of(name.split("[/\\\\]")));
        if (name.startsWith("/") || parts.contains("..")) {
            parts = List.of(parts.getLast());
        }
        String path = folder
                + parts.stream()
                        .filter(part -> !part.matches("\\.?"))
                        .map(Publication::safe)
                        .collect(Collectors.joining("/"));
        boolean taken = paths.values().stream().anyMatch(path::equalsIgnoreCase);
        paths.putIfAbsent(hash, taken ? folder + Hashes.brief(hash) + "-" + safe(parts.getLast()) : path);
    }

    private static String safe(String name) {
        return name.replaceAll("[^A-Za-z0-9_.-]+", "_").replaceFirst("^\\.+", "_");
    }
}
