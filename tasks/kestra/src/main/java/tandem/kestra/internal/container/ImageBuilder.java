package tandem.kestra.internal.container;

import com.google.cloud.tools.jib.api.CacheDirectoryCreationException;
import com.google.cloud.tools.jib.api.Containerizer;
import com.google.cloud.tools.jib.api.InvalidImageReferenceException;
import com.google.cloud.tools.jib.api.Jib;
import com.google.cloud.tools.jib.api.JibContainerBuilder;
import com.google.cloud.tools.jib.api.RegistryException;
import com.google.cloud.tools.jib.api.TarImage;
import com.google.cloud.tools.jib.api.buildplan.AbsoluteUnixPath;
import com.google.cloud.tools.jib.api.buildplan.FileEntriesLayer;
import com.google.cloud.tools.jib.api.buildplan.FilePermissions;
import com.google.cloud.tools.jib.api.buildplan.Platform;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;
import tandem.kestra.internal.task.Job;
import tandem.operators.Operators;
import tandem.operators.internal.YamlFile;
import tandem.operators.internal.YamlNode;
import tandem.store.internal.Disk;
import tandem.store.internal.Hashes;
import tandem.store.internal.Store;
import tandem.tables.Source;

/**
 * Builds the task image with no registry or daemon. Times, owners, modes and order are all fixed, so the same JDK, C
 * library and code give the same bytes.
 */
public final class ImageBuilder {
    private static final String ARCHIVE = "archive";

    private final Store store;
    private final String version;
    private final String description;
    private final YamlNode recipe;

    /** {@code recipe} is {@code containers/image.yaml}, and {@code version} Tandem's. */
    public ImageBuilder(Store store, Path recipe, String version) {
        this.store = store;
        this.version = version;
        Source source = Source.of(recipe);
        description = YamlFile.text(source);
        this.recipe = YamlFile.read(source).allowOnly("name", "user", "modules", "java_options");
    }

    /** The image of this installation, which {@code stamp} identifies; built only if the store lacks it. */
    public Image image(String stamp, Runnable beforeBuilding) {
        String key = Hashes.of("image " + stamp + description);
        String archive = store.results()
                .get(key)
                .map(outputs -> outputs.get(ARCHIVE))
                .orElseGet(() -> {
                    beforeBuilding.run();
                    String built = build();
                    store.results().put(key, Map.of(ARCHIVE, built));
                    return built;
                });
        return Image.read(store.objects(), archive);
    }

    private String build() {
        Path work = store.scratch().resolve("image-" + Disk.uniqueName());
        try {
            Path real = Files.createDirectories(work).toRealPath();
            Path tar = real.resolve("image.tar");
            plan(JavaRuntime.link(texts("modules"), real.resolve("java")))
                    .containerize(Containerizer.to(
                                    TarImage.at(tar).named(recipe.get("name").text() + ":" + version))
                            .setOfflineMode(true)
                            .setToolName("tandem")
                            .setToolVersion(version)
                            .setBaseImageLayersCache(real.resolve("cache"))
                            .setApplicationLayersCache(real.resolve("cache")));
            return store.objects().snapshot(tar);
        } catch (InvalidImageReferenceException e) {
            throw recipe.get("name").error("this is not a valid name for an image.");
        } catch (IOException e) {
            throw Disk.failure("build the image in", work, e);
        } catch (CacheDirectoryCreationException | ExecutionException | InterruptedException | RegistryException e) {
            throw new UncheckedIOException("Cannot build the image: " + e.getMessage(), new IOException(e));
        } finally {
            Disk.deleteTree(work);
        }
    }

    private JibContainerBuilder plan(JavaRuntime runtime) {
        List<Path> libraries = runtime.systemLibraries();
        FileEntriesLayer.Builder java = FileEntriesLayer.builder().setName("java");
        libraries.forEach(library -> java.addEntry(library, AbsoluteUnixPath.fromPath(library), mode("755")));
        for (Path file : Disk.filesBelow(runtime.folder())) {
            String name = runtime.folder().relativize(file).toString();
            boolean program = name.startsWith("bin/") || name.equals("lib/jspawnhelper");
            java.addEntry(file, AbsoluteUnixPath.get("/opt/java/" + name), mode(program ? "755" : "644"));
        }
        FileEntriesLayer.Builder code = FileEntriesLayer.builder().setName("code");
        List<String> command = new ArrayList<>(List.of("/opt/java/bin/java"));
        command.addAll(texts("java_options"));
        command.addAll(List.of("-cp", addClassPath(code), ContainedTask.class.getName()));
        String architecture = System.getProperty("os.arch");
        return Jib.fromScratch()
                .setPlatforms(Set.of(new Platform(architecture.equals("aarch64") ? "arm64" : architecture, "linux")))
                .addFileEntriesLayer(java.build())
                .addFileEntriesLayer(code.build())
                .setUser(recipe.get("user").text())
                .addEnvironmentVariable(
                        "LD_LIBRARY_PATH",
                        libraries.stream()
                                .map(library -> String.valueOf(library.getParent()))
                                .distinct()
                                .collect(Collectors.joining(":")))
                .setLabels(labels())
                .setEntrypoint(command);
    }

    // Jars keep their names, by which a code fingerprint knows a library.
    private static String addClassPath(FileEntriesLayer.Builder layer) {
        List<String> places = new ArrayList<>();
        for (Path entry : TaskCode.classPath()) {
            boolean folder = Files.isDirectory(entry);
            String place = "/app/" + (folder ? "classes-" + places.size() : TaskCode.name(entry));
            if (!places.contains(place)) {
                places.add(place);
                for (Path file : folder ? Disk.filesBelow(entry) : List.of(entry)) {
                    layer.addEntry(file, AbsoluteUnixPath.get(place).resolve(entry.relativize(file)), mode("644"));
                }
            }
        }
        return String.join(":", places);
    }

    private Map<String, String> labels() {
        Map<String, String> labels = new TreeMap<>();
        labels.put("org.opencontainers.image.title", "Tandem");
        labels.put("org.opencontainers.image.version", version);
        Operators.all().stream()
                .map(operator -> operator.signature().name())
                .forEach(name -> labels.put(Image.CODE_LABEL + name, Job.code(name)));
        return labels;
    }

    private List<String> texts(String key) {
        return recipe.get(key).list().stream().map(YamlNode::text).toList();
    }

    private static FilePermissions mode(String octal) {
        return FilePermissions.fromOctalString(octal);
    }
}
