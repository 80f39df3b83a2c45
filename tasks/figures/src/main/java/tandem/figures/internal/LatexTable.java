package tandem.figures.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import tandem.tables.NumberColumn;
import tandem.tables.Table;

/**
 * A table as LaTeX to {@code \input}: a float if it fits a page and a {@code longtable} if not. Long text wraps, a wide
 * table is set smaller, and one that is still too wide continues below, with its first column repeated.
 */
public final class LatexTable {
    private static final int LINES_ON_A_PAGE = 36;

    /** Widths are in digits: a line of 6.5 inches holds this many at each size, in a document of 11 points. */
    private static final int[] LINE_WIDTHS = {85, 94, 101, 110};

    private static final String[] SIZES = {"", "\\small", "\\footnotesize", "\\scriptsize"};
    private static final int COLUMN_GAP = 2;
    private static final int NARROWEST_WRAPPED = 12;
    private static final int LONGEST_CELL = 2000;

    /** Where a long name with no spaces may break. */
    private static final Pattern BREAKS = Pattern.compile("(?<=[/_=])(?=\\S)|(?<=\\G.{12})(?<=\\w{12})(?=\\w{3})");

    private LatexTable() {}

    /** A column's header and cells, still to be escaped if they are text, with the width that each would take. */
    private record Column(String name, List<String> cells, boolean numeric, int natural, int width) {
        static Column of(Table table, String name) {
            if (!(table.column(name) instanceof NumberColumn)) {
                List<String> cells = table.texts(name).stream()
                        .map(cell -> cell.length() > LONGEST_CELL ? cell.substring(0, LONGEST_CELL) + "…" : cell)
                        .toList();
                int width = Math.max(
                        name.length(),
                        cells.stream().mapToInt(String::length).max().orElse(1));
                return new Column(name, cells, false, width, width);
            }
            Rounding rounding = Rounding.of(table, name);
            List<String> cells = new ArrayList<>();
            int width = 1;
            for (int row = 0; row < table.rowCount(); row++) {
                Numeral cell = rounding.cells().get(row);
                String padding = rounding.padding(row);
                width = Math.max(width, cell.digits().length() + padding.length() + (cell.exponent() == 0 ? 0 : 6));
                cells.add(
                        cell.digits().isEmpty()
                                ? ""
                                : "$" + cell.latex() + (padding.isEmpty() ? "" : "\\phantom{" + padding + "}") + "$");
            }
            return new Column(
                    name,
                    cells,
                    true,
                    Math.max(width, name.length()),
                    Math.max(width, Math.min(name.length(), NARROWEST_WRAPPED)));
        }

        Column within(int most) {
            return numeric ? this : new Column(name, cells, false, natural, Math.min(natural, most));
        }

        String specification() {
            return numeric ? "r" : natural > width ? "p{" + ems() + "}" : "l";
        }

        String header() {
            if (numeric && natural > width) {
                return "\\parbox[t]{" + ems() + "}{\\raggedleft " + breakable(name) + "\\strut}";
            }
            return text(name);
        }

        String cell(int row) {
            return numeric ? cells.get(row) : text(cells.get(row));
        }

        int lines(int row) {
            return numeric ? 1 : Math.ceilDiv(cells.get(row).length(), Math.max(1, width));
        }

        private String text(String text) {
            return natural > width ? "\\raggedright " + breakable(text) : LatexText.escape(text);
        }

        private String ems() {
            return width / 2.0 + "em";
        }

        private static String breakable(String text) {
            return BREAKS.splitAsStream(text).map(LatexText::escape).collect(Collectors.joining("\\hspace{0pt}"));
        }
    }

    public static String render(String caption, Table table) {
        List<Column> columns =
                table.names().stream().map(name -> Column.of(table, name)).toList();
        if (columns.isEmpty()) {
            columns = List.of(new Column("", List.of(), false, 1, 1));
        }
        StringBuilder out = new StringBuilder("% Needs \\usepackage{booktabs,longtable}.\n");
        String title = "\\caption{" + LatexText.escape(caption) + "}";
        List<List<Column>> parts = parts(columns);
        for (List<Column> part : parts) {
            // A float would drift away from its continuation.
            write(out, title, part, parts.size() == 1 ? LINES_ON_A_PAGE : -1);
            title = "";
        }
        return out.toString();
    }

    private static List<List<Column>> parts(List<Column> columns) {
        List<List<Column>> parts = new ArrayList<>();
        List<Column> part = new ArrayList<>();
        for (Column column : columns) {
            part.add(column);
            if (part.size() > 2 && width(within(part, NARROWEST_WRAPPED)) > LINE_WIDTHS[SIZES.length - 1]) {
                parts.add(part.subList(0, part.size() - 1));
                part = new ArrayList<>(List.of(columns.getFirst(), column));
            }
        }
        parts.add(part);
        return parts;
    }

    private static void write(StringBuilder out, String caption, List<Column> unfitted, int mostLinesInFloat) {
        int size = 0;
        while (size < SIZES.length - 1 && width(within(unfitted, 36)) > LINE_WIDTHS[size]) {
            size++;
        }
        int most = LINE_WIDTHS[size];
        while (most > NARROWEST_WRAPPED && width(within(unfitted, most)) > LINE_WIDTHS[size]) {
            most--;
        }
        List<Column> columns = within(unfitted, most);
        String specification =
                columns.stream().map(Column::specification).collect(Collectors.joining("", "{@{}", "@{}}\n"));
        String head = "\\toprule\n" + row(columns, Column::header) + "\\midrule\n";
        StringBuilder body = new StringBuilder();
        int lines = 0;
        for (int i = 0; i < columns.getFirst().cells().size(); i++) {
            int row = i;
            body.append(row(columns, column -> column.cell(row)));
            lines += columns.stream().mapToInt(column -> column.lines(row)).reduce(1, Math::max);
        }
        String setUp = SIZES[size] + "\\setlength{\\tabcolsep}{0.5em}\n";
        if (lines <= mostLinesInFloat) {
            out.append("\\begin{table}[htbp]\n\\centering\n" + caption + "\n\\smallskip\n" + setUp);
            out.append("\\begin{tabular}" + specification + head + body);
            out.append("\\bottomrule\n\\end{tabular}\n\\end{table}\n");
        } else {
            out.append("\\begingroup" + setUp + "\\setlength{\\LTcapwidth}{\\linewidth}\n");
            // Every longtable takes a number, with or without a caption.
            out.append(caption.isEmpty() ? "\\addtocounter{table}{-1}\n" : "");
            out.append("\\begin{longtable}" + specification);
            out.append(caption.isEmpty() ? "" : caption + "\\\\\n" + head + "\\endfirsthead\n");
            out.append("\\multicolumn{" + columns.size() + "}{@{}l}{\\emph{Continued}}\\\\\n" + head + "\\endhead\n");
            out.append("\\bottomrule\n\\endfoot\n" + body + "\\end{longtable}\n\\endgroup\n");
        }
    }

    private static String row(List<Column> columns, Function<Column, String> cell) {
        // \raggedright redefines \\ in a last cell that wraps.
        String end = columns.getLast().specification().startsWith("p") ? " \\tabularnewline\n" : " \\\\\n";
        return columns.stream().map(cell).collect(Collectors.joining(" & ", "", end));
    }

    private static List<Column> within(List<Column> columns, int most) {
        return columns.stream().map(column -> column.within(most)).toList();
    }

    private static int width(List<Column> columns) {
        return columns.stream().mapToInt(column -> column.width() + COLUMN_GAP).sum() - COLUMN_GAP;
    }
}
