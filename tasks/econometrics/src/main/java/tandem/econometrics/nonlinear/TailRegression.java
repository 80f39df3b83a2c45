package tandem.econometrics.nonlinear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import tandem.numerics.LeastSquares;
import tandem.numerics.Matrices;

/**
 * The exponential regression of AABB C.1: the sum of x (e - exp(a_g + x'b)) is zero, where e is the excess over the
 * outer quantile and a_g an effect for each group. The effects are concentrated out and b is found by Newton's method.
 */
final class TailRegression {
    private static final int ITERATIONS = 50;
    private static final double LEAST_EXCESS = 1e-8;

    private final int groups;
    private final int width;
    private final List<Row> rows = new ArrayList<>();

    private record Row(int group, double excess, double[] regressors) {}

    /** The concentrated objective at some slopes, with its gradient and negated Hessian. */
    private record Point(double[] effects, double objective, double[] gradient, double[][] curvature) {}

    TailRegression(int groups, int width) {
        this.groups = groups;
        this.width = width;
    }

    /** Adds an excess, in standard deviations of income. Points that the quantile plane passes through do not count. */
    void add(int group, double excess, double[] regressors) {
        if (excess > LEAST_EXCESS) {
            rows.add(new Row(group, excess, regressors));
        }
    }

    /** The effects and then the slopes, starting from such an array. */
    double[] fit(double[] start) {
        if (rows.size() <= 2 * width) {
            return start;
        }
        // One more excess of average size in each group keeps a group with none finite.
        double average = 0;
        for (Row row : rows) {
            average += row.excess() / rows.size();
        }
        for (int g = 0; groups > 1 && g < groups; g++) {
            rows.add(new Row(g, average, new double[width]));
        }
        double[] slopes = Arrays.copyOfRange(start, groups, groups + width);
        Point point = evaluate(slopes);
        for (int iteration = 0; iteration < ITERATIONS && width > 0; iteration++) {
            double[] step = LeastSquares.onColumns(point.curvature()).coefficients(point.gradient());
            if (Matrices.dot(step, point.gradient()) < 1e-10 * average * rows.size()) {
                break;
            }
            for (double length = 1; length > 1e-4; length /= 2) {
                double[] trial = slopes.clone();
                for (int j = 0; j < width; j++) {
                    trial[j] += length * step[j];
                }
                Point next = evaluate(trial);
                if (next.objective() > point.objective()) {
                    slopes = trial;
                    point = next;
                    break;
                }
            }
        }
        double[] result = Arrays.copyOf(point.effects(), groups + width);
        System.arraycopy(slopes, 0, result, groups, width);
        return result;
    }

    private Point evaluate(double[] slopes) {
        double[] excess = new double[groups];
        double[] mass = new double[groups];
        double[][] first = new double[groups][width];
        double[][] second = new double[groups][width * width];
        double[] gradient = new double[width];
        double objective = 0;
        for (Row row : rows) {
            double[] x = row.regressors();
            double index = Matrices.dot(x, slopes);
            double scale = StrictMath.exp(index);
            double[] squares = second[row.group()];
            objective += row.excess() * index;
            excess[row.group()] += row.excess();
            mass[row.group()] += scale;
            for (int j = 0; j < width; j++) {
                double weighted = scale * x[j];
                gradient[j] += row.excess() * x[j];
                first[row.group()][j] += weighted;
                for (int k = 0; k <= j; k++) {
                    squares[j * width + k] += weighted * x[k];
                }
            }
        }
        double[] effects = new double[groups];
        double[][] curvature = new double[width][width];
        for (int g = 0; g < groups; g++) {
            double level = excess[g] / mass[g];
            effects[g] = StrictMath.log(level);
            objective += excess[g] * effects[g];
            for (int j = 0; j < width; j++) {
                gradient[j] -= level * first[g][j];
                for (int k = 0; k <= j; k++) {
                    curvature[j][k] += level * (second[g][j * width + k] - first[g][j] * first[g][k] / mass[g]);
                    curvature[k][j] = curvature[j][k];
                }
            }
        }
        return new Point(effects, objective, gradient, curvature);
    }
}
