package tandem.cli;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import tandem.kestra.internal.task.Outputs;
import tandem.operators.Results.Kind;
import tandem.operators.Results.Note;
import tandem.store.internal.ObjectStore;
import tandem.store.internal.TaskRecord;

/**
 * One thing that a task has to show: a sentence, a table, a figure or a file.
 *
 * @param name its name in the output folder, which says which subflow and iteration it is from
 */
record Exhibit(TaskRecord task, Note note, String name) {

    /** All exhibits of some tasks, in order. */
    static List<Exhibit> of(List<TaskRecord> tasks, ObjectStore objects) {
        List<Exhibit> exhibits = new ArrayList<>();
        Set<String> taken = new HashSet<>();
        for (TaskRecord task : tasks) {
            String id = task.id();
            String prefix = id.contains("/") ? safe(id.substring(0, id.indexOf('/'))) + "_" : "";
            String suffix = id.endsWith("]") ? "_" + safe(id.substring(id.lastIndexOf('[') + 1, id.length() - 1)) : "";
            for (Note note : new Outputs(task.outputs(), objects).notes()) {
                String stem = note.name().replaceAll("^files/|\\..*", "");
                String name = (stem.startsWith(prefix) ? "" : prefix) + stem + suffix;
                String family =
                        note.kind() == Kind.FILE ? note.name() : note.kind() == Kind.FIGURE ? "figure" : "table";
                // Some file systems ignore case.
                while (!stem.isEmpty() && !taken.add(family + " " + name.toLowerCase(Locale.ROOT))) {
                    name = safe(TaskRecord.declaredId(id)) + "_" + name;
                }
                exhibits.add(new Exhibit(task, note, name));
            }
        }
        return exhibits;
    }

    Kind kind() {
        return note.kind();
    }

    /** The id of the task that called its subflow, or empty. */
    String caller() {
        return task.id().contains("/") ? task.id().substring(0, task.id().indexOf('/')) : "";
    }

    /** For each of its files in the output folder, the task's output that it is made from. */
    Map<String, String> sources() {
        Map<String, String> sources = new TreeMap<>();
        switch (kind()) {
            case TABLE ->
                List.of(".csv", ".tex").forEach(ending -> sources.put("tables/" + name + ending, note.name()));
            case MICRODATA ->
                List.of(".csv", ".dta").forEach(ending -> sources.put("tables/" + name + ending, note.name()));
            case FIGURE ->
                task.outputs().keySet().stream()
                        .filter(output -> output.startsWith("figures/" + note.name() + "."))
                        .forEach(output ->
                                sources.put("figures/" + name + output.substring(output.indexOf('.')), output));
            case FILE ->
                sources.put("files/" + name + note.name().substring(note.name().indexOf('.')), note.name());
            case FINDING, WARNING -> {}
        }
        return sources;
    }

    /** The hash of one of the task's outputs. */
    String hash(String output) {
        return task.outputs().getOrDefault(output, "");
    }

    private static String safe(String text) {
        return text.replaceAll("[^A-Za-z0-9_-]+", "_");
    }
}
