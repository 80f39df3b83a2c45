package tandem.econometrics.combined;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import tandem.econometrics.combined.Equations.Part;
import tandem.econometrics.combined.GridBootstrap.Interval;
import tandem.numerics.Distributions;
import tandem.numerics.Matrices;
import tandem.numerics.NumericalException;

/**
 * Intervals that stay valid near a unit root (Hahn, Kuersteiner and Mazzocco 2022, 6.1). The model is solved again with
 * ρ held at each point of a 1 - α₁ interval for it, and the normal 1 - α₂ intervals are joined. The union covers with
 * probability at least 1 - α₁ - α₂.
 */
public final class BonferroniUnion {
    private static final int POINTS = 13;

    private final List<CombinedFit> fits;

    private BonferroniUnion(List<CombinedFit> fits) {
        this.fits = fits;
    }

    /**
     * Holding ρ takes the place of the moment that is most informative about it, as measured by the moment's derivative
     * over its standard error. A {@link NumericalException} if the model has no solution at some ρ in the interval.
     */
    public static BonferroniUnion over(CombinedFit fit, String parameter, Interval interval) {
        List<CombinedFit> fits = new ArrayList<>();
        int position = fit.parameters().indexOf(parameter);
        if (position < 0) {
            throw new IllegalArgumentException("There is no parameter " + parameter + " among " + fit.parameters());
        }
        for (int g = 0; g < POINTS; g++) {
            double[] start = fit.estimates();
            start[position] = interval.lower() + (interval.upper() - interval.lower()) * g / (POINTS - 1);
            fits.add(CombinedGmm.fit(holding(fit, position, start[position]), start));
        }
        return new BonferroniUnion(fits);
    }

    /** The union of a quantity's intervals of coverage 1 - α₂; NaN if it is undefined at some ρ. */
    public Interval interval(Function<CombinedFit, Inference> quantity, double coverage) {
        double critical = Distributions.normalQuantile((1 + coverage) / 2);
        double lower = Double.POSITIVE_INFINITY;
        double upper = Double.NEGATIVE_INFINITY;
        for (CombinedFit fit : fits) {
            Inference held = quantity.apply(fit);
            lower = Math.min(lower, held.estimate() - critical * held.standardError());
            upper = Math.max(upper, held.estimate() + critical * held.standardError());
        }
        return Double.isFinite(lower + upper) ? new Interval(lower, upper) : new Interval(Double.NaN, Double.NaN);
    }

    private static List<MomentBlock> holding(CombinedFit fit, int position, double value) {
        List<MomentBlock> blocks = new ArrayList<>();
        for (Part part : fit.linearisation().equations().parts()) {
            MomentBlock block = part.block();
            if (position >= part.first() && position < part.first() + part.parameterCount()) {
                int moment = mostInformative(fit, blocks.size(), position);
                block = block.with(new Held(block.moments(), moment, position, value));
            }
            blocks.add(block);
        }
        return blocks;
    }

    private static int mostInformative(CombinedFit fit, int block, int position) {
        double[][] jacobian = fit.linearisation().jacobian(block);
        double[][] covariance = fit.momentCovariance(block);
        int best = 0;
        double most = 0;
        for (int k = 0; k < jacobian.length; k++) {
            double information = jacobian[k][position] * jacobian[k][position] / covariance[k][k];
            // A moment without data only defines one parameter by the others.
            if (covariance[k][k] > 0 && information > most) {
                most = information;
                best = k;
            }
        }
        return best;
    }

    /** Moments of which one is replaced by "this parameter equals this value". */
    private record Held(Moments moments, int moment, int position, double value) implements Moments {
        @Override
        public double[] means(double[] parameters) {
            double[] means = moments.means(parameters).clone();
            means[moment] = parameters[position] - value;
            return means;
        }

        @Override
        public double[][] jacobian(double[] parameters) {
            double[][] jacobian = moments.jacobian(parameters).clone();
            jacobian[moment] = new double[parameters.length];
            jacobian[moment][position] = 1;
            return jacobian;
        }

        @Override
        public double[][] covariance(double[] parameters) {
            double[][] covariance = moments.covariance(parameters);
            double[][] others = Matrices.identity(covariance.length);
            others[moment][moment] = 0;
            return Matrices.sandwich(others, covariance);
        }
    }
}
