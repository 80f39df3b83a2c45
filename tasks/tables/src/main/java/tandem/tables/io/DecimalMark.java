package tandem.tables.io;

/** What stands before the decimals of a number written as text. The other mark may then separate thousands. */
public enum DecimalMark {
    POINT,
    COMMA
}
