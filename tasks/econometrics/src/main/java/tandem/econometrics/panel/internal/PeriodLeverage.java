package tandem.econometrics.panel.internal;

import tandem.numerics.LeastSquares;
import tandem.numerics.Matrices;

/**
 * The small-sample correction for errors clustered by period (Imbens and Kolesar 2016), in a regression with one row a
 * period. With M the residual maker, the score of period t is multiplied by {@code inflation[t]} = M_tt^(-1/2) (HC2).
 * With g_t the weight of period t in the coefficient times that inflation, and G = diag(g) M diag(g), Bell and
 * McCaffrey's degrees of freedom are tr(G)^2 / tr(G^2). They are NaN if a period's residual must be zero.
 */
public record PeriodLeverage(double[] inflation, double degreesOfFreedom) {
    private static final double NO_RESIDUAL = 1e-8;

    /** For the coefficient on {@code regressors[target]}; each regressor has one value a period. */
    public static PeriodLeverage of(double[][] regressors, int target) {
        int periods = regressors[0].length;
        LeastSquares fit = LeastSquares.onColumns(regressors);
        double[][] residualMaker = Matrices.identity(periods);
        double[] inflation = new double[periods];
        double[] influence = new double[periods];
        for (int t = 0; t < periods; t++) {
            double share = fit.coefficients(residualMaker[t])[target];
            residualMaker[t] = fit.residuals(residualMaker[t]);
            inflation[t] = residualMaker[t][t] < NO_RESIDUAL ? Double.NaN : 1 / Math.sqrt(residualMaker[t][t]);
            influence[t] = share * inflation[t];
        }
        double squares = 0;
        for (int s = 0; s < periods; s++) {
            for (int t = 0; t < periods; t++) {
                double entry = influence[s] * residualMaker[s][t] * influence[t];
                squares += entry * entry;
            }
        }
        double trace = 0;
        for (int t = 0; t < periods; t++) {
            trace += influence[t] * influence[t] * residualMaker[t][t];
        }
        return new PeriodLeverage(inflation, trace * trace / squares);
    }
}
