package tandem.econometrics.distribution.internal;

import java.util.Arrays;
import tandem.numerics.LeastSquares;
import tandem.numerics.Matrices;
import tandem.numerics.Trends;

/**
 * The HP trend of irregular waves, with optional seasonal effects, as weights on the waves, so that one solve serves
 * every coefficient. Outside the waves' span the trend stays level: a line continued for decades is no distribution.
 */
final class TrendSmoother {
    /** A line fits fewer waves exactly, which leaves no cycle. */
    static final int FEWEST_WAVES = 3;

    private final int[] quarters;
    // Indexed [quarter from the first wave][wave] and [wave][wave].
    private final double[][] trend;
    private final double[][] cycle;

    TrendSmoother(int[] quarters, double smoothing, boolean seasonal) {
        this.quarters = quarters;
        int waves = quarters.length;
        double[][] byWave = new double[waves][];
        Arrays.setAll(byWave, k -> response(k, smoothing));
        double[][] plainTrend = Matrices.transpose(byWave);
        double[][] plainCycle = Matrices.identity(waves);
        for (int k = 0; k < waves; k++) {
            for (int j = 0; j < waves; j++) {
                plainCycle[k][j] -= plainTrend[quarters[k] - quarters[0]][j];
            }
        }
        int[] seasons =
                Arrays.stream(quarters).map(q -> Math.floorMod(q, 4)).distinct().toArray();
        if (seasonal && seasons.length > 1 && waves >= 2 * seasons.length) {
            double[][] adjustment = adjustment(plainCycle, seasons);
            trend = Matrices.multiply(plainTrend, adjustment);
            cycle = Matrices.multiply(plainCycle, adjustment);
        } else {
            trend = plainTrend;
            cycle = plainCycle;
        }
    }

    double[] trendWeights(int quarter) {
        return trend[Math.clamp(quarter - quarters[0], 0, trend.length - 1)];
    }

    double[] cycleWeights(int wave) {
        return cycle[wave];
    }

    private double[] response(int wave, double smoothing) {
        double[] series = new double[quarters[quarters.length - 1] - quarters[0] + 1];
        if (quarters.length < FEWEST_WAVES) {
            Arrays.fill(series, 1.0 / quarters.length);
            return series;
        }
        Arrays.fill(series, Double.NaN);
        for (int k = 0; k < quarters.length; k++) {
            series[quarters[k] - quarters[0]] = k == wave ? 1 : 0;
        }
        return Trends.hodrickPrescott(series, smoothing);
    }

    /** I - D (D'M D)^-1 D'M, which removes seasonal effects D that sum to zero and minimise the HP criterion y'M y. */
    private double[][] adjustment(double[][] plainCycle, int[] seasons) {
        double[][] contrasts = new double[seasons.length - 1][quarters.length];
        for (int s = 0; s < contrasts.length; s++) {
            for (int k = 0; k < quarters.length; k++) {
                int season = Math.floorMod(quarters[k], 4);
                contrasts[s][k] = season == seasons[s + 1] ? 1 : season == seasons[0] ? -1 : 0;
            }
        }
        double[][] filtered = Matrices.multiply(contrasts, plainCycle);
        LeastSquares normal = LeastSquares.onColumns(Matrices.multiply(filtered, Matrices.transpose(contrasts)));
        double[][] effects = Matrices.transpose(filtered);
        Arrays.setAll(effects, k -> normal.coefficients(effects[k]));
        double[][] fitted = Matrices.transpose(Matrices.multiply(effects, contrasts));
        double[][] adjustment = Matrices.identity(quarters.length);
        for (int k = 0; k < quarters.length; k++) {
            for (int j = 0; j < quarters.length; j++) {
                adjustment[k][j] -= fitted[k][j];
            }
        }
        return adjustment;
    }
}
