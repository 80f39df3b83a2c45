package tandem.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tandem.cli.Pipeline.Outcome;
import tandem.kestra.internal.task.Failure;
import tandem.operators.Results.Kind;
import tandem.store.internal.ObjectStore;
import tandem.store.internal.RunRecord;
import tandem.store.internal.Store;
import tandem.store.internal.TaskRecord;
import tandem.store.internal.TaskRecord.Status;

@Command(name = "run", description = "Run a flow, computing only what the cache lacks.")
final class RunCommand implements Callable<Integer> {
    static final String FLOW = "A built-in flow's name, or the path of a YAML file.";

    @Parameters(paramLabel = "FLOW", description = FLOW)
    private String flow = "";

    @Mixin
    private final SetOption settings = new SetOption();

    @Option(names = "--out", paramLabel = "DIR", description = "Where to write. Default: outputs/FLOW.")
    private @Nullable Path out;

    @Option(names = "--force", paramLabel = "TASK", description = "Compute this task even if it is cached.")
    private List<String> force = new ArrayList<>();

    @Option(
            names = "--restricted",
            paramLabel = "INPUT",
            split = ",",
            description = "Mark an input file as one that publish must leave out.")
    private List<String> restricted = new ArrayList<>();

    @Mixin
    private final EngineOptions engine = new EngineOptions();

    @Mixin
    private final CommonOptions common = new CommonOptions();

    @Override
    public Integer call() {
        try (Store store = common.openStore();
                Pipeline pipeline = engine.pipeline(store)) {
            Request request =
                    Request.prepare(store.objects(), flow, settings.values()).restricting(restricted);
            Path folder = Objects.requireNonNullElse(
                    out, Path.of("outputs", request.study().flow().id()));
            OutputFolder output = new OutputFolder(folder, store);
            Outcome outcome = pipeline.run(request, force);
            int code = outcome.report(common);
            if (code == Failure.BAD_INPUT) {
                return code;
            }
            RunRecord run = outcome.run();
            output.write(run);
            if (run.succeeded()) {
                printNotes(run.tasks(), store.objects());
            }
            System.err.println((run.succeeded() ? "Done" : "Failed") + " in " + Terminal.duration(run.seconds()) + ": "
                    + run.count(Status.RAN) + " tasks ran, " + run.count(Status.CACHED) + " were cached. Report: "
                    + folder.resolve(Exhibits.REPORT));
            return code;
        }
    }

    /** Subflows' notes are left to the report. */
    static void printNotes(List<TaskRecord> tasks, ObjectStore objects) {
        for (Exhibit exhibit : Exhibit.of(
                tasks.stream().filter(task -> !task.id().contains("/")).toList(), objects)) {
            if (exhibit.kind() == Kind.WARNING) {
                System.err.println("Warning: " + exhibit.note().text());
            } else if (exhibit.kind() == Kind.FINDING) {
                System.out.println(exhibit.note().text());
            }
        }
    }
}
