package tandem.operators.panel;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tandem.econometrics.panel.internal.Residualiser;
import tandem.numerics.Parallel;
import tandem.numerics.internal.Extent;
import tandem.operators.panel.internal.Categories;
import tandem.operators.panel.internal.Rows;

/**
 * Residuals from the default controls, dummies for the period and the age. Those are the same in all rows of a period
 * and age, so the regression is run on such cells' means, and nothing is stored for each row.
 */
final class PeriodAgeCells {
    private static final int AGES = (int) Ages.OLDEST + 1;
    private static final int MOST_PERIODS = 1000;
    private static final int PART = 1 << 20;

    private final int[] period;
    private final double[] age;
    private final int first;
    private final int periods;

    /** The ages are known, and the cells {@link #suit} them. */
    PeriodAgeCells(Sample.Keys keys, double[] age) {
        this.period = keys.periods();
        this.age = age;
        first = keys.firstPeriod();
        periods = keys.span();
    }

    /** Whether the cells are few and hold every row. A repaired age can lie beyond those that were screened. */
    static boolean suit(Sample.Keys keys, Extent ages) {
        return keys.span() <= MOST_PERIODS && Ages.allPossible(ages);
    }

    /** Replaces the outcome by its residuals. The weights are positive, or null for 1. */
    void residualise(double[] outcome, double @Nullable [] weight) {
        double[] sums = Parallel.sum(outcome.length, PART, 2 * periods * AGES, (start, end, total) -> {
            for (int from = start; from < end; from += Rows.BLOCK) {
                add(from, Math.min(end, from + Rows.BLOCK), outcome, weight, total);
            }
        });
        double[] fitted = fitted(sums);
        Parallel.forBlocks(outcome.length, Rows.BLOCK, (from, to) -> {
            for (int row = from; row < to; row++) {
                outcome[row] -= fitted[cell(row)];
            }
        });
    }

    private int cell(int row) {
        return (period[row] - first) * AGES + (int) age[row];
    }

    private void add(int from, int to, double[] outcome, double @Nullable [] weight, double[] total) {
        for (int row = from; row < to; row++) {
            int at = 2 * cell(row);
            double w = weight == null ? 1 : weight[row];
            total[at] += w;
            total[at + 1] += w * outcome[row];
        }
    }

    /** Each cell's fitted value, from its sums of weights and of weighted outcomes. */
    private double[] fitted(double[] sums) {
        int[] cells = IntStream.range(0, periods * AGES)
                .filter(cell -> sums[2 * cell] > 0)
                .toArray();
        double[] weights =
                Arrays.stream(cells).mapToDouble(cell -> sums[2 * cell]).toArray();
        double[] residuals = Arrays.stream(cells)
                .mapToDouble(cell -> sums[2 * cell + 1] / sums[2 * cell])
                .toArray();
        Residualiser regression = new Residualiser();
        for (int[] values : new int[][] {
            Arrays.stream(cells).map(cell -> cell / AGES).toArray(),
            Arrays.stream(cells).map(cell -> cell % AGES).toArray()
        }) {
            Categories dummies = Categories.ofWholeNumbers(values, values);
            regression.polynomials(dummies.codes(), dummies.count(), new double[0], 0);
        }
        regression.residualise(residuals, weights);
        double[] fitted = new double[periods * AGES];
        for (int k = 0; k < cells.length; k++) {
            fitted[cells[k]] = sums[2 * cells[k] + 1] / weights[k] - residuals[k];
        }
        return fitted;
    }
}
