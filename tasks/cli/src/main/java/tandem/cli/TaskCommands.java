package tandem.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import tandem.cli.AirflowDag.Node;
import tandem.store.internal.Link;
import tandem.store.internal.TaskRecord;

/** A run's tasks as {@code tandem task} commands, each of which writes to a folder of its own. */
final class TaskCommands {
    private static final String FOLDER = "tasks";
    private static final int LONGEST_NAME = 200;

    private final String start;
    private final List<String> common;
    private final Map<String, Path> files;
    private final Map<String, String> names = new HashMap<>();
    private final Set<String> taken = new HashSet<>();

    /**
     * @param start shell text that enters the output folder and ends in the launcher
     * @param common the options that every command gets
     * @param files each input file, by the name that links give it
     */
    TaskCommands(String start, List<String> common, Map<String, Path> files) {
        this.start = start;
        this.common = common;
        this.files = files;
    }

    /** {@code extra} are further arguments. */
    Node task(TaskRecord task, List<String> extra) {
        List<String> words = new ArrayList<>(List.of("task", task.operator()));
        new TreeMap<>(task.inputs()).forEach((port, links) -> {
            // The command finds a file's companions itself.
            if (!port.contains("/")) {
                links.forEach(link -> words.addAll(List.of("--in", port + "=" + path(link))));
            }
        });
        new TreeMap<>(task.options()).forEach((option, value) -> {
            if (!value.isEmpty()) {
                words.addAll(List.of("--set", option + "=" + value));
            }
        });
        words.addAll(extra);
        List<String> upstream = task.recipe().links().stream()
                .filter(link -> !link.fromFile())
                .map(link -> name(link.task()))
                .distinct()
                .toList();
        return node(name(task.id()), upstream, words, FOLDER + "/" + name(task.id()));
    }

    /** A run of the whole flow after all its tasks. It finds them cached, and writes the report and the record. */
    Node report(List<String> run, List<Node> tasks) {
        Set<String> awaited = new HashSet<>();
        tasks.forEach(task -> awaited.addAll(task.upstream()));
        List<String> last =
                tasks.stream().map(Node::id).filter(id -> !awaited.contains(id)).toList();
        return node(unique("report"), last, run, ".");
    }

    private Node node(String id, List<String> upstream, List<String> words, String out) {
        List<String> all = new ArrayList<>(words);
        all.addAll(List.of("--out", out));
        all.addAll(common);
        return new Node(id, upstream, start + " " + Shell.line(all));
    }

    private String path(Link link) {
        return link.fromFile()
                ? Objects.requireNonNull(files.get(link.name()))
                        .toAbsolutePath()
                        .toString()
                : FOLDER + "/" + name(link.task()) + "/" + TaskCommand.fileOf(link.name());
    }

    /** Airflow's ids take letters, digits, dashes, dots and underscores, and so does every file system. */
    private String name(String task) {
        return names.computeIfAbsent(task, _ -> {
            String plain = task.replace("]", "").replaceAll("[\\[/,]+", ".").replaceAll("[^A-Za-z0-9_.-]", "_");
            return unique(plain.substring(0, Math.min(plain.length(), LONGEST_NAME)));
        });
    }

    private String unique(String name) {
        String candidate = name;
        for (int copy = 2; !taken.add(candidate.toLowerCase(Locale.ROOT)); copy++) {
            candidate = name + "-" + copy;
        }
        return candidate;
    }
}
