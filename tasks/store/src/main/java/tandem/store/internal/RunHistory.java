package tandem.store.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;
import tandem.numerics.BadInputException;

/** The records of a store's runs, one file each at {@code runs/FLOW/ID.json}. */
public final class RunHistory {
    private final Path folder;

    RunHistory(Path folder) {
        this.folder = folder;
    }

    /** An id that sorts by its time, in UTC. */
    public static String newId(Instant start) {
        String time = DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss-SSS", Locale.ROOT)
                .withZone(ZoneOffset.UTC)
                .format(start);
        return time
                + Integer.toHexString(0x1000 | ThreadLocalRandom.current().nextInt(0x1000))
                        .substring(1);
    }

    public void add(RunRecord run) {
        Disk.write(path(run), Json.indented(run));
    }

    /** All records, newest first. Damaged ones are left out. */
    public Stream<RunRecord> all() {
        return readable(files());
    }

    /** The records of one flow, newest first. */
    public Stream<RunRecord> of(String flow) {
        return readable(Disk.list(Disk.inside(folder, flow)));
    }

    /** The run with this id, or the only one whose id starts so. */
    public Optional<RunRecord> find(String id) {
        List<Path> matches = files().stream()
                .filter(file -> name(file).startsWith(id) && name(file).endsWith(".json"))
                .toList();
        if (matches.size() > 1) {
            throw new BadInputException(
                    matches.size() + " runs have an id that starts with " + id + ". Give more of it.");
        }
        return matches.stream().findFirst().map(RunRecord::read);
    }

    Path path(RunRecord run) {
        return Disk.inside(folder, run.flow().id() + "/" + run.id() + ".json");
    }

    List<Path> files() {
        return Disk.filesBelow(folder);
    }

    private static Stream<RunRecord> readable(List<Path> files) {
        return files.stream()
                .filter(file -> name(file).endsWith(".json") && Files.isRegularFile(file))
                .sorted(Comparator.comparing(RunHistory::name).reversed())
                .flatMap(file -> {
                    try {
                        return Stream.of(RunRecord.read(file));
                    } catch (BadInputException e) {
                        return Stream.empty();
                    }
                });
    }

    private static String name(Path file) {
        return String.valueOf(file.getFileName());
    }
}
