package tandem.kestra.internal.container;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import java.util.Optional;
import tandem.kestra.internal.container.ContainedTask.Answer;
import tandem.kestra.internal.container.ContainedTask.Order;
import tandem.kestra.internal.container.ContainerRuntime.User;
import tandem.kestra.internal.task.Job;
import tandem.store.internal.Disk;
import tandem.store.internal.Hashes;
import tandem.store.internal.Json;
import tandem.store.internal.Link;
import tandem.store.internal.Store;

/** The two folders that one container shares with the host. The container never sees the store itself. */
final class Exchange implements AutoCloseable {
    private final Store store;
    private final Job job;
    private final Path folder;
    private final Path checkpoint;
    private long checkpointTime;

    Exchange(Store store, Job job) {
        this.store = store;
        this.job = job;
        folder = store.scratch().resolve("tandem-" + Disk.uniqueName());
        checkpoint = ownStore().resolve(store.root().relativize(storedCheckpoint()));
    }

    /** The container's name. */
    String name() {
        return String.valueOf(folder.getFileName());
    }

    Path in() {
        return folder.resolve("in");
    }

    Path out() {
        return folder.resolve("out");
    }

    /** Lays out the job, its inputs and any checkpoint of an earlier attempt, and says whose they are. */
    User prepare(int threads) throws IOException {
        User user = User.owning(Files.createDirectories(in()));
        Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwx------"));
        Files.write(in().resolve(ContainedTask.ORDER), Json.indented(new Order(job, threads)));
        for (String hash :
                job.recipe().links().stream().map(Link::sha256).distinct().toList()) {
            share(store.objects().verified(hash), in().resolve(hash), user);
        }
        Store.open(ownStore()).close();
        if (Files.isRegularFile(storedCheckpoint())) {
            Disk.write(checkpoint, Disk.read(storedCheckpoint()));
            checkpointTime = checkpoint.toFile().lastModified();
        }
        if (user.isRoot()) {
            // The container runs as another user. The closed folder around these keeps everyone else out.
            openToAll(in());
            openToAll(out());
        }
        return user;
    }

    /** Copies the container's checkpoint to the store if it is new, so that it outlasts both processes. */
    void keepCheckpoint() throws IOException {
        long time = checkpoint.toFile().lastModified();
        if (time != checkpointTime && isOwn(checkpoint)) {
            checkpointTime = time;
            Disk.write(storedCheckpoint(), Files.readAllBytes(checkpoint));
        }
    }

    Optional<Answer> answer() throws IOException {
        Path file = out().resolve(ContainedTask.ANSWER);
        return isOwn(file) ? Optional.of(Json.read(Files.readAllBytes(file), Answer.class)) : Optional.empty();
    }

    /** Copies outputs into the store, which makes them the user's own, and checks each against its hash. */
    void collect(Map<String, String> outputs) throws IOException {
        for (Map.Entry<String, String> output : outputs.entrySet()) {
            String hash = output.getValue();
            if (!store.objects().has(hash)) {
                Path file = ContainedTask.object(ownStore(), hash);
                if (!isOwn(file) || !store.objects().snapshot(file).equals(hash)) {
                    throw new IOException("the output " + output.getKey() + " is not " + Hashes.brief(hash));
                }
            }
        }
        Disk.deleteTree(storedCheckpoint());
    }

    @Override
    public synchronized void close() {
        Disk.deleteTree(folder);
    }

    private Path ownStore() {
        return out().resolve(ContainedTask.STORE);
    }

    private Path storedCheckpoint() {
        return store.checkpoint(job.recipe().key());
    }

    // A link that the container left must not make the host read a file elsewhere.
    private boolean isOwn(Path file) throws IOException {
        return Files.isRegularFile(file) && file.toRealPath().startsWith(out().toRealPath());
    }

    // A hard link costs nothing, but shares its mode with the store's file, which must not be opened to all.
    private static void share(Path object, Path target, User user) throws IOException {
        if (user.isRoot() || !linked(object, target)) {
            Files.copy(object, target);
        }
    }

    private static boolean linked(Path object, Path target) {
        try {
            Files.createLink(target, object);
            return true;
        } catch (IOException | UnsupportedOperationException e) {
            return false;
        }
    }

    private static void openToAll(Path entry) throws IOException {
        Files.setPosixFilePermissions(
                entry, PosixFilePermissions.fromString(Files.isDirectory(entry) ? "rwxrwxrwx" : "rw-rw-rw-"));
        for (Path inner : Disk.list(entry)) {
            openToAll(inner);
        }
    }
}
