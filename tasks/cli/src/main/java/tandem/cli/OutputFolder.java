package tandem.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import tandem.numerics.BadInputException;
import tandem.store.internal.Disk;
import tandem.store.internal.Hashes;
import tandem.store.internal.Json;
import tandem.store.internal.RunRecord;
import tandem.store.internal.Store;

/**
 * Copies files from the store to the user's folder. All are copied beside their places before any is moved in, so a
 * full disk leaves the earlier outputs whole. Files that no run put there are left alone.
 */
record OutputFolder(Path folder, Store store) {
    private static final String STAGING = ".tandem-";

    OutputFolder {
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new BadInputException("The output folder " + folder + " is a file.");
        }
    }

    /**
     * Writes a run's files and its record. Files of the earlier run that this one lacks are removed, unless the user has
     * edited them or this run read them.
     */
    void write(RunRecord run) {
        store.exclusively(folder.toAbsolutePath().normalize().toString(), () -> {
            Map<String, String> stale = new LinkedHashMap<>(earlierFiles());
            stale.keySet().removeAll(run.files().keySet());
            run.inputs().forEach(input -> stale.values().removeAll(input.hashes()));
            stale.entrySet().removeIf(file -> !Hashes.matches(Disk.inside(folder, file.getKey()), file.getValue()));
            write(run.files(), Map.of(RunRecord.FILE, Json.indented(run)), stale.keySet());
        });
    }

    /** Writes stored objects by path. */
    void write(Map<String, String> files) {
        write(files, Map.of(), Set.of());
    }

    /** Writes stored objects and then {@code last}, and removes those {@code earlier} files that are not among them. */
    void write(Map<String, String> files, Map<String, byte[]> last, Set<String> stale) {
        removeAbandonedStaging();
        Path staging = folder.resolve(STAGING + Disk.uniqueName() + Disk.PARTIAL);
        Map<Path, Path> moves = new LinkedHashMap<>();
        try {
            Files.createDirectories(staging);
            for (Map.Entry<String, String> file : files.entrySet()) {
                Path target = Disk.inside(folder, file.getKey());
                if (!Hashes.matches(target, file.getValue())) {
                    moves.put(
                            Files.copy(store.objects().verified(file.getValue()), staging.resolve("" + moves.size())),
                            target);
                }
            }
            for (Map.Entry<String, byte[]> file : last.entrySet()) {
                moves.put(
                        Files.write(staging.resolve("" + moves.size()), file.getValue()),
                        folder.resolve(file.getKey()));
            }
            for (String path : stale) {
                Files.deleteIfExists(Disk.inside(folder, path));
            }
            for (Map.Entry<Path, Path> move : moves.entrySet()) {
                Disk.move(move.getKey(), move.getValue());
            }
        } catch (IOException e) {
            throw Disk.failure("write to", folder, e);
        } finally {
            Disk.deleteTree(staging);
        }
    }

    private Map<String, String> earlierFiles() {
        Path record = folder.resolve(RunRecord.FILE);
        try {
            return Files.isRegularFile(record) ? RunRecord.read(record).files() : Map.of();
        } catch (BadInputException e) {
            return Map.of();
        }
    }

    private void removeAbandonedStaging() {
        for (Path entry : Disk.list(folder)) {
            String name = String.valueOf(entry.getFileName());
            if (name.matches("\\.tandem-\\d{1,18}-\\w+\\.partial")
                    && ProcessHandle.of(Long.parseLong(name.split("-")[1])).isEmpty()) {
                Disk.deleteTree(entry);
            }
        }
    }
}
