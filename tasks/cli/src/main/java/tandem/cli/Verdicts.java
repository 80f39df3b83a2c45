package tandem.cli;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import tandem.cli.Comparison.Verdict;
import tandem.kestra.internal.task.Reasons;
import tandem.store.internal.Bundle;
import tandem.store.internal.Disk;
import tandem.store.internal.Hashes;
import tandem.store.internal.Link;
import tandem.store.internal.ObjectStore;
import tandem.store.internal.RunRecord;
import tandem.store.internal.TaskRecord;

/** Holds a bundle's exhibits to a recomputation. An exhibit is all the files with one name but for the extension. */
record Verdicts(SealedBundle bundle, RunRecord again, ObjectStore objects, double tolerance) {

    SortedMap<String, Comparison> byExhibit() {
        Map<String, String> published = bundle.results();
        bundle.index()
                .withheld()
                .forEach(
                        path -> published.putIfAbsent(path, bundle.run().files().getOrDefault(path, "")));
        Set<String> paths = new TreeSet<>(published.keySet());
        paths.addAll(again.files().keySet());
        paths.remove(Exhibits.REPORT);
        SortedMap<String, Comparison> verdicts = new TreeMap<>();
        paths.forEach(path ->
                verdicts.merge(path.replaceFirst("\\.[^./]*$", ""), compare(path, published), Comparison::worse));
        Comparison record = record();
        verdicts.put(RunRecord.FILE, record);
        verdicts.put(Exhibits.REPORT, report(record, published));
        return verdicts;
    }

    /** The operators whose installed code is not the publisher's. */
    List<String> otherCode() {
        return again.tasks().stream()
                .filter(task -> bundle.run()
                        .task(task.id())
                        .filter(old -> !old.code().equals(task.code()))
                        .isPresent())
                .map(TaskRecord::operator)
                .distinct()
                .toList();
    }

    /** Whether the record tells the truth about each task's options, inputs and outputs. */
    private Comparison record() {
        RunRecord run = bundle.run();
        if (run.errors().isEmpty() && facts(run).equals(facts(again))) {
            return Comparison.SAME;
        }
        if (!otherCode().isEmpty()) {
            return new Comparison(
                    Verdict.NOT_CHECKED, "it records other code, with other options or intermediate tables");
        }
        List<String> untrue = run.tasks().stream()
                .filter(task -> !facts(again).contains(facts(task)))
                .map(TaskRecord::id)
                .toList();
        return Comparison.different(
                "it is not what the flow does" + (untrue.isEmpty() ? "" : ": " + Reasons.some(untrue)));
    }

    // The report says why each task ran, so it is laid out again from the published record, if that is borne out.
    private Comparison report(Comparison record, Map<String, String> published) {
        if (record.verdict() != Verdict.IDENTICAL) {
            return new Comparison(Verdict.NOT_CHECKED, "it is made from run.json");
        }
        if (Hashes.of(RunReport.html(bundle.run(), objects)).equals(published.get(Exhibits.REPORT))) {
            return Comparison.SAME;
        }
        return bundle.index().renderer().equals(Publication.renderer())
                ? Comparison.different("it is not what these results give")
                : new Comparison(Verdict.NOT_CHECKED, "other code laid it out; --out keeps the recomputed one");
    }

    private Comparison compare(String path, Map<String, String> published) {
        String before = published.get(path);
        String after = again.files().get(path);
        if (before == null || after == null) {
            return Comparison.different(path + (before == null ? " is not in the bundle" : " is not made by the flow"));
        }
        if (before.equals(after)) {
            return Comparison.SAME;
        }
        if (!path.matches(".*\\.(csv|tex|svg|txt|json|yaml)")
                || bundle.index().withheld().contains(path)) {
            return Comparison.different(path + " has other bytes");
        }
        Comparison text =
                Comparison.ofText(Disk.read(bundle.file(Bundle.RESULTS + path)), objects.bytes(after), tolerance);
        return new Comparison(text.verdict(), path + ": " + text.detail());
    }

    private static List<List<Object>> facts(RunRecord run) {
        return run.tasks().stream().map(Verdicts::facts).toList();
    }

    // Not the inputs' names, which a bundle hides for restricted files.
    private static List<Object> facts(TaskRecord task) {
        List<String> links =
                task.recipe().links().stream().map(Link::toString).sorted().toList();
        return List.of(task.id(), task.operator(), task.finished(), task.options(), links, task.outputs());
    }
}
