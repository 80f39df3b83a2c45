package tandem.operators;

import java.util.List;
import tandem.numerics.Checkpoint;
import tandem.numerics.Progress;
import tandem.tables.Source;
import tandem.tables.Table;

/** What a running operator may see. */
public interface Inputs {
    /** Whether an optional input was given. */
    boolean has(String name);

    /** An input as a whole table: the way to take an earlier task's output. */
    Table table(String name);

    /** The tables of an input that takes many, in the order given; a fan-out's are in the order of its values. */
    List<Table> tables(String name);

    /** An input as a file, to read with the user's options and only the columns needed. It may be an Arrow table. */
    Source file(String name);

    /** A file that {@link Operator#companions} listed for an input. */
    Source companion(String name, String relativePath);

    Progress progress();

    Checkpoint checkpoint();
}
