package tandem.kestra.internal.engine;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import tandem.kestra.internal.task.Failure;
import tandem.store.internal.Disk;
import tandem.store.internal.Hashes;
import tandem.store.internal.Json;
import tandem.store.internal.Store;
import tandem.store.internal.TaskRecord;

/** A running run's folder in the store: its session, and an entry for each task that has ended, whoever ran it. */
public final class Journal implements AutoCloseable {
    private static final String SESSION = "session.json";
    private static final Map<Path, Journal> OPEN = new ConcurrentHashMap<>();

    private final Path folder;
    private final Session session;
    private final Map<String, Entry> entries = new ConcurrentHashMap<>();

    private Journal(Path folder, Session session) {
        this.folder = folder;
        this.session = session;
    }

    /** A task's end. {@code failures} has one element if it failed. */
    public record Entry(TaskRecord task, List<Failure> failures) {}

    public static Journal begin(Store store, Session session) {
        Path folder = folder(store, session.id());
        Disk.write(folder.resolve(SESSION), Json.indented(session));
        return OPEN.computeIfAbsent(folder, _ -> new Journal(folder, session));
    }

    /** The journal of a run that this or another process began. */
    static Optional<Journal> join(Store store, String id) {
        Path folder = folder(store, id);
        if (!Files.exists(folder.resolve(SESSION))) {
            return Optional.empty();
        }
        return Optional.of(OPEN.computeIfAbsent(
                folder, _ -> new Journal(folder, read(folder.resolve(SESSION), Session.class))));
    }

    public Session session() {
        return session;
    }

    public List<Entry> entries() {
        refresh();
        return List.copyOf(entries.values());
    }

    /** Reads what other processes have added since the last look, and gives it. */
    synchronized List<Entry> refresh() {
        List<Entry> added = new ArrayList<>();
        for (Path file : Disk.list(folder.resolve("tasks"))) {
            String name = String.valueOf(file.getFileName());
            if (Hashes.isHash(name) && !entries.containsKey(name)) {
                added.add(read(file, Entry.class));
                entries.put(name, added.getLast());
            }
        }
        return added;
    }

    /** The failures that this process knows of. */
    public List<Failure> failures() {
        return entries.values().stream()
                .flatMap(entry -> entry.failures().stream())
                .toList();
    }

    @Override
    public synchronized void close() {
        OPEN.remove(folder);
        Disk.deleteTree(folder);
    }

    // In memory first, so that a full disk can still be reported.
    synchronized void add(Entry entry) {
        String name = Hashes.of(entry.task().id());
        entries.put(name, entry);
        if (Files.exists(folder)) {
            Disk.write(folder.resolve("tasks").resolve(name), Json.indented(entry));
        }
    }

    private static Path folder(Store store, String id) {
        return Disk.inside(store.scratch(), "run-" + id);
    }

    private static <T> T read(Path file, Class<T> type) {
        try {
            return Json.read(Disk.read(file), type);
        } catch (IOException e) {
            throw new UncheckedIOException(file + " is damaged. Run the flow again.", e);
        }
    }
}
