package tandem.kestra.internal.container;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import tandem.kestra.internal.task.Failure;
import tandem.kestra.internal.task.Job;
import tandem.kestra.internal.task.LocalRunner;
import tandem.numerics.Parallel;
import tandem.numerics.Progress;
import tandem.store.internal.Disk;
import tandem.store.internal.Json;
import tandem.store.internal.Store;

/**
 * The image's program. It reads a job and its inputs from {@code /in} and computes it in a store at {@code /out}. It
 * stops when its standard input closes, so a container cannot outlive the process that started it.
 */
public final class ContainedTask {
    static final String IN = "/in";
    static final String OUT = "/out";
    static final String ORDER = "job.json";
    static final String ANSWER = "answer.json";
    static final String STORE = "store";
    static final String PROGRESS = "progress ";
    private static final long PROGRESS_INTERVAL = Duration.ofMillis(200).toNanos();

    private ContainedTask() {}

    /** What the host asks for. */
    record Order(Job job, int threads) {}

    /** The outputs' hashes, or one failure. */
    record Answer(Map<String, String> outputs, List<Failure> failures) {}

    public static void main(String[] arguments) {
        if (!Files.exists(Path.of(IN, ORDER))) {
            System.err.println("This image runs Tandem's tasks. Use it through: tandem run FLOW --runner container");
            Runtime.getRuntime().halt(Failure.BAD_INPUT);
        }
        Thread.ofPlatform().daemon().start(ContainedTask::stopWithHost);
        Answer answer;
        try {
            answer = new Answer(compute(), List.of());
        } catch (IOException | RuntimeException | Error e) {
            answer = new Answer(Map.of(), List.of(Failure.of(e)));
        }
        Disk.write(Path.of(OUT, ANSWER), Json.indented(answer));
        Runtime.getRuntime().halt(0);
    }

    /** Where a store keeps an object. */
    static Path object(Path store, String hash) {
        return Disk.inside(store, "objects/" + hash.substring(0, 2) + "/" + hash);
    }

    private static Map<String, String> compute() throws IOException {
        Order order = Json.read(Disk.read(Path.of(IN, ORDER)), Order.class);
        Parallel.setThreads(order.threads());
        try (Store store = Store.open(Path.of(OUT, STORE))) {
            for (Path input : Disk.list(Path.of(IN))) {
                if (!input.endsWith(ORDER)) {
                    Path link = object(store.root(), String.valueOf(input.getFileName()));
                    Files.createDirectories(link.getParent());
                    Files.createSymbolicLink(link, input);
                }
            }
            return new LocalRunner().run(order.job(), store, progress());
        }
    }

    private static Progress progress() {
        AtomicLong last = new AtomicLong(System.nanoTime() - PROGRESS_INTERVAL);
        return (done, total) -> {
            long before = last.get();
            long now = System.nanoTime();
            if (now - before >= PROGRESS_INTERVAL && last.compareAndSet(before, now)) {
                System.out.println(PROGRESS + done + " " + total);
            }
        };
    }

    private static void stopWithHost() {
        try {
            System.in.transferTo(OutputStream.nullOutputStream());
        } catch (IOException e) {
            System.err.println(e.getMessage());
        }
        Runtime.getRuntime().halt(Failure.FAILED);
    }
}
