package tandem.econometrics.nonlinear;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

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

    /** A household's persistent income and age today, and today's aggregate state. */
    public record Household(double eta, double age, double state) {}

    /** The costs as shares of income, with the small-noise approximation of AABB H to the macro one. */
    public record Costs(double macro, double micro, double macroApproximation) {}

    /** The paper's preferences. */
    public static Welfare withDefaults() {
        return new Welfare(3, 0.96, 65);
    }

    /** The costs for each household; NaN for one that retires within a period. */
    public List<Costs> costs(IncomeProcess process, AggregateState.Dynamics macro, List<Household> households) {
        int step = process.step();
        double[] grid = ValueFunction.stateGrid(
                macro,
                households.stream()
                        .mapToDouble(household -> Math.abs(household.state() - macro.mean()))
                        .max()
                        .orElse(0),
                households.stream()
                        .mapToInt(household -> periods(step, household.age()))
                        .max()
                        .orElse(0));
        ValueFunction bothRisks = new ValueFunction(process, this, macro, _ -> grid, true);
        ValueFunction macroOnly = new ValueFunction(process, this, macro, _ -> grid, false);
        Map<List<Double>, ValueFunction> calm = new HashMap<>();
        return households.stream()
                .map(household -> {
                    if (periods(step, household.age()) == 0) {
                        return new Costs(Double.NaN, Double.NaN, Double.NaN);
                    }
                    // From the steady state the calm path is the same at every age.
                    double today = household.state() == macro.mean() ? 0 : household.age();
                    ValueFunction microOnly = calm.computeIfAbsent(
                            List.of(household.state(), today),
                            _ -> withoutMacroRisk(process, macro, household.state(), today));
                    double atRisk = equivalent(bothRisks, household);
                    return new Costs(
                            StrictMath.expm1(equivalent(microOnly, household) - atRisk),
                            StrictMath.expm1(equivalent(macroOnly, household) - atRisk),
                            approximation(process, macro, household));
                })
                .toList();
    }

    private ValueFunction withoutMacroRisk(
            IncomeProcess process, AggregateState.Dynamics macro, double state, double today) {
        return new ValueFunction(
                process,
                this,
                macro,
                age -> {
                    double decay = Term.power(macro.persistence(), (int) Math.round((age - today) / process.step()));
                    return new double[] {macro.mean() + decay * (state - macro.mean())};
                },
                true);
    }

    private static double equivalent(ValueFunction value, Household household) {
        return value.future(new double[] {household.eta()}, household.age(), household.state())[0];
    }

    private int periods(int step, double age) {
        return Math.max(0, (int) ((retirementAge - age) / step));
    }

    /** The sum of the discount factors of the periods after an age. */
    double annuity(int step, double age) {
        double sum = 0;
        for (int h = 1; h <= periods(step, age); h++) {
            sum += Term.power(discount, h * step);
        }
        return sum;
    }

    /**
     * The numerator of AABB H is the sum over l of lifetime utility's second derivative in the l-th macro shock, on the
     * path with no shocks; central differences give it.
     */
    private double approximation(IncomeProcess process, AggregateState.Dynamics macro, Household household) {
        double[] innovations = new double[periods(process.step(), household.age())];
        double level = lifetime(process, macro, household, innovations);
        double curvature = 0;
        for (int l = 0; l < innovations.length; l++) {
            for (int sign = -1; sign <= 1; sign += 2) {
                innovations[l] = sign * NUDGE;
                curvature += lifetime(process, macro, household, innovations) - level;
            }
            innovations[l] = 0;
        }
        double marginal = riskAversion == 1 ? annuity(process.step(), household.age()) : (1 - riskAversion) * level;
        return -0.5 * curvature / (NUDGE * NUDGE) / marginal;
    }

    /** With no micro shocks, the discounted sum of exp((1 - gamma) eta), or of eta; today's eta is the origin. */
    private double lifetime(
            IncomeProcess process, AggregateState.Dynamics macro, Household household, double[] innovations) {
        double weight = 1;
        double eta = household.eta();
        double past = household.state();
        double sum = 0;
        for (int h = 0; h < innovations.length; h++) {
            double now = macro.next(past, innovations[h]);
            Law law = process.parameters().transition().at(now, past);
            eta = law.next(eta, household.age() + (h + 1) * process.step(), 0.5);
            weight *= Term.power(discount, process.step());
            double gain = eta - household.eta();
            sum += weight * (riskAversion == 1 ? gain : StrictMath.exp((1 - riskAversion) * gain));
            past = now;
        }
        return sum;
    }
}
