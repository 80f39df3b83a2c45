package tandem.econometrics.income;

import java.util.List;

/**
 * The members of one panel. Member i is {@code people[i]}, whose first row in the span is {@code rows[i]} and who is
 * used in the periods whose bits are set in {@code masks[i]}.
 */
record Subpanel(IncomePanel source, Span span, int[] people, int[] rows, long[] masks, double[] weights) {
    static final int MAX_PERIODS = Long.SIZE;

    /** The members of some parts of one panel, in order, with their mean age. */
    static Subpanel joined(List<Subpanel> parts) {
        int size = parts.stream().mapToInt(Subpanel::size).sum();
        int[] people = new int[size];
        int[] rows = new int[size];
        long[] masks = new long[size];
        double[] weights = new double[size];
        double[] ages = new double[2];
        int done = 0;
        for (Subpanel part : parts) {
            System.arraycopy(part.people, 0, people, done, part.size());
            System.arraycopy(part.rows, 0, rows, done, part.size());
            System.arraycopy(part.masks, 0, masks, done, part.size());
            System.arraycopy(part.weights, 0, weights, done, part.size());
            part.addAges(ages);
            done += part.size();
        }
        Span dates = parts.getFirst().span;
        Span span = new Span(
                dates.label(), dates.start(), dates.periods(), dates.step(), ages[0] / ages[1], dates.datesPerYear());
        return new Subpanel(parts.getFirst().source, span, people, rows, masks, weights);
    }

    /** Adds the weighted ages in the first period, and the weights, of those whose age is known. */
    private void addAges(double[] sums) {
        for (int i = 0; i < size(); i++) {
            double age = source.age(rows[i]) - (double) (source.date(rows[i]) - span.start()) / span.datesPerYear();
            if (!Double.isNaN(age)) {
                sums[0] += weights[i] * age;
                sums[1] += weights[i];
            }
        }
    }

    int size() {
        return people.length;
    }

    static long allOf(int periods) {
        return -1L >>> (Long.SIZE - periods);
    }

    boolean isBalanced() {
        long all = allOf(span.periods());
        for (long mask : masks) {
            if (mask != all) {
                return false;
            }
        }
        return true;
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
