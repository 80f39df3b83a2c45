package tandem.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tandem.kestra.internal.flow.Confinement;
import tandem.kestra.internal.task.Job;
import tandem.kestra.internal.task.Reasons;
import tandem.numerics.BadInputException;
import tandem.store.internal.Bundle;
import tandem.store.internal.Checksums;
import tandem.store.internal.Disk;
import tandem.store.internal.InputRecord;
import tandem.store.internal.ObjectStore;
import tandem.store.internal.RunRecord;
import tandem.store.internal.Store;
import tandem.store.internal.TaskRecord;
import tandem.tables.Names;

@Command(name = "publish", description = "Write a run as a sealed bundle that anyone can verify.")
final class PublishCommand implements Runnable {
    @Parameters(paramLabel = "RUN", description = DiffCommand.RUN)
    private String runName = "";

    @Option(names = "--to", required = true, paramLabel = "DIR", description = "A new or empty folder.")
    private Path target = Path.of("");

    @Option(
            names = "--restricted",
            paramLabel = "INPUT",
            split = ",",
            description = "Include this input by its hash alone, and no row-level table derived from it.")
    private List<String> restricted = new ArrayList<>();

    @Option(names = "--source", paramLabel = "INPUT=TEXT", description = "Where an input comes from, for the README.")
    private List<String> sources = new ArrayList<>();

    @Option(names = "--licence", paramLabel = "TEXT", description = "The terms on which others may use the bundle.")
    private String licence = "The author has not stated one.";

    @Option(names = "--image", description = "Include the task image, which verify --runner container then uses.")
    private boolean withImage;

    @Mixin
    private final CommonOptions common = new CommonOptions();

    @Override
    public void run() {
        if (Files.exists(target)
                && (!Files.isDirectory(target) || !Disk.list(target).isEmpty())) {
            throw new BadInputException(
                    target + " already exists. A bundle is never changed: publish to a new folder.");
        }
        try (Store store = common.openStore()) {
            RunRecord run = CommonOptions.findRun(store, runName);
            if (!run.succeeded()) {
                throw new BadInputException("Run " + run.id() + " failed, so it cannot be published.");
            }
            Request request = Request.of(run).restricting(restricted);
            Confinement.require(request.study(), "publish");
            ObjectStore objects = store.objects();
            Publication publication = Publication.of(run, request.files(), objects);
            Map<String, String> files = new TreeMap<>(publication.files());
            if (withImage) {
                files.put(Bundle.IMAGE, imageOf(run, store));
            }
            BundleReadme readme =
                    new BundleReadme(publication, statedSources(run), licence, computingTime(store, run), withImage);
            files.put("README.md", Exhibits.put(objects, readme.text()));
            files.put(RoCrate.FILE, objects.put(RoCrate.describe(publication.run(), files, licence, objects)));
            String digest = write(files, store);
            for (InputRecord input : publication.run().inputs()) {
                System.err.println("Input " + input.name()
                        + (input.restricted() ? " is left out." : " is included: " + input.file()));
            }
            System.err.println("Published run " + run.id() + " to " + target + ".");
            System.out.println("Digest: sha256:" + digest);
        }
    }

    /** The image that the run used or else this installation's, which must hold the same code. */
    private static String imageOf(RunRecord run, Store store) {
        String used = run.environment().get(RunRecord.IMAGE_ARCHIVE);
        if (used != null && store.objects().has(used)) {
            return used;
        }
        List<String> changed = run.tasks().stream()
                .filter(task -> task.finished() && !task.code().equals(Job.code(task.operator())))
                .map(TaskRecord::operator)
                .distinct()
                .toList();
        if (!changed.isEmpty()) {
            throw new BadInputException("The code of " + Reasons.some(changed) + " has changed since run " + run.id()
                    + ", so no image of it can be built. Run the flow again, or leave out --image.");
        }
        return ImageCommand.image(store).archive();
    }

    private Map<String, String> statedSources(RunRecord run) {
        Map<String, String> stated = new HashMap<>();
        for (String pair : sources) {
            Map.Entry<String, String> source = SetOption.split("--source", pair);
            if (run.input(source.getKey()).isEmpty()) {
                throw new BadInputException("--source: the run has no input \"" + source.getKey() + "\". "
                        + Names.suggest(
                                source.getKey(),
                                run.inputs().stream().map(InputRecord::name).toList()));
            }
            stated.put(source.getKey(), source.getValue());
        }
        return stated;
    }

    /** A cached task's time is in the record of the run that computed it. */
    private static double computingTime(Store store, RunRecord run) {
        Map<String, Double> seconds = new HashMap<>();
        store.runs()
                .all()
                .flatMap(earlier -> earlier.tasks().stream())
                .filter(task -> task.status() == TaskRecord.Status.RAN)
                .forEachOrdered(task -> seconds.putIfAbsent(task.recipe().key(), task.seconds()));
        return run.tasks().stream()
                .filter(TaskRecord::finished)
                .mapToDouble(task -> seconds.getOrDefault(task.recipe().key(), Double.NaN))
                .sum();
    }

    /** Builds the bundle beside its place and moves it there whole. */
    private String write(Map<String, String> files, Store store) {
        Path staging = target.toAbsolutePath().normalize().resolveSibling("." + Disk.uniqueName() + Disk.PARTIAL);
        try {
            new OutputFolder(staging, store).write(files);
            String digest = Checksums.seal(staging);
            Disk.filesBelow(staging).forEach(file -> file.toFile().setWritable(false, false));
            Files.deleteIfExists(target);
            Disk.move(staging, target);
            return digest;
        } catch (IOException e) {
            throw Disk.failure("write", target, e);
        } finally {
            Disk.deleteTree(staging);
        }
    }
}
