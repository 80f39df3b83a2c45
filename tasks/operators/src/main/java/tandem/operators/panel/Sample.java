package tandem.operators.panel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tandem.econometrics.panel.internal.PanelOrder;
import tandem.numerics.BadInputException;
import tandem.numerics.internal.Extent;
import tandem.operators.panel.internal.Categories;
import tandem.operators.panel.internal.Rows;
import tandem.tables.Table;
import tandem.tables.TableBuilder;

/** The rows of a raw panel that are still in the sample, in order of person and time, and what each rule left. */
final class Sample {
    private static final int DUPLICATES_SHOWN = 3;

    private final RawPanel panel;
    private final TableBuilder attrition = Table.withHeader("rule", "rows", "people", "rows_dropped");
    // Null while the sample is all of a tidy panel, as registers mostly are.
    private int @Nullable [] rows;
    private int people;

    /** The person, numbered without gaps, and the period of each row of a sample. */
    record Keys(Categories people, int[] periods, int firstPeriod, int lastPeriod) {
        int span() {
            return lastPeriod - firstPeriod + 1;
        }
    }

    Sample(RawPanel panel) {
        this.panel = panel;
        rows = panel.isTidy() ? null : panel.order();
        int all = panel.rowCount();
        people = panel.ids().count();
        attrition.row("In the file", all, people, 0);
        if (size() < all || all == 0) {
            record("Id and time are known", all);
        }
    }

    /** Positions in the raw panel. The array is replaced, never changed. */
    int[] rows() {
        return rows == null ? panel.order() : rows;
    }

    int size() {
        return rows == null ? panel.rowCount() : rows.length;
    }

    /** Bounds on the sample's values of a raw column, from all its rows. */
    Extent bounds(double[] values) {
        return panel.extent(values);
    }

    int person(int row) {
        return panel.ids().codes()[row];
    }

    int period(int row) {
        return panel.times().periods()[row];
    }

    boolean hasAny(IntPredicate passes) {
        return (rows == null ? IntStream.range(0, size()) : Arrays.stream(rows)).anyMatch(passes);
    }

    /** Keeps the rows that pass, and adds a line to the attrition table. */
    void keep(String rule, IntPredicate passes) {
        record(rule, narrow(Rows.where(rows(), passes)));
    }

    /** As {@link #keep}, for a rule that deserves a line only if some row fails it. */
    void require(String rule, IntPredicate passes) {
        recordAnyLoss(rule, narrow(Rows.where(rows(), passes)));
    }

    /** As {@link #keep}, for the rows whose value is finite and above a bound. */
    void keepAbove(String rule, double[] values, double bound) {
        record(rule, narrowToAbove(values, bound));
    }

    /** As {@link #require}, for the rows whose value is finite and above a bound. */
    void requireAbove(String rule, double[] values, double bound) {
        recordAnyLoss(rule, narrowToAbove(values, bound));
    }

    private int narrowToAbove(double[] values, double bound) {
        return bounds(values).isAbove(bound) ? size() : narrow(Rows.whereAbove(rows(), values, bound));
    }

    /** Moves to some of the rows, and gives the size before. */
    private int narrow(int[] kept) {
        int before = size();
        if (kept.length < before) {
            rows = kept;
        }
        return before;
    }

    /** Keeps the people whose every row passes. */
    void keepPeople(String rule, IntPredicate passes) {
        boolean[] fails = new boolean[panel.ids().count()];
        for (int row : rows()) {
            fails[person(row)] |= !passes.test(row);
        }
        keep(rule, row -> !fails[person(row)]);
    }

    /** A raw column's values in the rows of the sample. */
    double[] select(double[] values) {
        return rows == null ? values : Rows.select(rows, values);
    }

    /** The rows that are left once all rules have been applied. */
    Keys keys() {
        int[] periods = panel.times().periods();
        if (rows == null) {
            PanelOrder order = panel.tidyOrder().orElseThrow();
            return new Keys(panel.ids(), periods, order.firstPeriod(), order.lastPeriod());
        }
        Categories left = panel.ids().select(rows);
        int[] selected = Rows.select(rows, periods);
        PanelOrder order = new PanelOrder(left.codes(), selected);
        return new Keys(left, selected, order.firstPeriod(), order.lastPeriod());
    }

    Table attrition() {
        return attrition.build();
    }

    /** Refuses rows of the sample that share person and time. */
    void requireDistinct() {
        if (rows != null) {
            requireDistinct(panel, rows);
        }
    }

    /** Refuses rows, given in order of person and time, that share both. */
    static void requireDistinct(RawPanel panel, int[] rows) {
        if (panel.isTidy()) {
            return;
        }
        int[] person = panel.ids().codes();
        int[] period = panel.times().periods();
        List<String> shown = new ArrayList<>();
        int repeats = 0;
        for (int i = 1; i < rows.length; i++) {
            if (person[rows[i]] == person[rows[i - 1]]
                    && period[rows[i]] == period[rows[i - 1]]
                    && ++repeats <= DUPLICATES_SHOWN) {
                shown.add("\n  " + panel.describe(rows[i - 1]) + "\n  " + panel.describe(rows[i]));
            }
        }
        if (repeats == 0) {
            return;
        }
        throw new BadInputException(panel.file() + " has " + repeats + " duplicate id-time "
                + (repeats == 1 ? "pair:" : "pairs, such as:") + String.join("", shown)
                + "\nA person may have one row a period. Remove the repeats, leave them out with keep, or name all"
                + " the columns that identify a row, as in --set id=family,member or --set time=year,quarter.");
    }

    private void recordAnyLoss(String rule, int before) {
        if (size() < before) {
            record(rule, before);
        }
    }

    private void record(String rule, int before) {
        if (size() == 0) {
            throw new BadInputException(
                    before == 0
                            ? panel.file() + " has no rows."
                            : panel.file() + ": none of the " + before + " rows that remain passes the rule \"" + rule
                                    + "\". Check that rule and the columns it uses.");
        }
        if (size() < before) {
            int[] left = rows();
            int[] person = panel.ids().codes();
            people = 1
                    + Rows.count(left.length, (from, to) -> {
                        int changes = 0;
                        for (int i = Math.max(1, from); i < to; i++) {
                            changes += person[left[i]] == person[left[i - 1]] ? 0 : 1;
                        }
                        return changes;
                    });
        }
        attrition.row(rule, size(), people, before - size());
    }
}
