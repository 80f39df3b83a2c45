package tandem.econometrics.income;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import tandem.econometrics.income.IncomeSample.Attrition;
import tandem.numerics.Parallel;

/** The furthest stage of a selection that each row reached in any panel. Threads may mark different people at once. */
final class Stages {
    static final byte IN_SPAN = 1;
    static final byte MEETS_RULE = 2;
    static final byte KEPT = 3;

    private static final int BLOCK = 1 << 12;

    private final IncomePanel panel;
    // A row's stage is the greater of its own and the one that all its person's rows reached together.
    private final byte[] byRow;
    private final byte[] byPerson;

    Stages(IncomePanel panel) {
        this.panel = panel;
        byRow = new byte[panel.rows()];
        byPerson = new byte[panel.people()];
    }

    void markRow(int row, byte stage) {
        byRow[row] = (byte) Math.max(byRow[row], stage);
    }

    void markAllRows(int person, byte stage) {
        byPerson[person] = (byte) Math.max(byPerson[person], stage);
    }

    /** Marks the rows that a panel uses. */
    void mark(Subpanel members, byte stage) {
        Parallel.forBlocks(members.size(), BLOCK, (from, to) -> {
            for (int i = from; i < to; i++) {
                int person = members.people()[i];
                if (Long.bitCount(members.masks()[i]) == panel.rowsOf(person)) {
                    markAllRows(person, stage);
                } else {
                    markSomeRows(members, i, stage);
                }
            }
        });
    }

    private void markSomeRows(Subpanel members, int member, byte stage) {
        int row = members.rows()[member];
        for (long bits = members.masks()[member]; bits != 0; bits &= bits - 1) {
            int date = members.span().date(Long.numberOfTrailingZeros(bits));
            while (panel.date(row) < date) {
                row++;
            }
            markRow(row, stage);
        }
    }

    /** The rows and people that reached each stage, from 0 on, under the names given. */
    List<Attrition> attrition(List<String> rules) {
        int stages = KEPT + 1;
        double[] stopped = Parallel.sum(panel.people(), BLOCK, 2 * stages, (from, to, total) -> {
            for (int person = from; person < to; person++) {
                if (byPerson[person] < KEPT) {
                    countStops(person, total);
                }
            }
        });
        return IntStream.range(0, stages)
                .mapToObj(stage -> new Attrition(
                        rules.get(stage),
                        panel.rows() - (long) Arrays.stream(stopped, 0, stage).sum(),
                        panel.people()
                                - (int) Arrays.stream(stopped, stages, stages + stage)
                                        .sum()))
                .toList();
    }

    /** Counts each row under its stage, and then the person under their furthest. */
    private void countStops(int person, double[] stopped) {
        int furthest = 0;
        for (int row = panel.firstRow(person), end = panel.firstRow(person + 1); row < end; row++) {
            int stage = Math.max(byRow[row], byPerson[person]);
            stopped[stage]++;
            furthest = Math.max(furthest, stage);
        }
        stopped[KEPT + 1 + furthest]++;
    }
}
