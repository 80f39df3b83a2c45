package tandem.numerics;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Minimises a sum of squares r(x)'r(x) within bounds, by Levenberg-Marquardt. Each step solves the damped Gauss-Newton
 * problem inside the box, so a parameter that ends at a bound is exactly on it. The damping is scaled by the Jacobian's
 * columns (Moré 1978), so the units of the parameters do not matter, and is updated by Nielsen's (1999) rule.
 */
public final class NonlinearLeastSquares {
    private static final double SETTLED = 1e-15;
    private static final double STATIONARY = 1e-10;
    private static final double SMALL_STEP = 1e-12;
    private static final double LEAST_DAMPING = 1e-13;
    private static final double MOST_DAMPING = 1e16;

    private final double @Nullable [] lower;
    private final double @Nullable [] upper;
    private final int maxIterations;

    /** A sum of squares known by its normal equations: the form for a large or sparse Jacobian. */
    public interface Objective {
        /** r'r; NaN or infinity where it is undefined, which makes the search step back. */
        double loss(double[] parameters);

        NormalEquations normalEquations(double[] parameters);
    }

    /** A sum of squares known by its residuals. */
    public interface Residuals extends Objective {
        double[] residuals(double[] parameters);

        /** One row a residual, one column a parameter. */
        double[][] jacobian(double[] parameters);

        @Override
        default double loss(double[] parameters) {
            double[] residuals = residuals(parameters);
            return Matrices.dot(residuals, residuals);
        }

        @Override
        default NormalEquations normalEquations(double[] parameters) {
            double[][] jacobian = jacobian(parameters);
            double[][] columns = Matrices.transpose(jacobian);
            return new NormalEquations(
                    Matrices.multiply(columns, jacobian), Matrices.multiply(columns, residuals(parameters)));
        }
    }

    /** J'J and J'r, for the Jacobian J and the residuals r. */
    public record NormalEquations(double[][] gram, double[] gradient) {}

    /** Where the search ended. It has converged if no direction within the bounds lowers the loss. */
    public record Solution(double[] parameters, double loss, boolean converged, int iterations) {}

    private NonlinearLeastSquares(double @Nullable [] lower, double @Nullable [] upper, int maxIterations) {
        this.lower = lower;
        this.upper = upper;
        this.maxIterations = maxIterations;
    }

    /** No bounds, and at most 1,000 iterations. */
    public static NonlinearLeastSquares withDefaults() {
        return new NonlinearLeastSquares(null, null, 1000);
    }

    /** Bounds may be infinite; equal ones fix a parameter. */
    public NonlinearLeastSquares withBounds(double[] least, double[] most) {
        for (int j = 0; j < least.length; j++) {
            if (!(least[j] <= most[j])) {
                throw new IllegalArgumentException("The bounds of parameter " + (j + 1) + " leave no value.");
            }
        }
        return new NonlinearLeastSquares(least.clone(), most.clone(), maxIterations);
    }

    public NonlinearLeastSquares withMaxIterations(int iterations) {
        return new NonlinearLeastSquares(lower, upper, iterations);
    }

    /** The lowest of the minima reached from several starts; of two that agree, the first that converged. */
    public Solution minimise(Objective objective, List<double[]> starts) {
        List<Solution> solutions = Parallel.map(starts.size(), s -> minimise(objective, starts.get(s)));
        Solution best = solutions.getFirst();
        for (Solution next : solutions) {
            double margin = next.converged() && !best.converged() ? 1 + 1e-9 : 1 - 1e-9;
            if (next.loss() < margin * best.loss()) {
                best = next;
            }
        }
        return best;
    }

    /** The minimum reached from {@code start}, which is first moved inside the bounds. */
    public Solution minimise(Objective objective, double[] start) {
        double[] least = lower == null ? filled(start.length, Double.NEGATIVE_INFINITY) : lower;
        double[] most = upper == null ? filled(start.length, Double.POSITIVE_INFINITY) : upper;
        Search search = new Search(objective, least, most, start);
        for (int iteration = 0; iteration < maxIterations; iteration++) {
            if (!search.advance()) {
                return new Solution(search.x, search.loss, search.converged, iteration);
            }
        }
        return new Solution(search.x, search.loss, false, maxIterations);
    }

    private static double[] filled(int size, double value) {
        double[] values = new double[size];
        Arrays.fill(values, value);
        return values;
    }

    private static final class Search {
        private final Objective objective;
        private final double[] lower;
        private final double[] upper;
        private final double[] scale;
        private double[] x;
        private double loss;
        private double damping = 1e-4;
        private boolean converged;

        Search(Objective objective, double[] lower, double[] upper, double[] start) {
            this.objective = objective;
            this.lower = lower;
            this.upper = upper;
            scale = new double[start.length];
            x = new double[start.length];
            Arrays.setAll(x, j -> Math.clamp(start[j], lower[j], upper[j]));
            loss = objective.loss(x);
            if (!Double.isFinite(loss)) {
                throw new NumericalException("The loss is not a number at the starting values. Try other ones.");
            }
        }

        /** Takes a step that lowers the loss; false when the search is over. */
        boolean advance() {
            NormalEquations normal = objective.normalEquations(x);
            double slope = slope(normal);
            if (!(slope > SETTLED * loss)) {
                converged = !Double.isNaN(slope);
                return false;
            }
            for (double growth = 2; damping < MOST_DAMPING; damping *= growth, growth *= 2) {
                double[] next = step(normal);
                double[] change = new double[x.length];
                Arrays.setAll(change, j -> next[j] - x[j]);
                double predicted = -2 * Matrices.dot(normal.gradient(), change)
                        - Matrices.dot(change, Matrices.multiply(normal.gram(), change));
                double nextLoss = predicted > 0 ? objective.loss(next) : Double.NaN;
                if (nextLoss < loss) {
                    double gain = 2 * (loss - nextLoss) / predicted - 1;
                    damping = Math.max(LEAST_DAMPING, damping * Math.max(0.1, 1 - gain * gain * gain));
                    x = next;
                    loss = nextLoss;
                    return true;
                }
            }
            // Only rounding may stop a search: of the loss, or of the parameters where the residuals vanish.
            double size = 0;
            for (int j = 0; j < x.length; j++) {
                size += normal.gram()[j][j] * x[j] * x[j];
            }
            converged = slope <= STATIONARY * loss || slope <= SMALL_STEP * SMALL_STEP * Math.max(size, 1e-6);
            return false;
        }

        /** The most that moving one parameter promises to take off the loss. Also updates the scales. */
        private double slope(NormalEquations normal) {
            double slope = 0;
            for (int j = 0; j < x.length; j++) {
                double curvature = normal.gram()[j][j];
                double gradient = normal.gradient()[j];
                if (!Double.isFinite(curvature + gradient)) {
                    return Double.NaN;
                }
                scale[j] = Math.max(scale[j], curvature);
                if (curvature > 0) {
                    double move = Math.clamp(-gradient / curvature, lower[j] - x[j], upper[j] - x[j]);
                    slope = Math.max(slope, -move * (2 * gradient + curvature * move));
                }
            }
            return slope;
        }

        /** The minimum of the damped quadratic model in the box, by a primal active-set method. */
        private double[] step(NormalEquations normal) {
            int size = x.length;
            double[] next = x.clone();
            double[] gradient = normal.gradient().clone();
            boolean[] held = new boolean[size];
            for (int j = 0; j < size; j++) {
                held[j] = scale[j] == 0 || pressesOnBound(j, next[j], gradient[j]);
            }
            for (int round = 0; round < 3 * size; round++) {
                double[] direction = direction(normal.gram(), gradient, held);
                double length = 1;
                int blocking = -1;
                for (int j = 0; j < size; j++) {
                    double room = (direction[j] < 0 ? lower[j] : upper[j]) - next[j];
                    if (direction[j] != 0 && room / direction[j] < length) {
                        length = room / direction[j];
                        blocking = j;
                    }
                }
                double[] curved = Matrices.multiply(normal.gram(), direction);
                for (int j = 0; j < size; j++) {
                    next[j] = Math.max(lower[j], Math.min(upper[j], next[j] + length * direction[j]));
                    gradient[j] += length * (curved[j] + damping * scale[j] * direction[j]);
                }
                if (blocking < 0) {
                    break;
                }
                next[blocking] = direction[blocking] < 0 ? lower[blocking] : upper[blocking];
                held[blocking] = true;
            }
            return next;
        }

        private boolean pressesOnBound(int j, double value, double gradient) {
            return (value <= lower[j] && gradient >= 0) || (value >= upper[j] && gradient <= 0);
        }

        /** Solves (J'J + damping * scale) d = -gradient for the parameters not held; zero if that is singular. */
        private double[] direction(double[][] gram, double[] gradient, boolean[] held) {
            int[] free = new int[held.length];
            int count = 0;
            for (int j = 0; j < held.length; j++) {
                if (!held[j]) {
                    free[count++] = j;
                }
            }
            double[] direction = new double[held.length];
            double[][] root = new double[count][count];
            double[] solution = new double[count];
            for (int i = 0; i < count; i++) {
                double[] row = root[i];
                for (int j = 0; j < i; j++) {
                    row[j] = (gram[free[i]][free[j]] - partialDot(row, root[j], j)) / root[j][j];
                }
                double pivot = gram[free[i]][free[i]] + damping * scale[free[i]] - partialDot(row, row, i);
                if (!(pivot > 0)) {
                    return direction;
                }
                row[i] = Math.sqrt(pivot);
                solution[i] = (-gradient[free[i]] - partialDot(row, solution, i)) / row[i];
            }
            for (int i = count - 1; i >= 0; i--) {
                double value = solution[i] / root[i][i];
                direction[free[i]] = value;
                for (int j = 0; j < i; j++) {
                    solution[j] -= root[i][j] * value;
                }
            }
            return direction;
        }

        private static double partialDot(double[] a, double[] b, int length) {
            double sum = 0;
            for (int k = 0; k < length; k++) {
                sum += a[k] * b[k];
            }
            return sum;
        }
    }
}
