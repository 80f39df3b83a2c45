package tandem.cli;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import tandem.cli.Revisions.Vintage;
import tandem.numerics.BadInputException;
import tandem.operators.Options;
import tandem.operators.ReadingOptions;
import tandem.store.internal.InputRecord;
import tandem.store.internal.ObjectStore;
import tandem.store.internal.RunRecord;
import tandem.tables.Source;
import tandem.tables.Table;
import tandem.tables.io.ColumnRequest;
import tandem.tables.io.TableReader;

/** Says how the input files of two runs differ, reading each as the task that took it did. */
record InputDiff(RunRecord before, RunRecord after, ObjectStore objects) {

    List<String> lines() {
        List<String> lines = new ArrayList<>();
        Stream.concat(before.inputs().stream(), after.inputs().stream())
                .map(InputRecord::name)
                .distinct()
                .forEach(name -> {
                    Optional<InputRecord> old = before.input(name);
                    Optional<InputRecord> current = after.input(name);
                    if (old.isPresent() && current.isPresent()) {
                        compare(old.get(), current.get(), lines);
                    } else {
                        lines.add(name
                                + (old.isEmpty() ? ": added, " : ": no longer given, was ")
                                + old.or(() -> current).orElseThrow().file());
                    }
                });
        return lines;
    }

    /** The lines that only one of two texts has. */
    static List<String> textChanges(String old, String current) {
        List<String> removed = new ArrayList<>(old.lines().toList());
        List<String> added =
                current.lines().filter(line -> !removed.remove(line)).toList();
        return Stream.concat(
                        removed.stream().map(line -> "- " + line.strip()),
                        added.stream().map(line -> "+ " + line.strip()))
                .toList();
    }

    private void compare(InputRecord old, InputRecord current, List<String> lines) {
        if (!old.sha256().equals(current.sha256())) {
            lines.add(old.name() + ": "
                    + (old.file().equals(current.file())
                            ? old.file() + " changed"
                            : old.file() + " -> " + current.file()));
            details(old.name(), current.file(), old.sha256(), current.sha256()).forEach(line -> lines.add("  " + line));
        }
        Set<String> paths = new TreeSet<>(old.companions().keySet());
        paths.addAll(current.companions().keySet());
        for (String path : paths) {
            String oldHash = old.companions().get(path);
            String newHash = current.companions().get(path);
            if (oldHash == null || newHash == null) {
                lines.add(old.name() + ": " + path + (oldHash == null ? " added" : " dropped"));
            } else if (!oldHash.equals(newHash)) {
                lines.add(old.name() + ": " + path + " changed");
                details(old.name(), path, oldHash, newHash).forEach(line -> lines.add("  " + line));
            }
        }
    }

    private List<String> details(String input, String file, String oldHash, String newHash) {
        if (!objects.has(oldHash) || !objects.has(newHash)) {
            return List.of("the store does not hold both versions, so their cells cannot be compared");
        }
        if (file.matches("(?i).*\\.ya?ml")) {
            return textChanges(
                    new String(objects.bytes(oldHash), StandardCharsets.UTF_8),
                    new String(objects.bytes(newHash), StandardCharsets.UTF_8));
        }
        try {
            return Revisions.between(read(before, input, oldHash), read(after, input, newHash));
        } catch (BadInputException e) {
            return List.of("the cells cannot be compared: " + e.getMessage());
        }
    }

    private Vintage read(RunRecord run, String input, String hash) {
        Map<String, String> options = run.tasks().stream()
                .filter(task -> task.recipe().links().stream()
                        .anyMatch(link -> link.sha256().equals(hash)))
                .findFirst()
                .map(task -> task.options())
                .orElse(Map.of());
        Map<String, String> reading = new TreeMap<>(options);
        reading.keySet()
                .retainAll(Options.describe(ReadingOptions.class).stream()
                        .map(Options.Description::name)
                        .toList());
        TableReader reader =
                Options.parse(ReadingOptions.class, reading).open(Source.named(input, objects.verified(hash)));
        Optional<String> time = Optional.ofNullable(options.get("time"))
                .filter(names -> Stream.of(names.split(","))
                        .allMatch(name -> reader.find(name.strip()).isPresent()))
                .or(reader::timeColumn);
        Optional<String> id = Optional.ofNullable(options.get("id")).flatMap(reader::find);
        List<String> keys = Stream.concat(time.stream().flatMap(names -> Stream.of(names.split(","))), id.stream())
                .flatMap(name -> reader.find(name.strip()).stream())
                .toList();
        Table all = reader.readAll();
        return new Vintage(
                all.only(all.names().stream()
                        .filter(name -> !keys.contains(name))
                        .toList()),
                time.map(name -> texts(reader, ColumnRequest.time(name))).orElse(List.of()),
                id.map(name -> texts(reader, ColumnRequest.identifier(name))).orElse(List.of()));
    }

    private static List<String> texts(TableReader reader, ColumnRequest request) {
        return reader.read(List.of(request.as("key"))).texts("key");
    }
}
