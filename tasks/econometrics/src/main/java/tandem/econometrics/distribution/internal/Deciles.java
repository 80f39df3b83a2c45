package tandem.econometrics.distribution.internal;

import java.util.Arrays;
import tandem.numerics.internal.Selection;

/** Sorts a large population into deciles, in linear time. */
final class Deciles {
    private Deciles() {}

    /** Each household's decile, 0 to 9, in each variable; 0 throughout for a variable that is missing. */
    static int[][] of(double[][] values) {
        return Arrays.stream(values).map(Deciles::of).toArray(int[][]::new);
    }

    /** The households in the order of their cells. */
    static int[] byCell(int[][] deciles) {
        int[] cells = new int[deciles[0].length];
        for (int[] variable : deciles) {
            Arrays.setAll(cells, i -> 10 * cells[i] + variable[i]);
        }
        int[] starts = new int[Math.powExact(10, deciles.length) + 1];
        for (int cell : cells) {
            starts[cell + 1]++;
        }
        for (int cell = 1; cell < starts.length; cell++) {
            starts[cell] += starts[cell - 1];
        }
        int[] order = new int[cells.length];
        for (int i = 0; i < cells.length; i++) {
            order[starts[cells[i]]++] = i;
        }
        return order;
    }

    private static int[] of(double[] values) {
        int[] deciles = new int[values.length];
        if (!Double.isNaN(values[0])) {
            double[] cuts = new double[10];
            cut(values.clone(), 0, 10, cuts);
            for (int i = 0; i < values.length; i++) {
                for (int k = 1; k < 10; k++) {
                    deciles[i] += values[i] >= cuts[k] ? 1 : 0;
                }
            }
        }
        return deciles;
    }

    private static void cut(double[] values, int from, int to, double[] cuts) {
        if (to - from > 1) {
            int middle = (from + to) / 2;
            int count = values.length;
            cuts[middle] = Selection.select(values, count * from / 10, count * to / 10 - 1, count * middle / 10);
            cut(values, from, middle, cuts);
            cut(values, middle, to, cuts);
        }
    }
}
