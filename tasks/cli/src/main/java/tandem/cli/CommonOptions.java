package tandem.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import picocli.CommandLine.Option;
import tandem.numerics.BadInputException;
import tandem.store.internal.RunRecord;
import tandem.store.internal.Store;

/** The options that every command takes. */
final class CommonOptions {
    @Option(
            names = "--store",
            paramLabel = "DIR",
            description = "The cache and run records. Default: the variable TANDEM_STORE, or else .tandem.")
    Path store = Path.of(System.getenv().getOrDefault("TANDEM_STORE", ".tandem"));

    @Option(names = "--stack-trace", description = "Show where in the code an error arose.")
    boolean stackTrace;

    Store openStore() {
        return Store.open(store);
    }

    /** The run that an id, an output folder or a {@code run.json} names. */
    static RunRecord findRun(Store store, String run) {
        Path path = Path.of(run);
        Path file = Files.isDirectory(path) ? path.resolve(RunRecord.FILE) : path;
        if (Files.isRegularFile(file)) {
            return RunRecord.read(file);
        }
        return store.runs()
                .find(run)
                .orElseThrow(
                        () -> new BadInputException("\"" + run + "\" is neither a folder with a run.json nor the id"
                                + " of a run in the store " + store.root() + ". See: tandem runs"));
    }
}
