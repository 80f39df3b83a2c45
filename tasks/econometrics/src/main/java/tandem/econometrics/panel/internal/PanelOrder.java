package tandem.econometrics.panel.internal;

import java.util.OptionalInt;
import tandem.numerics.Parallel;

/** Whether rows rise strictly by person and then period, and if they do, where each person starts. One pass. */
public final class PanelOrder {
    private static final int BLOCK = 1 << 12;
    private static final int NONE = Integer.MAX_VALUE;

    private final int rows;
    // A bit for each row, set if a person starts there. Blocks share no word.
    private final long[] starts;
    private int disorder = NONE;
    private int firstPeriod = Integer.MAX_VALUE;
    private int lastPeriod = Integer.MIN_VALUE;

    private record Part(int disorder, int firstPeriod, int lastPeriod) {}

    public PanelOrder(int[] person, int[] period) {
        rows = person.length;
        starts = new long[Math.ceilDiv(rows, Long.SIZE)];
        Part[] parts = new Part[Math.ceilDiv(rows, BLOCK)];
        Parallel.forBlocks(rows, BLOCK, (from, to) -> parts[from / BLOCK] = scan(person, period, from, to, starts));
        for (Part part : parts) {
            disorder = Math.min(disorder, part.disorder());
            firstPeriod = Math.min(firstPeriod, part.firstPeriod());
            lastPeriod = Math.max(lastPeriod, part.lastPeriod());
        }
    }

    /** As periods rise within a person, the extremes are at the ends of people and of the block. */
    private static Part scan(int[] person, int[] period, int from, int to, long[] starts) {
        starts[from >> 6] = from == 0 ? 1 : 0;
        int first = period[from];
        int last = period[to - 1];
        int row = Math.max(1, from);
        for (; row < to; row++) {
            if (person[row] > person[row - 1]) {
                starts[row >> 6] |= 1L << row;
                first = Math.min(first, period[row]);
                last = Math.max(last, period[row - 1]);
            } else if (person[row] < person[row - 1] || period[row] <= period[row - 1]) {
                break;
            }
        }
        return new Part(row < to ? row : NONE, first, last);
    }

    /** The first row that does not come after the one before. If there is one, nothing else here has a meaning. */
    public OptionalInt disorder() {
        return disorder == NONE ? OptionalInt.empty() : OptionalInt.of(disorder);
    }

    public int firstPeriod() {
        return firstPeriod;
    }

    public int lastPeriod() {
        return lastPeriod;
    }

    public int people() {
        int people = 0;
        for (long word : starts) {
            people += Long.bitCount(word);
        }
        return people;
    }

    /** Each person's first row, and then the number of rows. */
    public int[] firstRows() {
        int[] firstRows = new int[people() + 1];
        int done = 0;
        for (int word = 0; word < starts.length; word++) {
            for (long bits = starts[word]; bits != 0; bits &= bits - 1) {
                firstRows[done++] = word * Long.SIZE + Long.numberOfTrailingZeros(bits);
            }
        }
        firstRows[done] = rows;
        return firstRows;
    }
}
