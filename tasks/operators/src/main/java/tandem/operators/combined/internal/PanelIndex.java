package tandem.operators.combined.internal;

import java.util.Arrays;
import java.util.Optional;
import tandem.tables.TextColumn;
import tandem.tables.Times;

/** Finds rows by unit and period. A row that lacks either is left out. */
public final class PanelIndex {
    /** The unit of a row that has none, and the row of a unit and period that have none. */
    public static final int NONE = -1;

    private final int[] starts;
    /** Unit by unit and in order of time: the period in the high half and the row in the low. */
    private final long[] entries;

    /** Two rows of one unit and period. */
    public record Duplicate(int first, int second) {}

    /** {@code units} are numbered from 0. */
    public PanelIndex(int[] units, int[] periods) {
        starts = new int[Arrays.stream(units).max().orElse(0) + 2];
        for (int row = 0; row < units.length; row++) {
            if (units[row] != NONE && periods[row] != Times.MISSING) {
                starts[units[row] + 1]++;
            }
        }
        for (int unit = 1; unit < starts.length; unit++) {
            starts[unit] += starts[unit - 1];
        }
        entries = new long[starts[starts.length - 1]];
        int[] next = starts.clone();
        for (int row = 0; row < units.length; row++) {
            if (units[row] != NONE && periods[row] != Times.MISSING) {
                entries[next[units[row]]++] = (long) periods[row] << Integer.SIZE | row;
            }
        }
        for (int unit = 0; unit + 1 < starts.length; unit++) {
            Arrays.sort(entries, starts[unit], starts[unit + 1]);
        }
    }

    /** Numbers identifiers from 0 in the order they first appear, which is the same in a file of any format. */
    public static int[] number(TextColumn identifiers) {
        int[] byCode = new int[identifiers.levels().size()];
        Arrays.fill(byCode, NONE);
        int[] units = new int[identifiers.size()];
        int count = 0;
        for (int row = 0; row < units.length; row++) {
            if (byCode[identifiers.code(row)] == NONE && !identifiers.isMissing(row)) {
                byCode[identifiers.code(row)] = count++;
            }
            units[row] = byCode[identifiers.code(row)];
        }
        return units;
    }

    /** The rows in order of unit and then period. */
    public int[] rows() {
        return Arrays.stream(entries).mapToInt(entry -> (int) entry).toArray();
    }

    /** The row of a unit in a period, or {@link #NONE}. */
    public int row(int unit, int period) {
        int found = Arrays.binarySearch(entries, starts[unit], starts[unit + 1], (long) period << Integer.SIZE);
        int at = found < 0 ? -found - 1 : found;
        return at < starts[unit + 1] && entries[at] >> Integer.SIZE == period ? (int) entries[at] : NONE;
    }

    public Optional<Duplicate> duplicate() {
        for (int unit = 0; unit + 1 < starts.length; unit++) {
            for (int at = starts[unit] + 1; at < starts[unit + 1]; at++) {
                if (entries[at] >> Integer.SIZE == entries[at - 1] >> Integer.SIZE) {
                    return Optional.of(new Duplicate((int) entries[at - 1], (int) entries[at]));
                }
            }
        }
        return Optional.empty();
    }
}
