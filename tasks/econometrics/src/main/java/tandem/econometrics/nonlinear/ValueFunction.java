package tandem.econometrics.nonlinear;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;

/**
 * Expected lifetime utility by backward recursion on a grid. Simulation would be noisy here, because a risk-averse
 * household's utility is dominated by rare falls in income.
 *
 * <p>Utility is held as its certainty equivalent: the constant log income that is worth as much. That is nearly linear
 * in persistent income, so it interpolates well.
 */
final class ValueFunction {
    private static final int POINTS = 121;
    private static final double[] TAIL_EDGES = {0, 1, 2, 3.5, 5, 7, 10, 14, 20};
    private static final double GAUSS = 0.5 / Math.sqrt(3);
    private static final double REACH = 4.5;

    private final IncomeProcess process;
    private final Welfare preferences;
    private final AggregateState.Dynamics macro;
    private final DoubleFunction<double[]> statesAt;
    private final boolean microRisk;
    private final double curvature;
    private final double floor;
    private final double spacing;
    private final double origin;
    private final double[] excesses;
    private final double[] tailWeights;
    private final Map<Double, Slice[]> slices = new HashMap<>();

    /** The certainty equivalent of an age's income and all later ones, on the grid, and its utility. */
    private record Slice(double[] equivalent, double[] utility) {}

    /**
     * @param statesAt the values that the state can take at an age: one, or a grid no coarser than the macro shock
     * @param microRisk false to hold every rank at one half
     */
    ValueFunction(
            IncomeProcess process,
            Welfare preferences,
            AggregateState.Dynamics macro,
            DoubleFunction<double[]> statesAt,
            boolean microRisk) {
        this.process = process;
        this.preferences = preferences;
        this.macro = macro;
        this.statesAt = statesAt;
        this.microRisk = microRisk;
        Basis basis = process.parameters().basis();
        curvature = 1 - preferences.riskAversion();
        floor = basis.floor();
        spacing = (basis.ceiling() - floor) / (POINTS - 1);
        origin = basis.income().centre();
        // Two Gauss-Legendre points in each stretch of an exponential tail.
        excesses = new double[2 * (TAIL_EDGES.length - 1)];
        tailWeights = new double[excesses.length];
        for (int k = 0; k < excesses.length; k++) {
            double width = TAIL_EDGES[k / 2 + 1] - TAIL_EDGES[k / 2];
            excesses[k] = TAIL_EDGES[k / 2] + width * (0.5 + (2 * (k % 2) - 1) * GAUSS);
            tailWeights[k] = width * StrictMath.exp(-excesses[k]);
        }
        double total = DoubleStream.of(tailWeights).sum();
        Arrays.setAll(tailWeights, k -> tailWeights[k] / total);
    }

    /** A grid of states that holds nearly all futures of so many periods from one within {@code offset} of the mean. */
    static double[] stateGrid(AggregateState.Dynamics macro, double offset, int periods) {
        if (macro.shock() == 0) {
            return new double[] {macro.mean()};
        }
        double variance = 0;
        for (int h = 0; h < periods; h++) {
            variance = 1 + Math.min(1, macro.persistence() * macro.persistence()) * variance;
        }
        double drift = Math.min(Math.abs(macro.persistence()) * offset / macro.shock(), 20);
        int half = (int) Math.ceil(REACH * Math.sqrt(variance) + drift);
        double[] grid = new double[2 * half + 1];
        Arrays.setAll(grid, j -> macro.mean() + (j - half) * macro.shock());
        return grid;
    }

    /** The certainty equivalents of the periods after this age, for each of today's incomes. */
    double[] future(double[] etas, double age, double state) {
        double next = age + process.step();
        double[] states = statesAt.apply(next);
        Slice[] later = slices.get(next);
        if (later == null) {
            later = Arrays.stream(states).mapToObj(level -> slice(next, level)).toArray(Slice[]::new);
            slices.put(next, later);
        }
        double[] expected = new double[etas.length];
        double mean = Math.clamp(macro.next(state, 0), states[0], states[states.length - 1]);
        double total = 0;
        for (int j = 0; j < states.length; j++) {
            // The trapezoidal rule, which is nearly exact for a Gaussian at this spacing.
            double score = states.length == 1 ? 0 : (states[j] - mean) / macro.shock();
            if (Math.abs(score) <= REACH) {
                double weight = StrictMath.exp(-0.5 * score * score);
                Law law = process.parameters().transition().at(states[j], state);
                for (int i = 0; i < etas.length; i++) {
                    expected[i] += weight * expectation(law.given(etas[i], next), later[j]);
                }
                total += weight;
            }
        }
        for (int i = 0; i < etas.length; i++) {
            expected[i] = equivalent(expected[i] / total);
        }
        return expected;
    }

    private Slice slice(double age, double state) {
        double[] etas = new double[POINTS];
        Arrays.setAll(etas, i -> floor + i * spacing);
        double annuity = preferences.annuity(process.step(), age);
        double[] later = annuity == 0 ? etas : future(etas, age, state);
        double[] utility = new double[POINTS];
        Arrays.setAll(utility, i -> (utility(etas[i]) + annuity * utility(later[i])) / (1 + annuity));
        return new Slice(Arrays.stream(utility).map(this::equivalent).toArray(), utility);
    }

    private double utility(double eta) {
        return curvature == 0 ? eta : StrictMath.exp(curvature * (eta - origin));
    }

    private double equivalent(double utility) {
        return curvature == 0 ? utility : origin + StrictMath.log(utility) / curvature;
    }

    private double expectation(QuantileCurve curve, Slice slice) {
        if (!microRisk) {
            return at(slice, curve.quantile(0.5));
        }
        double[] knots = curve.knots();
        int last = knots.length - 1;
        double oneScaleOut = 1 / (Math.E * (last + 2));
        double lower = knots[0] - curve.quantile(oneScaleOut);
        double upper = curve.quantile(1 - oneScaleOut) - knots[last];
        double sum = 0;
        for (int k = 0; k < excesses.length; k++) {
            sum += tailWeights[k]
                    * (at(slice, knots[0] - lower * excesses[k]) + at(slice, knots[last] + upper * excesses[k]));
        }
        for (int l = 0; l < last; l++) {
            double gap = knots[l + 1] - knots[l];
            sum += (at(slice, knots[l] + (0.5 - GAUSS) * gap) + at(slice, knots[l] + (0.5 + GAUSS) * gap)) / 2;
        }
        return sum / (last + 2);
    }

    private double at(Slice slice, double eta) {
        double raw = (eta - floor) / spacing;
        double position = raw < 0 ? 0 : raw > POINTS - 1 ? POINTS - 1 : raw;
        int i = Math.min((int) position, POINTS - 2);
        double rise = (position - i) * (slice.equivalent()[i + 1] - slice.equivalent()[i]);
        if (curvature == 0) {
            return slice.utility()[i] + rise;
        }
        // exp(4 x) by its series, since x is small.
        double x = curvature * rise / 4;
        double root = 1 + x * (1 + x * (0.5 + x * (1.0 / 6 + x * (1.0 / 24))));
        return slice.utility()[i] * (root * root) * (root * root);
    }
}
