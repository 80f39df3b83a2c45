package tandem.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tandem.cli.Pipeline.Outcome;
import tandem.kestra.internal.flow.Confinement;
import tandem.store.internal.Store;
import tandem.store.internal.TaskRecord;
import tandem.store.internal.TaskRecord.Status;
import tandem.tables.Table;
import tandem.tables.TableBuilder;

@Command(name = "status", description = "Say which tasks a run would compute, and why, without computing any.")
final class StatusCommand implements Callable<Integer> {
    @Parameters(paramLabel = "FLOW", description = RunCommand.FLOW)
    private String flow = "";

    @Mixin
    private final SetOption settings = new SetOption();

    @Option(names = "--force", paramLabel = "TASK", description = "As for run.")
    private List<String> force = new ArrayList<>();

    @Mixin
    private final CommonOptions common = new CommonOptions();

    @Override
    public Integer call() {
        try (Store store = common.openStore();
                Pipeline pipeline = new EngineOptions().pipeline(store)) {
            Request request = Request.prepare(store.objects(), flow, settings.values());
            Confinement.require(request.study(), "status");
            Outcome outcome = pipeline.dryRun(request, force);
            if (outcome.run().succeeded()) {
                TableBuilder rows = Table.withHeader("task", "status", "reason");
                outcome.run().tasks().forEach(task -> rows.row(task.id(), verdict(task), task.reason()));
                Terminal.print(rows.build());
                long pending = outcome.run().count(Status.PENDING);
                System.out.println(
                        pending == 0 ? "Up to date: nothing would run." : "At most " + pending + " tasks would run.");
            }
            return outcome.report(common);
        }
    }

    private static String verdict(TaskRecord task) {
        if (task.status() != Status.PENDING) {
            return task.status().toString();
        }
        return task.reason().startsWith("if ") ? "may run" : "would run";
    }
}
