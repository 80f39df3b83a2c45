package tandem.kestra.internal.container;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.NoSuchFileException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tandem.kestra.internal.container.ContainedTask.Answer;
import tandem.kestra.internal.container.ContainerRuntime.User;
import tandem.kestra.internal.task.Failure;
import tandem.kestra.internal.task.Job;
import tandem.kestra.internal.task.Runner;
import tandem.numerics.BadInputException;
import tandem.numerics.NumericalException;
import tandem.numerics.Progress;
import tandem.store.internal.Store;

/** Computes each task in a container of its own. */
public final class ContainerRunner implements Runner {
    private static final Pattern PROGRESS = Pattern.compile(ContainedTask.PROGRESS + "(\\d{1,18}) (\\d{1,18})");
    private static final int LINES_KEPT = 6;
    private static final int KILLED = 137;

    private final ContainerRuntime runtime;
    private final Image image;
    private final int threads;
    private final Map<Exchange, Process> running = new HashMap<>();
    private boolean loaded;
    private boolean closed;

    public ContainerRunner(ContainerRuntime runtime, Image image, int threads) {
        this.runtime = runtime;
        this.image = image;
        this.threads = threads;
        Runtime.getRuntime().addShutdownHook(new Thread(this::close));
    }

    public Image image() {
        return image;
    }

    @Override
    public String imageArchive() {
        return image.archive();
    }

    @Override
    public Map<String, String> run(Job job, Store store, Progress progress) {
        requireSameCode(job);
        load(store);
        try (Exchange exchange = new Exchange(store, job)) {
            Process process = start(exchange, exchange.prepare(threads));
            String said;
            try {
                said = follow(process, exchange, progress);
            } finally {
                end(exchange, process);
            }
            Answer answer = exchange.answer().orElseThrow(() -> stopped(process.exitValue(), said));
            if (!answer.failures().isEmpty()) {
                throw rethrown(answer.failures().getFirst());
            }
            exchange.collect(answer.outputs());
            return new TreeMap<>(answer.outputs());
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot run the task in a container: " + e.getMessage() + ".", e);
        }
    }

    /** Stops and removes all running containers. The process is about to end, and their tasks never return. */
    @Override
    public synchronized void close() {
        closed = true;
        if (!running.isEmpty()) {
            running.values().forEach(ContainerRunner::hangUp);
            running.values().forEach(ContainerRunner::await);
            runtime.remove(running.keySet().stream().map(Exchange::name).toList());
            running.keySet().forEach(Exchange::close);
            running.clear();
        }
    }

    private void requireSameCode(Job job) {
        String operator = job.recipe().operator();
        if (!job.recipe().code().equals(image.code().get(operator))) {
            throw new BadInputException("The image " + image.briefId() + " does not hold this installation's code for "
                    + operator + ". Use the version of Tandem, and the TANDEM_CLASSPATH, that built it.");
        }
    }

    private synchronized void load(Store store) {
        if (!loaded) {
            runtime.load(image, store.objects());
            loaded = true;
        }
    }

    private Process start(Exchange exchange, User user) throws IOException {
        String javaOptions = "-Xmx" + (Runtime.getRuntime().maxMemory() >> 20) + "m -Djava.io.tmpdir="
                + ContainedTask.OUT + " -Dtandem.checkpoint.seconds=" + Long.getLong("tandem.checkpoint.seconds", 10);
        List<String> command =
                runtime.runCommand(image, exchange.name(), user, exchange.in(), exchange.out(), javaOptions);
        synchronized (this) {
            if (!closed) {
                Process process =
                        new ProcessBuilder(command).redirectErrorStream(true).start();
                running.put(exchange, process);
                return process;
            }
        }
        exchange.close();
        throw awaitExit();
    }

    private void end(Exchange exchange, Process process) {
        hangUp(process);
        await(process);
        // A runtime that was interrupted while it made the container does not remove it.
        if (process.exitValue() != 0) {
            runtime.remove(List.of(exchange.name()));
        }
        synchronized (this) {
            if (running.remove(exchange) != null) {
                return;
            }
        }
        throw awaitExit();
    }

    /** Passes progress on until the container ends, and gives the last of what else it printed. */
    private static String follow(Process process, Exchange exchange, Progress progress) throws IOException {
        Deque<String> last = new ArrayDeque<>();
        try (BufferedReader lines = process.inputReader(StandardCharsets.UTF_8)) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                Matcher report = PROGRESS.matcher(line);
                if (report.matches()) {
                    progress.report(Long.parseLong(report.group(1)), Long.parseLong(report.group(2)));
                    keepCheckpoint(exchange);
                } else if (!line.startsWith("NOTE: Picked up") && !line.contains("incubator modules")) {
                    last.add(line.strip());
                    if (last.size() > LINES_KEPT) {
                        last.remove();
                    }
                }
            }
        }
        return String.join(" ", last);
    }

    private static void keepCheckpoint(Exchange exchange) throws IOException {
        try {
            exchange.keepCheckpoint();
        } catch (NoSuchFileException finished) {
            // The task has just ended and removed it.
        }
    }

    private static void hangUp(Process process) {
        try {
            process.getOutputStream().close();
        } catch (IOException e) {
            process.destroy();
        }
    }

    private static void await(Process process) {
        if (process.onExit()
                .completeOnTimeout(process, 20, TimeUnit.SECONDS)
                .join()
                .isAlive()) {
            process.destroyForcibly().onExit().join();
        }
    }

    // A task that was stopped has not failed: if it said so, Kestra would not give it to another worker.
    private static IllegalStateException awaitExit() {
        while (!Thread.interrupted()) {
            LockSupport.park();
        }
        return new IllegalStateException("The run has ended.");
    }

    private static UncheckedIOException stopped(int code, String said) {
        String advice = code == KILLED
                ? "It was killed, perhaps for want of memory."
                : "If the runtime needs options here, set " + ContainerRuntime.COMMAND + " and "
                        + ContainerRuntime.OPTIONS + ".";
        return new UncheckedIOException(
                "The container ended with code " + code + " and no result. " + (said + " " + advice).strip(),
                new IOException(said));
    }

    private static RuntimeException rethrown(Failure failure) {
        Exception inside = new Exception("In the container: " + failure.trace());
        return failure.exitCode() == Failure.BAD_INPUT
                ? new BadInputException(failure.message(), inside)
                : new NumericalException(failure.message(), inside);
    }
}
