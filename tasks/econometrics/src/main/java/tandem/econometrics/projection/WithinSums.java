package tandem.econometrics.projection;

import java.util.ArrayList;
import java.util.List;
import tandem.econometrics.panel.Aggregate;
import tandem.econometrics.panel.Observations;
import tandem.numerics.Parallel;

/**
 * All that one projection needs from the panel, gathered in one pass with no design matrix: for each period, the sums
 * and cross-products of the variables less their person means. The shock is the last regressor and the outcome follows.
 */
final class WithinSums {
    private static final int BLOCKS = 16;
    private static final int SMALLEST_BLOCK = 4096;

    /** One period's rows, the means of its regressors X, and X'[X y]. */
    record Period(int rows, double[] means, double[][] products) {}

    private final Observations panel;
    private final Aggregate shock;
    private final List<double[]> controls;
    private final int waves;
    private final int lags;
    private final int regressors;
    // A period's slice holds its rows, its weight, then for each regressor its sum and its products.
    private final int slice;

    WithinSums(Observations panel, Aggregate shock, List<double[]> controls, int waves, int lags) {
        this.panel = panel;
        this.shock = shock;
        this.controls = controls;
        this.waves = waves;
        this.lags = lags;
        regressors = controls.size() + 2 * lags + 1;
        slice = 2 + regressors * (regressors + 2);
    }

    /** The periods that have rows, in order. */
    List<Period> byPeriod() {
        int block = Math.max(SMALLEST_BLOCK, panel.people() / BLOCKS + 1);
        double[] sums = Parallel.sum(panel.people(), block, panel.span() * slice, this::addPeople);
        List<Period> periods = new ArrayList<>();
        for (int start = 0; start < sums.length; start += slice) {
            if (sums[start] == 0) {
                continue;
            }
            double[] means = new double[regressors];
            double[][] products = new double[regressors][regressors + 1];
            for (int j = 0; j < regressors; j++) {
                int at = start + 2 + j * (regressors + 2);
                means[j] = sums[at] / sums[start + 1];
                for (int k = 0; k <= regressors; k++) {
                    products[j][k] = k < j ? products[k][j] : sums[at + 1 + k];
                }
            }
            periods.add(new Period((int) sums[start], means, products));
        }
        return periods;
    }

    private void addPeople(int from, int to, double[] total) {
        double[][] variables = new double[panel.span()][regressors + 1];
        int[] rows = new int[panel.span()];
        for (int person = from; person < to; person++) {
            int count = 0;
            for (int row = panel.firstRow(person); row < panel.firstRow(person + 1); row++) {
                if (fill(person, row, variables[count])) {
                    rows[count++] = row;
                }
            }
            demean(variables, rows, count);
            for (int r = 0; r < count; r++) {
                add(variables[r], rows[r], total);
            }
        }
    }

    /** Writes a row's variables, and says whether it has them all. */
    private boolean fill(int person, int row, double[] variables) {
        int at = 0;
        for (double[] control : controls) {
            variables[at++] = control[row];
        }
        for (int lag = 1; lag <= lags; lag++) {
            variables[at++] = outcome(person, row, -lag);
            variables[at++] = shock.at(panel.period(row) - lag * panel.spacing());
        }
        variables[at++] = shock.at(panel.period(row));
        variables[at] = outcome(person, row, waves);
        double sum = 0;
        for (double value : variables) {
            sum += value;
        }
        return !Double.isNaN(sum);
    }

    private double outcome(int person, int row, int ahead) {
        int other = panel.shifted(person, row, ahead * panel.spacing());
        return other < 0 ? Double.NaN : panel.outcome(other);
    }

    private void demean(double[][] variables, int[] rows, int count) {
        // Measuring from the first row makes a variable that is constant for the person exactly zero.
        double[] first = variables[0];
        double[] mean = new double[regressors + 1];
        double total = 0;
        for (int r = count - 1; r >= 0; r--) {
            double[] own = variables[r];
            double weight = panel.weight(rows[r]);
            total += weight;
            for (int j = 0; j < mean.length; j++) {
                own[j] -= first[j];
                mean[j] += weight * own[j];
            }
        }
        for (int j = 0; j < mean.length; j++) {
            mean[j] /= total;
        }
        for (int r = 0; r < count; r++) {
            double[] own = variables[r];
            for (int j = 0; j < mean.length; j++) {
                own[j] -= mean[j];
            }
        }
    }

    private void add(double[] variables, int row, double[] total) {
        int start = (panel.period(row) - panel.firstPeriod()) * slice;
        double weight = panel.weight(row);
        total[start]++;
        total[start + 1] += weight;
        for (int j = 0; j < regressors; j++) {
            int at = start + 2 + j * (regressors + 2);
            double weighted = weight * variables[j];
            total[at] += weighted;
            for (int k = j; k <= regressors; k++) {
                total[at + 1 + k] += weighted * variables[k];
            }
        }
    }
}
