package tandem.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import tandem.kestra.internal.flow.FlowFile;
import tandem.kestra.internal.flow.Study;
import tandem.kestra.internal.task.Snapshots;
import tandem.numerics.BadInputException;
import tandem.operators.internal.YamlFile;
import tandem.store.internal.Disk;
import tandem.tables.Names;
import tandem.tables.Source;

/** Finds flows: the built-in ones by name, and users' own by path. */
final class FlowLibrary {
    private static final String EXTENSION = ".yaml";

    private FlowLibrary() {}

    static List<String> builtIn() {
        return Disk.list(folder()).stream()
                .map(file -> String.valueOf(file.getFileName()))
                .filter(name -> name.endsWith(EXTENSION))
                .map(name -> name.substring(0, name.length() - EXTENSION.length()))
                .sorted()
                .toList();
    }

    static Path locate(String flow) {
        if (builtIn().contains(flow)) {
            return folder().resolve(flow + EXTENSION);
        }
        Path path = Snapshots.path(flow);
        if (Files.isRegularFile(path)) {
            return path.toAbsolutePath();
        }
        throw new BadInputException(
                "\"" + flow + "\" is neither a file nor a built-in flow. " + Names.suggest(flow, builtIn()));
    }

    /** A subflow is the file {@code ID.yaml} beside its caller, or else built in. */
    static Study study(Path file) {
        return Study.of(read(file), id -> {
            Path beside = file.resolveSibling(id + EXTENSION);
            return read(Files.isRegularFile(beside) ? beside : locate(id));
        });
    }

    /** A path that a flow spells: relative to the flow's file or, failing that, one of the files that Tandem ships. */
    static Path resolve(Path flowFile, String path) {
        Path beside = flowFile.resolveSibling(Snapshots.path(path));
        Path shipped = Installation.home().resolve(Snapshots.path(path));
        if (Files.exists(beside) || !path.startsWith("data/") || !Files.exists(shipped)) {
            return beside;
        }
        if (!flowFile.startsWith(folder())) {
            System.err.println(
                    "Note: there is no " + path + " beside the flow, so Tandem's sample of that name is used.");
        }
        return shipped;
    }

    private static FlowFile read(Path file) {
        Source source = Source.of(file);
        return FlowFile.parse(source.name(), YamlFile.text(source));
    }

    private static Path folder() {
        return Installation.home().resolve("flows");
    }
}
