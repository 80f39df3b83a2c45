package tandem.store.internal;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import tandem.numerics.BadInputException;

/**
 * The seal on a bundle. {@code SHA256SUMS} lists every other file as {@code sha256sum} does, and its own hash, the
 * bundle's digest, stands in {@code DIGEST}.
 *
 * @param problems each file that is changed, missing or added; the hashes can be trusted only if there are none
 */
public record Checksums(String digest, Map<String, String> hashes, List<String> problems) {
    public static final String LIST = "SHA256SUMS";
    public static final String DIGEST = "DIGEST";
    private static final long LARGEST_LIST = 64L << 20;

    /** Seals a folder and gives its digest. */
    public static String seal(Path folder) {
        StringBuilder list = new StringBuilder();
        contents(folder)
                .forEach((name, file) ->
                        list.append(hash(file)).append("  ").append(name).append('\n'));
        String digest = Hashes.of(list.toString());
        Disk.write(folder.resolve(LIST), list.toString().getBytes(StandardCharsets.UTF_8));
        Disk.write(folder.resolve(DIGEST), digestFile(digest).getBytes(StandardCharsets.UTF_8));
        return digest;
    }

    /** Checks a stranger's folder. Only regular files found by walking it are opened, never a path that it names. */
    public static Checksums check(Path folder) {
        Map<String, Path> found = contents(folder);
        Path listFile = found.remove(LIST);
        if (listFile == null || !isPlain(listFile) || listFile.toFile().length() > LARGEST_LIST) {
            throw new BadInputException(folder + " is not a bundle: it has no file " + LIST + ".");
        }
        byte[] list = Disk.read(listFile);
        String digest = Hashes.of(list);
        List<String> problems = new ArrayList<>();
        Path digestFile = found.remove(DIGEST);
        if (digestFile == null || !isPlain(digestFile) || !Hashes.matches(digestFile, Hashes.of(digestFile(digest)))) {
            problems.add(LIST + " or " + DIGEST + " has been changed: they do not agree");
        }
        Map<String, String> hashes = new TreeMap<>();
        for (String line : new String(list, StandardCharsets.UTF_8).lines().toList()) {
            if (line.length() < 67 || !Hashes.isHash(line.substring(0, 64))) {
                problems.add(LIST + " has a line that is not a hash and a path");
                continue;
            }
            String name = line.substring(66);
            hashes.put(name, line.substring(0, 64));
            Path file = found.remove(name);
            if (file == null) {
                problems.add(name + " is missing from the bundle");
            } else if (!isPlain(file)) {
                problems.add(name + " is a link or a device, not a file");
            } else if (!Hashes.matches(file, line.substring(0, 64))) {
                problems.add(name + " has been changed");
            }
        }
        // File managers leave these behind in any folder that they show.
        found.keySet().stream()
                .filter(name -> !name.matches("(.*/)?(\\.DS_Store|Thumbs\\.db|desktop\\.ini)"))
                .forEach(name -> problems.add(name + " has been added"));
        return new Checksums(digest, hashes, problems);
    }

    private static Map<String, Path> contents(Path folder) {
        Map<String, Path> files = new TreeMap<>();
        Disk.filesBelow(folder)
                .forEach(file -> files.put(
                        folder.relativize(file)
                                .toString()
                                .replace(folder.getFileSystem().getSeparator(), "/"),
                        file));
        return files;
    }

    private static String digestFile(String digest) {
        return "sha256:" + digest + "\n";
    }

    private static boolean isPlain(Path file) {
        return Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS);
    }

    private static String hash(Path file) {
        try {
            return Hashes.of(file);
        } catch (IOException e) {
            throw Disk.failure("read", file, e);
        }
    }
}
