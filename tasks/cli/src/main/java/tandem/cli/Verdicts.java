package tandem.cli;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import tandem.cli.Comparison.Verdict;
import tandem.store.internal.Bundle;
import tandem.store.internal.Disk;
import tandem.store.internal.Hashes;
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
        paths.stream()
                .filter(Verdicts::isText)
                .forEach(path -> verdicts.merge(stem(path), compare(path, published), Comparison::worse));
        // A drawing or Stata file cannot be compared number by number, so it may differ only where its text twin does.
        for (String path : paths.stream().filter(path -> !isText(path)).toList()) {
            Comparison twin = verdicts.getOrDefault(stem(path), Comparison.SAME);
            verdicts.put(stem(path), twin.verdict() == Verdict.IDENTICAL ? compare(path, published) : twin);
        }
        if (canRedoReport()) {
            boolean same = Hashes.of(RunReport.html(bundle.run(), objects)).equals(published.get(Exhibits.REPORT));
            verdicts.put("report", same ? Comparison.SAME : Comparison.different("it is not what these results give"));
        }
        return verdicts;
    }

    /** The report says why each task ran, so it is laid out again from the published record, if that is borne out. */
    boolean canRedoReport() {
        return outputs(bundle.run()).equals(outputs(again))
                && bundle.index().renderer().equals(Publication.renderer());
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
        if (!isText(path) || bundle.index().withheld().contains(path)) {
            return Comparison.different(path + " has other bytes");
        }
        Comparison text =
                Comparison.ofText(Disk.read(bundle.file(Bundle.RESULTS + path)), objects.bytes(after), tolerance);
        return new Comparison(text.verdict(), path + ": " + text.detail());
    }

    private static List<Object> outputs(RunRecord run) {
        return run.tasks().stream()
                .filter(TaskRecord::finished)
                .<Object>map(task -> List.of(task.id(), task.outputs()))
                .toList();
    }

    private static boolean isText(String path) {
        return path.matches(".*\\.(csv|tex|svg|txt|json|yaml)");
    }

    private static String stem(String path) {
        return path.replaceFirst("\\.[^./]*$", "");
    }
}
