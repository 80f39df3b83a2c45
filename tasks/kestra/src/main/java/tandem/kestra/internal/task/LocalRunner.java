package tandem.kestra.internal.task;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import tandem.numerics.BadInputException;
import tandem.numerics.Checkpoint;
import tandem.numerics.Progress;
import tandem.operators.Inputs;
import tandem.operators.Operators;
import tandem.store.internal.Disk;
import tandem.store.internal.FileCheckpoint;
import tandem.store.internal.Link;
import tandem.store.internal.Store;
import tandem.tables.Source;
import tandem.tables.Table;
import tandem.tables.io.ArrowTables;
import tandem.tables.io.TableReader;

/** Runs an operator in this process. It decides outputs too, so it is part of every task's code fingerprint. */
public final class LocalRunner implements Runner {
    private static final Duration CHECKPOINT_INTERVAL =
            Duration.ofSeconds(Long.getLong("tandem.checkpoint.seconds", 10));

    @Override
    public Map<String, String> run(Job job, Store store, Progress progress) {
        var state = store.checkpoint(job.recipe().key());
        Inputs inputs = new StoredInputs(job, store, progress, new FileCheckpoint(state, CHECKPOINT_INTERVAL));
        Map<String, String> outputs = Outputs.store(
                Operators.run(
                        Operators.named(job.recipe().operator()),
                        inputs,
                        job.recipe().options()),
                store.objects());
        Disk.deleteTree(state);
        return outputs;
    }

    private record StoredInputs(Job job, Store store, Progress progress, Checkpoint checkpoint) implements Inputs {
        @Override
        public boolean has(String name) {
            return !links(name).isEmpty();
        }

        @Override
        public Table table(String name) {
            return read(only(name));
        }

        @Override
        public List<Table> tables(String name) {
            return links(name).stream().map(this::read).toList();
        }

        @Override
        public Source file(String name) {
            return source(job.nameOf(only(name)), only(name));
        }

        @Override
        public Source companion(String name, String relativePath) {
            return source(relativePath, only(name + "/" + relativePath));
        }

        // Told by content, so that a task gives the same result on another's output and on a file copy of it.
        private Table read(Link link) {
            Source source = source(job.nameOf(link), link);
            try {
                return ArrowTables.read(source);
            } catch (BadInputException notOurs) {
                return TableReader.of(source).readAll();
            }
        }

        private Source source(String name, Link link) {
            return Source.named(name, store.objects().verified(link.sha256()));
        }

        private Link only(String name) {
            if (!has(name)) {
                throw new BadInputException("Task " + job.id() + " needs the input \"" + name + "\".");
            }
            return links(name).getFirst();
        }

        private List<Link> links(String name) {
            return job.recipe().inputs().getOrDefault(name, List.of());
        }
    }
}
