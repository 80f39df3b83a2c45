package tandem.numerics.quantile;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import tandem.numerics.Matrices;

/**
 * One quantile's search. Rows within {@code halfWidth} reaches of the centre's plane are kept; the others are taken to
 * stay on their side of it and enter through a linear term (Portnoy and Koenker 1997, section 5). If they do stay, the
 * small problem's solution solves the whole one, because a linear term never exceeds the check loss it stands for.
 */
final class Band {
    private static final int SAMPLE = 64;
    private static final int NEWTON_STEPS = 4;
    private static final double ESCAPE = 0.5;

    private final Rows rows;
    private final Goal goal;
    private final Metric metric;
    // +1 above the plane, -1 below it, 0 for a row that is kept.
    private final byte[] side;
    private double size;
    private double halfWidth;
    private double[] point;
    private double[] best;
    private double bestLoss = Double.POSITIVE_INFINITY;
    private double[] linear;
    private int[] kept = new int[0];
    private int splits;
    private int repairs;
    private double loss;
    private State state = State.UNSPLIT;

    /** What the search needs next. */
    enum State {
        UNSPLIT,
        UNSOLVED,
        UNCHECKED,
        DONE,
        FAILED
    }

    Band(Rows rows, Goal goal, Metric metric, double size) {
        this.rows = rows;
        this.goal = goal;
        this.metric = metric;
        this.size = size;
        side = new byte[rows.count()];
        point = goal.start();
        best = point;
        linear = goal.linear();
    }

    State state() {
        return state;
    }

    double[] point() {
        return point;
    }

    /** The check loss of all rows at the solution. */
    double loss() {
        return loss;
    }

    /** Sets the half width so that about {@code size} rows are kept, judging by a sample of them. */
    void aim() {
        int n = rows.count();
        if (2 * size >= n) {
            halfWidth = Double.POSITIVE_INFINITY;
            return;
        }
        int stride = Math.max(1, (int) (size / SAMPLE));
        int[] sample = new int[n / stride];
        // The offset wanders, so that rows in a repeating pattern are all represented.
        Arrays.setAll(sample, i -> i * stride + (int) (i * 0x9E3779B1L % stride));
        Rows sampled = rows.select(sample);
        double[] scores = sampled.residuals(point);
        double[] smallest = new double[(int) (size / stride) + 1];
        Arrays.fill(smallest, Double.POSITIVE_INFINITY);
        for (int i = 0; i < scores.length; i++) {
            double score = Math.abs(scores[i]) / sampled.reach()[i];
            int at = smallest.length - 1;
            if (score < smallest[at]) {
                for (; at > 0 && smallest[at - 1] > score; at--) {
                    smallest[at] = smallest[at - 1];
                }
                smallest[at] = score;
            }
        }
        halfWidth = smallest[smallest.length - 1];
    }

    /** Sorts a chunk of rows into sides, adding the linear term and then the loss to {@code total} from {@code at}. */
    void split(int from, int count, double[] residuals, double[] total, int at) {
        double[] reach = rows.reach();
        double tau = goal.quantile();
        double[] slopes = {tau - 1, 0, tau};
        double sum = 0;
        for (int i = 0; i < count; i++) {
            double r = residuals[i];
            sum += Math.abs(r) + (2 * tau - 1) * r;
            int outside = (int) (Double.doubleToRawLongBits(halfWidth * reach[from + i] - Math.abs(r)) >> 63);
            int sign = ((int) (Double.doubleToRawLongBits(r) >> 63) | 1) & outside;
            side[from + i] = (byte) sign;
            residuals[i] = slopes[sign + 1];
        }
        ColumnKernels.addProducts(rows.columns(), from, count, residuals, total, at);
        total[at + rows.width()] += sum / 2;
    }

    /** Takes the sums of {@link #split} over all rows. */
    void splitDone(double[] total, int at) {
        linear = goal.linear().clone();
        for (int j = 0; j < linear.length; j++) {
            linear[j] += total[at + j];
        }
        double objective = total[at + rows.width()] - Matrices.dot(goal.linear(), point);
        splits++;
        repairs = 0;
        if (objective > bestLoss && Double.isFinite(halfWidth)) {
            // The last Newton step overshot.
            double[] overshot = point;
            point = new double[best.length];
            Arrays.setAll(point, j -> best[j] + 0.25 * (overshot[j] - best[j]));
            size *= 1.5;
            return;
        }
        best = point;
        bestLoss = objective;
        int[] found = new int[rows.count() + 1];
        int count = 0;
        for (int i = 0; i < side.length; i++) {
            found[count] = i;
            count += 1 - (side[i] & 1);
        }
        kept = Arrays.copyOf(found, count);
        state = State.UNSOLVED;
    }

    /** Solves the small problem, or finds that the band was badly placed. */
    void solve() {
        Rows inner = rows.select(kept);
        Goal reduced = new Goal(goal.quantile(), linear, point);
        double smallest = Preprocessing.smallestBand(rows.width());
        double @Nullable [] solution;
        if (kept.length > 2 * smallest && kept.length < 0.75 * rows.count() && halfWidth > 0) {
            if (repairs == 0 && !approach(inner)) {
                size *= splits > 2 ? 2 : 1;
                state = State.UNSPLIT;
                return;
            }
            solution = Preprocessing.solveNested(
                    inner, reduced.from(point), metric, Math.max(smallest, kept.length / 16.0));
        } else {
            solution = kept.length == 0 ? null : InteriorPoint.solve(inner, reduced, metric);
        }
        if (solution != null) {
            point = solution;
            state = State.UNCHECKED;
        } else if (kept.length == rows.count()) {
            state = State.FAILED;
        } else {
            widen();
        }
    }

    private void widen() {
        size *= 2;
        point = best;
        bestLoss = Double.POSITIVE_INFINITY;
        state = State.UNSPLIT;
    }

    /**
     * Newton steps with Powell's estimate of the Hessian, which the band gives for free. They bring the point so near
     * the solution that a far narrower band will do. False if the first step leaves the band.
     */
    private boolean approach(Rows inner) {
        int n = inner.count();
        double tau = goal.quantile();
        double[] density = new double[n];
        Arrays.setAll(density, i -> 0.5 / (halfWidth * inner.reach()[i]));
        Cholesky hessian = new Cholesky(ColumnKernels.gram(inner.columns(), density), inner.width(), 1e-13);
        double[] residuals = inner.residuals(point);
        double[] slopes = {tau - 1, tau};
        double[] work = new double[n];
        point = point.clone();
        for (int step = 0; step < NEWTON_STEPS; step++) {
            for (int i = 0; i < n; i++) {
                work[i] = slopes[1 + (int) (Double.doubleToRawLongBits(residuals[i]) >> 63)];
            }
            double[] gradient = linear.clone();
            ColumnKernels.addProducts(inner.columns(), 0, n, work, gradient, 0);
            double[] direction = hessian.solve(gradient);
            Arrays.fill(work, 0);
            ColumnKernels.subtract(inner.columns(), 0, n, direction, work);
            boolean escaped = step == 0 && escapes(work, density);
            double length = escaped ? 1 : stepLength(residuals, work, Matrices.dot(linear, direction));
            for (int j = 0; j < point.length; j++) {
                point[j] += length * direction[j];
            }
            if (escaped) {
                return false;
            }
            for (int i = 0; i < n; i++) {
                residuals[i] += length * work[i];
            }
        }
        return true;
    }

    private static boolean escapes(double[] change, double[] density) {
        double squares = 0;
        for (int i = 0; i < change.length; i++) {
            double widths = 2 * change[i] * density[i];
            squares += widths * widths;
        }
        return squares > ESCAPE * ESCAPE * change.length;
    }

    private double stepLength(double[] residuals, double[] change, double gain) {
        double tilt = 2 * goal.quantile() - 1;
        for (double length = 1; length > 0.1; length /= 2) {
            double rise = 0;
            for (int i = 0; i < residuals.length; i++) {
                double move = length * change[i];
                rise += Math.abs(residuals[i] + move) - Math.abs(residuals[i]) + tilt * move;
            }
            if (rise / 2 < length * gain) {
                return length;
            }
        }
        return 0;
    }

    /** Marks a chunk's rows that crossed the plane by doubling their side, adding their count and the loss. */
    void check(int from, int count, double[] residuals, double[] total, int at) {
        double tilt = 2 * goal.quantile() - 1;
        double sum = 0;
        for (int i = 0; i < count; i++) {
            double r = residuals[i];
            sum += Math.abs(r) + tilt * r;
            if (r * side[from + i] < 0) {
                side[from + i] *= 2;
                total[at]++;
            }
        }
        total[at + 1] += sum / 2;
    }

    /** Takes the sums of {@link #check} over all rows. */
    void checkDone(double[] total, int at) {
        int crossed = (int) total[at];
        loss = total[at + 1];
        if (crossed == 0) {
            state = State.DONE;
            return;
        }
        if (crossed > size / 2 || ++repairs > 8) {
            widen();
            return;
        }
        int count = kept.length;
        kept = Arrays.copyOf(kept, count + crossed);
        for (int i = 0; count < kept.length; i++) {
            if (Math.abs(side[i]) == 2) {
                double slope = side[i] > 0 ? goal.quantile() : goal.quantile() - 1;
                for (int j = 0; j < linear.length; j++) {
                    linear[j] -= slope * rows.columns()[j][i];
                }
                side[i] = 0;
                kept[count++] = i;
            }
        }
        state = State.UNSOLVED;
    }
}
