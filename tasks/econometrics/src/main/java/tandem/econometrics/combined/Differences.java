package tandem.econometrics.combined;

import java.util.function.UnaryOperator;
import tandem.numerics.Matrices;

/** Derivatives by central differences, for functions that have no exact ones. */
final class Differences {
    private static final double STEP = 1e-5;
    private static final double SMALLEST_SCALE = 1e-2;

    private Differences() {}

    static double[][] jacobian(UnaryOperator<double[]> function, double[] point) {
        double[][] columns = new double[point.length][];
        for (int j = 0; j < point.length; j++) {
            double step = STEP * Math.max(Math.abs(point[j]), SMALLEST_SCALE);
            double[] above = point.clone();
            double[] below = point.clone();
            above[j] += step;
            below[j] -= step;
            double[] high = function.apply(above);
            double[] low = function.apply(below);
            columns[j] = new double[high.length];
            for (int k = 0; k < high.length; k++) {
                columns[j][k] = (high[k] - low[k]) / (above[j] - below[j]);
            }
        }
        return Matrices.transpose(columns);
    }
}
