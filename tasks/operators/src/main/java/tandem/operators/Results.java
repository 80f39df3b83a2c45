package tandem.operators;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import tandem.tables.Table;

/**
 * What an operator gives back. The report shows findings, warnings and exhibits in the order of the flow's tasks and,
 * within a task, in the order they were added.
 */
public final class Results {
    private static final Pattern NAME = Pattern.compile("[A-Za-z0-9_][A-Za-z0-9_-]{0,99}");

    private final Map<String, Table> tables = new LinkedHashMap<>();
    private final Map<String, byte[]> files = new LinkedHashMap<>();
    private final List<Estimate> estimates = new ArrayList<>();
    private final List<Note> notes = new ArrayList<>();
    private final List<String> items = new ArrayList<>();

    /** The part that a {@link Note} plays in the report. */
    public enum Kind {
        FINDING,
        WARNING,
        TABLE,
        MICRODATA,
        FIGURE,
        FILE
    }

    /** A sentence, or the caption of the exhibit {@code name}. */
    public record Note(Kind kind, String name, String text) {}

    /** A table for later tasks. It stays in the store. */
    public Results table(String name, Table table) {
        if (tables.putIfAbsent(checked(name), table) != null) {
            throw new IllegalArgumentException("Two tables are named " + name + ".");
        }
        return this;
    }

    /**
     * A result table: in the report, in {@code tables/NAME.csv} and {@code .tex}, and there for later tasks. It is
     * published even when the data are restricted, so it never holds a row for each person or firm.
     */
    public Results exhibit(String name, String caption, Table table) {
        return table(name, table).note(Kind.TABLE, name, caption);
    }

    /** Row-level data for the user, as {@code tables/NAME.csv} and {@code .dta}; withheld when it is restricted. */
    public Results microdata(String name, String caption, Table table) {
        return table(name, table).note(Kind.MICRODATA, name, caption);
    }

    /** A figure, as {@code figures/NAME.EXTENSION} for each of its renderings. */
    public Results figure(String name, String caption, Map<String, byte[]> byExtension) {
        byExtension.keySet().stream()
                .sorted()
                .forEach(extension ->
                        files.put("figures/" + checked(name) + "." + checked(extension), byExtension.get(extension)));
        return note(Kind.FIGURE, name, caption);
    }

    /** Any other result that is not row-level, as {@code files/NAME.EXTENSION}. */
    public Results file(String name, String extension, String caption, byte[] content) {
        String path = "files/" + checked(name) + "." + checked(extension);
        files.put(path, content);
        return note(Kind.FILE, path, caption);
    }

    public Results estimate(Estimate estimate) {
        estimates.add(estimate);
        return this;
    }

    /** A finding in a sentence or two, for the top of the report; formatted as by {@link String#format}. */
    public Results finding(String format, Object... values) {
        return note(Kind.FINDING, "", sentence(format, values));
    }

    /** A reason to distrust a result, shown in the report and on the terminal; formatted like a finding. */
    public Results warning(String format, Object... values) {
        return note(Kind.WARNING, "", sentence(format, values));
    }

    /** A value for a later {@code ForEach} to run over, as {@code outputs.TASK.items}. */
    public Results item(String name) {
        items.add(checked(name));
        return this;
    }

    public Map<String, Table> tables() {
        return Collections.unmodifiableMap(tables);
    }

    /** Figures and other files, by their path in the output folder. */
    public Map<String, byte[]> files() {
        return Collections.unmodifiableMap(files);
    }

    public List<Estimate> estimates() {
        return List.copyOf(estimates);
    }

    public List<Note> notes() {
        return List.copyOf(notes);
    }

    public List<String> items() {
        return List.copyOf(items);
    }

    private Results note(Kind kind, String name, String text) {
        notes.add(new Note(kind, name, text));
        return this;
    }

    private static String sentence(String format, Object... values) {
        return values.length == 0 ? format : String.format(Locale.ROOT, format, values);
    }

    private static String checked(String name) {
        if (!NAME.matcher(name).matches()) {
            throw new IllegalArgumentException("\"" + name + "\" cannot name a result: use letters, digits, _ and -.");
        }
        return name;
    }
}
