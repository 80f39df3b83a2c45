package tandem.tables.io;

/** A column to read, and what it must hold. In the result it has the name that was asked for, unless renamed. */
public final class ColumnRequest {
    enum Kind {
        NUMBER,
        IDENTIFIER,
        TIME,
        AUTOMATIC
    }

    private final String column;
    private final Kind kind;
    private final String resultName;

    private ColumnRequest(String column, Kind kind, String resultName) {
        this.column = column;
        this.kind = kind;
        this.resultName = resultName;
    }

    /** Finite numbers. Any other cell that is not missing is an error that names its place. */
    public static ColumnRequest number(String column) {
        return new ColumnRequest(column, Kind.NUMBER, column);
    }

    /** Text with its leading zeros and all its digits. The number 17 is "17" in a file of any format. */
    public static ColumnRequest identifier(String column) {
        return new ColumnRequest(column, Kind.IDENTIFIER, column);
    }

    /**
     * Times, as text in the one spelling of {@link tandem.tables.Frequency#label}; {@code Times.of(table, name)} gives
     * their periods. Two columns, as in "year,quarter" or "year,month", give one.
     */
    public static ColumnRequest time(String column) {
        return new ColumnRequest(column, Kind.TIME, column);
    }

    /** Numbers if every cell is one that loses no digit and no leading zero, and otherwise text. */
    public static ColumnRequest automatic(String column) {
        return new ColumnRequest(column, Kind.AUTOMATIC, column);
    }

    /** The same request under another name in the result. One column may be asked for in several ways. */
    public ColumnRequest as(String name) {
        return new ColumnRequest(column, kind, name);
    }

    String column() {
        return column;
    }

    Kind kind() {
        return kind;
    }

    String resultName() {
        return resultName;
    }
}
