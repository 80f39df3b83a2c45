package tandem.tables.io;

/** A cell that is not what was asked for. {@link TableReader} adds the file and the line. */
final class CellException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final int row;
    private final boolean mayBeHeading;

    CellException(CellRules rules, int row, String cell, String complaint) {
        super("column " + rules.column() + ": \"" + shown(cell) + "\" " + complaint);
        this.row = row;
        this.mayBeHeading = !SampleRow.isValue(cell) && !cell.equalsIgnoreCase("n/a");
    }

    int row() {
        return row;
    }

    boolean mayBeHeading() {
        return mayBeHeading;
    }

    /** Text short and plain enough for a message. */
    static String shown(String text) {
        String plain = text.length() > 60 ? text.substring(0, 60) + "..." : text;
        return plain.replaceAll("\\p{Cc}", "?");
    }

    /** The advice for a cell that may be the user's own missing code. */
    static String ifMissing(String cell) {
        String code = shown(cell);
        return "If it means missing, add --set missing=" + (code.matches("[\\w./:+-]+") ? code : "'" + code + "'")
                + ".";
    }
}
