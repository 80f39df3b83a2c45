package tandem.tables.io;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** One opened file of one format. It has read the header and holds nothing open; each scan starts afresh. */
interface Format {
    /** The cells of a column, by position, go to a sink. */
    record Target(int column, CellSink sink) {}

    /** What the file is, in a few words. */
    String description();

    List<String> names();

    /** Sends every row to the targets, which name distinct columns in ascending order. */
    void scan(List<Target> targets) throws IOException;

    /** Where a user finds a row that is counted from 0, such as "line 12". */
    default String place(int row) throws IOException {
        return "row " + (row + 1L);
    }

    /** Whether the file states each column's type, so that digits stored as text are meant as text. */
    default boolean isTyped() {
        return true;
    }

    /** The decimal mark of the column's text; empty if the file does not show it. */
    default Optional<DecimalMark> decimalMark(int column) {
        return Optional.of(DecimalMark.POINT);
    }

    /** Why the column cannot be read, such as "lists"; empty if it can. */
    default Optional<String> unreadable(int column) {
        return Optional.empty();
    }

    /** The cells of a FRED file's "transform" or "factors" row; none if there is no such row. */
    default List<String> codeRow(String name) {
        return List.of();
    }

    default String label(int column) {
        return "";
    }

    default SortedMap<Integer, String> valueLabels(int column) throws IOException {
        return new TreeMap<>();
    }

    default Map<String, String> attributes() {
        return Map.of();
    }

    /** What to add to the message about a faulty cell in the first row. */
    default String firstRowAdvice() {
        return "";
    }

    /** What to add to the message about a column that is not there. */
    default String headerAdvice() {
        return "";
    }
}
