package tandem.econometrics.projection;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import tandem.econometrics.panel.Aggregate;
import tandem.econometrics.panel.Observations;
import tandem.econometrics.panel.internal.PeriodLeverage;
import tandem.numerics.Distributions;
import tandem.numerics.LeastSquares;
import tandem.numerics.Matrices;

/**
 * Lag-augmented panel local projections with errors clustered by period (Almuzara and Sancibrian 2024), as in appendix
 * G.4 of Almuzara, Arellano, Blundell and Bonhomme (2026). At horizon h,
 *
 * <pre>y(i, t+h) = a(i) + b(h) x(t) + sum over l of [c(l) y(i, t-l) + d(l) x(t-l)] + controls(i, t) + error,</pre>
 *
 * where y is the outcome, x the shock and b(h) the response. Horizons and lags count the panel's waves.
 */
public final class LocalProjection {
    private final int lags;
    private final LagRule rule;
    private final List<double[]> controls;

    /** How many lags a horizon gets, given the most, p. */
    public enum LagRule {
        /** min(h, p): for a shock that is serially uncorrelated. */
        HORIZON,
        /** p at every horizon: for a persistent series, whose lags isolate its innovation. */
        FIXED
    }

    /**
     * The response after {@code horizon} periods, with its error clustered by period and the small-sample form of that
     * error (see {@link PeriodLeverage}).
     */
    public record Response(
            int horizon,
            double estimate,
            double clusteredError,
            double smallSampleError,
            double degreesOfFreedom,
            int periods,
            int observations) {
        /** Half the width of the small-sample interval with the given coverage, such as 0.9. */
        public double margin(double coverage) {
            return Distributions.studentQuantile(0.5 + coverage / 2, degreesOfFreedom) * smallSampleError;
        }
    }

    private LocalProjection(int lags, LagRule rule, List<double[]> controls) {
        this.lags = lags;
        this.rule = rule;
        this.controls = controls;
    }

    /** Person effects, min(h, 2) lags and no other controls. */
    public static LocalProjection withDefaults() {
        return new LocalProjection(2, LagRule.HORIZON, List.of());
    }

    public LocalProjection withLags(int most, LagRule lagRule) {
        if (most < 0) {
            throw new IllegalArgumentException("The number of lags is negative.");
        }
        return new LocalProjection(most, lagRule, controls);
    }

    /** With further regressors, each with a value for every row of the panel. A row where one is NaN is left out. */
    public LocalProjection withControls(List<double[]> columns) {
        return new LocalProjection(lags, rule, List.copyOf(columns));
    }

    /** The response {@code waves} ahead; empty if the panel has too few periods to give it a standard error. */
    public Optional<Response> response(Observations panel, Aggregate shock, int waves) {
        int lagsUsed = rule == LagRule.HORIZON ? Math.min(waves, lags) : lags;
        List<WithinSums.Period> periods = new WithinSums(panel, shock, controls, waves, lagsUsed).byPeriod();
        if (periods.size() < 3) {
            return Optional.empty();
        }
        int count = periods.getFirst().means().length;
        double[][] gram = new double[count][count + 1];
        for (WithinSums.Period period : periods) {
            for (int j = 0; j < count; j++) {
                for (int k = 0; k <= count; k++) {
                    gram[j][k] += period.products()[j][k];
                }
            }
        }
        double[][] inverse = inverse(gram);
        double[] influence = inverse[count - 1];
        if (influence[count - 1] == 0) {
            return Optional.empty();
        }
        double[] coefficients = Matrices.multiply(inverse, Matrices.transpose(gram)[count]);
        List<double[]> means = new ArrayList<>();
        for (int j = 0; j < count; j++) {
            int regressor = j;
            if (inverse[j][j] != 0) {
                means.add(periods.stream()
                        .mapToDouble(period -> period.means()[regressor])
                        .toArray());
            }
        }
        PeriodLeverage leverage = PeriodLeverage.of(means.toArray(double[][]::new), means.size() - 1);
        // Person effects take one more degree of freedom than the demeaned regressors show.
        if (Double.isNaN(leverage.degreesOfFreedom()) || periods.size() < means.size() + 2) {
            return Optional.empty();
        }
        double clustered = 0;
        double corrected = 0;
        for (int t = 0; t < periods.size(); t++) {
            double score = 0;
            for (int j = 0; j < count; j++) {
                double[] products = periods.get(t).products()[j];
                score += influence[j] * (products[count] - Matrices.dot(coefficients, products));
            }
            clustered += score * score;
            corrected += score * score * leverage.inflation()[t] * leverage.inflation()[t];
        }
        return Optional.of(new Response(
                waves * panel.spacing(),
                coefficients[count - 1],
                Math.sqrt(clustered),
                Math.sqrt(corrected),
                leverage.degreesOfFreedom(),
                periods.size(),
                periods.stream().mapToInt(WithinSums.Period::rows).sum()));
    }

    /** Inverts the square part of X'[X y], with zeros for regressors that earlier ones explain. */
    private static double[][] inverse(double[][] gram) {
        int count = gram.length;
        double[] scale = new double[count];
        for (int j = 0; j < count; j++) {
            scale[j] = gram[j][j] > 0 ? 1 / Math.sqrt(gram[j][j]) : 0;
        }
        double[][] correlation = new double[count][count];
        for (int j = 0; j < count; j++) {
            for (int k = 0; k < count; k++) {
                correlation[j][k] = scale[j] * gram[j][k] * scale[k];
            }
        }
        List<Integer> dropped = LeastSquares.onColumns(correlation).dropped();
        for (int j : dropped) {
            scale[j] = 0;
            for (int k = 0; k < count; k++) {
                correlation[j][k] = j == k ? 1 : 0;
                correlation[k][j] = correlation[j][k];
            }
        }
        double[][] inverse = Matrices.inverse(correlation);
        for (int j = 0; j < count; j++) {
            for (int k = 0; k < count; k++) {
                inverse[j][k] *= scale[j] * scale[k];
            }
        }
        return inverse;
    }
}
