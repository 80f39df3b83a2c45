package tandem.operators;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import tandem.numerics.BadInputException;
import tandem.numerics.Checkpoint;
import tandem.numerics.Progress;
import tandem.tables.Source;
import tandem.tables.Table;
import tandem.tables.io.ArrowTables;

/** Inputs given directly, for calling an operator from Java. Immutable. */
public final class MemoryInputs implements Inputs {
    private final Map<String, List<Table>> tables;
    private final Map<String, Path> files;
    private final Checkpoint checkpoint;

    private MemoryInputs(Map<String, List<Table>> tables, Map<String, Path> files, Checkpoint checkpoint) {
        this.tables = tables;
        this.files = files;
        this.checkpoint = checkpoint;
    }

    public static MemoryInputs empty() {
        return new MemoryInputs(Map.of(), Map.of(), Checkpoint.NONE);
    }

    public MemoryInputs with(String name, Table table) {
        return with(name, List.of(table));
    }

    public MemoryInputs with(String name, List<Table> many) {
        Map<String, List<Table>> extended = new HashMap<>(tables);
        extended.put(name, List.copyOf(many));
        return new MemoryInputs(extended, files, checkpoint);
    }

    public MemoryInputs with(String name, Path file) {
        Map<String, Path> extended = new HashMap<>(files);
        extended.put(name, file);
        return new MemoryInputs(tables, extended, checkpoint);
    }

    public MemoryInputs with(Checkpoint keeper) {
        return new MemoryInputs(tables, files, keeper);
    }

    @Override
    public boolean has(String name) {
        return files.containsKey(name) || !tables(name).isEmpty();
    }

    @Override
    public Table table(String name) {
        return tables(name).isEmpty()
                ? ArrowTables.read(file(name))
                : tables(name).getFirst();
    }

    @Override
    public List<Table> tables(String name) {
        return tables.getOrDefault(name, List.of());
    }

    @Override
    public Source file(String name) {
        if (tables(name).isEmpty()) {
            return Source.of(path(name));
        }
        try {
            Path file = Files.createTempFile("tandem", ".arrow");
            file.toFile().deleteOnExit();
            try (OutputStream out = Files.newOutputStream(file)) {
                ArrowTables.write(table(name), out);
            }
            return Source.named(name, file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public Source companion(String name, String relativePath) {
        return Source.of(path(name).resolveSibling(relativePath));
    }

    @Override
    public Progress progress() {
        return Progress.NONE;
    }

    @Override
    public Checkpoint checkpoint() {
        return checkpoint;
    }

    private Path path(String name) {
        Path path = files.get(name);
        if (path == null) {
            throw new BadInputException("The input \"" + name + "\" was not given.");
        }
        return path;
    }
}
