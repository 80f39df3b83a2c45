package tandem.numerics.quantile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import tandem.numerics.NumericalException;
import tandem.numerics.Parallel;

/**
 * Koenker and Bassett's (1978) regression quantiles: the b that minimises the sum of r (tau - 1{r &lt; 0}) over the
 * residuals r = y - X b. The minimum is exact, by an interior point method on the few rows near the fitted plane
 * (Portnoy and Koenker 1997); starting values change the time it takes and not the objective it reaches.
 *
 * <p>A regressor that earlier ones explain is dropped and gets a zero coefficient. For weights, multiply each row and
 * its outcome by its weight. The columns are not copied, and must not change while they are in use.
 */
public final class QuantileRegression {
    private static final int SAMPLED_FROM = 40_000;
    private static final int PILOT_SHARE = 8;

    private final int regressors;
    private final int[] kept;
    private final double[][] columns;
    private final Metric metric;
    private final double[] reach;

    /** The coefficients, and the minimised sum of check losses. */
    public record Fit(double[] coefficients, double objective) {}

    private QuantileRegression(double[][] all) {
        regressors = all.length;
        Metric whole = all[0].length >= SAMPLED_FROM ? Metric.sampled(all) : Metric.exact(all);
        if (independent(whole).length < regressors) {
            // A missing value also shows as a skipped pivot.
            for (int j = 0; j < regressors; j++) {
                requireFinite(all[j], "Regressor " + (j + 1));
            }
            whole = Metric.exact(all);
        }
        kept = independent(whole);
        if (kept.length == 0) {
            throw new NumericalException("Every regressor of a quantile regression is zero.");
        }
        columns = Arrays.stream(kept).mapToObj(j -> all[j]).toArray(double[][]::new);
        metric = kept.length == regressors ? whole : Metric.exact(columns);
        reach = metric.reach(columns);
        requireFinite(reach, "A regressor");
    }

    /** Prepares a design given as one array a regressor. There is no constant unless it is among them. */
    public static QuantileRegression onColumns(double[]... columns) {
        if (columns.length == 0
                || columns[0].length == 0
                || Arrays.stream(columns).anyMatch(column -> column.length != columns[0].length)) {
            throw new IllegalArgumentException("A quantile regression needs regressors of one length, above zero.");
        }
        return new QuantileRegression(columns);
    }

    private int[] independent(Metric candidate) {
        return IntStream.range(0, regressors)
                .filter(j -> !candidate.factor().skipped(j))
                .toArray();
    }

    /** The positions of the regressors that are linear combinations of earlier ones. */
    public List<Integer> dropped() {
        return IntStream.range(0, regressors)
                .filter(j -> Arrays.binarySearch(kept, j) < 0)
                .boxed()
                .toList();
    }

    public Fit fit(double[] outcome, double quantile) {
        return fit(outcome, new double[] {quantile}).getFirst();
    }

    /** One fit for each quantile. They share their passes over the data. */
    public List<Fit> fit(double[] outcome, double[] quantiles) {
        Rows rows = rows(outcome, quantiles);
        return solve(rows, quantiles, Parallel.map(quantiles.length, k -> pilot(rows, quantiles[k])));
    }

    /** One fit for each quantile, starting from coefficients such as those of a similar sample. */
    public List<Fit> fit(double[] outcome, double[] quantiles, double[][] starts) {
        if (starts.length != quantiles.length || Arrays.stream(starts).anyMatch(b -> b.length != regressors)) {
            throw new IllegalArgumentException("Give " + regressors + " starting values for each quantile.");
        }
        List<double[]> reduced = new ArrayList<>();
        for (double[] start : starts) {
            requireFinite(start, "A starting point");
            reduced.add(Arrays.stream(kept).mapToDouble(j -> start[j]).toArray());
        }
        return solve(rows(outcome, quantiles), quantiles, reduced);
    }

    /** Fitted values are less certain where the outcome is more spread out, which the outer quantiles' starts show. */
    private static Rows withSpread(Rows rows, double[] first, double[] last) {
        double[] difference = first.clone();
        Arrays.setAll(difference, j -> first[j] - last[j]);
        double[] spread = new double[rows.count()];
        ColumnKernels.subtract(rows.columns(), 0, rows.count(), difference, spread);
        double total = 0;
        for (double value : spread) {
            total += Math.abs(value);
        }
        if (total == 0) {
            return rows;
        }
        double inverseMean = spread.length / total;
        for (int i = 0; i < spread.length; i++) {
            spread[i] = rows.reach()[i] * (0.2 + 0.8 * Math.abs(spread[i]) * inverseMean);
        }
        return new Rows(rows.columns(), rows.outcome(), spread);
    }

    private Rows rows(double[] outcome, double[] quantiles) {
        if (outcome.length != reach.length) {
            throw new IllegalArgumentException(outcome.length + " outcomes for " + reach.length + " rows.");
        }
        if (!Arrays.stream(quantiles).allMatch(tau -> tau > 0 && tau < 1)) {
            throw new IllegalArgumentException("Quantiles lie between 0 and 1, unlike " + Arrays.toString(quantiles));
        }
        requireFinite(outcome, "The outcome");
        return new Rows(columns, outcome, reach);
    }

    /** The fit to an eighth of the rows, itself begun from the fit to an eighth of those. */
    private double[] pilot(Rows rows, double tau) {
        int smallest = (int) (2 * Preprocessing.smallestBand(rows.width()));
        if (rows.count() <= smallest) {
            double[] weights = new double[rows.count()];
            Arrays.fill(weights, 1);
            double[] products = new double[rows.width()];
            ColumnKernels.addProducts(rows.columns(), 0, rows.count(), rows.outcome(), products, 0);
            return new Cholesky(ColumnKernels.gram(rows.columns(), weights), rows.width(), 1e-12).solve(products);
        }
        int[] chosen = new int[Math.max(smallest, rows.count() / PILOT_SHARE)];
        double stride = rows.count() / (double) chosen.length;
        Arrays.setAll(chosen, i -> (int) (i * stride) + (int) ((i * 0x9E3779B1L >>> 16) % (int) stride));
        Rows sample = rows.select(chosen);
        Goal goal = new Goal(tau, new double[rows.width()], pilot(sample, tau));
        double[] fit = Preprocessing.solveNested(sample, goal, metric, Preprocessing.firstBand(sample, tau));
        return fit == null ? goal.start() : fit;
    }

    private List<Fit> solve(Rows plain, double[] quantiles, List<double[]> starts) {
        Rows rows = starts.size() > 1 ? withSpread(plain, starts.getFirst(), starts.getLast()) : plain;
        List<Band> bands = new ArrayList<>();
        for (int k = 0; k < quantiles.length; k++) {
            Goal goal = new Goal(quantiles[k], new double[kept.length], starts.get(k));
            bands.add(new Band(rows, goal, metric, Preprocessing.firstBand(rows, quantiles[k])));
        }
        Preprocessing.solve(rows, bands);
        List<Fit> fits = new ArrayList<>();
        for (Band band : bands) {
            if (band.state() == Band.State.FAILED) {
                throw new NumericalException(
                        "The regression for quantile " + quantiles[fits.size()] + " did not converge.");
            }
            double[] coefficients = new double[regressors];
            for (int j = 0; j < kept.length; j++) {
                coefficients[kept[j]] = band.point()[j];
            }
            fits.add(new Fit(coefficients, band.loss()));
        }
        return List.copyOf(fits);
    }

    private static void requireFinite(double[] values, String what) {
        for (double value : values) {
            if (!Double.isFinite(value)) {
                throw new NumericalException(what + " of a quantile regression holds a missing or infinite value.");
            }
        }
    }
}
