package tandem.econometrics.combined;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import tandem.numerics.BadInputException;
import tandem.numerics.LeastSquares;
import tandem.numerics.Matrices;
import tandem.numerics.Parallel;
import tandem.numerics.RandomStream;
import tandem.numerics.Samples;

/**
 * Hansen's (1999) grid bootstrap for ρ in y_t = deterministic terms + ρ y_(t-1) + e_t. It inverts the t test, with
 * critical values simulated at each ρ on a grid, and is valid uniformly over |ρ| ≤ 1 (Mikusheva 2007).
 */
public final class GridBootstrap {
    private static final int GRID = 41;
    private static final double WIDTH = 6;
    private static final int FEWEST_TRANSITIONS = 8;
    /** Dickey and Fuller's 5% critical value for τ (ρ - 1), with a constant. */
    private static final double DICKEY_FULLER = -14.1;

    private static final double PERSISTENT = 0.8;

    private final Terms terms;
    private final double[] residuals;
    private final double initial;
    private final double persistence;
    private final double error;

    /** The deterministic terms of the regression; a trend comes with a constant. */
    public enum Terms {
        NONE,
        CONSTANT,
        TREND
    }

    /** A confidence interval. */
    public record Interval(double lower, double upper) {}

    private GridBootstrap(double[] series, Terms terms) {
        this.terms = terms;
        int[] usable = IntStream.range(1, series.length)
                .filter(t -> Double.isFinite(series[t - 1] + series[t]))
                .toArray();
        if (usable.length < FEWEST_TRANSITIONS) {
            throw new BadInputException("An autoregression needs at least " + FEWEST_TRANSITIONS
                    + " pairs of consecutive periods; the series has " + usable.length + ".");
        }
        List<double[]> columns = new ArrayList<>();
        for (int power = 0; power < terms.ordinal(); power++) {
            boolean trend = power == 1;
            columns.add(Arrays.stream(usable).mapToDouble(t -> trend ? t : 1).toArray());
        }
        double[] lagged = Arrays.stream(usable).mapToDouble(t -> series[t - 1]).toArray();
        double[] current = Arrays.stream(usable).mapToDouble(t -> series[t]).toArray();
        LeastSquares deterministic = LeastSquares.onColumns(columns.toArray(double[][]::new));
        double[] x = deterministic.residuals(lagged);
        double[] y = deterministic.residuals(current);
        initial = x[0];
        persistence = Matrices.dot(x, y) / Matrices.dot(x, x);
        double[] raw = new double[x.length];
        Arrays.setAll(raw, t -> y[t] - persistence * x[t]);
        error = Math.sqrt(Matrices.dot(raw, raw) / x.length / Matrices.dot(x, x));
        double mean = Samples.mean(raw);
        residuals = Arrays.stream(raw).map(residual -> residual - mean).toArray();
    }

    /** For a series with one value a period, NaN where it is missing. */
    public static GridBootstrap of(double[] series, Terms terms) {
        return new GridBootstrap(series, terms);
    }

    /** The least-squares estimate of ρ. */
    public double persistence() {
        return persistence;
    }

    /**
     * Whether the Dickey-Fuller test of τ (ρ - 1) for these terms leaves a unit root standing at 5%, or else ρ is above
     * 0.8 and τ (ρ - 1) above -14.1.
     */
    public boolean nearUnitRoot() {
        int count = residuals.length;
        double statistic = count * (persistence - 1);
        // The limit's 5% point, which a short series pulls towards zero.
        double critical = switch (terms) {
            case NONE -> -8.1 * count / (count + 2.7);
            case CONSTANT -> DICKEY_FULLER * count / (count + 3.3);
            case TREND -> -21.8 * count / (count + 5.3);
        };
        return statistic > critical || (persistence > PERSISTENT && statistic > DICKEY_FULLER);
    }

    /** The hull of the values in [-1, 1] that an equal-tailed test accepts; empty if the series is explosive. */
    public Optional<Interval> interval(double coverage, int replications, RandomStream random) {
        double from = Math.max(-1, persistence - WIDTH * error);
        double to = Math.min(1, persistence + WIDTH * error);
        if (!(from < to)) {
            return Optional.empty();
        }
        double[] grid = new double[GRID];
        Arrays.setAll(grid, g -> g == GRID - 1 ? to : from + (to - from) * g / (GRID - 1));
        // Every grid point sees the same shocks, so the critical values are smooth in ρ.
        double[][] statistics = Matrices.transpose(Parallel.map(replications, r -> statistics(grid, random.child(r)))
                .toArray(double[][]::new));
        double[] margin = new double[GRID];
        for (int g = 0; g < GRID; g++) {
            Arrays.sort(statistics[g]);
            double observed = (persistence - grid[g]) / error;
            margin[g] = Math.min(
                    observed - Samples.quantileOfSorted(statistics[g], (1 - coverage) / 2),
                    Samples.quantileOfSorted(statistics[g], (1 + coverage) / 2) - observed);
        }
        int[] accepted = IntStream.range(0, GRID).filter(g -> margin[g] >= 0).toArray();
        if (accepted.length == 0) {
            return Optional.empty();
        }
        return Optional.of(new Interval(
                edge(grid, margin, accepted[0], -1), edge(grid, margin, accepted[accepted.length - 1], 1)));
    }

    private static double edge(double[] grid, double[] margin, int inside, int direction) {
        int outside = inside + direction;
        return outside < 0 || outside >= GRID
                ? grid[inside]
                : grid[inside] + (grid[outside] - grid[inside]) * margin[inside] / (margin[inside] - margin[outside]);
    }

    private double[] statistics(double[] grid, RandomStream random) {
        double[] shocks = new double[residuals.length];
        Arrays.setAll(shocks, _ -> residuals[random.nextInt(residuals.length)]);
        return Arrays.stream(grid).map(rho -> statistic(rho, shocks)).toArray();
    }

    /** The t statistic at the true ρ: that of regressing the shocks on the lagged series, both detrended. */
    private double statistic(double rho, double[] shocks) {
        int count = shocks.length;
        double y = initial;
        double yy = 0;
        double ye = 0;
        double ee = 0;
        double ySum = 0;
        double eSum = 0;
        double yTrend = 0;
        double eTrend = 0;
        for (int t = 0; t < count; t++) {
            double e = shocks[t];
            double time = t - (count - 1) / 2.0;
            yy += y * y;
            ye += y * e;
            ee += e * e;
            ySum += y;
            eSum += e;
            yTrend += time * y;
            eTrend += time * e;
            y = rho * y + e;
        }
        double constant = terms == Terms.NONE ? 0 : 1.0 / count;
        double trend = terms == Terms.TREND ? 12 / (count * ((double) count * count - 1)) : 0;
        yy -= constant * ySum * ySum + trend * yTrend * yTrend;
        ye -= constant * ySum * eSum + trend * yTrend * eTrend;
        ee -= constant * eSum * eSum + trend * eTrend * eTrend;
        return ye / Math.sqrt(yy * (ee - ye * ye / yy) / count);
    }
}
