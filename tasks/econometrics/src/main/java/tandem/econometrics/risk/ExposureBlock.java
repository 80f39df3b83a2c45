package tandem.econometrics.risk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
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
 * (Z(t) - Z(s)) + error, perhaps with the factor's growth some waves earlier too. The regressors are the same for
 * everyone, so the periods' means hold all the information.
 */
final class ExposureBlock {
    private static final int SPARE_PERIODS = 2;

    private final Growth growth;
    private final Aggregate factor;
    private final int spacing;
    private final int size;
    private final int offset;
    private final Cell[] cells;
    private final double totalWeight;
    // One value a period, scaled by the root of the period's share of weight.
    private final double[][] regressors;
    private final double[] outcome;
    private final double[] estimates;
    private final double[] inflation;
    private final double degreesOfFreedom;

    /** {@code offset} is the place of the drift in the joint parameter vector; the exposures follow it. */
    ExposureBlock(Growth growth, Aggregate factor, int spacing, int lags, int offset) {
        this.growth = growth;
        this.factor = factor;
        this.spacing = spacing;
        this.offset = offset;
        size = lags + 2;
        cells = Arrays.stream(growth.betweenWaves())
                .filter(cell -> Arrays.stream(row(cell)).noneMatch(Double::isNaN))
                .toArray(Cell[]::new);
        if (cells.length < size + SPARE_PERIODS) {
            throw new BadInputException("The panel and the macro factor share " + cells.length
                    + " periods of income growth; measuring exposure takes at least " + (size + SPARE_PERIODS)
                    + ". Use a longer panel, or macro data that cover it.");
        }
        totalWeight = Arrays.stream(cells).mapToDouble(Cell::weight).sum();
        regressors = new double[size][cells.length];
        outcome = new double[cells.length];
        for (int t = 0; t < cells.length; t++) {
            double root = Math.sqrt(cells[t].weight() / totalWeight);
            double[] row = row(cells[t]);
            for (int j = 0; j < size; j++) {
                regressors[j][t] = root * row[j];
            }
            outcome[t] = root * cells[t].mean();
        }
        LeastSquares fit = LeastSquares.onColumns(regressors);
        inflation = PeriodLeverage.of(regressors, 0).inflation();
        degreesOfFreedom = IntStream.range(1, size)
                .mapToDouble(j -> PeriodLeverage.of(regressors, j).degreesOfFreedom())
                .min()
                .orElseThrow();
        if (fit.rank() < size || Double.isNaN(degreesOfFreedom)) {
            throw new BadInputException("The macro factor's growth hardly varies over the panel's periods, so the"
                    + " exposure of income to it is not identified.");
        }
        estimates = fit.coefficients(outcome);
    }

    double[] estimates() {
        return estimates.clone();
    }

    /** The exposure to the factor now, one wave earlier, and so on. */
    double[] exposures(double[] joint) {
        return Arrays.copyOfRange(joint, offset + 1, offset + size);
    }

    /** The fewest of any exposure. */
    double degreesOfFreedom() {
        return degreesOfFreedom;
    }

    List<IncomeRisk.Wave> waves() {
        return Arrays.stream(cells)
                .map(cell -> new IncomeRisk.Wave(
                        cell.period(),
                        row(cell)[1],
                        cell.mean(),
                        Math.sqrt(cell.concentration() * cell.variance()),
                        Matrices.dot(estimates, row(cell))))
                .toList();
    }

    /** With HC2 errors clustered by period: a shock that hits everyone is one draw, however large the panel. */
    MomentBlock clusteredByPeriod() {
        double[] residuals = residuals(estimates);
        double[][] scores = new double[size][cells.length];
        for (int j = 0; j < size; j++) {
            double[] regressor = regressors[j];
            Arrays.setAll(scores[j], t -> regressor[t] * residuals[t] * inflation[t]);
        }
        return block(Matrices.multiply(scores, Matrices.transpose(scores)));
    }

    /** With errors clustered by person, which ignores common shocks. */
    MomentBlock clusteredByPerson() {
        int first = cells[0].period();
        double[][] rows = new double[cells[cells.length - 1].period() - first + 1][size];
        for (Cell cell : cells) {
            rows[cell.period() - first] = row(cell);
        }
        return block(growth.clusteredByPerson(size, (cell, own, weight, scores) -> {
            int t = cell.period() - first;
            if (t >= 0 && t < rows.length && rows[t][0] == cell.lag()) {
                double error = weight * (own - Matrices.dot(estimates, rows[t])) / totalWeight;
                for (int j = 0; j < size; j++) {
                    scores[j] += rows[t][j] * error;
                }
            }
        }));
    }

    private MomentBlock block(double[][] covariance) {
        List<String> names = new ArrayList<>(List.of("drift", "exposure"));
        IntStream.range(1, size - 1).forEach(lag -> names.add("exposure_lag" + lag));
        return MomentBlock.micro("exposure", names, new Moments() {
            @Override
            public double[] means(double[] joint) {
                return Matrices.multiply(regressors, residuals(Arrays.copyOfRange(joint, offset, offset + size)));
            }

            @Override
            public double[][] covariance(double[] joint) {
                return covariance;
            }
        });
    }

    private double[] residuals(double[] coefficients) {
        double[] residuals = Matrices.multiply(Matrices.transpose(regressors), coefficients);
        Arrays.setAll(residuals, t -> outcome[t] - residuals[t]);
        return residuals;
    }

    /** A cell's regressors: the periods that it spans, then the factor's growth at each lag. */
    private double[] row(Cell cell) {
        double[] row = new double[size];
        row[0] = cell.lag();
        for (int j = 1; j < size; j++) {
            int end = cell.period() - (j - 1) * spacing;
            row[j] = factor.at(end) - factor.at(end - cell.lag());
        }
        return row;
    }
}
