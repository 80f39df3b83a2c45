package tandem.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tandem.kestra.internal.task.CachedRunner;
import tandem.kestra.internal.task.Job;
import tandem.kestra.internal.task.Outputs;
import tandem.kestra.internal.task.Snapshots;
import tandem.operators.Operator;
import tandem.operators.Operators;
import tandem.operators.Options;
import tandem.store.internal.InputRecord;
import tandem.store.internal.Json;
import tandem.store.internal.Link;
import tandem.store.internal.Store;
import tandem.store.internal.TaskRecord;

@Command(
        name = "task",
        description = "Run one operator. Each table is written as NAME.arrow, and the last line of output is JSON.")
final class TaskCommand implements Callable<Integer> {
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

    @Mixin
    private final EngineOptions engine = new EngineOptions();

    @Mixin
    private final CommonOptions common = new CommonOptions();

    @Override
    public Integer call() {
        Operator<?> operator = Operators.named(name);
        Options.parse(operator.signature().options(), settings.values());
        try (Store store = common.openStore()) {
            OutputFolder folder = new OutputFolder(out, store.objects());
            TaskRecord task = engine.runner(store).run(job(operator, store), CachedRunner.Policy.PLAIN);
            Map<String, String> files = Exhibits.render(List.of(task), store.objects());
            Map<String, String> paths = new TreeMap<>();
            new Outputs(task.outputs(), store.objects()).tables().forEach((table, hash) -> {
                files.put(table + ".arrow", hash);
                paths.put(table, out.toAbsolutePath().resolve(table + ".arrow").toString());
            });
            folder.write(files);
            RunCommand.printNotes(List.of(task), store.objects());
            Map<String, Object> summary = new LinkedHashMap<>();
            summary.put("operator", name);
            summary.put("status", task.status());
            summary.put("outputs", task.outputs());
            summary.put("tables", paths);
            summary.put("items", new Outputs(task.outputs(), store.objects()).items());
            System.out.println(Json.line(summary));
            return 0;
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
