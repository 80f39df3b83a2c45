package tandem.econometrics.production;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import tandem.econometrics.combined.ChiSquaredTest;
import tandem.econometrics.combined.CombinedFit;
import tandem.econometrics.combined.CombinedGmm;
import tandem.econometrics.combined.MomentBlock;
import tandem.econometrics.combined.Moments;
import tandem.numerics.LeastSquares;
import tandem.numerics.Matrices;
import tandem.numerics.NumericalException;

/**
 * The moments E z (y' - β_l l' - b_t - β_k k' - α_c (φ - β_k k)) = 0 of Hahn, Kuersteiner and Mazzocco (2022, (7)). The
 * intercepts b_t are removed by measuring every variable from its period's mean.
 */
final class GmmStage implements Moments {
    private static final String BLOCK = "firm";
    private static final int GRID = 201;
    private static final double REDUNDANT = 1e-8;

    private final FirstStage first;
    private final double[][] instruments;
    /** y' - β_l l', k', φ and k. */
    private final double[][] variables;

    private final double[][] products;

    GmmStage(FirstStage first, OlleyPakes.Instruments choice) {
        this.first = first;
        ControlFunction periods =
                new ControlFunction(ControlFunction.Layout.of(OlleyPakes.TimeEffects.ADDITIVE, first.period));
        variables = new double[][] {
            periods.residuals(first.netOutput),
            periods.residuals(first.capital),
            periods.residuals(first.laggedControl),
            periods.residuals(first.laggedCapital)
        };
        double[][] lagged = {variables[3], periods.residuals(first.laggedInvestment)};
        // Where capital follows its accumulation equation up to rounding, its current value adds nothing.
        double[] news = LeastSquares.onColumns(lagged).residuals(variables[1]);
        boolean informative = Matrices.dot(news, news) > REDUNDANT * Matrices.dot(variables[1], variables[1]);
        instruments = choice == OlleyPakes.Instruments.PREDETERMINED && informative
                ? new double[][] {lagged[0], lagged[1], variables[1]}
                : lagged;
        products = Columns.products(instruments, variables);
    }

    ProductionFit fit() {
        LeastSquares design = LeastSquares.onColumns(instruments);
        if (!design.dropped().isEmpty()) {
            throw new NumericalException("Lagged capital and lagged investment are collinear within periods, so they"
                    + " cannot both be instruments.");
        }
        double[][] weight = design.inverseGram();
        return Minima.choose(
                GRID,
                capital -> {
                    double[] moments = means(concentrated(capital, weight));
                    return Matrices.dot(moments, Matrices.multiply(weight, moments));
                },
                capital -> searchFrom(concentrated(capital, weight), weight));
    }

    /** A value of β_k and the α_c that is best for it. */
    private double[] concentrated(double capital, double[][] weight) {
        double[] current = Matrices.multiply(products, new double[] {1, -capital, 0, 0});
        double[] lagged = Matrices.multiply(products, new double[] {0, 0, 1, -capital});
        double[] weighted = Matrices.multiply(weight, lagged);
        return new double[] {capital, Matrices.dot(weighted, current) / Matrices.dot(weighted, lagged)};
    }

    private Minima.Candidate searchFrom(double[] start, double[][] weight) {
        CombinedFit fit = CombinedGmm.fit(
                List.of(MomentBlock.micro(BLOCK, List.of("beta_k", "alpha_c"), this)
                        .twoStepFrom(weight)),
                start);
        double[] estimates = fit.estimates();
        double[][] scores = scores(estimates);
        double[][] jacobian = jacobian(estimates);
        double[][] selector =
                Matrices.multiply(Matrices.transpose(jacobian), Matrices.inverse(Columns.products(scores, scores)));
        double[][] influence = Matrices.multiply(Matrices.inverse(Matrices.multiply(selector, jacobian)), selector);
        for (double[] row : influence) {
            Arrays.setAll(row, k -> -row[k]);
        }
        Optional<ChiSquaredTest> test = fit.overidentification(BLOCK);
        return new Minima.Candidate(
                ProductionFit.of(first, estimates, Matrices.multiply(influence, scores), test),
                test.map(ChiSquaredTest::statistic).orElse(0.0));
    }

    /** Sums, not means: the scale cancels. */
    @Override
    public double[] means(double[] parameters) {
        return Matrices.multiply(products, weights(parameters));
    }

    @Override
    public double[][] jacobian(double[] parameters) {
        return Matrices.multiply(products, new double[][] {{0, 0}, {-1, 0}, {0, -1}, {parameters[1], parameters[0]}});
    }

    @Override
    public double[][] covariance(double[] parameters) {
        double[][] scores = scores(parameters);
        return Columns.products(scores, scores);
    }

    private double[][] scores(double[] parameters) {
        double[] errors = Matrices.multiply(new double[][] {weights(parameters)}, variables)[0];
        double[] slope = new double[errors.length];
        Arrays.fill(slope, parameters[1]);
        return IntStream.range(0, instruments.length)
                .mapToObj(k -> Columns.centred(first.scores(instruments[k], errors, slope)))
                .toArray(double[][]::new);
    }

    private static double[] weights(double[] parameters) {
        return new double[] {1, -parameters[0], -parameters[1], parameters[0] * parameters[1]};
    }
}
