package tandem.tables.io;

import java.util.List;

/**
 * What a file holds, as a reader sees it.
 *
 * @param format such as "text with semicolons, header on line 3"
 * @param time the usual time column with its frequency and span; empty if there is none
 * @param notes what was skipped or assumed
 */
public record Inspection(String format, int rows, String time, List<String> notes, List<Summary> columns) {
    /** What most of a column's cells are. */
    public enum Type {
        NUMBER,
        TEXT,
        TIME,
        EMPTY,
        UNREADABLE
    }

    /**
     * One column.
     *
     * @param label a Stata variable's label, or empty
     * @param range the smallest and largest value, or some examples
     * @param warnings suspected top codes and sentinels, and cells that stop the column from being read as numbers
     */
    public record Summary(String name, String label, Type type, int missing, String range, List<String> warnings) {}
}
