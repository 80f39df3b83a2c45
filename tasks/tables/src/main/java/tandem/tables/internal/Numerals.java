package tandem.tables.internal;

import java.util.AbstractList;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/**
 * The levels of a text column that are all whole numbers in their shortest spelling, as a register's ids are. They
 * cannot be changed, and are spelled only when read.
 */
public final class Numerals extends AbstractList<String> implements RandomAccess {
    /** The most digits that a numeral may have, so that a double holds it too. */
    public static final int DIGITS = 15;

    private final long[] values;
    private final boolean ascending;
    // Threads may race to fill it, to the same effect.
    private @Nullable String @Nullable [] spelled;

    /** Shares {@code values}, which are distinct; {@code ascending} promises that they are sorted. */
    public Numerals(long[] values, boolean ascending) {
        this.values = values;
        this.ascending = ascending;
    }

    /** The array must not be changed. */
    public long[] values() {
        return values;
    }

    public boolean isAscending() {
        return ascending;
    }

    @Override
    public String get(int level) {
        @Nullable String[] known = spelled;
        if (known == null) {
            known = new String[values.length];
            spelled = known;
        }
        String text = known[level];
        if (text == null) {
            text = Long.toString(values[level]);
            known[level] = text;
        }
        return text;
    }

    @Override
    public int size() {
        return values.length;
    }
}
