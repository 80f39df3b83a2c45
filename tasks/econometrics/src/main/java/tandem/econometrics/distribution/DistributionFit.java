package tandem.econometrics.distribution;

import java.util.List;
import tandem.econometrics.distribution.internal.FactorPath;
import tandem.econometrics.distribution.internal.Measurements;
import tandem.econometrics.distribution.internal.Posterior;
import tandem.econometrics.distribution.internal.SurveyModel;
import tandem.econometrics.distribution.internal.View;
import tandem.numerics.BadInputException;
import tandem.numerics.Lbfgs;

/**
 * BCK's model at its posterior mode: a joint distribution in every quarter from the first wave to the last wave or
 * aggregate. Quarters are numbered 4 year + quarter - 1.
 *
 * <pre>{@code
 * DistributionFit fit = DistributionFit.atMode(basis, surveys, aggregates, ModelSettings.withDefaults());
 * double topShare = fit.consensus(4 * 2008 + 3).share(wealth, Ranks.of(wealth, 0.9, 1));
 * }</pre>
 */
public final class DistributionFit {
    private static final int MAX_ITERATIONS = 5000;

    private final SurveyModel model;
    private final View consensus;
    private final FactorPath path;
    private final boolean converged;

    private DistributionFit(SurveyModel model) {
        this.model = model;
        Posterior posterior = Posterior.of(Measurements.of(model));
        Lbfgs.Result mode = posterior.findMode(MAX_ITERATIONS);
        consensus = View.consensus(model);
        path = posterior.smooth(mode.point());
        converged = mode.converged();
    }

    public static DistributionFit atMode(
            Basis basis, List<Survey> surveys, Aggregates aggregates, ModelSettings settings) {
        return new DistributionFit(SurveyModel.of(basis, surveys, aggregates, settings));
    }

    public boolean converged() {
        return converged;
    }

    public int firstQuarter() {
        return model.firstQuarter();
    }

    public int lastQuarter() {
        return model.lastQuarter();
    }

    /** The smoothed distributional factors. */
    public double[] factors(int quarter) {
        return path.mean(checked(quarter)).clone();
    }

    /** The average over surveys. */
    public JointDistribution consensus(int quarter) {
        return JointDistribution.of(model.basis(), consensus.coefficients(checked(quarter), path));
    }

    /** In the terms of one survey, by its position in the list. */
    public JointDistribution bySurvey(int survey, int quarter) {
        return JointDistribution.of(model.basis(), View.of(model, survey).coefficients(checked(quarter), path));
    }

    private int checked(int quarter) {
        if (quarter < firstQuarter() || quarter > lastQuarter()) {
            throw new BadInputException(
                    "Quarter " + quarter + " is outside the model's, " + firstQuarter() + " to " + lastQuarter() + ".");
        }
        return quarter;
    }
}
