package tandem.econometrics.income;

import java.util.Arrays;

/**
 * The members of one panel. Member i is {@code people[i]}, whose first row in the span is {@code rows[i]} and who is
 * used in the periods whose bits are set in {@code masks[i]}.
 */
record Subpanel(IncomePanel source, Span span, int[] people, int[] rows, long[] masks, double[] weights) {
    static final int MAX_PERIODS = Long.SIZE;

    int size() {
        return people.length;
    }

    static long allOf(int periods) {
        return -1L >>> (Long.SIZE - periods);
    }

    boolean isBalanced() {
        long all = allOf(span.periods());
        return Arrays.stream(masks).allMatch(mask -> mask == all);
    }

    /** Whether a member's periods are all there, in consecutive rows. */
    boolean isUnbroken(int member) {
        return masks[member] == allOf(span.periods()) && source.date(rows[member] + span.periods() - 1) == span.end();
    }

    /** Writes a member's incomes or their changes, zero where unseen, and gives the bits of those seen. */
    long read(int member, MomentKind kind, double[] into) {
        long mask = masks[member];
        int row = rows[member];
        if (isUnbroken(member)) {
            source.copyIncomes(row, into, span.periods());
        } else {
            for (int period = 0; period < span.periods(); period++) {
                boolean used = (mask >>> period & 1) != 0;
                while (used && source.date(row) < span.date(period)) {
                    row++;
                }
                into[period] = used ? source.income(row) : 0;
            }
        }
        if (kind == MomentKind.LEVELS) {
            return mask;
        }
        mask &= mask >>> 1;
        for (int period = 0; period + 1 < span.periods(); period++) {
            into[period] = (mask >>> period & 1) == 0 ? 0 : into[period + 1] - into[period];
        }
        return mask;
    }
}
