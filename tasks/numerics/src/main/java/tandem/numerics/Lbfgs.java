package tandem.numerics;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * Unconstrained minimisation by limited-memory BFGS with a Wolfe line search (Nocedal and Wright 2006, algorithm 7.5).
 * It works best when the coordinates are scaled to similar curvature.
 */
public final class Lbfgs {
    private static final int MEMORY = 30;
    private static final int TRIALS = 40;
    private static final double SUFFICIENT_DECREASE = 1e-4;
    private static final double CURVATURE = 0.9;

    private final double tolerance;
    private final int maxIterations;

    /** A function with its gradient. Where it is undefined it returns NaN or infinity, and the search steps back. */
    @FunctionalInterface
    public interface Objective {
        /** The value at {@code point}; overwrites {@code gradient}. */
        double evaluate(double[] point, double[] gradient);
    }

    /** Where the search ended; {@code slope} is the largest absolute entry of the gradient there. */
    public record Result(double[] point, double value, double slope, int iterations, boolean converged) {}

    private record Trial(double[] point, double value, double[] gradient) {}

    private record Pair(double[] step, double[] change, double curvature) {}

    private Lbfgs(double tolerance, int maxIterations) {
        this.tolerance = tolerance;
        this.maxIterations = maxIterations;
    }

    /** With a tolerance of 1e-6 and at most 5,000 iterations. */
    public static Lbfgs withDefaults() {
        return new Lbfgs(1e-6, 5000);
    }

    /** Converges once no entry of the gradient exceeds {@code largestSlope} in size. */
    public Lbfgs withTolerance(double largestSlope) {
        return new Lbfgs(largestSlope, maxIterations);
    }

    public Lbfgs withMaxIterations(int iterations) {
        return new Lbfgs(tolerance, iterations);
    }

    public Result minimize(Objective objective, double[] start) {
        Trial current = evaluate(objective, start.clone());
        if (!Double.isFinite(current.value())) {
            throw new NumericalException("The function to minimise is not finite at its starting point.");
        }
        Deque<Pair> history = new ArrayDeque<>();
        int iterations = 0;
        while (iterations < maxIterations && largest(current.gradient()) > tolerance) {
            Trial next = search(objective, current, direction(current.gradient(), history));
            if (next == null) {
                if (history.isEmpty()) {
                    break;
                }
                history.clear();
                continue;
            }
            double[] step = plus(next.point(), -1, current.point());
            double[] change = plus(next.gradient(), -1, current.gradient());
            double curvature = Matrices.dot(step, change);
            if (curvature > 0) {
                history.addFirst(new Pair(step, change, curvature));
            }
            if (history.size() > MEMORY) {
                history.removeLast();
            }
            current = next;
            iterations++;
        }
        double slope = largest(current.gradient());
        return new Result(current.point(), current.value(), slope, iterations, slope <= tolerance);
    }

    private static double[] direction(double[] gradient, Deque<Pair> history) {
        double[] direction = gradient;
        double[] weights = new double[history.size()];
        int k = 0;
        for (Pair pair : history) {
            weights[k] = Matrices.dot(pair.step(), direction) / pair.curvature();
            direction = plus(direction, -weights[k++], pair.change());
        }
        Pair latest = history.peekFirst();
        double scale = latest == null
                ? 1 / Math.sqrt(Matrices.dot(gradient, gradient))
                : latest.curvature() / Matrices.dot(latest.change(), latest.change());
        direction = plus(new double[gradient.length], -scale, direction);
        for (Pair pair : history.reversed()) {
            double back = Matrices.dot(pair.change(), direction) / pair.curvature();
            direction = plus(direction, -weights[--k] - back, pair.step());
        }
        return direction;
    }

    /** Brackets a step that meets both Wolfe conditions; failing that, the last that descends, or null. */
    private static @Nullable Trial search(Objective objective, Trial from, double[] direction) {
        double slope = Matrices.dot(from.gradient(), direction);
        double tooShort = 0;
        double tooLong = Double.POSITIVE_INFINITY;
        double length = 1;
        Trial descended = null;
        for (int attempt = 0; attempt < TRIALS && slope < 0; attempt++) {
            Trial trial = evaluate(objective, plus(from.point(), length, direction));
            double newSlope = Matrices.dot(trial.gradient(), direction);
            boolean finite = Double.isFinite(trial.value()) && Double.isFinite(newSlope);
            double rise = trial.value() - from.value();
            // Near the minimum a decrease drowns in rounding, but the slope still shows it (Hager and Zhang 2005).
            boolean level = rise <= 1e-13 * Math.abs(from.value()) && newSlope <= -0.8 * slope;
            if (!finite || !(rise <= SUFFICIENT_DECREASE * length * slope || level)) {
                tooLong = length;
            } else if (newSlope < CURVATURE * slope) {
                tooShort = length;
                descended = rise < 0 ? trial : descended;
            } else {
                return trial;
            }
            if (tooLong == Double.POSITIVE_INFINITY) {
                length *= 2.5;
            } else if (tooShort == 0 && finite) {
                length *= Math.clamp(-slope * length / (2 * (rise - slope * length)), 0.1, 0.5);
            } else {
                length = (tooShort + tooLong) / 2;
            }
        }
        return descended;
    }

    private static Trial evaluate(Objective objective, double[] point) {
        double[] gradient = new double[point.length];
        return new Trial(point, objective.evaluate(point, gradient), gradient);
    }

    private static double[] plus(double[] x, double weight, double[] y) {
        double[] sum = new double[x.length];
        for (int i = 0; i < sum.length; i++) {
            sum[i] = x[i] + weight * y[i];
        }
        return sum;
    }

    private static double largest(double[] values) {
        double largest = 0;
        for (double value : values) {
            largest = Math.max(largest, Math.abs(value));
        }
        return largest;
    }
}
