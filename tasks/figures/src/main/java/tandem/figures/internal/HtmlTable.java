package tandem.figures.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tandem.tables.NumberColumn;
import tandem.tables.Table;

/** A table in the report. */
final class HtmlTable {
    private static final int UNFOLDED_ROWS = 30;
    private static final int ROWS_BEFORE_FOLD = 12;
    private static final int MOST_ROWS = 300;
    private static final int MOST_COLUMNS = 40;
    private static final int LONG_TEXT = 32;
    private static final String NOTE = "note";
    private static final List<String> VERDICTS = List.of("matches", "differs", "needs-data");
    private static final Pattern SHA_256 = Pattern.compile("\\b[0-9a-f]{64}\\b");

    private HtmlTable() {}

    /** Every row and column. */
    static String whole(Table table) {
        return grid(table, _ -> false);
    }

    /**
     * Folded if it is long, cut if it is very long or wide, and without columns that are empty. A scorecard is never cut and
     * never hides a miss.
     */
    static String exhibit(String name, Table whole) {
        Table table = withoutEmptyColumns(whole);
        boolean scorecard = table.has("verdict") && VERDICTS.containsAll(table.texts("verdict"));
        int rows = scorecard ? table.rowCount() : Math.min(table.rowCount(), MOST_ROWS);
        int columns = Math.min(table.names().size(), MOST_COLUMNS);
        Table shown = table.select(IntStream.range(0, rows).toArray())
                .only(table.names().subList(0, columns));
        IntPredicate folded = row -> rows > UNFOLDED_ROWS
                && row >= ROWS_BEFORE_FOLD
                && !(scorecard && table.column("verdict").text(row).equals("differs"));

        StringBuilder out = new StringBuilder();
        if (scorecard) {
            List<String> verdicts = table.texts("verdict");
            out.append(VERDICTS.stream()
                    .filter(verdicts::contains)
                    .map(verdict -> badge(verdict) + " " + Collections.frequency(verdicts, verdict))
                    .collect(Collectors.joining(" &ensp; ", "<p class=\"tally\">", "</p>\n")));
        }
        List<String> notes = scorecard && shown.has(NOTE)
                ? shown.texts(NOTE).stream()
                        .filter(note -> !note.isEmpty())
                        .distinct()
                        .toList()
                : List.of();
        out.append(grid(notes.isEmpty() ? shown : withNoteNumbers(shown, notes), folded));
        long hidden = IntStream.range(0, rows).filter(folded).count();
        if (hidden > 0) {
            out.append("<details class=\"fold\"><summary>" + hidden + " more rows"
                    + (scorecard ? ", none of which differs" : "") + "</summary></details>\n");
        }
        out.append(
                notes.isEmpty()
                        ? ""
                        : footnotes(notes, shown.filter(folded.negate()).texts(NOTE)));
        String link = Html.link("tables", name + ".csv", "tables/" + name + ".csv");
        List<String> cuts = new ArrayList<>();
        if (rows < table.rowCount()) {
            cuts.add(rows + " of " + table.rowCount() + " rows");
        }
        if (columns < table.names().size()) {
            cuts.add(columns + " of " + table.names().size() + " columns");
        }
        String note = cuts.isEmpty() ? "Unrounded: " : "The first " + String.join(" and ", cuts) + ". All are in ";
        return out.append("<p class=\"files\">" + note + link + "</p>\n").toString();
    }

    private static Table withoutEmptyColumns(Table table) {
        List<String> filled = table.names().stream()
                .filter(name -> !IntStream.range(0, table.rowCount()).allMatch(table.column(name)::isMissing))
                .toList();
        return filled.isEmpty() ? table : table.only(filled);
    }

    /** Notes are long and mostly repeat, so they stand once each, below the table. */
    private static Table withNoteNumbers(Table table, List<String> notes) {
        return table.with(
                NOTE,
                table.texts(NOTE).stream()
                        .map(note -> note.isEmpty() ? "" : Integer.toString(1 + notes.indexOf(note)))
                        .toList());
    }

    /** Those of folded rows fold with them. */
    private static String footnotes(List<String> notes, List<String> inView) {
        return IntStream.range(0, notes.size())
                .mapToObj(k -> "<li value=\"" + (k + 1) + (inView.contains(notes.get(k)) ? "\">" : "\" class=\"more\">")
                        + Html.escape(notes.get(k)) + "</li>\n")
                .collect(Collectors.joining("", "<ol class=\"notes\">\n", "</ol>\n"));
    }

    private static String grid(Table table, IntPredicate folded) {
        if (table.rowCount() == 0) {
            return "<p class=\"files\">No rows.</p>\n";
        }
        StringBuilder out = new StringBuilder("<div class=\"scroll\" tabindex=\"0\"><table>\n<thead><tr>");
        List<List<String>> columns = new ArrayList<>();
        for (String name : table.names()) {
            boolean numeric = table.column(name) instanceof NumberColumn;
            out.append(numeric ? "<th>" : "<th class=\"t\">")
                    .append(Html.escape(name).replace("_", "_<wbr>"))
                    .append("</th>");
            columns.add(numeric ? numbers(Rounding.of(table, name)) : texts(name, table.texts(name)));
        }
        out.append("</tr></thead>\n<tbody>\n");
        for (int row = 0; row < table.rowCount(); row++) {
            out.append(folded.test(row) ? "<tr class=\"more\">" : "<tr>");
            for (List<String> column : columns) {
                out.append(column.get(row));
            }
            out.append("</tr>\n");
        }
        return out.append("</tbody></table></div>\n").toString();
    }

    private static List<String> numbers(Rounding rounding) {
        List<String> cells = new ArrayList<>();
        for (int row = 0; row < rounding.cells().size(); row++) {
            String padding = rounding.padding(row);
            cells.add((padding.isEmpty() ? "<td>" : "<td data-pad=\"" + padding + "\">")
                    + rounding.cells().get(row).html() + "</td>");
        }
        return cells;
    }

    private static List<String> texts(String name, List<String> texts) {
        List<String> cells = new ArrayList<>();
        for (String text : texts) {
            // The style sheet clips a hash; the whole of it stays there to be copied, searched for and printed.
            String content = name.equals("verdict") && VERDICTS.contains(text)
                    ? badge(text)
                    : SHA_256.matcher(Html.escape(text)).replaceAll("<code class=\"hash\" title=\"$0\">$0</code>");
            boolean wraps = SHA_256.matcher(text).replaceAll("").length() > LONG_TEXT;
            cells.add((wraps ? "<td class=\"t long\">" : "<td class=\"t\">") + content + "</td>");
        }
        return cells;
    }

    private static String badge(String verdict) {
        return "<span class=\"verdict " + verdict + "\">" + verdict + "</span>";
    }
}
