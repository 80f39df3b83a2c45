package tandem.econometrics.nonlinear;

import java.util.Arrays;
import java.util.List;
import tandem.numerics.RandomStream;
import tandem.numerics.Samples;
import tandem.numerics.Trends;

/**
 * The quarterly macro data of the {@link ReferenceEconomy}: five series, each a linear trend plus a loading times one
 * AR(2) factor plus an AR(1) error.
 *
 * @param factor the true factor, with no mean or linear trend and a standard deviation of 0.026
 * @param series the series, in the order of {@link #NAMES}: unemployment in percent and the others in levels
 */
public record ReferenceCycle(double[] factor, double[][] series) {
    public static final List<String> NAMES = List.of("gdp", "consumption", "investment", "unemployment", "hours");
    public static final List<Double> LOADINGS = List.of(1.0, 0.7, 3.2, -50.0, 1.1);

    private static final double FIRST_LAG = 1.3;
    private static final double SECOND_LAG = -0.37;
    private static final double DEVIATION = 0.026;
    private static final double[] ERROR_SHOCKS = {0.002, 0.003, 0.015, 0.12, 0.003};
    private static final double ERROR_PERSISTENCE = 0.7;
    private static final int UNEMPLOYMENT = 3;
    private static final int BURN_IN = 100;

    public static ReferenceCycle simulate(int quarters, RandomStream random) {
        double[] path = random.child("factor").normals(BURN_IN + quarters);
        for (int t = 2; t < path.length; t++) {
            path[t] += FIRST_LAG * path[t - 1] + SECOND_LAG * path[t - 2];
        }
        double[] raw = Arrays.copyOfRange(path, BURN_IN, path.length);
        double[] trend = Trends.linear(raw);
        Arrays.setAll(raw, t -> raw[t] - trend[t]);
        double shock = DEVIATION / Samples.standardDeviation(raw);
        double[] factor = Arrays.stream(raw).map(x -> shock * x).toArray();
        double[][] series = new double[NAMES.size()][quarters];
        for (int j = 0; j < series.length; j++) {
            RandomStream noise = random.child(j);
            double error = 0;
            for (int t = 0; t < quarters; t++) {
                error = ERROR_PERSISTENCE * error + ERROR_SHOCKS[j] * noise.normal();
                double cycle = LOADINGS.get(j) * factor[t] + error;
                series[j][t] = j == UNEMPLOYMENT ? 6 + cycle : 1000 * StrictMath.exp(0.005 * t + cycle);
            }
        }
        return new ReferenceCycle(factor, series);
    }

    /** The factor's true response to an innovation of 1, some quarters later. */
    public static double response(int quarters) {
        double before = 0;
        double now = 1;
        for (int h = 0; h < quarters; h++) {
            double next = FIRST_LAG * now + SECOND_LAG * before;
            before = now;
            now = next;
        }
        return now;
    }
}
