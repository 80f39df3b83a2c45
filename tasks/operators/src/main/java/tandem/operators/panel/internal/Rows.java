package tandem.operators.panel.internal;

import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.function.IntPredicate;

/** Passes over millions of row numbers, which as streams take several times as long. */
public final class Rows {
    private Rows() {}

    /** The rows that pass; the same array if all do. */
    public static int[] where(int[] rows, IntPredicate passes) {
        int count = 0;
        while (count < rows.length && passes.test(rows[count])) {
            count++;
        }
        if (count == rows.length) {
            return rows;
        }
        int[] kept = rows.clone();
        for (int i = count + 1; i < rows.length; i++) {
            if (passes.test(rows[i])) {
                kept[count++] = rows[i];
            }
        }
        return Arrays.copyOf(kept, count);
    }

    /** The least and greatest of the values in those rows. */
    public static IntSummaryStatistics range(int[] rows, int[] values) {
        IntSummaryStatistics range = new IntSummaryStatistics();
        for (int row : rows) {
            range.accept(values[row]);
        }
        return range;
    }

    /** The values in those rows; the same array if they are all of them, in order. */
    public static int[] select(int[] rows, int[] values) {
        if (isEvery(rows, values.length)) {
            return values;
        }
        int[] selected = new int[rows.length];
        for (int i = 0; i < rows.length; i++) {
            selected[i] = values[rows[i]];
        }
        return selected;
    }

    public static double[] select(int[] rows, double[] values) {
        if (isEvery(rows, values.length)) {
            return values;
        }
        double[] selected = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            selected[i] = values[rows[i]];
        }
        return selected;
    }

    private static boolean isEvery(int[] rows, int count) {
        int i = 0;
        while (i < rows.length && rows[i] == i) {
            i++;
        }
        return i == count && i == rows.length;
    }

    public static double[] asNumbers(int[] values) {
        double[] numbers = new double[values.length];
        for (int i = 0; i < values.length; i++) {
            numbers[i] = values[i];
        }
        return numbers;
    }
}
