package tandem.econometrics.nonlinear;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import tandem.numerics.RandomStream;

/**
 * Compensating variation (AABB E.2 and H): the proportional rise in income that makes expected lifetime utility with a
 * risk equal that without it. Utility is the sum over h = 1, ..., H of delta^h exp((1 - gamma) eta) / (1 - gamma), or of
 * delta^h eta if gamma is 1. Without macro risk V = 0, and without micro risk u = 1/2; the other risk stays.
 *
 * @param riskAversion gamma
 * @param discount the annual discount factor; delta is its power for one period
 * @param retirementAge H is the number of whole periods from the household's age to this one
 */
public record Welfare(double riskAversion, double discount, double retirementAge) {
    private static final double NUDGE = 0.05;

    /** A household's persistent income and age today. */
    public record Household(double eta, double age) {}

    /** The costs as shares of income, with the small-noise approximation of AABB H to the macro one. */
    public record Costs(double macro, double micro, double macroApproximation) {}

    /** The paper's preferences. */
    public static Welfare withDefaults() {
        return new Welfare(3, 0.96, 65);
    }

    /** The costs for each household, when today's aggregate state is {@code state}. NaN if it retires within a period. */
    public List<Costs> costs(
            IncomeProcess process,
            AggregateState.Dynamics macro,
            double state,
            List<Household> households,
            int paths,
            RandomStream random) {
        int periods = households.stream()
                .mapToInt(household -> periods(process, household))
                .max()
                .orElse(0);
        Futures futures = new Futures(paths, Math.max(1, periods), random);
        Law[] calm = laws(process, macro, state, new double[periods]);
        double[][] utility = new double[households.size()][3];
        double[] median = new double[periods];
        Arrays.fill(median, 0.5);
        for (int path = 0; path < futures.paths(); path++) {
            int own = path;
            double[] ranks = new double[periods];
            double[] innovations = new double[periods];
            Arrays.setAll(ranks, h -> futures.rank(own, h));
            Arrays.setAll(innovations, h -> futures.innovation(own, h));
            Law[] laws = macro.shock() > 0 ? laws(process, macro, state, innovations) : calm;
            for (int k = 0; k < utility.length; k++) {
                utility[k][0] += lifetime(process, households.get(k), laws, ranks);
                // The two paths of a pair share their ranks.
                utility[k][1] += path % 2 == 0 ? 2 * lifetime(process, households.get(k), calm, ranks) : 0;
                utility[k][2] += lifetime(process, households.get(k), laws, median);
            }
        }
        return IntStream.range(0, utility.length)
                .mapToObj(k -> {
                    double weight = futures.paths() * annuity(process, households.get(k));
                    return new Costs(
                            variation(utility[k][0] / weight, utility[k][1] / weight),
                            variation(utility[k][0] / weight, utility[k][2] / weight),
                            approximation(process, macro, state, households.get(k), median));
                })
                .toList();
    }

    private int periods(IncomeProcess process, Household household) {
        return Math.max(0, (int) ((retirementAge - household.age()) / process.step()));
    }

    private double annuity(IncomeProcess process, Household household) {
        double sum = 0;
        for (int h = 1; h <= periods(process, household); h++) {
            sum += Term.power(discount, h * process.step());
        }
        return sum;
    }

    private static Law[] laws(
            IncomeProcess process, AggregateState.Dynamics macro, double state, double[] innovations) {
        Law[] laws = new Law[innovations.length];
        double past = state;
        for (int h = 0; h < laws.length; h++) {
            double now = macro.next(past, innovations[h]);
            laws[h] = process.parameters().transition().at(now, past);
            past = now;
        }
        return laws;
    }

    /** The discounted sum of eta if gamma is 1, and otherwise of exp((1 - gamma) eta), with today's eta as origin. */
    private double lifetime(IncomeProcess process, Household household, Law[] laws, double[] ranks) {
        double delta = Term.power(discount, process.step());
        double weight = 1;
        double eta = household.eta();
        double sum = 0;
        for (int h = 0; h < periods(process, household); h++) {
            eta = laws[h].next(eta, household.age() + (h + 1) * process.step(), ranks[h]);
            weight *= delta;
            double gain = eta - household.eta();
            sum += weight * (riskAversion == 1 ? gain : StrictMath.exp((1 - riskAversion) * gain));
        }
        return sum;
    }

    private double variation(double with, double without) {
        return StrictMath.expm1(
                riskAversion == 1 ? without - with : StrictMath.log(without / with) / (1 - riskAversion));
    }

    /**
     * The numerator of AABB H is the sum over l of lifetime utility's second derivative in the l-th macro shock, on the
     * path with no shocks; central differences give it.
     */
    private double approximation(
            IncomeProcess process, AggregateState.Dynamics macro, double state, Household household, double[] median) {
        double[] innovations = new double[periods(process, household)];
        double level = lifetime(process, household, laws(process, macro, state, innovations), median);
        double curvature = 0;
        for (int l = 0; l < innovations.length; l++) {
            for (int sign = -1; sign <= 1; sign += 2) {
                innovations[l] = sign * NUDGE;
                curvature += lifetime(process, household, laws(process, macro, state, innovations), median) - level;
            }
            innovations[l] = 0;
        }
        double marginal = riskAversion == 1 ? annuity(process, household) : (1 - riskAversion) * level;
        return -0.5 * curvature / (NUDGE * NUDGE) / marginal;
    }
}
