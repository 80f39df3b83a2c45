package tandem.econometrics.production;

import java.util.Arrays;
import java.util.List;
import tandem.numerics.LeastSquares;
import tandem.numerics.Parallel;

/** Least squares on an intercept and some terms, either of which may differ by period. */
final class ControlFunction {
    private final int[][] interceptRows;
    private final int[][] slopeRows;
    private final List<LeastSquares> slopes;

    /** The rows that share an intercept, and those that share slopes. The first grouping refines the second. */
    record Layout(int[][] interceptRows, int[][] slopeRows) {
        static Layout of(OlleyPakes.TimeEffects effects, int[] period) {
            int[][] all = groups(new int[period.length]);
            int[][] byPeriod = groups(period);
            return switch (effects) {
                case NONE -> new Layout(all, all);
                case ADDITIVE -> new Layout(byPeriod, all);
                case INTERACTED -> new Layout(byPeriod, byPeriod);
            };
        }

        private static int[][] groups(int[] labels) {
            int[] distinct = Arrays.stream(labels).distinct().sorted().toArray();
            int[] group = Arrays.stream(labels)
                    .map(label -> Arrays.binarySearch(distinct, label))
                    .toArray();
            int[] counts = new int[distinct.length];
            for (int g : group) {
                counts[g]++;
            }
            int[][] rows = Arrays.stream(counts).mapToObj(int[]::new).toArray(int[][]::new);
            for (int row = labels.length - 1; row >= 0; row--) {
                rows[group[row]][--counts[group[row]]] = row;
            }
            return rows;
        }
    }

    ControlFunction(Layout layout, double[]... terms) {
        interceptRows = layout.interceptRows();
        slopeRows = layout.slopeRows();
        List<double[]> centred = Arrays.stream(terms).map(this::centred).toList();
        slopes = Parallel.map(
                slopeRows.length,
                g -> LeastSquares.onColumns(
                        centred.stream().map(term -> select(term, slopeRows[g])).toArray(double[][]::new)));
    }

    /** The number of coefficients. */
    int rank() {
        return interceptRows.length
                + slopes.stream().mapToInt(LeastSquares::rank).sum();
    }

    double[] residuals(double[] values) {
        double[] residuals = centred(values);
        for (int g = 0; g < slopeRows.length; g++) {
            double[] own = slopes.get(g).residuals(select(residuals, slopeRows[g]));
            for (int i = 0; i < own.length; i++) {
                residuals[slopeRows[g][i]] = own[i];
            }
        }
        return residuals;
    }

    double[] fitted(double[] values) {
        double[] fitted = residuals(values);
        Arrays.setAll(fitted, row -> values[row] - fitted[row]);
        return fitted;
    }

    /** The derivative of the function fitted to {@code values}, given the derivative of each term. */
    double[] derivative(double[] values, double[][] termDerivatives) {
        double[] centred = centred(values);
        double[] derivative = new double[values.length];
        for (int g = 0; g < slopeRows.length; g++) {
            double[] coefficients = slopes.get(g).coefficients(select(centred, slopeRows[g]));
            for (int j = 0; j < coefficients.length; j++) {
                for (int row : slopeRows[g]) {
                    derivative[row] += coefficients[j] * termDerivatives[j][row];
                }
            }
        }
        return derivative;
    }

    static double[] select(double[] values, int[] rows) {
        double[] selected = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            selected[i] = values[rows[i]];
        }
        return selected;
    }

    private double[] centred(double[] values) {
        double[] centred = new double[values.length];
        for (int[] rows : interceptRows) {
            // Measured from the first value, so that a constant becomes exactly zero.
            double origin = values[rows[0]];
            double sum = 0;
            for (int row : rows) {
                sum += values[row] - origin;
            }
            for (int row : rows) {
                centred[row] = values[row] - origin - sum / rows.length;
            }
        }
        return centred;
    }
}
