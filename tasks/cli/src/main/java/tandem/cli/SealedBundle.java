package tandem.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import tandem.kestra.internal.container.Image;
import tandem.kestra.internal.flow.Confinement;
import tandem.kestra.internal.flow.FlowCheck;
import tandem.kestra.internal.flow.Study;
import tandem.kestra.internal.task.Snapshots;
import tandem.numerics.BadInputException;
import tandem.store.internal.Bundle;
import tandem.store.internal.Disk;
import tandem.store.internal.Hashes;
import tandem.store.internal.InputRecord;
import tandem.store.internal.ObjectStore;
import tandem.store.internal.RunRecord;

/** A stranger's bundle whose checksums hold. Nothing else in it is trusted: it is read only through {@link #file}. */
final class SealedBundle {
    private final Path folder;
    private final Map<String, String> hashes;
    private final Bundle index;
    private final RunRecord run;

    SealedBundle(Path folder, Map<String, String> hashes) {
        this.folder = folder;
        this.hashes = hashes;
        index = Bundle.read(file(Bundle.FILE));
        run = RunRecord.read(file(Bundle.RESULTS + RunRecord.FILE));
    }

    Bundle index() {
        return index;
    }

    RunRecord run() {
        return run;
    }

    /** A file of the bundle, which its checksums must list. */
    Path file(String path) {
        if (!hashes.containsKey(path)) {
            throw new BadInputException("The bundle refers to \"" + path + "\", which is not one of its files.");
        }
        return Disk.inside(folder, path);
    }

    boolean hasImage() {
        return hashes.containsKey(Bundle.IMAGE);
    }

    /** The bundle's image, copied into a store. */
    Optional<Image> image(ObjectStore objects) {
        if (!hasImage()) {
            return Optional.empty();
        }
        Image image = Image.read(objects, objects.snapshot(file(Bundle.IMAGE)));
        if (!image.differences(run.tasks()).isEmpty()) {
            throw new BadInputException(Bundle.IMAGE + " does not hold the code that the bundle's run.json records.");
        }
        return Optional.of(image);
    }

    /** The hash of each result file that the bundle holds, by its path in an output folder. */
    Map<String, String> results() {
        Map<String, String> results = new TreeMap<>();
        hashes.forEach((path, hash) -> {
            if (path.startsWith(Bundle.RESULTS) && !path.equals(Bundle.RESULTS + RunRecord.FILE)) {
                results.put(path.substring(Bundle.RESULTS.length()), hash);
            }
        });
        return results;
    }

    /** The published run as a request, with its inputs copied into a store; {@code given} holds the restricted ones. */
    Request request(ObjectStore objects, Map<String, String> given) {
        Study study = Study.of(run.flow());
        Confinement.require(study, "verify");
        FlowCheck.wiring(study);
        study.files().forEach(flow -> requireHash(Bundle.flowPath(flow.id()), Hashes.of(flow.text())));
        for (String name : given.keySet()) {
            if (run.input(name).filter(InputRecord::restricted).isEmpty()) {
                throw new BadInputException("--set " + name + ": verify takes only the bundle's restricted inputs.");
            }
        }
        List<InputRecord> files = new ArrayList<>();
        for (InputRecord input : run.inputs()) {
            files.add(input.restricted() ? supplied(objects, study, input, given) : included(objects, input));
        }
        Request request = new Request(study, run.settings(), files);
        FlowCheck.options(study, request.resolved());
        return request;
    }

    private InputRecord included(ObjectStore objects, InputRecord input) {
        for (String hash : input.hashes()) {
            String path = index.inputs().getOrDefault(hash, "the input " + input.name());
            requireHash(path, hash);
            objects.snapshot(file(path));
        }
        return input;
    }

    private static InputRecord supplied(
            ObjectStore objects, Study study, InputRecord input, Map<String, String> given) {
        String path = given.get(input.name());
        if (path == null) {
            throw new BadInputException(
                    "The input " + input.name() + " is restricted, so nothing was recomputed. Add --set " + input.name()
                            + "=FILE, for the file with SHA-256 " + input.sha256() + ".");
        }
        InputRecord own = Request.snapshot(objects, study, input.name(), Snapshots.path(path));
        if (!own.hashes().equals(input.hashes())) {
            throw new BadInputException(path
                    + (own.sha256().equals(input.sha256()) ? " names files that are not those" : " is not the file")
                    + " that the run read as " + input.name() + ", which had SHA-256 " + input.sha256() + ".");
        }
        return own.asRestricted();
    }

    private void requireHash(String path, String hash) {
        file(path);
        if (!hash.equals(hashes.get(path))) {
            throw new BadInputException(path + " is not the file that the bundle's run.json records.");
        }
    }
}
