package tandem.econometrics.distribution.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import tandem.numerics.Lbfgs;
import tandem.numerics.Matrices;
import tandem.numerics.Parallel;
import tandem.numerics.RandomStream;

/** The posterior of BCK 3.2.4 over the vector of {@link HierarchicalPrior}: its kernel, gradient and mode. Thread-safe. */
public final class Posterior {
    /** The steepest slope left at a mode, in log points per unit of a scaled parameter: about a posterior s.d. */
    private static final double TOLERANCE = 2e-3;

    private static final double WIDEST_PRIOR_VARIANCE = 25;
    private static final int ROUND = 250;

    private final CollapsedSystem system;
    private final HierarchicalPrior prior;
    private final int firstQuarter;
    private final double[] start;

    /** Where the chains of the sampler start. */
    public enum Start {
        /** In the normal approximation at the mode. */
        LAPLACE,
        /** As in BCK appendix D: a tenth at the mode, the others drawn from the prior. */
        PRIOR
    }

    public Posterior(CollapsedSystem system, HierarchicalPrior prior, int firstQuarter, double aggregatePersistence) {
        this.system = system;
        this.prior = prior;
        this.firstQuarter = firstQuarter;
        start = prior.start(0.75, aggregatePersistence);
    }

    public static Posterior of(Measurements measurements) {
        SurveyModel model = measurements.model();
        return new Posterior(
                measurements.system(),
                model.prior(),
                model.firstQuarter() - Measurements.LEAD,
                model.aggregatePersistence());
    }

    public CollapsedSystem system() {
        return system;
    }

    public HierarchicalPrior prior() {
        return prior;
    }

    /** The log of likelihood times prior. */
    public double logDensity(double[] point) {
        Dynamics dynamics = prior.dynamics(point);
        return system.logLikelihood(dynamics)
                + prior.logDensity(point, new double[point.length])
                + new Stability(dynamics.transition()).logWeight();
    }

    /** As {@link #logDensity(double[])}; overwrites {@code gradient} with the exact derivatives. */
    public double logDensity(double[] point, double[] gradient) {
        Arrays.fill(gradient, 0);
        Dynamics dynamics = prior.dynamics(point);
        CollapsedSmoother smoother = system.smooth(dynamics);
        Stability stability = new Stability(dynamics.transition());
        Dynamics slope = smoother.gradient();
        stability.addSlope(slope.transition());
        prior.addChainRule(point, slope, gradient);
        return smoother.logLikelihood() + prior.logDensity(point, gradient) + stability.logWeight();
    }

    /**
     * The mode. The result's value is the log density there. Aggregates that nearly predict each other make narrow
     * ridges, so a search that has not ended after one round goes on in coordinates whitened by the local curvature.
     */
    public Lbfgs.Result findMode(int maxIterations) {
        return findMode(start, maxIterations);
    }

    Lbfgs.Result findMode(double[] from, int maxIterations) {
        double[][] axes = Matrices.identity(start.length);
        double[] scales = scales();
        for (int k = 0; k < axes.length; k++) {
            axes[k][k] = scales[k];
        }
        Lbfgs.Result found = climb(from, axes, 0, maxIterations);
        while (!found.converged() && found.iterations() < maxIterations) {
            Lbfgs.Result next = climb(found.point(), laplaceRoot(found.point()), found.iterations(), maxIterations);
            if (next.iterations() == found.iterations()) {
                return next;
            }
            found = next;
        }
        return found;
    }

    /** One round of L-BFGS over z, at the points origin + axes z. */
    private Lbfgs.Result climb(double[] origin, double[][] axes, int done, int maxIterations) {
        double[][] rows = Matrices.transpose(axes);
        UnaryOperator<double[]> place =
                z -> SurveyModel.plus(origin, 1, Matrices.multiply(new double[][] {z}, rows)[0]);
        Lbfgs.Objective objective = (z, gradient) -> {
            double[] slope = new double[z.length];
            double value = logDensity(place.apply(z), slope);
            double[] turned = Matrices.multiply(new double[][] {slope}, axes)[0];
            Arrays.setAll(gradient, k -> -turned[k]);
            return -value;
        };
        Lbfgs.Result found = Lbfgs.withDefaults()
                .withTolerance(TOLERANCE)
                .withMaxIterations(Math.min(ROUND, maxIterations - done))
                .minimize(objective, new double[origin.length]);
        return new Lbfgs.Result(
                place.apply(found.point()),
                -found.value(),
                found.slope(),
                done + found.iterations(),
                found.converged());
    }

    public FactorPath smooth(double[] point) {
        CollapsedSmoother smoother = system.smooth(prior.dynamics(point));
        return new FactorPath(firstQuarter, smoother.means(), smoother.covariances());
    }

    /** The factors given the data alone, averaging over draws of the parameters. */
    public FactorPath smooth(List<double[]> draws) {
        return FactorPath.mixture(Parallel.map(draws.size(), k -> smooth(draws.get(k))));
    }

    /** Starting points for an ensemble of chains. */
    public double[][] ensemble(double[] mode, Start from, int chains, RandomStream random) {
        double[][] spread = from == Start.LAPLACE ? laplaceRoot(mode) : new double[0][];
        return Parallel.map(chains, chain -> {
                    RandomStream stream = random.child(chain);
                    if (from == Start.LAPLACE) {
                        return SurveyModel.plus(mode, 1, Matrices.multiply(spread, stream.normals(mode.length)));
                    }
                    return chain % 10 == 0 ? mode : prior.draw(stream);
                })
                .toArray(double[][]::new);
    }

    /** A root of the inverse curvature at a point, from differences of the gradient; flat directions are bounded. */
    private double[][] laplaceRoot(double[] mode) {
        double step = 1e-5;
        double[] atMode = new double[mode.length];
        logDensity(mode, atMode);
        List<double[]> rows = Parallel.map(mode.length, k -> {
            double[] moved = mode.clone();
            moved[k] += step;
            double[] gradient = new double[mode.length];
            logDensity(moved, gradient);
            return SurveyModel.plus(atMode, -1, gradient);
        });
        double[][] curvature = new double[mode.length][mode.length];
        for (int i = 0; i < mode.length; i++) {
            for (int j = 0; j < mode.length; j++) {
                curvature[i][j] = (rows.get(i)[j] + rows.get(j)[i]) / (2 * step);
            }
        }
        Matrices.Eigen eigen = Matrices.symmetricEigen(curvature);
        double[][] root = new double[mode.length][];
        for (int k = 0; k < root.length; k++) {
            double deviation = 1 / Math.sqrt(Math.max(Math.abs(eigen.values()[k]), 1 / WIDEST_PRIOR_VARIANCE));
            root[k] = SurveyModel.plus(new double[mode.length], deviation, eigen.vectors()[k]);
        }
        return Matrices.transpose(root);
    }

    /** Rough posterior standard deviations, which put the search on one scale. */
    private double[] scales() {
        int[] rows = new int[system.noises];
        system.evidence.forEach(all -> all.forEach(e -> rows[e.noise()] += e.rows()));
        return prior.roughDeviations(system.periods(), rows);
    }
}
