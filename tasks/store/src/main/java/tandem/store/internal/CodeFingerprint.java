package tandem.store.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.classfile.ClassFile;
import java.lang.classfile.constantpool.ClassEntry;
import java.lang.classfile.constantpool.PoolEntry;
import java.lang.classfile.constantpool.StringEntry;
import java.lang.classfile.constantpool.Utf8Entry;
import java.net.URL;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Lists the code that some classes can reach, with a hash of each part, by following references in class files.
 * Tandem's classes, and those beside a root, are listed one by one; a library is one line, with its version.
 * Resources count when a listed class names them in a constant. Code found only by reflection is not seen.
 */
public final class CodeFingerprint {
    private static final Pattern DESCRIPTOR = Pattern.compile("L((?:[\\w$]+/)+[\\w$]+)[;<]");
    private static final Pattern RESOURCE = Pattern.compile("/?[\\w/-]+\\.[a-z]{3,10}");

    private final ClassLoader loader;
    private final Map<String, Optional<Part>> parts = new ConcurrentHashMap<>();

    public CodeFingerprint(ClassLoader loader) {
        this.loader = loader;
    }

    private record Part(String container, String hash, List<String> references, List<String> resources) {}

    /** One line for each part, sorted: its hash, a space and its name. */
    public String manifest(List<Class<?>> roots) {
        List<String> names = roots.stream()
                .map(root -> root.getName().replace('.', '/') + ".class")
                .toList();
        Set<String> own = names.stream()
                .flatMap(name -> part(name).stream())
                .map(Part::container)
                .collect(Collectors.toSet());
        SortedMap<String, String> lines = new TreeMap<>();
        Map<String, SortedSet<String>> libraries = new HashMap<>();
        Set<String> seen = new HashSet<>(names);
        Deque<String> queue = new ArrayDeque<>(names);
        while (!queue.isEmpty()) {
            String name = queue.remove();
            part(name).ifPresent(part -> {
                part.references().stream().filter(seen::add).forEach(queue::add);
                if (name.startsWith("tandem/") || own.contains(part.container())) {
                    part.resources().stream().filter(seen::add).forEach(queue::add);
                    lines.put(name, part.hash());
                } else {
                    libraries
                            .computeIfAbsent(part.container(), _ -> new TreeSet<>())
                            .add(part.hash());
                }
            });
        }
        libraries.forEach((library, hashes) -> lines.put(library, Hashes.of(String.join("", hashes))));
        lines.put("Java", Hashes.of(Integer.toString(Runtime.version().feature())));
        return lines.entrySet().stream()
                .map(line -> line.getValue() + " " + line.getKey() + "\n")
                .collect(Collectors.joining());
    }

    /** The short names of the parts in which two manifests differ. */
    public static List<String> differences(String first, String second) {
        Set<String> before = first.lines().collect(Collectors.toSet());
        Set<String> after = second.lines().collect(Collectors.toSet());
        return (first + second)
                .lines()
                .filter(line -> !(before.contains(line) && after.contains(line)))
                .map(line -> line.replaceFirst("^\\S+ (.*/)?", "").replaceFirst("(\\$.*)?\\.class$", ""))
                .distinct()
                .sorted()
                .toList();
    }

    private Optional<Part> part(String name) {
        return parts.computeIfAbsent(name, this::read);
    }

    private Optional<Part> read(String name) {
        URL url = name.startsWith("java/") ? null : loader.getResource(name);
        if (url == null || url.getProtocol().equals("jrt")) {
            return Optional.empty();
        }
        byte[] bytes;
        try (InputStream in = url.openStream()) {
            bytes = in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot read " + url + ".", e);
        }
        String path = url.getPath();
        String container = path.contains("!/") ? path.substring(0, path.indexOf("!/")) : "classes";
        List<String> references = new ArrayList<>();
        List<String> resources = new ArrayList<>();
        if (name.endsWith(".class")) {
            scan(name, bytes, references, resources);
        }
        return Optional.of(
                new Part(container.substring(container.lastIndexOf('/') + 1), Hashes.of(bytes), references, resources));
    }

    private static void scan(String name, byte[] bytes, List<String> references, List<String> resources) {
        for (PoolEntry entry : ClassFile.of().parse(bytes).constantPool()) {
            if (entry instanceof ClassEntry type && !type.asInternalName().startsWith("[")) {
                references.add(type.asInternalName() + ".class");
            } else if (entry instanceof Utf8Entry text && text.stringValue().indexOf(';') > 0) {
                // An option's enum, say, may occur in descriptors alone.
                Matcher types = DESCRIPTOR.matcher(text.stringValue());
                while (types.find()) {
                    references.add(types.group(1) + ".class");
                }
            } else if (entry instanceof StringEntry text
                    && RESOURCE.matcher(text.stringValue()).matches()) {
                String path = text.stringValue();
                resources.add(path.startsWith("/") ? path.substring(1) : path);
                resources.add(name.substring(0, name.lastIndexOf('/') + 1) + path);
            }
        }
    }
}
