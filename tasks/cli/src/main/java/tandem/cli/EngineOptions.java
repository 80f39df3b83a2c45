package tandem.cli;

import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import tandem.kestra.internal.engine.Sharing;
import tandem.kestra.internal.task.CachedRunner;
import tandem.numerics.BadInputException;
import tandem.store.internal.Store;

/** How a flow's tasks are computed, and by whom. None of it changes a result. */
final class EngineOptions extends RunnerOptions {
    @Option(
            names = "--workers",
            paramLabel = "N",
            description = "Leave all tasks to tandem worker processes, and start once N have joined.")
    private @Nullable Integer workers;

    @Option(
            names = "--listen",
            paramLabel = "HOST[:PORT]",
            description = "Where workers connect. Default: 127.0.0.1. Any other host needs the variable TANDEM_SECRET.")
    private @Nullable String listen;

    Pipeline pipeline(Store store) {
        Optional<Sharing> sharing = sharing();
        return pipeline(runner(store), sharing);
    }

    /** A pipeline for a throwaway store, in which no worker would look. */
    Pipeline alone(CachedRunner runner, String command) {
        if (sharing().isPresent()) {
            throw new BadInputException(command + " cannot use --workers, because it computes in a store of its own.");
        }
        return pipeline(runner, Optional.empty());
    }

    private Pipeline pipeline(CachedRunner runner, Optional<Sharing> sharing) {
        Map<String, String> environment = environment(runner);
        sharing.ifPresent(shared -> environment.put("workers", Integer.toString(shared.workers())));
        return new Pipeline(runner, threads, environment, sharing);
    }

    private Optional<Sharing> sharing() {
        if (workers == null && listen != null) {
            throw new BadInputException("--listen is for a run with workers. Add --workers N.");
        }
        return Optional.ofNullable(workers)
                .map(count -> Sharing.of(count, Objects.requireNonNullElse(listen, "127.0.0.1"), System.getenv()));
    }
}
