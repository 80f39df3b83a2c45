package tandem.econometrics.distribution.internal;

import java.util.Arrays;
import tandem.econometrics.distribution.ModelSettings.Detrending;
import tandem.numerics.Lbfgs;
import tandem.numerics.Matrices;

/**
 * A model at its posterior mode.
 *
 * <p>With joint detrending the trends are parameters too, under the Hodrick-Prescott penalty, and are found by EM: given
 * the smoothed factors, the best trend is the filter's trend of the waves less the cycle that those factors explain.
 *
 * @param settled false if trends and factors were still moving when the rounds ran out
 */
public record Estimation(
        Measurements measurements, Posterior posterior, Lbfgs.Result mode, Smoothed smoothed, boolean settled) {
    /** The root mean square change in the factors, whose variance is about one, at which a search ends. */
    private static final double STEP_TOLERANCE = 1e-3;

    private static final double ROUND_TOLERANCE = 1e-2;
    private static final int MOST_STEPS = 200;
    private static final int MOST_ROUNDS = 50;

    /** The factors, and the model with the trends that go with them. */
    public record Smoothed(SurveyModel model, FactorPath path) {
        /** Fits the trends to the path, if the model's detrending is joint. */
        public static Smoothed of(SurveyModel model, FactorPath path) {
            return new Smoothed(isJoint(model) ? model.netOf(path) : model, path);
        }
    }

    /** Where the steps at fixed parameters ended, and whether the factors had stopped moving. */
    record Search(FactorPath path, boolean settled) {}

    public static Estimation of(SurveyModel model, int maxIterations) {
        Measurements measurements = Measurements.of(model);
        Posterior posterior = Posterior.of(measurements);
        Lbfgs.Result mode = posterior.findMode(maxIterations);
        FactorPath path = posterior.smooth(mode.point());
        boolean settled = !isJoint(model);
        for (int round = 0; !settled && round < MOST_ROUNDS; round++) {
            FactorPath before = path;
            measurements = measurements.reusedFor(
                    model.netOf(settle(measurements, posterior.prior().dynamics(mode.point()), path)
                            .path()));
            posterior = Posterior.of(measurements);
            mode = posterior.findMode(mode.point(), maxIterations);
            path = posterior.smooth(mode.point());
            settled = distance(path, before) < ROUND_TOLERANCE;
        }
        return new Estimation(measurements, posterior, mode, Smoothed.of(model, path), settled);
    }

    /** The factors, and any joint trends, at given parameters. */
    static Search at(Measurements measurements, Dynamics dynamics) {
        FactorPath path = smooth(measurements, dynamics);
        return isJoint(measurements.model()) ? settle(measurements, dynamics, path) : new Search(path, true);
    }

    public boolean converged() {
        return settled && mode.converged();
    }

    private static boolean isJoint(SurveyModel model) {
        return model.settings().detrending() == Detrending.JOINT;
    }

    /** EM steps at fixed parameters. Slow movements pass only gradually between trend and factors, hence Nesterov's momentum. */
    private static Search settle(Measurements measurements, Dynamics dynamics, FactorPath start) {
        FactorPath last = start;
        FactorPath ahead = start;
        for (int step = 0; step < MOST_STEPS; step++) {
            FactorPath next = smooth(measurements.reusedFor(measurements.model().netOf(ahead)), dynamics);
            if (distance(next, ahead) < STEP_TOLERANCE) {
                return new Search(next, true);
            }
            ahead = extrapolated(last, next, step / (step + 3.0));
            last = next;
        }
        return new Search(last, false);
    }

    private static FactorPath extrapolated(FactorPath from, FactorPath to, double share) {
        double[][] means = new double[to.means().length][];
        Arrays.setAll(
                means,
                t -> SurveyModel.plus(to.means()[t], share, SurveyModel.plus(to.means()[t], -1, from.means()[t])));
        return new FactorPath(to.firstQuarter(), means, to.covariances());
    }

    private static FactorPath smooth(Measurements measurements, Dynamics dynamics) {
        CollapsedSmoother smoother = measurements.system().smooth(dynamics);
        return new FactorPath(
                measurements.model().firstQuarter() - Measurements.LEAD, smoother.means(), smoother.covariances());
    }

    private static double distance(FactorPath one, FactorPath other) {
        double squares = 0;
        for (int t = 0; t < one.means().length; t++) {
            double[] gap = SurveyModel.plus(one.means()[t], -1, other.means()[t]);
            squares += Matrices.dot(gap, gap) / gap.length;
        }
        return Math.sqrt(squares / one.means().length);
    }
}
