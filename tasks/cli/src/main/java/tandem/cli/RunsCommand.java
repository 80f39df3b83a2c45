package tandem.cli;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import tandem.store.internal.RunRecord;
import tandem.store.internal.Store;
import tandem.store.internal.TaskRecord.Status;
import tandem.tables.Table;
import tandem.tables.TableBuilder;

@Command(name = "runs", description = "List the store's runs, newest first. An id starts with the time in UTC.")
final class RunsCommand implements Runnable {
    @Parameters(paramLabel = "FLOW", arity = "0..1", description = "Only the runs of the flow with this id.")
    private String flow = "";

    @Mixin
    private final CommonOptions common = new CommonOptions();

    @Override
    public void run() {
        try (Store store = common.openStore()) {
            TableBuilder rows = Table.withHeader("id", "flow", "status", "ran", "cached", "time", "inputs");
            store.runs()
                    .all()
                    .filter(run -> flow.isEmpty() || run.flow().id().equals(flow))
                    .forEachOrdered(run -> rows.row(
                            run.id(),
                            run.flow().id(),
                            run.status(),
                            run.count(Status.RAN),
                            run.count(Status.CACHED),
                            Terminal.duration(run.seconds()),
                            inputs(run)));
            Terminal.print(rows.build());
        }
    }

    private static String inputs(RunRecord run) {
        return Stream.concat(
                        run.inputs().stream().map(input -> input.name() + "=" + input.file()),
                        run.settings().entrySet().stream().map(Object::toString))
                .collect(Collectors.joining(" "));
    }
}
