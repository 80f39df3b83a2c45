package tandem.tables;

/** One column of a {@link Table}: numbers or text. */
public sealed interface Column permits NumberColumn, TextColumn {
    int size();

    boolean isMissing(int row);

    /** The cell as text; a missing one is empty. */
    String text(int row);

    /** The given rows, in the given order. */
    Column select(int[] rows);
}
