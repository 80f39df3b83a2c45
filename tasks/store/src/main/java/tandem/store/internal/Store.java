package tandem.store.internal;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import tandem.numerics.BadInputException;

/**
 * A store folder, held open. While any process holds it, {@link GarbageCollector} waits; the hold is a shared lock of
 * the operating system, so it ends with the process and never blocks another run.
 */
public final class Store implements AutoCloseable {
    public static final int FORMAT = 1;
    private static final Set<String> ENTRIES =
            Set.of("format", "lock", "objects", "results", "runs", "checkpoints", "scratch", "lost+found");

    private final Path root;
    private final FileChannel lock;
    private final ObjectStore objects;
    private final ResultCache results;

    private Store(Path root, FileChannel lock) {
        this.root = root;
        this.lock = lock;
        objects = new ObjectStore(root.resolve("objects"), scratch());
        results = new ResultCache(root.resolve("results"), objects);
    }

    /** Opens a store, creating it if the folder is new or empty. */
    public static Store open(Path folder) {
        Store store = unlocked(folder);
        try {
            // A byte of its own, because one process may not lock the same range twice.
            store.lock.lock(ThreadLocalRandom.current().nextInt(Integer.MAX_VALUE), 1, true);
            return store;
        } catch (IOException e) {
            throw Disk.failure("lock the store", folder, e);
        }
    }

    /** Opens a store once no other process holds it, and keeps the others out until it is closed. */
    public static Store openAlone(Path folder, Runnable beforeWaiting) {
        Store store = unlocked(folder);
        try {
            if (store.lock.tryLock() == null) {
                beforeWaiting.run();
                store.lock.lock();
            }
            return store;
        } catch (IOException e) {
            throw Disk.failure("lock the store", folder, e);
        }
    }

    public Path root() {
        return root;
    }

    public ObjectStore objects() {
        return objects;
    }

    public ResultCache results() {
        return results;
    }

    public RunHistory runs() {
        return new RunHistory(root.resolve("runs"));
    }

    /** Where an unfinished computation with this key keeps its state. */
    public Path checkpoint(String key) {
        return Disk.inside(checkpoints(), key);
    }

    /** For files that matter only while their process lives. */
    public Path scratch() {
        return root.resolve("scratch");
    }

    /** Runs {@code work} while no other process that uses this store does so under the same name. */
    public void exclusively(String name, Runnable work) {
        // Past the bytes that holders of the store lock.
        long position = (1L << 32) + Integer.toUnsignedLong(name.hashCode());
        try (FileLock _ = lock.lock(position, 1, false)) {
            work.run();
        } catch (IOException e) {
            throw Disk.failure("lock the store", root, e);
        }
    }

    @Override
    public void close() {
        try {
            lock.close();
        } catch (IOException e) {
            throw Disk.failure("release the store", root, e);
        }
    }

    Path checkpoints() {
        return root.resolve("checkpoints");
    }

    private static Store unlocked(Path folder) {
        Path root = folder.toAbsolutePath().normalize();
        Path format = root.resolve("format");
        if (Files.isRegularFile(root)) {
            throw new BadInputException("The store " + folder + " is a file. Give --store a folder.");
        }
        String found = Files.exists(format) ? new String(Disk.read(format), StandardCharsets.UTF_8).strip() : "";
        if (found.matches("\\d+") && !found.equals(Integer.toString(FORMAT))) {
            throw new BadInputException("The store " + folder + " has format " + found + ", and this version of Tandem"
                    + " reads format " + FORMAT + ". Upgrade Tandem, or give --store another folder.");
        }
        if (!found.equals(Integer.toString(FORMAT))) {
            requireNothingForeign(root);
            Disk.write(format, (FORMAT + "\n").getBytes(StandardCharsets.UTF_8));
        }
        try {
            return new Store(
                    root,
                    FileChannel.open(
                            root.resolve("lock"),
                            StandardOpenOption.CREATE,
                            StandardOpenOption.READ,
                            StandardOpenOption.WRITE));
        } catch (IOException e) {
            throw Disk.failure("open the store", folder, e);
        }
    }

    // Garbage collection empties a store's subfolders, so somebody's own folder must never become a store.
    private static void requireNothingForeign(Path root) {
        boolean wasStore = Files.exists(root.resolve("format")) || Files.exists(root.resolve("lock"));
        for (Path entry : Disk.list(root)) {
            String name = String.valueOf(entry.getFileName());
            boolean ours = name.endsWith(Disk.PARTIAL) || name.startsWith(".") || name.equals("lost+found");
            if (!ours && !(ENTRIES.contains(name) && (wasStore || Files.exists(root.resolve("format"))))) {
                throw new BadInputException(root + " is not a Tandem store and is not empty (it holds " + name
                        + "). Give --store a new folder.");
            }
        }
    }
}
