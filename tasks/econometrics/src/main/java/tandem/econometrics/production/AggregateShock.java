package tandem.econometrics.production;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import tandem.econometrics.combined.CombinedFit;
import tandem.econometrics.combined.CombinedGmm;
import tandem.econometrics.combined.GridBootstrap;
import tandem.econometrics.combined.GridBootstrap.Interval;
import tandem.econometrics.combined.GridBootstrap.Terms;
import tandem.econometrics.combined.Inference;
import tandem.econometrics.combined.MomentBlock;
import tandem.econometrics.combined.Moments;
import tandem.econometrics.combined.Sampling;
import tandem.numerics.BadInputException;
import tandem.numerics.Distributions;
import tandem.numerics.LeastSquares;
import tandem.numerics.Matrices;
import tandem.numerics.NumericalException;
import tandem.numerics.RandomStream;

/**
 * The aggregate productivity shock ν = Y - β_l L - β_k K and its AR(1) coefficient α_a (Hahn, Kuersteiner and Mazzocco
 * 2022, section 2). The β come from firms, so the error of α_a has a micro part.
 */
public final class AggregateShock {
    private static final String PERSISTENCE = "alpha_a";
    private static final int UNION_POINTS = 5;

    private final ProductionFit firms;
    private final Aggregates aggregates;
    private final Terms terms;
    private final int[] periods;
    private final GridBootstrap autoregression;
    private final CombinedFit fit;

    private AggregateShock(ProductionFit firms, Aggregates aggregates, Terms terms, int hacLags) {
        this.firms = firms;
        this.aggregates = aggregates;
        this.terms = terms;
        double[] shock = series();
        autoregression = GridBootstrap.of(shock, terms);
        periods = IntStream.range(1, shock.length)
                .filter(t -> Double.isFinite(shock[t - 1] + shock[t]))
                .toArray();
        if (hacLags >= periods.length) {
            throw new BadInputException("Newey-West errors need fewer lags than periods (lags: " + hacLags
                    + ", periods: " + periods.length + "). Lower hac.");
        }
        LeastSquares regression = LeastSquares.onColumns(regressors(shock));
        if (!regression.dropped().isEmpty()) {
            throw new NumericalException("The aggregate shock does not vary, so it has no persistence to estimate.");
        }
        double[] estimates = DoubleStream.concat(
                        Arrays.stream(firms.estimates()),
                        Arrays.stream(regression.coefficients(ControlFunction.select(shock, periods))))
                .toArray();
        List<String> names = List.of(PERSISTENCE, "intercept", "trend").subList(0, 1 + terms.ordinal());
        Moments moments = Moments.ofRows(this::moments, Sampling.serial(periods, hacLags));
        fit = CombinedGmm.at(List.of(firms.block(), MomentBlock.macro("aggregate", names, moments)), estimates);
    }

    /** {@code hacLags} is the number of Newey-West lags in the macro error; 0 if the AR(1) is the true model. */
    public static AggregateShock of(ProductionFit firms, Aggregates aggregates, Terms terms, int hacLags) {
        if (aggregates.labor().length != 0 && aggregates.labor().length != firms.laborInputs()) {
            throw new IllegalArgumentException("The aggregates and the firms have different labour inputs.");
        }
        return new AggregateShock(firms, aggregates, terms, hacLags);
    }

    /** ν in each period. */
    public double[] series() {
        return aggregates.shock(firms.estimates(), firms.laborInputs());
    }

    /** α_a. Its naive error takes the production function as known. */
    public Inference persistence() {
        return fit.parameter(PERSISTENCE);
    }

    public int transitions() {
        return periods.length;
    }

    /** Whether the normal interval for α_a is in doubt; see {@link GridBootstrap#nearUnitRoot}. */
    public boolean nearUnitRoot() {
        return autoregression.nearUnitRoot();
    }

    /**
     * An interval for α_a that holds near a unit root: the union of grid-bootstrap intervals as the β move over their own
     * interval, along the direction that matters to α_a. Each step takes half of the error rate. Empty if ν is explosive.
     */
    public Optional<Interval> robustInterval(double coverage, int replications, RandomStream random) {
        double each = (1 + coverage) / 2;
        double[] estimates = firms.estimates();
        double[] direction = Arrays.copyOf(fit.covariance()[estimates.length], estimates.length);
        double microPart = persistence().microPart();
        double reach = microPart > 0 ? Distributions.normalQuantile((1 + each) / 2) / microPart : 0;
        return IntStream.range(0, UNION_POINTS)
                .mapToObj(g -> Columns.less(estimates, reach * (2.0 * g / (UNION_POINTS - 1) - 1), direction))
                .map(coefficients -> GridBootstrap.of(aggregates.shock(coefficients, firms.laborInputs()), terms))
                .flatMap(bootstrap -> bootstrap.interval(each, replications, random).stream())
                .reduce((a, b) -> new Interval(Math.min(a.lower(), b.lower()), Math.max(a.upper(), b.upper())));
    }

    private double[][] moments(double[] parameters) {
        double[] shock = aggregates.shock(parameters, firms.laborInputs());
        double[][] regressors = regressors(shock);
        double[][] own = {Arrays.copyOfRange(parameters, parameters.length - regressors.length, parameters.length)};
        double[] errors =
                Columns.less(ControlFunction.select(shock, periods), 1, Matrices.multiply(own, regressors)[0]);
        return Arrays.stream(regressors).map(x -> Columns.times(x, errors)).toArray(double[][]::new);
    }

    private double[][] regressors(double[] shock) {
        List<double[]> regressors = new ArrayList<>();
        double[] lagged = Arrays.stream(periods).mapToDouble(t -> shock[t - 1]).toArray();
        regressors.add(terms == Terms.NONE ? lagged : Columns.centred(lagged));
        double[][] time = Columns.powers(
                Columns.centred(Arrays.stream(periods).asDoubleStream().toArray()), 1);
        regressors.addAll(Arrays.asList(time).subList(0, terms.ordinal()));
        return regressors.toArray(double[][]::new);
    }
}
