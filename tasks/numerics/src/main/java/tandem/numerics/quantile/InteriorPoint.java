package tandem.numerics.quantile;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Portnoy and Koenker's (1997) Frisch-Newton method with Mehrotra's corrector. It minimises
 * sum(tau w + (1 - tau) z) - c'b subject to X b + w - z = y and w, z &ge; 0. The dual has X'a = (1 - tau) X'1 - c
 * with a + s = 1 and a, s &ge; 0. The linear term c stands for rows whose residuals' signs are taken as known.
 */
final class InteriorPoint {
    private static final double GAP = 1e-12;
    private static final double TO_BOUNDARY = 0.9995;
    private static final double RUNAWAY = 1000;
    private static final int ITERATIONS = 200;
    private static final int ITERATIONS_IF_UNBOUNDED = 40;

    private final double[][] x;
    private final int n;
    private final int width;
    private final double[] a;
    private final double[] s;
    private final double[] z;
    private final double[] w;
    private final double[] q;
    private final double[] da;
    private final double[] dz;
    private final double[] dw;
    private final double[] overA;
    private final double[] overS;
    private final double[] pullZ;
    private final double[] pullW;
    private final double[] work;
    private double dualStep;
    private double primalStep;

    private InteriorPoint(double[][] x, int n) {
        this.x = x;
        this.n = n;
        width = x.length;
        a = new double[n];
        s = new double[n];
        z = new double[n];
        w = new double[n];
        q = new double[n];
        da = new double[n];
        dz = new double[n];
        dw = new double[n];
        overA = new double[n];
        overS = new double[n];
        pullZ = new double[n];
        pullW = new double[n];
        work = new double[n];
    }

    /** The minimiser, or null if none was reached, as when the linear term makes the problem unbounded. */
    static double @Nullable [] solve(Rows rows, Goal goal, Metric metric) {
        // In orthonormal coordinates the normal equations lose nothing to collinearity.
        InteriorPoint method = new InteriorPoint(metric.whiten(rows.columns(), 0, rows.count()), rows.count());
        double size = 0;
        for (double y : rows.outcome()) {
            size += Math.abs(y);
        }
        double[] move = method.run(
                rows.residuals(goal.start()), goal.quantile(), metric.factor().forward(goal.linear()), size);
        if (move == null) {
            return null;
        }
        double[] solution = metric.factor().backward(move);
        for (int j = 0; j < solution.length; j++) {
            solution[j] += goal.start()[j];
        }
        return solution;
    }

    private double @Nullable [] run(double[] residuals, double tau, double[] linear, double size) {
        boolean bounded = Arrays.stream(linear).allMatch(c -> c == 0);
        start(residuals, bounded ? 1 - tau : 0.5, size);
        double[] move = new double[width];
        double firstScale = 0;
        double infeasible = bounded ? 0 : 1;
        for (int iteration = 0; iteration < (bounded ? ITERATIONS : ITERATIONS_IF_UNBOUNDED); iteration++) {
            double gap = 0;
            double scale = 0;
            for (int i = 0; i < n; i++) {
                gap += a[i] * z[i] + s[i] * w[i];
                scale += z[i] + w[i];
                work[i] = a[i] - (1 - tau);
            }
            double[] excess = linear.clone();
            ColumnKernels.addProducts(x, 0, n, work, excess, 0);
            firstScale = iteration == 0 ? scale : firstScale;
            if (!Double.isFinite(gap) || !bounded && scale > RUNAWAY * firstScale) {
                return null;
            }
            if (gap <= GAP * scale + 1e-16 * size + Double.MIN_NORMAL && infeasible < 1e-10) {
                return bounded || Arrays.stream(excess).allMatch(e -> Math.abs(e) < 1e-7) ? move : null;
            }
            double[] direction = step(excess, gap);
            for (int j = 0; j < width; j++) {
                move[j] += primalStep * direction[j];
            }
            infeasible *= 1 - dualStep;
        }
        return null;
    }

    private void start(double[] residuals, double rank, double size) {
        double total = 0;
        for (double r : residuals) {
            total += Math.abs(r);
        }
        double margin = (0.5 * total + 1e-14 * size) / n;
        for (int i = 0; i < n; i++) {
            a[i] = rank;
            s[i] = 1 - rank;
            w[i] = Math.max(residuals[i], 0) + margin;
            z[i] = Math.max(-residuals[i], 0) + margin;
        }
    }

    private double[] step(double[] excess, double gap) {
        for (int i = 0; i < n; i++) {
            overA[i] = 1 / a[i];
            overS[i] = 1 / s[i];
            q[i] = 1 / (z[i] * overA[i] + w[i] * overS[i]);
            pullZ[i] = -z[i];
            pullW[i] = -w[i];
        }
        Cholesky normal = new Cholesky(ColumnKernels.gram(x, q), width, 1e-15);
        direction(normal, excess);
        double predicted = 0;
        for (int i = 0; i < n; i++) {
            predicted += (a[i] + dualStep * da[i]) * (z[i] + primalStep * dz[i])
                    + (s[i] - dualStep * da[i]) * (w[i] + primalStep * dw[i]);
        }
        double ratio = predicted / gap;
        double barrier = ratio * ratio * ratio * gap / (2 * n);
        for (int i = 0; i < n; i++) {
            pullZ[i] = (barrier - da[i] * dz[i]) * overA[i] - z[i];
            pullW[i] = (barrier + da[i] * dw[i]) * overS[i] - w[i];
        }
        double[] direction = direction(normal, excess);
        for (int i = 0; i < n; i++) {
            a[i] += dualStep * da[i];
            s[i] -= dualStep * da[i];
            z[i] += primalStep * dz[i];
            w[i] += primalStep * dw[i];
        }
        return direction;
    }

    /** Solves the Newton equations for the current pulls, and finds the longest steps that stay inside. */
    private double[] direction(Cholesky normal, double[] excess) {
        for (int i = 0; i < n; i++) {
            da[i] = pullZ[i] - pullW[i];
            work[i] = q[i] * da[i];
        }
        double[] right = excess.clone();
        ColumnKernels.addProducts(x, 0, n, work, right, 0);
        double[] direction = normal.solve(right);
        ColumnKernels.subtract(x, 0, n, direction, da);
        for (int i = 0; i < n; i++) {
            da[i] *= q[i];
            dz[i] = pullZ[i] - z[i] * overA[i] * da[i];
            dw[i] = pullW[i] + w[i] * overS[i] * da[i];
        }
        double dual = TO_BOUNDARY;
        double primal = TO_BOUNDARY;
        for (int i = 0; i < n; i++) {
            if (-da[i] > dual * a[i] || da[i] > dual * s[i]) {
                dual = Math.max(-da[i] * overA[i], da[i] * overS[i]);
            }
            if (-dz[i] > primal * z[i] || -dw[i] > primal * w[i]) {
                primal = Math.max(-dz[i] / z[i], -dw[i] / w[i]);
            }
        }
        dualStep = TO_BOUNDARY / dual;
        primalStep = TO_BOUNDARY / primal;
        return direction;
    }
}
