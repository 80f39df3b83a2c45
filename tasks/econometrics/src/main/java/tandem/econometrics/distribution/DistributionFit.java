package tandem.econometrics.distribution;

import java.util.List;
import tandem.econometrics.distribution.internal.Estimation;
import tandem.econometrics.distribution.internal.FactorPath;
import tandem.econometrics.distribution.internal.SurveyModel;
import tandem.econometrics.distribution.internal.View;
import tandem.numerics.BadInputException;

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

    private DistributionFit(Estimation estimation) {
        model = estimation.smoothed().model();
        consensus = View.consensus(model);
        path = estimation.smoothed().path();
        converged = estimation.converged();
    }

    public static DistributionFit atMode(
            Basis basis, List<Survey> surveys, Aggregates aggregates, ModelSettings settings) {
        return new DistributionFit(Estimation.of(SurveyModel.of(basis, surveys, aggregates, settings), MAX_ITERATIONS));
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
