package tandem.cli;

import picocli.CommandLine.Option;
import tandem.kestra.internal.task.CachedRunner;
import tandem.kestra.internal.task.LocalRunner;
import tandem.numerics.Parallel;
import tandem.store.internal.Store;

/** How tasks are computed. None of it changes a result. */
final class EngineOptions {
    @Option(names = "--threads", paramLabel = "N", description = "Threads to use. Default: one for each processor.")
    int threads = Runtime.getRuntime().availableProcessors();

    CachedRunner runner(Store store) {
        Parallel.setThreads(threads);
        return new CachedRunner(store, new LocalRunner(), new Terminal(System.err));
    }

    Pipeline pipeline(Store store) {
        return new Pipeline(runner(store), threads, Installation.environment(threads));
    }
}
