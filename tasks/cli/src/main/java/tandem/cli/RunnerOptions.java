package tandem.cli;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import picocli.CommandLine.Option;
import tandem.kestra.internal.container.ContainerRunner;
import tandem.kestra.internal.container.ContainerRuntime;
import tandem.kestra.internal.container.Image;
import tandem.kestra.internal.container.PublishedRunner;
import tandem.kestra.internal.task.CachedRunner;
import tandem.kestra.internal.task.LocalRunner;
import tandem.kestra.internal.task.Runner;
import tandem.numerics.Parallel;
import tandem.store.internal.RunRecord;
import tandem.store.internal.Store;

/** How one task is computed. None of it changes a result. */
class RunnerOptions {
    static final String THREADS = "Threads to use. Default: one for each processor.";

    @Option(names = "--threads", paramLabel = "N", description = THREADS)
    int threads = Runtime.getRuntime().availableProcessors();

    @Option(
            names = "--runner",
            paramLabel = "local|container",
            description = "Compute each task in this process (the default), or in a container under Podman or Docker.")
    Place place = Place.LOCAL;

    /** The values of {@code --runner}. */
    enum Place {
        LOCAL,
        CONTAINER;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    CachedRunner runner(Store store) {
        Parallel.setThreads(threads);
        if (place == Place.LOCAL) {
            return cached(store, new LocalRunner());
        }
        ContainerRuntime runtime = ContainerRuntime.find(System.getenv());
        return cached(store, new ContainerRunner(runtime, ImageCommand.image(store), threads));
    }

    /** A runner in an image that is in the store already. */
    CachedRunner runner(Store store, Image image) {
        return cached(store, containers(image));
    }

    /** A runner for recomputing a bundle: with {@code --runner container}, in the bundle's image if it has one. */
    CachedRunner runner(Store store, SealedBundle bundle) {
        Optional<Image> image = place == Place.CONTAINER ? bundle.image(store.objects()) : Optional.empty();
        if (image.isEmpty()) {
            return runner(store);
        }
        System.out.println("Recomputing in the bundle's image, " + image.get().id() + ".");
        return cached(
                store, new PublishedRunner(containers(image.get()), bundle.run().tasks()));
    }

    /** What a run record says of where its tasks were computed. */
    Map<String, String> environment(CachedRunner runner) {
        Map<String, String> environment = Installation.environment(threads);
        String archive = runner.runner().imageArchive();
        if (!archive.isEmpty()) {
            environment.put(
                    RunRecord.IMAGE,
                    Image.read(runner.store().objects(), archive).id());
            environment.put(RunRecord.IMAGE_ARCHIVE, archive);
        }
        return environment;
    }

    private ContainerRunner containers(Image image) {
        Parallel.setThreads(threads);
        return new ContainerRunner(ContainerRuntime.find(System.getenv()), image, threads);
    }

    private static CachedRunner cached(Store store, Runner runner) {
        return new CachedRunner(store, runner, new Terminal(System.err));
    }
}
