package tandem.operators.internal;

import tandem.operators.Results;
import tandem.tables.io.TableReader;

/** Passes on what a reader skipped or assumed, so that no row of a user's file goes unmentioned. */
public final class ReadingNotes {
    private ReadingNotes() {}

    /** Call it after the reading. {@code what} names the file by its role, since no result may depend on its name. */
    public static void report(TableReader reader, String what, Results results) {
        reader.notes().forEach(note -> results.warning("Reading %s: %s", what, note));
    }
}
