package tandem.cli;

import java.util.List;
import java.util.stream.Collectors;
import tandem.tables.Table;

/** Writes users' text into Markdown so that it stays text. */
final class Markdown {
    private Markdown() {}

    static String text(String raw) {
        return raw.strip()
                .replaceAll("\\s+", " ")
                .replaceAll("[\\\\`*|\\[<]|(?<![A-Za-z0-9])_|_(?![A-Za-z0-9])", "\\\\$0");
    }

    static String code(String raw) {
        return "`" + raw.replaceAll("[`\\s]+", " ") + "`";
    }

    static String table(Table table) {
        List<String> names = table.names();
        StringBuilder text = new StringBuilder(row(names))
                .append("|---".repeat(names.size()))
                .append("|\n");
        for (int i = 0; i < table.rowCount(); i++) {
            int row = i;
            text.append(
                    row(names.stream().map(name -> table.column(name).text(row)).toList()));
        }
        return text.toString();
    }

    private static String row(List<String> cells) {
        return cells.stream().map(Markdown::text).collect(Collectors.joining(" | ", "| ", " |\n"));
    }
}
