package tandem.econometrics.production;

import java.util.Arrays;
import java.util.Optional;
import tandem.numerics.Matrices;
import tandem.numerics.NonlinearLeastSquares;
import tandem.numerics.NonlinearLeastSquares.NormalEquations;
import tandem.numerics.NumericalException;

/**
 * Least squares on y' - β_l l' = β_k k' + g(φ - β_k k) + error, with a polynomial g (Hahn, Kuersteiner and Mazzocco 2018,
 * (13) and (17)). The coefficients of g are concentrated out.
 */
final class SeriesStage implements NonlinearLeastSquares.Objective {
    private static final int GRID = 21;

    private final FirstStage first;
    private final ControlFunction.Layout layout;
    private final int degree;
    private final Target target;

    /** What g is fitted to. The two are asymptotically equivalent, so they share a standard error. */
    enum Target {
        /** y' - β_l l' - β_k k', as in the paper. */
        OUTPUT,
        /** φ' - β_k k', as in the R package prodest. That adds the part of η' that g explains to the criterion. */
        CONTROL
    }

    SeriesStage(FirstStage first, OlleyPakes.TimeEffects effects, int degree, Target target) {
        this.target = target;
        this.first = first;
        this.degree = degree;
        layout = ControlFunction.Layout.of(effects, first.period);
    }

    ProductionFit fit() {
        return Minima.choose(GRID, capital -> loss(new double[] {capital}), this::searchFrom);
    }

    private Minima.Candidate searchFrom(double start) {
        NonlinearLeastSquares.Solution solution =
                NonlinearLeastSquares.withDefaults().minimise(this, new double[] {start});
        Point at = new Point(solution.parameters()[0]);
        double[] slope = at.slope(at.productivity);
        double[] instrument = at.instrument(slope);
        if (first.period.length <= at.function.rank() + 1 || Columns.explained(instrument, first.capital)) {
            throw new NumericalException("The coefficient on capital is not identified: given last period's"
                    + " productivity, capital does not vary among the firms seen in two consecutive periods.");
        }
        if (!solution.converged()) {
            throw new NumericalException("The search for the coefficient on capital did not converge.");
        }
        double curvature = Matrices.dot(instrument, instrument);
        double[] scores = Arrays.stream(first.scores(instrument, at.errors, slope))
                .map(score -> score / curvature)
                .toArray();
        return new Minima.Candidate(
                ProductionFit.of(first, solution.parameters(), new double[][] {scores}, Optional.empty()),
                first.period.length * StrictMath.log(solution.loss()));
    }

    @Override
    public double loss(double[] parameters) {
        Point at = new Point(parameters[0]);
        double loss = Matrices.dot(at.errors, at.errors);
        if (target == Target.CONTROL) {
            double[] explained = at.function.fitted(first.noise);
            loss += Matrices.dot(explained, explained);
        }
        return loss;
    }

    @Override
    public NormalEquations normalEquations(double[] parameters) {
        Point at = new Point(parameters[0]);
        double[] instrument = at.instrument(at.slope(at.productivity));
        double gradient = -Matrices.dot(instrument, at.errors);
        if (target == Target.CONTROL) {
            gradient -= Matrices.dot(
                    at.function.residuals(first.noise), Columns.times(at.slope(first.noise), first.laggedCapital));
        }
        return new NormalEquations(new double[][] {{Matrices.dot(instrument, instrument)}}, new double[] {gradient});
    }

    /** The regression for g at one value of β_k. */
    private final class Point {
        final double[][] powers;
        final ControlFunction function;
        final double[] productivity;
        final double[] errors;

        Point(double capitalCoefficient) {
            powers = Columns.powers(
                    Columns.centred(Columns.less(first.laggedControl, capitalCoefficient, first.laggedCapital)),
                    degree);
            function = new ControlFunction(layout, Arrays.copyOfRange(powers, 1, degree + 1));
            productivity = Columns.less(first.netOutput, capitalCoefficient, first.capital);
            errors = function.residuals(productivity);
        }

        /** The derivative, at each pair, of the polynomial fitted to some values. */
        double[] slope(double[] values) {
            double[][] derivatives = new double[degree][];
            Arrays.setAll(
                    derivatives,
                    d -> Arrays.stream(powers[d]).map(power -> (d + 1) * power).toArray());
            return function.derivative(values, derivatives);
        }

        /** The derivative of the fitted value in β_k, net of what g can absorb. */
        double[] instrument(double[] slope) {
            return function.residuals(Columns.less(first.capital, 1, Columns.times(slope, first.laggedCapital)));
        }
    }
}
