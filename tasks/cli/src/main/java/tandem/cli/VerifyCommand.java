package tandem.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tandem.cli.Comparison.Verdict;
import tandem.cli.Pipeline.Outcome;
import tandem.kestra.internal.task.Failure;
import tandem.kestra.internal.task.Reasons;
import tandem.store.internal.Checksums;
import tandem.store.internal.Disk;
import tandem.store.internal.Store;
import tandem.tables.Table;
import tandem.tables.TableBuilder;

@Command(
        name = "verify",
        description =
                "Check a bundle's hashes, recompute it from its raw inputs with no cache, and compare each exhibit.")
final class VerifyCommand implements Callable<Integer> {
    @Parameters(paramLabel = "DIR", description = "A folder that publish wrote.")
    private Path folder = Path.of("");

    @Mixin
    private final SetOption restricted = new SetOption();

    @Option(names = "--digest", paramLabel = "HASH", description = "The digest that the paper cites.")
    private String cited = "";

    @Option(names = "--tolerance", paramLabel = "X", description = "The relative difference allowed. Default: 1e-8.")
    private double tolerance = 1e-8;

    @Option(names = "--out", paramLabel = "DIR", description = "Keep the recomputed results here.")
    private @Nullable Path out;

    @Mixin
    private final EngineOptions engine = new EngineOptions();

    @Mixin
    private final CommonOptions common = new CommonOptions();

    @Override
    public Integer call() {
        Checksums checksums = Checksums.check(folder);
        if (!checksums.problems().isEmpty()) {
            checksums.problems().forEach(problem -> System.err.println("Error: " + problem + "."));
            System.out.println("Not verified: the bundle is not as it was published.");
            return Failure.FAILED;
        }
        System.out.println("Digest: sha256:" + checksums.digest());
        if (!cited.isEmpty() && !cited.replaceFirst("^sha256:", "").equalsIgnoreCase(checksums.digest())) {
            System.out.println("Not verified: this is not the bundle with the digest " + cited + ".");
            return Failure.FAILED;
        }
        System.out.println("All " + checksums.hashes().size() + " files match their hashes.");
        SealedBundle bundle = new SealedBundle(folder, checksums.hashes());
        Path temporary = temporaryFolder();
        // It may hold restricted data, and Ctrl-C skips a finally block.
        Runtime.getRuntime().addShutdownHook(new Thread(() -> Disk.deleteTree(temporary)));
        try (Store _ = hasStore() ? common.openStore() : null;
                Store store = Store.open(temporary);
                Pipeline pipeline = engine.alone(engine.runner(store, bundle), "verify")) {
            Outcome outcome = pipeline.run(bundle.request(store.objects(), restricted.values()), List.of());
            if (out != null) {
                new OutputFolder(out, store).write(outcome.run());
            }
            if (outcome.report(common) != 0) {
                System.out.println("Not verified: the flow could not be recomputed.");
                return Failure.FAILED;
            }
            return report(new Verdicts(bundle, outcome.run(), store.objects(), tolerance));
        } finally {
            Disk.deleteTree(temporary);
        }
    }

    private static int report(Verdicts verdicts) {
        Map<String, Comparison> byExhibit = verdicts.byExhibit();
        TableBuilder rows = Table.withHeader("exhibit", "verdict", "detail");
        byExhibit.forEach((exhibit, comparison) -> rows.row(exhibit, comparison.verdict(), comparison.detail()));
        Terminal.print(rows.build());
        List<String> otherCode = verdicts.otherCode();
        if (!otherCode.isEmpty()) {
            System.out.println("This Tandem's code is not the publisher's for: " + Reasons.some(otherCode) + "."
                    + (verdicts.bundle().hasImage() ? " To use theirs, add --runner container." : ""));
        }
        List<String> unchecked = byExhibit.keySet().stream()
                .filter(name -> byExhibit.getOrDefault(name, Comparison.SAME).verdict() == Verdict.NOT_CHECKED)
                .toList();
        long different = count(byExhibit, Verdict.DIFFERENT);
        System.out.println(
                different > 0
                        ? "Not verified: " + different + " of " + byExhibit.size() + " exhibits differ."
                        : "Verified: " + count(byExhibit, Verdict.IDENTICAL) + " exhibits identical, "
                                + count(byExhibit, Verdict.WITHIN_TOLERANCE) + " within tolerance."
                                + (unchecked.isEmpty()
                                        ? ""
                                        : " NOT checked: " + String.join(" and ", unchecked) + "."));
        return different > 0 ? Failure.FAILED : 0;
    }

    private static long count(Map<String, Comparison> comparisons, Verdict verdict) {
        return comparisons.values().stream()
                .filter(comparison -> comparison.verdict() == verdict)
                .count();
    }

    private boolean hasStore() {
        return Files.isRegularFile(common.store.resolve("format"));
    }

    /** Inside the user's store if there is one, since that is where they keep confidential data. */
    private Path temporaryFolder() {
        try {
            Path store = common.store.toAbsolutePath().normalize();
            return hasStore()
                    ? Files.createTempDirectory(Files.createDirectories(store.resolve("scratch")), "verify-")
                    : Files.createTempDirectory("tandem-verify-");
        } catch (IOException e) {
            throw Disk.failure("create a temporary folder in", common.store, e);
        }
    }
}
