package tandem.econometrics.income;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import tandem.numerics.BadInputException;
import tandem.numerics.Distributions;
import tandem.numerics.Matrices;
import tandem.numerics.NonlinearLeastSquares.Solution;

/** A fitted income process, with the sandwich covariance (G'WG)^-1 G'W Omega W G (G'WG)^-1. */
public final class IncomeFit {
    private final IncomeEquations equations;
    private final Weighting weighting;
    private final DistanceLoss loss;
    private final Solution solution;
    private final double[][] covariance;
    private final List<Entry> entries = new ArrayList<>();
    private final Optional<ChiSquared> overidentification;

    /** How far an entry can be trusted. */
    public enum Status {
        ESTIMATED,
        FIXED,
        /** Overall it has no standard error. One date's or panel's keeps it, for the open side of its interval. */
        AT_BOUND,
        /** The moments do not depend on it at this estimate, as with a half-life when all is bonus. It has no value. */
        NOT_IDENTIFIED
    }

    /** One estimate. */
    public record Entry(Quantity quantity, double value, double standardError, Status status) {
        /** An end of the normal interval, inside the parameter's range; a half-life's is that of its persistence. */
        public double quantile(double probability) {
            double z = Distributions.normalQuantile(probability);
            Parameter parameter = quantity.parameter();
            if (parameter != Parameter.HALF_LIFE) {
                return Math.clamp(value + z * standardError, parameter.lower(), parameter.upper());
            }
            double rho = IncomeProcess.Passing.persistenceOf(value);
            double end = rho - z * standardError * rho * StrictMath.log(rho) / value;
            return IncomeProcess.Passing.halfLifeOf(Math.clamp(end, 0, Parameter.RHO_PASSING.upper()));
        }
    }

    IncomeFit(IncomeEquations equations, Weighting weighting, DistanceLoss loss, Solution solution) {
        this.equations = equations;
        this.weighting = weighting;
        this.loss = loss;
        this.solution = solution;
        double[] estimate = solution.parameters();
        boolean[] atBound = atBound(equations, estimate);
        Identification identification =
                new Identification(loss.normalEquations(estimate).gram(), equations.layout(), atBound);
        if (equations.data().hasCovariance() && solution.converged()) {
            Sandwich sandwich = new Sandwich(equations, loss, estimate);
            covariance = Matrices.sandwich(identification.inverse(), sandwich.meat());
            overidentification = sandwich.overidentification(weighting);
        } else {
            covariance = new double[estimate.length][estimate.length];
            Arrays.stream(covariance).forEach(row -> Arrays.fill(row, Double.NaN));
            overidentification = Optional.empty();
        }
        equations.layout().at(estimate, true).quantities().forEach((quantity, dual) -> {
            Status status = status(dual, atBound, identification);
            double variance = Matrices.dot(dual.gradient(), Matrices.multiply(covariance, dual.gradient()));
            boolean hasError = status == Status.ESTIMATED
                    || (status == Status.AT_BOUND && quantity.axis() != Quantity.Axis.OVERALL);
            entries.add(new Entry(
                    quantity,
                    status == Status.NOT_IDENTIFIED ? Double.NaN : dual.value(),
                    hasError && variance > 0 ? Math.sqrt(variance) : Double.NaN,
                    status));
        });
    }

    public IncomeModel model() {
        return equations.model();
    }

    public Autocovariances moments() {
        return equations.data();
    }

    public Weighting weighting() {
        return weighting;
    }

    public IncomeEquations equations() {
        return equations;
    }

    /** The free parameters, in the order of {@link IncomeEquations#parameters}. */
    public double[] parameters() {
        return solution.parameters().clone();
    }

    /** The covariance of {@link #parameters}; NaN without the moments' covariance or without convergence. */
    public double[][] covariance() {
        return Arrays.stream(covariance).map(double[]::clone).toArray(double[][]::new);
    }

    public boolean converged() {
        return solution.converged();
    }

    public double loss() {
        return solution.loss();
    }

    /** The overall parameters, then those by date, age and panel. */
    public List<Entry> entries() {
        return List.copyOf(entries);
    }

    /** An overall parameter, unless the model or these moments do not hold it. */
    public Optional<Entry> entry(Parameter parameter) {
        return entries.stream()
                .filter(entry -> entry.quantity().equals(Quantity.overall(parameter)))
                .findFirst();
    }

    /** An overall parameter's value, or NaN. */
    public double value(Parameter parameter) {
        return entry(parameter).map(Entry::value).orElse(Double.NaN);
    }

    /** Empty if the model is exactly identified, or the moments' covariance is unknown or singular. */
    public Optional<ChiSquared> overidentification() {
        return overidentification;
    }

    /** The model's moments for a panel, laid out as its {@link Autocovariances.Block#values}. */
    public double[] fitted(int panel) {
        return equations.implied(solution.parameters(), panel, false).values();
    }

    /** W, for the moments in the order of {@link Autocovariances#values}. */
    public double[][] weightMatrix() {
        int size = moments().values().length;
        double[][] weights = new double[size][size];
        for (int j = 0, offset = 0; j < loss.whiteners().size(); j++) {
            Whitener whitener = loss.whiteners().get(j);
            double[] values = moments().blocks().get(j).values();
            int[] present = Autocovariances.present(values);
            for (int i = 0; i < present.length; i++) {
                double[] unit = new double[values.length];
                unit[present[i]] = 1;
                double[] row = Autocovariances.select(whitener.applyTransposed(whitener.apply(unit, 0)), present);
                System.arraycopy(row, 0, weights[offset + i], offset, row.length);
            }
            offset += present.length;
        }
        return weights;
    }

    /** The process at the overall parameters. An initial variance that the moments do not hold is zero. */
    public IncomeProcess process() {
        ParameterLayout.Point point = equations.layout().at(solution.parameters(), false);
        double initial = point.overall(Parameter.VAR_INIT).value();
        return new IncomeProcess(
                model().fixedEffect() ? initial : 0,
                model().fixedEffect() ? 0 : initial,
                point.overall(Parameter.VAR_PERM).value(),
                point.overall(Parameter.RHO).value(),
                point.overall(Parameter.VAR_TRAN).value(),
                model().family() == IncomeModel.Family.STANDARD
                        ? new IncomeProcess.MovingAverage(
                                point.overall(Parameter.THETA).value())
                        : new IncomeProcess.Passing(
                                point.overall(Parameter.RHO_PASSING).value(),
                                point.overall(Parameter.BONUS_SHARE).value()));
    }

    /** The entries' values on a bootstrap sample, with its own weights, from this estimate; NaN if that fails. */
    double[] refit(Autocovariances resampled) {
        double[] values = new double[entries.size()];
        Arrays.fill(values, Double.NaN);
        DistanceLoss again;
        try {
            again = new DistanceLoss(equations, resampled, Whitener.of(weighting, resampled));
        } catch (BadInputException singular) {
            return values;
        }
        Solution refitted = MinimumDistance.solver(equations).minimise(again, solution.parameters());
        if (!refitted.converged()) {
            return values;
        }
        return equations.layout().at(refitted.parameters(), false).quantities().values().stream()
                .mapToDouble(Dual::value)
                .toArray();
    }

    private static boolean[] atBound(IncomeEquations equations, double[] estimate) {
        boolean[] atBound = new boolean[estimate.length];
        for (int j = 0; j < estimate.length; j++) {
            ParameterLayout.Free free = equations.layout().free().get(j);
            // The loss is flat in theta at 1, so a search only creeps up to that bound.
            double near = free.quantity().parameter() == Parameter.THETA ? 1e-4 : 1e-10 * free.scale();
            atBound[j] = estimate[j] <= free.lower() + near || estimate[j] >= free.upper() - near;
        }
        return atBound;
    }

    private static Status status(Dual quantity, boolean[] atBound, Identification identification) {
        Status status = Status.FIXED;
        for (int j = 0; j < atBound.length && status != Status.ESTIMATED; j++) {
            if (quantity.gradient()[j] != 0) {
                status = atBound[j] ? Status.AT_BOUND : Status.ESTIMATED;
            }
        }
        return identification.identifies(quantity.gradient()) ? status : Status.NOT_IDENTIFIED;
    }
}
