package tandem.tables;

/** Which comes first in a date such as 01/02/2024. */
public enum DateOrder {
    /** Month, day, year. */
    MDY,
    /** Day, month, year. */
    DMY
}
