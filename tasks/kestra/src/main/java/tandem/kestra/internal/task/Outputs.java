package tandem.kestra.internal.task;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import tandem.operators.Estimate;
import tandem.operators.Results;
import tandem.operators.Results.Kind;
import tandem.operators.Results.Note;
import tandem.store.internal.ObjectStore;
import tandem.tables.Table;
import tandem.tables.TableBuilder;

/**
 * A task's results in the store. Tables go by their name and figures and files by their path; estimates, notes and
 * items are Arrow tables too, under names that start with {@code @}.
 */
public record Outputs(Map<String, String> hashes, ObjectStore objects) {
    public static final String ESTIMATES = "@estimates";
    private static final String NOTES = "@notes";
    private static final String ITEMS = "@items";

    static Map<String, String> store(Results results, ObjectStore objects) {
        Map<String, String> hashes = new TreeMap<>();
        results.tables().forEach((name, table) -> hashes.put(name, objects.put(table)));
        results.files().forEach((path, bytes) -> hashes.put(path, objects.put(bytes)));
        TableBuilder estimates = Table.withHeader("spec", "parameter", "estimate", "std_error", "lower", "upper");
        for (Estimate e : results.estimates()) {
            estimates.row(e.spec(), e.parameter(), e.value(), e.standardError(), e.lower(), e.upper());
        }
        TableBuilder notes = Table.withHeader("kind", "name", "text");
        for (Note note : results.notes()) {
            notes.row(note.kind().name().toLowerCase(Locale.ROOT), note.name(), note.text());
        }
        Map.of(
                        ESTIMATES,
                        estimates.build(),
                        NOTES,
                        notes.build(),
                        ITEMS,
                        Table.empty().with("item", results.items()))
                .forEach((name, table) -> {
                    if (table.rowCount() > 0) {
                        hashes.put(name, objects.put(table));
                    }
                });
        return hashes;
    }

    /** The hashes of the operator's own tables. */
    public Map<String, String> tables() {
        Map<String, String> tables = new TreeMap<>(hashes);
        tables.keySet().removeIf(name -> name.startsWith("@") || name.contains("/"));
        return tables;
    }

    public Optional<Table> table(String name) {
        return Optional.ofNullable(hashes.get(name)).map(objects::table);
    }

    public List<Note> notes() {
        List<Note> notes = new ArrayList<>();
        table(NOTES).ifPresent(table -> {
            for (int row = 0; row < table.rowCount(); row++) {
                notes.add(new Note(
                        Kind.valueOf(table.column("kind").text(row).toUpperCase(Locale.ROOT)),
                        table.column("name").text(row),
                        table.column("text").text(row)));
            }
        });
        return notes;
    }

    public List<String> items() {
        return table(ITEMS).map(table -> table.texts("item")).orElse(List.of());
    }
}
