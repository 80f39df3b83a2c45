package tandem.numerics.statespace;

import tandem.numerics.Matrices;
import tandem.numerics.NumericalException;

/**
 * The law of motion a(t+1) = T a(t) + u(t), u ~ N(0, Q). The initial mean and covariance are those of the state in the
 * first period, before that period is observed. Either covariance may be singular. The arrays are shared, not copied.
 */
public record StateEquation(
        double[][] transition, double[][] shockCovariance, double[] initialMean, double[][] initialCovariance) {
    private static final int DOUBLINGS = 50;

    public StateEquation {
        int size = initialMean.length;
        for (double[][] matrix : new double[][][] {transition, shockCovariance, initialCovariance}) {
            if (size == 0 || matrix.length != size || matrix[0].length != size) {
                throw new IllegalArgumentException("The matrices must be square, with a row for each state.");
            }
        }
    }

    /** Starts from the stationary distribution, P = T P T' + Q; a {@link NumericalException} if there is none. */
    public static StateEquation stationary(double[][] transition, double[][] shockCovariance) {
        int size = transition.length;
        double[][] sum = Matrices.transpose(shockCovariance);
        double[][] power = transition;
        for (int step = 0; step < DOUBLINGS; step++) {
            double[][] later = Matrices.sandwich(power, sum);
            double remaining = 0;
            for (int i = 0; i < size; i++) {
                for (int j = 0; j <= i; j++) {
                    sum[i][j] += later[i][j];
                    sum[j][i] = sum[i][j];
                }
                remaining += Matrices.dot(power[i], power[i]);
            }
            if (remaining < 1e-18) {
                return new StateEquation(transition, shockCovariance, new double[size], sum);
            }
            power = Matrices.multiply(power, power);
        }
        throw new NumericalException(
                "The state has no stationary distribution: a root is on or outside the unit circle.");
    }

    /** The number of states. */
    public int size() {
        return initialMean.length;
    }
}
