package tandem.cli;

import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tandem.cli.Pipeline.Outcome;
import tandem.kestra.internal.task.Failure;
import tandem.kestra.internal.task.Snapshots;
import tandem.numerics.BadInputException;
import tandem.store.internal.Disk;
import tandem.store.internal.RunRecord;
import tandem.store.internal.Store;

@Command(
        name = "vintages",
        description = "Run a flow once for each vintage of an input, and show how the estimates evolve.")
final class VintagesCommand implements Callable<Integer> {
    @Parameters(paramLabel = "FLOW", description = RunCommand.FLOW)
    private String flow = "";

    @Option(
            names = "--over",
            required = true,
            arity = "1..*",
            paramLabel = "INPUT=FILES",
            description =
                    "The input and its vintages, oldest first: files, a folder, or a pattern such as 'fred/*.csv'.")
    private List<String> over = new ArrayList<>();

    @Option(
            names = "--plot",
            split = ",",
            paramLabel = "ESTIMATE",
            description = "The estimates to draw. Default: those that move the most, in standard errors.")
    private List<String> plot = new ArrayList<>();

    @Mixin
    private final SetOption settings = new SetOption();

    @Option(names = "--out", paramLabel = "DIR", description = "Where to write. Default: outputs/FLOW-vintages.")
    private @Nullable Path out;

    @Mixin
    private final EngineOptions engine = new EngineOptions();

    @Mixin
    private final CommonOptions common = new CommonOptions();

    @Override
    public Integer call() {
        String input = SetOption.split("--over", over.getFirst()).getKey();
        try (Store store = common.openStore();
                Pipeline pipeline = engine.pipeline(store)) {
            Map<String, Request> requests = requests(store, input);
            String id = requests.values().iterator().next().study().flow().id();
            Path folder = Objects.requireNonNullElse(out, Path.of("outputs", id + "-vintages"));
            OutputFolder summary = new OutputFolder(folder, store);
            Map<String, RunRecord> runs = new LinkedHashMap<>();
            int code = 0;
            for (Map.Entry<String, Request> vintage : requests.entrySet()) {
                System.err.println("Vintage " + vintage.getKey() + ":");
                Outcome outcome = pipeline.run(vintage.getValue(), List.of());
                int own = outcome.report(common);
                if (own != Failure.BAD_INPUT) {
                    new OutputFolder(folder.resolve(vintage.getKey()), store).write(outcome.run());
                }
                code = Math.max(code, own);
                runs.put(vintage.getKey(), outcome.run());
            }
            if (runs.values().stream().anyMatch(RunRecord::succeeded)) {
                summary.write(new VintageSummary(input, runs, store.objects()).files(plot));
                System.err.println("Report: " + folder.resolve(Exhibits.REPORT));
            }
            return code;
        }
    }

    /** Every vintage is checked and snapshotted before the first one runs. */
    private Map<String, Request> requests(Store store, String input) {
        Map<String, Request> requests = new LinkedHashMap<>();
        List<Path> files = over.stream()
                .map(argument -> argument.startsWith(input + "=") ? argument.substring(input.length() + 1) : argument)
                .flatMap(argument -> Files.exists(Snapshots.path(argument))
                        ? List.of(argument).stream()
                        : List.of(argument.split(",")).stream())
                .flatMap(argument -> expand(Snapshots.path(argument.strip())).stream())
                .toList();
        boolean sameNames = files.stream().map(Path::getFileName).distinct().count() < files.size();
        for (Path file : files) {
            Map<String, String> typed = settings.values();
            typed.put(input, file.toString());
            Request request = Request.prepare(store.objects(), flow, typed);
            if (request.files().stream().noneMatch(given -> given.name().equals(input))) {
                throw new BadInputException("--over needs an input that is a file, and \"" + input + "\" is not.");
            }
            Path named =
                    sameNames ? Objects.requireNonNullElse(file.toAbsolutePath().getParent(), file) : file;
            String label = String.valueOf(named.getFileName())
                    .replaceFirst("(?<=.)\\.\\w+$", "")
                    .replaceAll("[^\\w-]+", "_");
            requests.put(requests.containsKey(label) ? label + "_" + (requests.size() + 1) : label, request);
        }
        return requests;
    }

    private static List<Path> expand(Path path) {
        String name = String.valueOf(path.getFileName());
        boolean pattern = !Files.exists(path) && name.matches(".*[*?\\[].*");
        if (!pattern && !Files.isDirectory(path)) {
            return List.of(path);
        }
        PathMatcher matcher = FileSystems.getDefault().getPathMatcher("glob:" + (pattern ? name : "[!.]*"));
        List<Path> found = Disk.list(pattern ? path.toAbsolutePath().resolveSibling("") : path).stream()
                .filter(file -> Files.isRegularFile(file) && matcher.matches(file.getFileName()))
                .toList();
        if (found.isEmpty()) {
            throw new BadInputException("--over: no file matches " + path + ".");
        }
        return found;
    }
}
