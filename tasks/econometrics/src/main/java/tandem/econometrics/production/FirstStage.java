package tandem.econometrics.production;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import tandem.numerics.LeastSquares;
import tandem.numerics.Matrices;
import tandem.numerics.NumericalException;

/**
 * The regression y = β_l l + φ(i, k) + η of Hahn, Kuersteiner and Mazzocco (2018, (14)), and what its error does to the
 * second stage. The second stage runs on pairs: a firm in a period and in the one before.
 */
final class FirstStage {
    final FirmPanel panel;
    final double[] laborCoefficients;
    /** The period of each pair's later row. */
    final int[] period;
    /** y - β_l l in each pair's later row. */
    final double[] netOutput;

    /** The residual η in each pair's later row. */
    final double[] noise;

    final double[] capital;
    final double[] laggedCapital;
    final double[] laggedInvestment;
    final double[] laggedControl;

    private final int[] later;
    private final ControlFunction control;
    private final double[] residuals;
    private final double[][] laborScores;

    FirstStage(FirmPanel panel, OlleyPakes.TimeEffects effects, int degree) {
        this.panel = panel;
        control = new ControlFunction(ControlFunction.Layout.of(effects, panel.period()), polynomial(panel, degree));
        int inputs = panel.labor().length;
        if (panel.firm().length <= control.rank() + inputs) {
            throw new NumericalException("The first stage has as many coefficients as the panel has rows ("
                    + panel.firm().length + "). Lower the degree, or add firms.");
        }
        double[][] labor = Arrays.stream(panel.labor()).map(control::residuals).toArray(double[][]::new);
        LeastSquares regression = LeastSquares.onColumns(labor);
        for (int j = 0; j < inputs; j++) {
            if (regression.dropped().contains(j) || Columns.explained(labor[j], panel.labor()[j])) {
                throw new NumericalException("Labour input " + (j + 1) + " is a function of investment, capital and"
                        + " the other labour inputs, so its coefficient is not identified.");
            }
        }
        laborCoefficients = regression.coefficients(control.residuals(panel.output()));
        double[] net = panel.output();
        for (int j = 0; j < inputs; j++) {
            net = Columns.less(net, laborCoefficients[j], panel.labor()[j]);
        }
        residuals = control.residuals(net);
        int[] rows = IntStream.range(0, residuals.length).toArray();
        laborScores = Matrices.multiply(
                regression.inverseGram(),
                Arrays.stream(labor)
                        .map(input -> byFirm(Columns.times(input, residuals), rows))
                        .toArray(double[][]::new));
        later = Arrays.stream(rows).filter(panel::hasLag).toArray();
        int[] earlier = Arrays.stream(later).map(row -> row - 1).toArray();
        period = Arrays.stream(later).map(row -> panel.period()[row]).toArray();
        netOutput = ControlFunction.select(net, later);
        noise = ControlFunction.select(residuals, later);
        capital = ControlFunction.select(panel.capital(), later);
        laggedCapital = ControlFunction.select(panel.capital(), earlier);
        laggedInvestment = ControlFunction.select(panel.investment(), earlier);
        laggedControl = ControlFunction.select(Columns.less(net, 1, residuals), earlier);
    }

    /** Each firm's share of the error in each labour coefficient. */
    double[][] laborScores() {
        return laborScores;
    }

    /**
     * Each firm's share of the moment Σ z u, the first stage's error included. This is the row of the stacked system's
     * A⁻¹ that removes β_l and the coefficients of φ, found with one more projection and no large matrix.
     *
     * @param slope the derivative in lagged φ of the value that the second stage fits
     */
    double[] scores(double[] instrument, double[] errors, double[] slope) {
        double[] byControl = new double[residuals.length];
        for (int pair = 0; pair < later.length; pair++) {
            byControl[later[pair] - 1] = -instrument[pair] * slope[pair];
        }
        double[] projected = control.fitted(byControl);
        double[] scores = byFirm(Columns.times(instrument, errors), later);
        for (int row = 0; row < residuals.length; row++) {
            scores[panel.firm()[row]] += projected[row] * residuals[row];
        }
        for (int j = 0; j < laborScores.length; j++) {
            double[] labor = panel.labor()[j];
            double effect =
                    Matrices.dot(instrument, ControlFunction.select(labor, later)) + Matrices.dot(projected, labor);
            scores = Columns.less(scores, effect, laborScores[j]);
        }
        return scores;
    }

    private double[] byFirm(double[] values, int[] rows) {
        double[] sums = new double[panel.firms()];
        for (int i = 0; i < rows.length; i++) {
            sums[panel.firm()[rows[i]]] += values[i];
        }
        return sums;
    }

    private static double[][] polynomial(FirmPanel panel, int degree) {
        double[][] investment = Columns.powers(Columns.centred(panel.investment()), degree);
        double[][] capital = Columns.powers(Columns.centred(panel.capital()), degree);
        List<double[]> terms = new ArrayList<>();
        for (int total = 1; total <= degree; total++) {
            for (int d = 0; d <= total; d++) {
                terms.add(Columns.times(investment[d], capital[total - d]));
            }
        }
        return terms.toArray(double[][]::new);
    }
}
