package tandem.cli;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tandem.kestra.internal.flow.Study;
import tandem.kestra.internal.flow.Wiring;
import tandem.kestra.internal.flow.Wiring.FileUse;
import tandem.numerics.BadInputException;
import tandem.operators.Operators;
import tandem.store.internal.Disk;
import tandem.tables.Names;
import tandem.tables.Source;

@Command(name = "init", description = "Make a study folder with a commented flow for your own data.")
final class InitCommand implements Runnable {
    private static final String FLOW = "study.yaml";
    private static final String IGNORED = """
            /.tandem/
            /outputs/
            # Micro data are often confidential. Remove this line if yours may be shared.
            /data/
            """;

    @Parameters(paramLabel = "DIR", description = "The folder. If it exists, nothing in it is overwritten.")
    private Path folder = Path.of("");

    @Option(
            names = "--from",
            paramLabel = "FLOW",
            description = "The built-in flow to start from. Default: income-risk.")
    private String from = "income-risk";

    @Mixin
    private final CommonOptions common = new CommonOptions();

    @Override
    public void run() {
        if (!FlowLibrary.builtIn().contains(from)) {
            throw new BadInputException(
                    "There is no built-in flow \"" + from + "\". " + Names.suggest(from, FlowLibrary.builtIn()));
        }
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new BadInputException(folder + " is a file. Give init a folder.");
        }
        if (Files.exists(folder.resolve(FLOW))) {
            throw new BadInputException(folder.resolve(FLOW) + " exists already. Give init another folder.");
        }
        Path flowFile = FlowLibrary.locate(from);
        Study study = FlowLibrary.study(flowFile);
        for (Path sample : samples(flowFile, study)) {
            add(Installation.home().relativize(sample), Disk.read(sample));
        }
        add(Path.of(".gitignore"), IGNORED.getBytes(StandardCharsets.UTF_8));
        add(Path.of(FLOW), new CommentedFlow(study, id()).text(FLOW).getBytes(StandardCharsets.UTF_8));
        System.err.println("Made " + folder.resolve(FLOW) + ". Its comments say how to use your own data. To run it:");
        System.err.println("  cd \"" + folder + "\"");
        System.err.println("  tandem run " + FLOW);
    }

    /** The shipped files that the flow reads, with the notes on their sources and terms. */
    private static List<Path> samples(Path flowFile, Study study) {
        Map<String, Path> paths = Request.paths(flowFile, study, Map.of());
        TreeSet<Path> samples = new TreeSet<>(paths.values());
        for (FileUse use : Wiring.files(study)) {
            Path file = paths.get(use.name());
            if (file != null) {
                Operators.named(use.operator())
                        .companions(use.port(), Source.of(file))
                        .forEach(path -> samples.add(file.resolveSibling(path).normalize()));
            }
        }
        Path data = Installation.home().resolve("data");
        if (!samples.isEmpty()) {
            Disk.list(data).stream()
                    .filter(file -> file.toString().matches(".*\\.(md|txt)"))
                    .forEach(samples::add);
        }
        return samples.stream().filter(file -> file.startsWith(data)).toList();
    }

    /** The folder's name, as far as Kestra allows. Runs are recorded by flow, so it is never a built-in's. */
    private String id() {
        String name = String.valueOf(folder.toAbsolutePath().normalize().getFileName())
                .replaceAll("[^A-Za-z0-9_-]+", "-")
                .replaceAll("^[-_]+|-+$", "");
        return name.isEmpty() || name.length() > 100 || FlowLibrary.builtIn().contains(name) ? "study" : name;
    }

    private void add(Path relative, byte[] content) {
        Path file = folder.resolve(relative);
        if (Files.exists(file)) {
            System.err.println("Kept your " + file + ".");
        } else {
            Disk.write(file, content);
        }
    }
}
