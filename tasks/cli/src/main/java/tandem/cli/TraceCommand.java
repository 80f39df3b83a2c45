package tandem.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tandem.cli.Estimates.Name;
import tandem.kestra.internal.task.Failure;
import tandem.kestra.internal.task.Outputs;
import tandem.kestra.internal.task.Snapshots;
import tandem.numerics.BadInputException;
import tandem.operators.Estimate;
import tandem.store.internal.Disk;
import tandem.store.internal.Hashes;
import tandem.store.internal.InputRecord;
import tandem.store.internal.Lineage;
import tandem.store.internal.Link;
import tandem.store.internal.RunRecord;
import tandem.store.internal.Store;
import tandem.store.internal.TaskRecord;
import tandem.tables.Names;

@Command(name = "trace", description = "Follow a result file or an estimate back to the raw files.")
final class TraceCommand implements Callable<Integer> {
    @Parameters(
            paramLabel = "FILE|ESTIMATE",
            description = "A result file or any copy of it; or PARAMETER, SPEC/PARAMETER or TASK/SPEC/PARAMETER.")
    private String subject = "";

    @Option(names = "--run", paramLabel = "RUN", description = "The run to look in. Default: the newest that has it.")
    private String runName = "";

    @Mixin
    private final CommonOptions common = new CommonOptions();

    @Override
    public Integer call() {
        try (Store store = common.openStore()) {
            Path file = Snapshots.path(subject);
            if (Files.isRegularFile(file)) {
                return traceFile(store, file.toAbsolutePath().normalize());
            }
            traceEstimate(store);
            return 0;
        }
    }

    private Stream<RunRecord> candidates(Store store) {
        return runName.isEmpty() ? store.runs().all() : Stream.of(CommonOptions.findRun(store, runName));
    }

    private int traceFile(Store store, Path file) {
        String hash = hash(file);
        // In its output folder, a file is known by its place; elsewhere, by its content.
        for (Path folder = file.getParent(); folder != null && runName.isEmpty(); folder = folder.getParent()) {
            if (Files.isRegularFile(folder.resolve(RunRecord.FILE))) {
                RunRecord run = RunRecord.read(folder.resolve(RunRecord.FILE));
                String path = folder.relativize(file).toString().replace('\\', '/');
                String recorded = run.files().get(path);
                if (recorded != null && !recorded.equals(hash)) {
                    System.err.println("Error: " + subject + " has been edited since run " + run.id() + " wrote it.");
                    return Failure.FAILED;
                }
                if (recorded != null) {
                    printFile(run, path, hash);
                    return 0;
                }
            }
        }
        RunRecord run = candidates(store)
                .filter(candidate -> candidate.files().containsValue(hash))
                .findFirst()
                .orElseThrow(
                        () -> new BadInputException("No run in the store " + store.root() + " made " + subject + "."));
        new TreeMap<>(run.files())
                .entrySet().stream()
                        .filter(entry -> entry.getValue().equals(hash))
                        .findFirst()
                        .ifPresent(entry -> printFile(run, entry.getKey(), hash));
        return 0;
    }

    private static void printFile(RunRecord run, String path, String hash) {
        System.out.println(path + "  sha256 " + hash);
        Optional<TaskRecord> maker =
                Optional.ofNullable(run.origins().get(path)).flatMap(run::task);
        printChain(
                run,
                maker.map(List::of)
                        .orElseGet(() -> run.tasks().reversed().stream()
                                .filter(task -> path.equals(Exhibits.REPORT)
                                        ? task.finished()
                                        : task.outputs().containsKey(Outputs.ESTIMATES))
                                .toList()));
    }

    private void traceEstimate(Store store) {
        RunRecord run = candidates(store)
                .filter(candidate -> Estimates.of(candidate, store.objects()).keySet().stream()
                        .anyMatch(name -> name.matches(subject)))
                .findFirst()
                .orElseThrow(() -> new BadInputException("\"" + subject + "\" is neither a file nor an estimate. "
                        + candidates(store)
                                .findFirst()
                                .map(newest -> Names.suggest(
                                        subject,
                                        Estimates.of(newest, store.objects()).keySet().stream()
                                                .map(Name::parameter)
                                                .distinct()
                                                .toList()))
                                .orElse("The store " + store.root() + " has no runs.")));
        Map<Name, Estimate> found = new LinkedHashMap<>(Estimates.of(run, store.objects()));
        found.keySet().removeIf(name -> !name.matches(subject));
        found.forEach((name, e) -> System.out.println(name + " = " + e.value()
                + (Double.isNaN(e.standardError()) ? "" : " (s.e. " + Estimates.brief(e.standardError(), 4) + ")")));
        printChain(
                run,
                found.keySet().stream()
                        .flatMap(name -> run.task(name.task()).stream())
                        .distinct()
                        .toList());
    }

    private static void printChain(RunRecord run, List<TaskRecord> starts) {
        System.out.println("\nRun " + run.id() + ", started " + run.started());
        System.out.println("  flow " + run.flow().id() + ", version "
                + run.flow().version() + "  sha256 " + Hashes.of(run.flow().text()));
        System.out.println("  " + RunReport.options(run.environment()));
        Lineage lineage = new Lineage(run);
        List<TaskRecord> chain = starts.stream()
                .flatMap(start -> lineage.ancestry(start).stream())
                .distinct()
                .toList();
        for (TaskRecord task : chain) {
            System.out.println("\nTask " + task.id() + ", operator " + task.operator());
            System.out.println("  options  " + RunReport.options(task.options()));
            System.out.println("  code     sha256 " + task.code());
            new TreeMap<>(task.inputs())
                    .forEach((port, links) -> links.forEach(link -> System.out.println(
                            "  input    " + port + " <- " + origin(link) + "  sha256 " + link.sha256())));
        }
        List<String> hashes = starts.stream()
                .flatMap(start -> lineage.fileHashes(start).stream())
                .toList();
        System.out.println(hashes.isEmpty() ? "\nIt rests on no file: the data are simulated." : "\nRaw files");
        for (InputRecord input : run.inputs()) {
            if (hashes.contains(input.sha256())) {
                System.out.println("  " + input.name() + ": " + (input.restricted() ? "(restricted)" : input.file())
                        + "  sha256 " + input.sha256());
                new TreeMap<>(input.companions())
                        .forEach((path, hash) -> System.out.println("    " + path + "  sha256 " + hash));
            }
        }
    }

    private static String origin(Link link) {
        return link.fromFile() ? "file " + link.name() : "table " + link.name() + " of " + link.task();
    }

    private static String hash(Path file) {
        try {
            return Hashes.of(file);
        } catch (IOException e) {
            throw Disk.failure("read", file, e);
        }
    }
}
