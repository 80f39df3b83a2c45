package tandem.econometrics.risk;

import java.util.Arrays;
import java.util.List;
import tandem.econometrics.combined.MomentBlock;
import tandem.econometrics.combined.Moments;
import tandem.econometrics.panel.Aggregate;
import tandem.econometrics.panel.internal.PeriodLeverage;
import tandem.econometrics.risk.Growth.Cell;
import tandem.numerics.BadInputException;
import tandem.numerics.LeastSquares;
import tandem.numerics.Matrices;

/**
 * The regression of income growth between waves on the factor's growth: y(i, t) - y(i, s) = drift (t - s) + exposure
 * (Z(t) - Z(s)) + error. The regressors are the same for everyone, so the periods' means hold all the information.
 */
final class ExposureBlock {
    private static final int FEWEST_PERIODS = 4;

    private final Growth growth;
    private final Aggregate factor;
    private final int offset;
    private final Cell[] cells;
    private final double totalWeight;
    // One row a period, scaled by the root of the period's share of weight.
    private final double[][] regressors;
    private final double[] outcome;
    private final double[] estimates;
    private final PeriodLeverage leverage;

    /** {@code offset} is the place of the drift in the joint parameter vector; the exposure follows it. */
    ExposureBlock(Growth growth, Aggregate factor, int offset) {
        this.growth = growth;
        this.factor = factor;
        this.offset = offset;
        cells = Arrays.stream(growth.betweenWaves())
                .filter(cell -> !Double.isNaN(change(cell)))
                .toArray(Cell[]::new);
        if (cells.length < FEWEST_PERIODS) {
            throw new BadInputException("The panel and the macro factor share " + cells.length
                    + " periods of income growth; measuring exposure takes at least " + FEWEST_PERIODS
                    + ". Use a longer panel, or macro data that cover it.");
        }
        totalWeight = Arrays.stream(cells).mapToDouble(Cell::weight).sum();
        regressors = new double[2][cells.length];
        outcome = new double[cells.length];
        for (int t = 0; t < cells.length; t++) {
            double root = Math.sqrt(cells[t].weight() / totalWeight);
            regressors[0][t] = root * cells[t].lag();
            regressors[1][t] = root * change(cells[t]);
            outcome[t] = root * cells[t].mean();
        }
        LeastSquares fit = LeastSquares.onColumns(regressors);
        leverage = PeriodLeverage.of(regressors, 1);
        if (fit.rank() < 2 || Double.isNaN(leverage.degreesOfFreedom())) {
            throw new BadInputException("The macro factor's growth hardly varies over the panel's periods, so the"
                    + " exposure of income to it is not identified.");
        }
        estimates = fit.coefficients(outcome);
    }

    double[] estimates() {
        return estimates.clone();
    }

    double exposure(double[] joint) {
        return joint[offset + 1];
    }

    double degreesOfFreedom() {
        return leverage.degreesOfFreedom();
    }

    List<IncomeRisk.Wave> waves() {
        return Arrays.stream(cells)
                .map(cell -> new IncomeRisk.Wave(
                        cell.period(),
                        change(cell),
                        cell.mean(),
                        Math.sqrt(cell.concentration() * cell.variance()),
                        fitted(cell)))
                .toList();
    }

    /** With HC2 errors clustered by period: a shock that hits everyone is one draw, however large the panel. */
    MomentBlock clusteredByPeriod() {
        double[] residuals = residuals(estimates[0], estimates[1]);
        double[][] scores = new double[2][cells.length];
        for (int j = 0; j < 2; j++) {
            double[] regressor = regressors[j];
            Arrays.setAll(scores[j], t -> regressor[t] * residuals[t] * leverage.inflation()[t]);
        }
        return block(Matrices.multiply(scores, Matrices.transpose(scores)));
    }

    /** With errors clustered by person, which ignores common shocks. */
    MomentBlock clusteredByPerson() {
        int first = cells[0].period();
        int[] lagUsed = new int[cells[cells.length - 1].period() - first + 1];
        for (Cell cell : cells) {
            lagUsed[cell.period() - first] = cell.lag();
        }
        return block(growth.clusteredByPerson(2, (cell, own, weight, scores) -> {
            int t = cell.period() - first;
            if (t >= 0 && t < lagUsed.length && lagUsed[t] == cell.lag()) {
                double error = weight * (own - fitted(cell)) / totalWeight;
                scores[0] += cell.lag() * error;
                scores[1] += change(cell) * error;
            }
        }));
    }

    private MomentBlock block(double[][] covariance) {
        return MomentBlock.micro("exposure", List.of("drift", "exposure"), new Moments() {
            @Override
            public double[] means(double[] joint) {
                return Matrices.multiply(regressors, residuals(joint[offset], exposure(joint)));
            }

            @Override
            public double[][] covariance(double[] joint) {
                return covariance;
            }
        });
    }

    private double[] residuals(double drift, double exposure) {
        double[] residuals = new double[cells.length];
        Arrays.setAll(residuals, t -> outcome[t] - drift * regressors[0][t] - exposure * regressors[1][t]);
        return residuals;
    }

    private double fitted(Cell cell) {
        return estimates[0] * cell.lag() + estimates[1] * change(cell);
    }

    private double change(Cell cell) {
        return factor.at(cell.period()) - factor.at(cell.period() - cell.lag());
    }
}
