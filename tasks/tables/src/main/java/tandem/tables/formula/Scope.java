package tandem.tables.formula;

import tandem.numerics.BadInputException;
import tandem.tables.Column;
import tandem.tables.Table;

/**
 * What the names in a formula stand for. Only the caller knows the calendar, so it resolves lags and dates; they reach
 * it one column at a time, as {@code lag(x * y)} is {@code lag(x) * lag(y)}.
 */
public interface Scope {
    /** The columns of a table, with no lags and no dates. */
    static Scope of(Table table) {
        return new Scope() {
            @Override
            public int rowCount() {
                return table.rowCount();
            }

            @Override
            public Column column(String name) {
                return table.column(name);
            }
        };
    }

    int rowCount();

    /** A column; a {@link BadInputException} if there is none of that name. */
    Column column(String name);

    /** Each row's value {@code periods} earlier (later if negative, never zero), missing where there is none. */
    default Column lagged(String name, int periods) {
        throw new BadInputException("Lags of " + name + " are not available here, where rows have no order in time.");
    }

    /** The value {@code lag} periods before a date, which is spelled as in the formula. */
    default double at(String name, String date, int lag) {
        throw new BadInputException("at(" + name + ", \"" + date + "\") works only in a model with macro data.");
    }
}
