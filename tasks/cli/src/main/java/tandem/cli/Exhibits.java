package tandem.cli;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import tandem.figures.internal.LatexMacros;
import tandem.figures.internal.LatexTable;
import tandem.kestra.internal.task.Outputs;
import tandem.store.internal.Hashes;
import tandem.store.internal.Json;
import tandem.store.internal.ObjectStore;
import tandem.store.internal.RunRecord;
import tandem.store.internal.Store;
import tandem.store.internal.TaskRecord;
import tandem.tables.Table;
import tandem.tables.io.CsvWriter;
import tandem.tables.io.StataWriter;

/** Renders the files of a run's output folder into the store. Rendering is cached like any computation. */
record Exhibits(Store store, RunRecord run) {
    static final String REPORT = "report.html";
    static final String ESTIMATES = "estimates.csv";
    static final String MACROS = "estimates.tex";
    private static final List<String> COLUMNS =
            List.of("task", "spec", "parameter", "estimate", "std_error", "lower", "upper");

    /** The record, with its files filled in. */
    RunRecord rendered() {
        List<Object> outputs = run.tasks().stream()
                .<Object>map(task -> List.of(task.id(), task.outputs()))
                .toList();
        Map<String, String> files = cached(outputs, () -> render(run.tasks(), store.objects()));
        List<TaskRecord> untimed =
                run.tasks().stream().map(task -> task.timed(0, "")).toList();
        files.putAll(cached(
                List.of(untimed, run.flow(), run.settings(), run.inputs(), run.errors()),
                () -> Map.of(REPORT, put(store.objects(), RunReport.html(run, store.objects())))));
        Map<String, String> origins = new TreeMap<>();
        Exhibit.of(run.tasks(), store.objects())
                .forEach(exhibit -> exhibit.sources()
                        .keySet()
                        .forEach(path -> origins.put(path, exhibit.task().id())));
        return run.withFiles(files, origins);
    }

    /** Tables, figures and estimates: all but the report. */
    static Map<String, String> render(List<TaskRecord> tasks, ObjectStore objects) {
        Map<String, String> files = new TreeMap<>();
        for (Exhibit exhibit : Exhibit.of(tasks, objects)) {
            exhibit.sources()
                    .forEach((path, output) -> files.put(path, render(exhibit, path, exhibit.hash(output), objects)));
        }
        Table estimates = estimates(tasks, objects);
        files.put(ESTIMATES, objects.put(out -> CsvWriter.write(estimates, out)));
        files.put(MACROS, put(objects, LatexMacros.render(estimates)));
        return files;
    }

    /** The rows of {@code estimates.csv}. */
    static Table estimates(List<TaskRecord> tasks, ObjectStore objects) {
        List<Table> parts = new ArrayList<>();
        parts.add(Table.withHeader(COLUMNS.toArray(String[]::new)).build());
        for (TaskRecord task : tasks) {
            new Outputs(task.outputs(), objects)
                    .table(Outputs.ESTIMATES)
                    .ifPresent(own -> parts.add(own.with("task", Collections.nCopies(own.rowCount(), task.id()))
                            .only(COLUMNS)));
        }
        return Table.stack(parts);
    }

    static String put(ObjectStore objects, String text) {
        return objects.put(text.getBytes(StandardCharsets.UTF_8));
    }

    private static String render(Exhibit exhibit, String path, String hash, ObjectStore objects) {
        if (!path.startsWith("tables/")) {
            return hash;
        }
        Table table = objects.table(hash);
        if (path.endsWith(".tex")) {
            return put(objects, LatexTable.render(exhibit.note().text(), table));
        }
        return objects.put(
                path.endsWith(".dta") ? out -> StataWriter.write(table, out) : out -> CsvWriter.write(table, out));
    }

    private Map<String, String> cached(Object content, Supplier<Map<String, String>> render) {
        String key = Hashes.of(Installation.stamp() + Json.line(content));
        return new TreeMap<>(store.results().get(key).orElseGet(() -> {
            Map<String, String> files = render.get();
            store.results().put(key, files);
            return files;
        }));
    }
}
