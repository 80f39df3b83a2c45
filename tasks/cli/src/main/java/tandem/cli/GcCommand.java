package tandem.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import tandem.numerics.BadInputException;
import tandem.store.internal.GarbageCollector;
import tandem.store.internal.Store;

@Command(
        name = "gc",
        description =
                "Remove old runs from the store, and all that no kept run needs. It waits for running runs to end.")
final class GcCommand implements Runnable {
    @Option(
            names = "--keep",
            paramLabel = "N",
            description = "Keep each flow's newest N different runs. Default: all runs, so that only leftovers go.")
    private int keep = Integer.MAX_VALUE;

    @Option(names = "--keep-run", paramLabel = "RUN", description = "Keep this run too: an id or an output folder.")
    private List<String> named = new ArrayList<>();

    @Option(names = "--dry-run", description = "Say what would be removed, and remove nothing.")
    private boolean dryRun;

    @Mixin
    private final CommonOptions common = new CommonOptions();

    @Override
    public void run() {
        if (keep < 0) {
            throw new BadInputException("--keep must be at least 0, not " + keep + ".");
        }
        try (Store store =
                Store.openAlone(common.store, () -> System.err.println("Waiting for running runs to end."))) {
            Set<String> ids = named.stream()
                    .map(run -> CommonOptions.findRun(store, run).id())
                    .collect(Collectors.toSet());
            GarbageCollector plan = GarbageCollector.plan(store, keep, ids);
            String verb = dryRun ? "Would remove" : "Removed";
            long bytes = plan.bytes();
            if (!dryRun) {
                plan.collect(store);
            }
            plan.dropped()
                    .forEach(run -> System.out.println(
                            verb + " run " + run.id() + " of " + run.flow().id() + "."));
            System.out.printf(
                    Locale.ROOT,
                    "%s %d files, %.1f MB. %d runs stay.%n",
                    verb,
                    plan.files().size(),
                    bytes / 1e6,
                    plan.kept().size());
        }
    }
}
