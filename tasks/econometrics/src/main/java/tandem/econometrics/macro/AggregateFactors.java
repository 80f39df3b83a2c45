package tandem.econometrics.macro;

import java.util.Arrays;
import tandem.numerics.BadInputException;
import tandem.numerics.Matrices;
import tandem.numerics.PrincipalComponents;
import tandem.numerics.Samples;

/**
 * Principal components of stationary series stacked with their own lags and standardised (Bayer, Calderon and Kuhn
 * 2026, H.6). Missing values are filled first, from a factor model of the unstacked series.
 */
public final class AggregateFactors {
    private final PrincipalComponents components;
    private final int series;
    private final int columns;
    private final int periods;
    private final boolean converged;

    /** A rule for the number of factors. */
    public enum Criterion {
        /** Bai and Ng's (2002) IC p2. */
        BAI_NG,
        /** Ahn and Horenstein's (2013) largest ratio of one eigenvalue to the next. */
        EIGENVALUE_RATIO
    }

    private AggregateFactors(double[][] stacked, int series, boolean converged) {
        components = PrincipalComponents.of(Matrices.transpose(stacked));
        this.series = series;
        columns = stacked.length;
        periods = stacked[0].length;
        this.converged = converged;
    }

    /** From series [series][period] with NaN for a missing value. The factors start {@code lags} periods in. */
    public static AggregateFactors of(double[][] series, int lags) {
        int periods = series.length == 0 ? 0 : series[0].length - lags;
        if (periods < 3) {
            throw new BadInputException("Factors with " + lags + " lags need a series of at least " + (lags + 3)
                    + " periods. Use fewer lags or a longer window.");
        }
        FactorImputation filled = FactorImputation.of(
                Arrays.stream(series).map(AggregateFactors::standardised).toArray(double[][]::new));
        double[][] stacked = new double[series.length * (lags + 1)][];
        Arrays.setAll(stacked, k -> {
            int from = lags - k / series.length;
            return standardised(Arrays.copyOfRange(filled.series()[k % series.length], from, from + periods));
        });
        return new AggregateFactors(stacked, series.length, filled.converged());
    }

    /** The share of the stacked data's variance that each component explains, as far as the data's rank. */
    public double[] varianceShares() {
        double[] variances = components.variances();
        double total = Arrays.stream(variances).sum();
        return Arrays.stream(variances).map(variance -> variance / total).toArray();
    }

    /** A factor, counted from 0, with mean 0 and mean square 1. */
    public double[] factor(int index) {
        return components.scores(index);
    }

    /** A factor's correlation with each series, as [lag][series]. */
    public double[][] loadings(int index) {
        double[] all = components.loadings(index);
        double[][] byLag = new double[columns / series][];
        Arrays.setAll(byLag, lag -> Arrays.copyOfRange(all, lag * series, (lag + 1) * series));
        return byLag;
    }

    /** The number of factors, from 1 to {@code most}, that a criterion picks. */
    public int count(Criterion criterion, int most) {
        double[] shares = varianceShares();
        double penalty = (1.0 / columns + 1.0 / periods) * StrictMath.log(Math.min(columns, periods));
        int best = 1;
        double lowest = Double.POSITIVE_INFINITY;
        for (int k = 1; k <= Math.min(most, shares.length - 1); k++) {
            double loss = switch (criterion) {
                case BAI_NG -> StrictMath.log(Arrays.stream(shares).skip(k).sum()) + k * penalty;
                case EIGENVALUE_RATIO -> shares[k] / shares[k - 1];
            };
            if (loss < lowest) {
                lowest = loss;
                best = k;
            }
        }
        return best;
    }

    /** Whether the filling of missing values settled. */
    public boolean converged() {
        return converged;
    }

    private static double[] standardised(double[] values) {
        double[] present = Samples.present(values);
        double mean = Samples.mean(present);
        double spread = Math.sqrt(Samples.variance(present) * (present.length - 1) / present.length);
        return Arrays.stream(values)
                .map(x -> spread > 0 ? (x - mean) / spread : 0)
                .toArray();
    }
}
