package tandem.econometrics.income;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tandem.econometrics.income.Autocovariances.Block;
import tandem.numerics.BadInputException;
import tandem.numerics.NonlinearLeastSquares;
import tandem.numerics.NonlinearLeastSquares.Solution;
import tandem.numerics.Parallel;

/** The bounded minimum-distance estimator of CHT's eq. 12. */
public final class MinimumDistance {
    private static final int LONGER_PANELS_TRIED = 6;
    private static final int PROFILE_STEPS = 3;

    private final Weighting weighting;
    private final int starts;

    private MinimumDistance(Weighting weighting, int starts) {
        this.weighting = weighting;
        this.starts = starts;
    }

    /** Diagonal weights and three starts. */
    public static MinimumDistance withDefaults() {
        return new MinimumDistance(Weighting.DIAGONAL, 3);
    }

    public MinimumDistance with(Weighting newWeighting) {
        return new MinimumDistance(newWeighting, starts);
    }

    /** The number of starting points, spread over the persistence of the transitory component. */
    public MinimumDistance withStarts(int count) {
        if (count < 1) {
            throw new BadInputException("At least one start is needed, not " + count + ".");
        }
        return new MinimumDistance(weighting, count);
    }

    /**
     * The fit; a {@link BadInputException} that says what would work if such panels cannot identify the model or the
     * weight matrix does not exist.
     */
    public IncomeFit fit(IncomeModel model, Autocovariances moments) {
        IncomeEquations equations = new IncomeEquations(model, moments);
        requireIdentified(equations);
        DistanceLoss loss = new DistanceLoss(equations, moments, Whitener.of(weighting, moments));
        List<double[]> points = Parallel.map(starts, s -> profiled(equations, loss, (s + 0.5) / starts));
        Solution solution = solver(equations).minimise(loss, points);
        return new IncomeFit(equations, weighting, loss, solution);
    }

    static NonlinearLeastSquares solver(IncomeEquations equations) {
        return NonlinearLeastSquares.withDefaults().withBounds(equations.lowerBounds(), equations.upperBounds());
    }

    /** A start whose variances suit its persistence, so that the first free step does not run into a corner. */
    private static double[] profiled(IncomeEquations equations, DistanceLoss loss, double shape) {
        double[] start = equations.start(shape);
        double[] lower = equations.lowerBounds();
        double[] upper = equations.upperBounds();
        List<Quantity> parameters = equations.parameters();
        for (int j = 0; j < start.length; j++) {
            if (!parameters.get(j).parameter().isVariance()) {
                lower[j] = start[j];
                upper[j] = start[j];
            }
        }
        return NonlinearLeastSquares.withDefaults()
                .withBounds(lower, upper)
                .withMaxIterations(PROFILE_STEPS)
                .minimise(loss, start)
                .parameters();
    }

    private static void requireIdentified(IncomeEquations equations) {
        Identification identification = atGenericPoint(equations);
        if (identification.isComplete()) {
            return;
        }
        List<Quantity> parameters = equations.parameters();
        String names = IntStream.range(0, parameters.size())
                .filter(j -> {
                    double[] unit = new double[parameters.size()];
                    unit[j] = 1;
                    return !identification.identifies(unit);
                })
                .mapToObj(j -> parameters.get(j).parameter().label())
                .distinct()
                .collect(Collectors.joining(", "));
        Autocovariances moments = equations.data();
        int periods = moments.blocks().stream()
                .mapToInt(block -> block.span().periods())
                .max()
                .orElseThrow();
        throw new BadInputException(String.format(
                Locale.ROOT,
                "The %s model in %s is not identified by %d periods: the moments do not determine %s. %s",
                equations.model().family().name().toLowerCase(Locale.ROOT),
                moments.kind().name().toLowerCase(Locale.ROOT),
                periods,
                names,
                remedy(equations, periods)));
    }

    private static String remedy(IncomeEquations equations, int periods) {
        Autocovariances moments = equations.data();
        IncomeModel model = equations.model();
        if (model.byAge() && model.byDate() && moments.blocks().size() == 1) {
            return "In one panel, age and year move together: set split=cohorts, or vary by only one of them.";
        }
        for (int extra = 0; extra <= LONGER_PANELS_TRIED; extra++) {
            if (atGenericPoint(new IncomeEquations(model, lengthened(moments, extra)))
                    .isComplete()) {
                return extra == 0
                        ? "Too many moments are missing: try a lower min_people or another step, or fix a parameter."
                        : "It needs " + (periods + extra) + " periods, or fewer free parameters.";
            }
        }
        return "Fix one of them.";
    }

    private static Autocovariances lengthened(Autocovariances moments, int extra) {
        return Autocovariances.of(
                moments.kind(),
                moments.blocks().stream()
                        .map(block -> {
                            Span old = block.span();
                            Span span = new Span(
                                    old.label(),
                                    old.start(),
                                    old.periods() + extra,
                                    old.step(),
                                    old.age(),
                                    old.datesPerYear());
                            double[] values = new double[moments.kind().count(span.periods())];
                            Arrays.fill(values, 1);
                            return new Block(span, 0, values, new double[0][]);
                        })
                        .toList());
    }

    /** The rank at an ordinary interior point, which depends on the panels' shape and not on their numbers. */
    private static Identification atGenericPoint(IncomeEquations equations) {
        Autocovariances moments = equations.data();
        double[] point = equations.start(0.6);
        DistanceLoss loss = new DistanceLoss(equations, moments, Whitener.of(Weighting.IDENTITY, moments));
        double[][] gram =
                DistanceLoss.unpenalised(loss.linearised(point), point.length).gram();
        return new Identification(gram, equations.layout(), new boolean[point.length]);
    }
}
