package tandem.operators.panel.internal;

import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntPredicate;
import tandem.numerics.Parallel;

/** Passes over millions of row numbers, which as streams take several times as long. */
public final class Rows {
    /** Short, so that a loop over a block is compiled early in a pass. */
    public static final int BLOCK = 1 << 12;

    private Rows() {}

    /** Counts something among the items {@code from <= i < to}. */
    @FunctionalInterface
    public interface BlockCount {
        int in(int from, int to);
    }

    /** The total of a count over all blocks of {@code size} items. */
    public static int count(int size, BlockCount count) {
        AtomicInteger total = new AtomicInteger();
        Parallel.forBlocks(size, BLOCK, (from, to) -> total.addAndGet(count.in(from, to)));
        return total.get();
    }

    /** 0, ..., size - 1. */
    public static int[] every(int size) {
        int[] rows = new int[size];
        Parallel.forBlocks(size, BLOCK, (from, to) -> {
            for (int row = from; row < to; row++) {
                rows[row] = row;
            }
        });
        return rows;
    }

    /** The rows whose value is finite and above a bound; the same array if all are. */
    public static int[] whereAbove(int[] rows, double[] values, double bound) {
        int passing = count(rows.length, (from, to) -> {
            int count = 0;
            for (int i = from; i < to; i++) {
                count += isAbove(values[rows[i]], bound) ? 1 : 0;
            }
            return count;
        });
        if (passing == rows.length) {
            return rows;
        }
        int[] kept = new int[passing];
        for (int i = 0, count = 0; count < passing; i++) {
            kept[count] = rows[i];
            count += isAbove(values[rows[i]], bound) ? 1 : 0;
        }
        return kept;
    }

    private static boolean isAbove(double value, double bound) {
        return value > bound && value < Double.POSITIVE_INFINITY;
    }

    /** The least and greatest value, as the minimum and maximum of the result. */
    public static IntSummaryStatistics range(int[] values) {
        IntSummaryStatistics range = new IntSummaryStatistics();
        Parallel.forBlocks(values.length, BLOCK, (from, to) -> {
            int least = values[from];
            int most = least;
            for (int i = from; i < to; i++) {
                least = Math.min(least, values[i]);
                most = Math.max(most, values[i]);
            }
            synchronized (range) {
                range.accept(least);
                range.accept(most);
            }
        });
        return range;
    }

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
        Parallel.forBlocks(rows.length, BLOCK, (from, to) -> {
            for (int i = from; i < to; i++) {
                selected[i] = values[rows[i]];
            }
        });
        return selected;
    }

    public static double[] select(int[] rows, double[] values) {
        if (isEvery(rows, values.length)) {
            return values;
        }
        double[] selected = new double[rows.length];
        Parallel.forBlocks(rows.length, BLOCK, (from, to) -> {
            for (int i = from; i < to; i++) {
                selected[i] = values[rows[i]];
            }
        });
        return selected;
    }

    private static boolean isEvery(int[] rows, int count) {
        int i = 0;
        while (i < rows.length && rows[i] == i) {
            i++;
        }
        return i == count && i == rows.length;
    }
}
