package tandem.econometrics.panel.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tandem.numerics.LeastSquares;
import tandem.numerics.Parallel;

/**
 * Residuals from a weighted regression on a constant, dummies and polynomials. A row has few regressors that are not
 * zero, so the normal equations are summed from those and no design matrix is built. Collinear terms do no harm.
 */
public final class Residualiser {
    private static final int BLOCKS = 8;
    private static final int SMALLEST_BLOCK = 1 << 16;
    private static final int STRIP = 1 << 10;

    /** Within each of {@code cells} cells, an intercept and a polynomial in x. Without codes there is one cell. */
    private record Term(int @Nullable [] codes, double[] x, int degree, double centre, double scale, int offset) {}

    private final List<Term> terms = new ArrayList<>();
    private int regressors = 1;
    private int perRow = 1;

    /** Adds 1, x, ..., x^degree for each cell. */
    public Residualiser polynomials(int @Nullable [] codes, int cells, double[] x, int degree) {
        double low = x.length == 0 ? 0 : x[0];
        double high = low;
        for (double value : x) {
            low = Math.min(low, value);
            high = Math.max(high, value);
        }
        terms.add(new Term(codes, x, degree, (low + high) / 2, high > low ? 2 / (high - low) : 0, regressors));
        int width = degree + (codes == null ? 0 : 1);
        regressors += cells * width;
        perRow += width;
        return this;
    }

    /** The regressors so far, collinear ones included. Time is cubic in their number, and memory quadratic. */
    public int regressors() {
        return regressors;
    }

    /** Replaces the outcome by its residuals. */
    public void residualise(double[] outcome, double[] weight) {
        boolean dummies = terms.stream().allMatch(term -> term.codes() != null && term.degree() == 0);
        int block = Math.max(SMALLEST_BLOCK, outcome.length / BLOCKS + 1);
        double[] sums = Parallel.sum(outcome.length, block, regressors * (regressors + 1), (start, end, total) -> {
            for (int from = start; from < end; from += STRIP) {
                if (dummies) {
                    addDummies(from, Math.min(end, from + STRIP), outcome, weight, total);
                } else {
                    add(from, Math.min(end, from + STRIP), outcome, weight, total);
                }
            }
        });
        double[] coefficients = solve(sums);
        Parallel.forBlocks(outcome.length, block, (start, end) -> {
            double[] fitted = new double[STRIP];
            for (int from = start; from < end; from += STRIP) {
                if (dummies) {
                    subtractDummies(from, Math.min(end, from + STRIP), coefficients, fitted, outcome);
                } else {
                    subtract(from, Math.min(end, from + STRIP), coefficients, outcome);
                }
            }
        });
    }

    private void add(int from, int to, double[] outcome, double[] weight, double[] total) {
        int[] index = new int[perRow];
        double[] value = new double[perRow];
        for (int row = from; row < to; row++) {
            fill(row, index, value);
            for (int j = 0; j < perRow; j++) {
                double weighted = weight[row] * value[j];
                int start = index[j] * (regressors + 1);
                for (int k = j; k < perRow; k++) {
                    total[start + index[k]] += weighted * value[k];
                }
                total[start + regressors] += weighted * outcome[row];
            }
        }
    }

    /** As {@link #add}, to the bit, if all terms are dummies: each sum still takes its rows in order. */
    private void addDummies(int from, int to, double[] outcome, double[] weight, double[] total) {
        addConstant(from, to, outcome, weight, total);
        for (int j = 0; j < terms.size(); j++) {
            addCells(from, to, terms.get(j), outcome, weight, total);
            for (int k = j + 1; k < terms.size(); k++) {
                addPairs(from, to, terms.get(j), terms.get(k), weight, total);
            }
        }
    }

    private void addConstant(int from, int to, double[] outcome, double[] weight, double[] total) {
        double weights = total[0];
        double outcomes = total[regressors];
        for (int row = from; row < to; row++) {
            weights += weight[row];
            outcomes += weight[row] * outcome[row];
        }
        total[0] = weights;
        total[regressors] = outcomes;
    }

    private void addCells(int from, int to, Term term, double[] outcome, double[] weight, double[] total) {
        int width = regressors + 1;
        int[] codes = Objects.requireNonNull(term.codes());
        for (int row = from; row < to; row++) {
            int at = term.offset() + codes[row];
            total[at] += weight[row];
            total[at * width + at] = total[at];
            total[at * width + regressors] += weight[row] * outcome[row];
        }
    }

    private void addPairs(int from, int to, Term term, Term later, double[] weight, double[] total) {
        int width = regressors + 1;
        int[] codes = Objects.requireNonNull(term.codes());
        int[] others = Objects.requireNonNull(later.codes());
        int corner = term.offset() * width + later.offset();
        for (int row = from; row < to; row++) {
            total[corner + codes[row] * width + others[row]] += weight[row];
        }
    }

    private void subtract(int from, int to, double[] coefficients, double[] outcome) {
        int[] index = new int[perRow];
        double[] value = new double[perRow];
        for (int row = from; row < to; row++) {
            fill(row, index, value);
            double fitted = 0;
            for (int j = 0; j < perRow; j++) {
                fitted += coefficients[index[j]] * value[j];
            }
            outcome[row] -= fitted;
        }
    }

    private void subtractDummies(int from, int to, double[] coefficients, double[] fitted, double[] outcome) {
        Arrays.fill(fitted, 0 + coefficients[0]);
        for (Term term : terms) {
            int[] codes = Objects.requireNonNull(term.codes());
            int offset = term.offset();
            for (int row = from; row < to; row++) {
                fitted[row - from] += coefficients[offset + codes[row]];
            }
        }
        for (int row = from; row < to; row++) {
            outcome[row] -= fitted[row - from];
        }
    }

    /** Solves the normal equations, given as the upper triangle of X'[X y], after scaling to a unit diagonal. */
    private double[] solve(double[] sums) {
        int width = regressors + 1;
        double[] scale = new double[regressors];
        Arrays.setAll(scale, j -> sums[j * width + j] > 0 ? 1 / Math.sqrt(sums[j * width + j]) : 0);
        double[][] gram = new double[regressors][regressors];
        double[] right = new double[regressors];
        for (int j = 0; j < regressors; j++) {
            right[j] = scale[j] * sums[j * width + regressors];
            for (int k = j; k < regressors; k++) {
                gram[j][k] = scale[j] * sums[j * width + k] * scale[k];
                gram[k][j] = gram[j][k];
            }
        }
        double[] scaled = LeastSquares.onColumns(gram).coefficients(right);
        Arrays.setAll(scaled, j -> scaled[j] * scale[j]);
        return scaled;
    }

    /** A row's regressors and their positions, ascending. Chebyshev polynomials keep high degrees well conditioned. */
    private void fill(int row, int[] index, double[] value) {
        value[0] = 1;
        int at = 1;
        for (Term term : terms) {
            int position = term.offset();
            int[] codes = term.codes();
            if (codes != null) {
                position += codes[row] * (term.degree() + 1);
                index[at] = position++;
                value[at++] = 1;
            }
            double x = term.degree() == 0 ? 0 : (term.x()[row] - term.centre()) * term.scale();
            double previous = 1;
            double current = x;
            for (int degree = 1; degree <= term.degree(); degree++) {
                index[at] = position++;
                value[at++] = current;
                double next = 2 * x * current - previous;
                previous = current;
                current = next;
            }
        }
    }
}
