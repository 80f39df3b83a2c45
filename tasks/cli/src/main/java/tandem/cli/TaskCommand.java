package tandem.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tandem.kestra.internal.task.CachedRunner;
import tandem.kestra.internal.task.Job;
import tandem.kestra.internal.task.Outputs;
import tandem.kestra.internal.task.Snapshots;
import tandem.numerics.BadInputException;
import tandem.operators.Operator;
import tandem.operators.Operators;
import tandem.operators.Options;
import tandem.store.internal.Disk;
import tandem.store.internal.Hashes;
import tandem.store.internal.InputRecord;
import tandem.store.internal.Json;
import tandem.store.internal.Link;
import tandem.store.internal.Store;
import tandem.store.internal.TaskRecord;

@Command(
        name = "task",
        description = "Run one operator. Each table is written as NAME.arrow, and the last line of output is JSON.")
final class TaskCommand implements Callable<Integer> {
    static final String EXPECT_SHAPE = "--expect-shape";
    /** Lists what the last task wrote to a folder. */
    private static final String WRITTEN = "task.json";

    @Parameters(paramLabel = "OPERATOR", description = "See: tandem operators")
    private String name = "";

    @Option(
            names = "--in",
            paramLabel = "NAME=FILE",
            description = "An input. Repeat the name for an input that takes many tables.")
    private List<String> inputs = new ArrayList<>();

    @Mixin
    private final SetOption settings = new SetOption();

    @Option(names = "--out", paramLabel = "DIR", required = true, description = "Where to write.")
    private Path out = Path.of("");

    // An exported DAG has its fan-outs written out, and must stop if new data would give others.
    @Option(names = EXPECT_SHAPE, hidden = true)
    private String expectedShape = "";

    @Mixin
    private final RunnerOptions engine = new RunnerOptions();

    @Mixin
    private final CommonOptions common = new CommonOptions();

    @Override
    public Integer call() {
        Operator<?> operator = Operators.named(name);
        Options.parse(operator.signature().options(), settings.values());
        try (Store store = common.openStore()) {
            OutputFolder folder = new OutputFolder(out, store);
            Job job = job(operator, store);
            TaskRecord task = engine.runner(store).run(job, CachedRunner.Policy.PLAIN);
            Outputs outputs = new Outputs(task.outputs(), store.objects());
            if (!expectedShape.isEmpty() && !expectedShape.equals(shape(outputs))) {
                throw new BadInputException(name + " now gives other items or tables than when this DAG was exported,"
                        + " so the DAG's tasks are not the flow's. Export it again.");
            }
            Map<String, String> files = Exhibits.render(List.of(task), store.objects());
            Map<String, String> paths = new TreeMap<>();
            outputs.tables().forEach((table, hash) -> {
                files.put(fileOf(table), hash);
                paths.put(table, out.toAbsolutePath().resolve(fileOf(table)).toString());
            });
            folder.write(files, Map.of(WRITTEN, Json.indented(new Written(name, files))), stale(files.keySet()));
            RunCommand.printNotes(List.of(task), store.objects());
            Map<String, Object> summary = new LinkedHashMap<>();
            summary.put("operator", name);
            summary.put("status", task.status());
            summary.put("outputs", task.outputs());
            summary.put("tables", paths);
            summary.put("items", outputs.items());
            System.out.println(Json.line(summary));
            return 0;
        }
    }

    /** The content of {@code task.json}: each file's hash. */
    record Written(String operator, Map<String, String> files) {}

    static String fileOf(String table) {
        return table + ".arrow";
    }

    /** A hash of all in a task's outputs on which a flow's shape can depend. */
    static String shape(Outputs outputs) {
        return Hashes.brief(
                Hashes.of(Json.line(List.of(outputs.items(), outputs.tables().keySet()))));
    }

    /** What the operator wrote here before and no longer gives, which must not stay for a later task to read. */
    private Set<String> stale(Set<String> given) {
        try {
            Written earlier = Json.read(Files.readAllBytes(out.resolve(WRITTEN)), Written.class);
            return earlier.files().entrySet().stream()
                    .filter(file -> earlier.operator().equals(name) && !given.contains(file.getKey()))
                    .filter(file -> Hashes.matches(Disk.inside(out, file.getKey()), file.getValue()))
                    .map(Map.Entry::getKey)
                    .collect(Collectors.toSet());
        } catch (IOException none) {
            return Set.of();
        }
    }

    private Job job(Operator<?> operator, Store store) {
        Map<String, List<Link>> links = new TreeMap<>();
        List<InputRecord> files = new ArrayList<>();
        for (String pair : inputs) {
            Map.Entry<String, String> input = SetOption.split("--in", pair);
            List<Link> own = links.computeIfAbsent(input.getKey(), _ -> new ArrayList<>());
            InputRecord file = Snapshots.take(
                    store.objects(),
                    input.getKey() + (own.isEmpty() ? "" : " " + (own.size() + 1)),
                    Snapshots.path(input.getValue()),
                    source -> operator.companions(input.getKey(), source));
            files.add(file);
            own.add(new Link("", file.name(), file.sha256()));
        }
        return Job.of(name, name, links, settings.values(), files);
    }
}
