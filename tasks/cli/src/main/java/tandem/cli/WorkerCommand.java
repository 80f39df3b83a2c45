package tandem.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import tandem.kestra.internal.container.Image;
import tandem.kestra.internal.engine.Invitation;
import tandem.kestra.internal.engine.RemoteWorker;
import tandem.kestra.internal.engine.Workplace;
import tandem.kestra.internal.task.CachedRunner;
import tandem.kestra.internal.task.Failure;
import tandem.numerics.BadInputException;
import tandem.numerics.Parallel;
import tandem.store.internal.Disk;
import tandem.store.internal.Store;

@Command(
        name = "worker",
        description = "Wait for a run with --workers on the same store, compute its tasks, and exit when it ends.")
final class WorkerCommand implements Callable<Integer> {
    private static final int SHORTEST_SILENCE = 3;

    @Option(names = "--threads", paramLabel = "N", description = RunnerOptions.THREADS)
    private int threads = Runtime.getRuntime().availableProcessors();

    @Option(names = "--name", paramLabel = "NAME", description = "What the run record calls it. Default: HOST-PID.")
    private @Nullable String name;

    @Option(names = "--wait", paramLabel = "SECONDS", description = "Give up if no run appears in this time.")
    private int wait = Integer.MAX_VALUE;

    @Option(
            names = "--lost-after",
            paramLabel = "SECONDS",
            description = "How long it may be silent before its tasks go to other workers. Default: 30.")
    private int lostAfter = 30;

    @Mixin
    private final CommonOptions common = new CommonOptions();

    @Override
    public Integer call() {
        Parallel.setThreads(threads);
        if (lostAfter < SHORTEST_SILENCE) {
            throw new BadInputException(
                    "--lost-after must be at least " + SHORTEST_SILENCE + ", not " + lostAfter + ".");
        }
        common.openStore().close();
        Optional<Invitation.Posted> posted = awaitRun();
        if (posted.isEmpty()) {
            return Main.report(
                    new Failure(Failure.FAILED, "No run asked for workers within " + wait + " seconds.", ""), false);
        }
        work(posted.get());
        System.err.println("The run has ended.");
        return 0;
    }

    private Optional<Invitation.Posted> awaitRun() {
        Instant deadline = Instant.now().plusSeconds(wait);
        Optional<Invitation.Posted> posted = Invitation.find(common.store);
        if (posted.isEmpty()) {
            System.err.println("Waiting for: tandem run FLOW --workers N --store " + common.store.toAbsolutePath());
        }
        while (posted.isEmpty() && Instant.now().isBefore(deadline)) {
            LockSupport.parkNanos(Duration.ofMillis(200).toNanos());
            posted = Invitation.find(common.store);
        }
        return posted;
    }

    private void work(Invitation.Posted posted) {
        RemoteWorker worker = new RemoteWorker(posted, System.getenv());
        String called = Objects.requireNonNullElseGet(name, RemoteWorker::defaultName);
        try (Store store = common.openStore()) {
            CachedRunner runner = runner(store, posted.invitation().image());
            Workplace.install(runner, called);
            Path scratch = store.scratch().resolve("worker-" + Disk.uniqueName());
            try {
                worker.work(
                        scratch,
                        threads,
                        Duration.ofSeconds(lostAfter),
                        () -> System.err.println(called + " has joined the run of "
                                + posted.invitation().flow() + "."));
            } finally {
                runner.runner().close();
                Disk.deleteTree(scratch);
            }
        }
    }

    // The run decides whether tasks go into containers, and in which image.
    private CachedRunner runner(Store store, String image) {
        RunnerOptions options = new RunnerOptions();
        options.threads = threads;
        return image.isEmpty() ? options.runner(store) : options.runner(store, Image.read(store.objects(), image));
    }
}
