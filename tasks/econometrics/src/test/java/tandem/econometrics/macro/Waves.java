package tandem.econometrics.macro;

/** Three series of 60 periods from a formula, so that other programs can be given the same data. */
final class Waves {
    private Waves() {}

    static double[][] series() {
        double[][] series = new double[3][60];
        for (int j = 0; j < 3; j++) {
            for (int t = 0; t < 60; t++) {
                series[j][t] =
                        StrictMath.sin(0.4 * t) * (1 - 0.7 * j) + 0.5 * StrictMath.cos(t * t * (0.1 + 0.07 * j) + j);
            }
        }
        return series;
    }
}
