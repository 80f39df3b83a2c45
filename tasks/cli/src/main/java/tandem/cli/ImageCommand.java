package tandem.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import tandem.kestra.internal.container.ContainerRuntime;
import tandem.kestra.internal.container.Image;
import tandem.kestra.internal.container.ImageBuilder;
import tandem.numerics.BadInputException;
import tandem.store.internal.Store;

@Command(name = "image", description = "Build the task image, with no registry or daemon, and print its ID.")
final class ImageCommand implements Callable<Integer> {
    @Option(names = "--out", paramLabel = "FILE", description = "Where to copy the archive. Default: only the store.")
    private @Nullable Path out;

    @Option(names = "--load", description = "Load it into Podman or Docker now, not at its first use.")
    private boolean load;

    @Mixin
    private final CommonOptions common = new CommonOptions();

    @Override
    public Integer call() throws IOException {
        if (out != null && Files.isDirectory(out)) {
            throw new BadInputException(out + " is a folder. Give --out a file, such as " + out.resolve("image.tar"));
        }
        try (Store store = common.openStore()) {
            Image image = image(store);
            Path archive = store.objects().verified(image.archive());
            if (out != null) {
                new OutputFolder(out.toAbsolutePath().resolveSibling(""), store)
                        .write(Map.of(String.valueOf(out.getFileName()), image.archive()));
            }
            if (load) {
                ContainerRuntime.find(System.getenv()).load(image, store.objects());
            }
            System.err.println("The image's archive, " + Files.size(archive) / 1_000_000 + " MB, is "
                    + (out == null ? archive : out));
            System.out.println(image.id());
            return 0;
        }
    }

    /** The image of this installation, built if the store lacks it. */
    static Image image(Store store) {
        return new ImageBuilder(store, Installation.home().resolve("containers/image.yaml"), Installation.version())
                .image(Installation.stamp(), () -> System.err.println("Building the task image."));
    }
}
