package tandem.store.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** What a store can lose without harm to the runs that are kept. Needs a store opened with {@link Store#openAlone}. */
public record GarbageCollector(List<RunRecord> kept, List<RunRecord> dropped, List<Path> files) {

    /**
     * Keeps the named runs and, of each flow, the newest {@code latest} that succeeded and any attempts since.
     * Checkpoints stay unless {@code latest} is 0.
     */
    public static GarbageCollector plan(Store store, int latest, Set<String> namedIds) {
        List<RunRecord> kept = new ArrayList<>();
        List<RunRecord> dropped = new ArrayList<>();
        Map<String, Set<String>> requests = new HashMap<>();
        store.runs().all().forEach(run -> {
            // Reruns in which nothing changed count once, so that they do not push out real history.
            Set<String> distinct = requests.computeIfAbsent(run.flow().id(), _ -> new HashSet<>());
            boolean recent = distinct.size() < latest;
            if (recent && run.succeeded()) {
                distinct.add(run.request());
            }
            (recent || namedIds.contains(run.id()) ? kept : dropped).add(run);
        });
        Set<String> needed = new HashSet<>();
        for (RunRecord run : kept) {
            needed.addAll(run.files().values());
            needed.add(run.environment().getOrDefault(RunRecord.IMAGE_ARCHIVE, ""));
            run.inputs().forEach(input -> needed.addAll(input.hashes()));
            for (TaskRecord task : run.tasks()) {
                needed.add(task.recipe().key());
                needed.add(task.code());
                needed.addAll(task.outputs().values());
            }
        }
        List<Path> files =
                new ArrayList<>(dropped.stream().map(store.runs()::path).toList());
        Stream.concat(store.results().files().stream(), store.objects().files().stream())
                .filter(file -> !needed.contains(String.valueOf(file.getFileName())))
                .forEach(files::add);
        files.addAll(Disk.filesBelow(store.scratch()));
        if (latest == 0) {
            files.addAll(Disk.filesBelow(store.checkpoints()));
        }
        return new GarbageCollector(kept, dropped, files);
    }

    public long bytes() {
        return files.stream()
                .filter(Files::isRegularFile)
                .mapToLong(file -> file.toFile().length())
                .sum();
    }

    /** Records go first and objects last, so that stopping midway leaves no record without its objects. */
    public void collect(Store store) {
        files.forEach(Disk::deleteTree);
        Disk.deleteTree(store.scratch());
    }
}
