package tandem.econometrics.distribution.internal;

import java.util.Arrays;
import tandem.numerics.Matrices;

/**
 * The forecast error variance of the distributional factors, split between aggregate and distributional shocks by a
 * blocked Cholesky factor with the aggregates first (BCK 5.1). The order within a block does not matter.
 */
public final class VarianceDecomposition {
    private final double[][] aggregate;
    private final double[][] total;

    public VarianceDecomposition(Dynamics dynamics, int horizon) {
        int aggregates = dynamics.aggregateNoise().length;
        int factors = dynamics.transition().length - aggregates;
        aggregate = new double[factors][factors];
        total = new double[factors][factors];
        double[][] response = Matrices.cholesky(dynamics.shocks());
        for (int h = 0; h < horizon; h++) {
            for (int i = 0; i < factors; i++) {
                for (int j = 0; j < factors; j++) {
                    double[] first = response[aggregates + i];
                    double[] second = response[aggregates + j];
                    aggregate[i][j] += Matrices.dot(Arrays.copyOf(first, aggregates), second);
                    total[i][j] += Matrices.dot(first, second);
                }
            }
            response = Matrices.multiply(dynamics.transition(), response);
        }
    }

    /** The aggregate shocks' share for a linear combination of the factors. */
    public double aggregateShare(double[] weights) {
        return Matrices.dot(weights, Matrices.multiply(aggregate, weights))
                / Matrices.dot(weights, Matrices.multiply(total, weights));
    }

    /** How much the transition stretches a state each quarter in the long run; above 1 the model is explosive. */
    public static double spectralRadius(Dynamics dynamics) {
        double[][] power = dynamics.transition();
        double logRadius = 0;
        for (int squaring = 0; squaring < 30; squaring++) {
            double norm = Math.sqrt(Arrays.stream(power)
                    .mapToDouble(row -> Matrices.dot(row, row))
                    .sum());
            if (norm == 0) {
                return 0;
            }
            logRadius += StrictMath.log(norm) / (1L << squaring);
            double[][] unit = Arrays.stream(power)
                    .map(row -> Arrays.stream(row).map(x -> x / norm).toArray())
                    .toArray(double[][]::new);
            power = Matrices.multiply(unit, unit);
        }
        return StrictMath.exp(logRadius);
    }
}
