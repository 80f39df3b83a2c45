package tandem.operators.panel;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import tandem.numerics.BadInputException;
import tandem.operators.panel.internal.Categories;
import tandem.operators.panel.internal.Rows;
import tandem.tables.Table;
import tandem.tables.TableBuilder;

/** The rows of a raw panel that are still in the sample, in order of person and time, and what each rule left. */
final class Sample {
    private static final int DUPLICATES_SHOWN = 3;

    private final RawPanel panel;
    private final TableBuilder attrition = Table.withHeader("rule", "rows", "people", "rows_dropped");
    private int[] rows;
    private int people;

    Sample(RawPanel panel) {
        this.panel = panel;
        rows = panel.order();
        int all = panel.rowCount();
        people = panel.ids().count();
        attrition.row("In the file", all, people, 0);
        if (rows.length < all || all == 0) {
            record("Id and time are known", all);
        }
    }

    /** Positions in the raw panel. The array is replaced, never changed. */
    int[] rows() {
        return rows;
    }

    int person(int row) {
        return panel.ids().codes()[row];
    }

    int period(int row) {
        return panel.times().periods()[row];
    }

    /** Keeps the rows that pass, and adds a line to the attrition table. */
    void keep(String rule, IntPredicate passes) {
        int before = rows.length;
        rows = Rows.where(rows, passes);
        record(rule, before);
    }

    /** As {@link #keep}, for a rule that deserves a line only if some row fails it. */
    void require(String rule, IntPredicate passes) {
        int before = rows.length;
        rows = Rows.where(rows, passes);
        if (rows.length < before) {
            record(rule, before);
        }
    }

    /** As {@link #keep}, for the rows whose value is finite and above a bound. */
    void keepAbove(String rule, double[] values, double bound) {
        int before = rows.length;
        rows = Rows.whereAbove(rows, values, bound);
        record(rule, before);
    }

    /** As {@link #require}, for the rows whose value is finite. */
    void requireFinite(String rule, double[] values) {
        int before = rows.length;
        rows = Rows.whereAbove(rows, values, Double.NEGATIVE_INFINITY);
        if (rows.length < before) {
            record(rule, before);
        }
    }

    /** Keeps the people whose every row passes. */
    void keepPeople(String rule, IntPredicate passes) {
        boolean[] fails = new boolean[panel.ids().count()];
        for (int row : rows) {
            fails[person(row)] |= !passes.test(row);
        }
        keep(rule, row -> !fails[person(row)]);
    }

    /** A raw column's values in the rows of the sample. */
    double[] select(double[] values) {
        return isWhole() ? values : Rows.select(rows, values);
    }

    /** The period of each row of the sample. */
    int[] periods() {
        return isWhole()
                ? panel.times().periods()
                : Rows.select(rows, panel.times().periods());
    }

    /** The person in each row of the sample, numbered without gaps. */
    Categories people() {
        return isWhole() ? panel.ids() : panel.ids().select(rows);
    }

    private boolean isWhole() {
        return panel.isTidy() && rows.length == panel.rowCount();
    }

    Table attrition() {
        return attrition.build();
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

    private void record(String rule, int before) {
        if (rows.length == 0) {
            throw new BadInputException(
                    before == 0
                            ? panel.file() + " has no rows."
                            : panel.file() + ": none of the " + before + " rows that remain passes the rule \"" + rule
                                    + "\". Check that rule and the columns it uses.");
        }
        if (rows.length < before) {
            people = 1;
            for (int i = 1; i < rows.length; i++) {
                people += person(rows[i]) == person(rows[i - 1]) ? 0 : 1;
            }
        }
        attrition.row(rule, rows.length, people, before - rows.length);
    }
}
