package tandem.econometrics.nonlinear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Test;
import tandem.econometrics.nonlinear.ImpulseResponses.Response;
import tandem.econometrics.nonlinear.ImpulseResponses.Rule;
import tandem.numerics.Distributions;
import tandem.numerics.RandomStream;

/** Responses and the costs of risk against the closed forms of a linear process. */
class MeasuresTest {
    private static final Subpanels PANEL = Economies.balanced(new double[][] {{0, 1, 0, 1}}, 2, 2);
    private static final AggregateState.Dynamics MACRO = new AggregateState.Dynamics(0, 0.4, 0.02);
    private static final IncomeProcess LINEAR = Economies.linear(PANEL, 0.9, 0.8, -0.5, 0, 0.1);
    private static final double[] MEDIAN = {0.5};
    private static final double[] AGES = {40};

    /** AABB G.2. */
    private static double macroResponse(int h) {
        double sum = 0;
        for (int l = 0; l <= h; l++) {
            sum += Math.pow(0.9, l) * (0.8 * Math.pow(0.4, h - l) + (l < h ? -0.5 * Math.pow(0.4, h - l - 1) : 0));
        }
        return sum;
    }

    @Test
    void responsesFollowTheLinearFormulasUnderBothRules() {
        ImpulseResponses responses = ImpulseResponses.of(LINEAR, MACRO, 5, 40, RandomStream.of(1));
        double perRank = Distributions.normalQuantile(0.6) / 0.1;
        List<Response> macro = responses.toMacroShock(0, MEDIAN, AGES);
        List<Response> micro = responses.toMicroShock(0, MEDIAN, AGES);
        assertThat(macro).extracting(Response::perturbation).containsExactly(-0.02, -0.1, 0.02, 0.1);
        assertThat(micro).extracting(Response::perturbation).containsExactly(-0.1, -0.1, 0.1, 0.1);
        for (int k = 0; k < 4; k++) {
            boolean unit = macro.get(k).rule() == Rule.UNIT;
            for (int h = 0; h <= 5; h++) {
                double scale = unit ? 1 : 0.02 * perRank;
                assertThat(macro.get(k).values()[h]).isCloseTo(scale * macroResponse(h), within(1e-6));
                assertThat(responses.ofState(0).get(k).values()[h]).isCloseTo(scale * Math.pow(0.4, h), within(1e-6));
                assertThat(micro.get(k).values()[h])
                        .isCloseTo((unit ? 1 : 0.1 * perRank) * Math.pow(0.9, h), within(1e-6));
            }
        }
    }

    @Test
    void costsOfRiskFollowTheLognormalFormula() {
        // E exp(-2 eta) = exp(2 variance) when eta is normal with mean zero.
        double[] utility = new double[3];
        double macro = 0;
        double micro = 0;
        for (int h = 1; h <= 10; h++) {
            macro += Math.pow(0.02 * macroResponse(h - 1), 2);
            micro += Math.pow(0.1 * Math.pow(0.9, h - 1), 2);
            double weight = Math.pow(0.96, 2 * h);
            utility[0] += weight * Math.exp(2 * (macro + micro));
            utility[1] += weight * Math.exp(2 * micro);
            utility[2] += weight * Math.exp(2 * macro);
        }
        Welfare.Costs costs = Welfare.withDefaults()
                .costs(LINEAR, MACRO, List.of(new Welfare.Household(0, 45, 0)))
                .getFirst();
        double expectedMacro = Math.sqrt(utility[0] / utility[1]) - 1;
        assertThat(costs.macro()).isCloseTo(expectedMacro, withinPercentage(1));
        assertThat(costs.macroApproximation()).isCloseTo(expectedMacro, withinPercentage(2));
        assertThat(costs.micro()).isCloseTo(Math.sqrt(utility[0] / utility[2]) - 1, withinPercentage(1));
    }

    @Test
    void withLogUtilityOnlyCurvatureInTheStateIsCostly() {
        IncomeProcess concave = Economies.linear(PANEL, 0, 0.8, 0, -7.5, 0.1);
        Welfare.Costs costs = new Welfare(1, 0.96, 65)
                .costs(concave, new AggregateState.Dynamics(0, 0, 0.02), List.of(new Welfare.Household(0, 55, 0)))
                .getFirst();
        assertThat(costs.macroApproximation()).isCloseTo(7.5 * 0.02 * 0.02, within(1e-9));
        assertThat(costs.macro()).isCloseTo(7.5 * 0.02 * 0.02, withinPercentage(1));
        assertThat(costs.micro()).isCloseTo(0, within(1e-6));
    }

    @Test
    void theRecursionAgreesWithSimulationOnANonlinearProcessInARecession() {
        IncomeProcess process = ReferenceEconomy.simulate(200, 1970, 2019, Economies.state(1), RandomStream.of(1))
                .process();
        Futures futures = new Futures(100_000, 3, RandomStream.of(1));
        double[] utility = new double[3];
        for (int path = 0; path < futures.paths(); path++) {
            for (int k = 0; k < 3; k++) {
                double eta = -0.5;
                double past = -0.04;
                for (int h = 0; h < 3; h++) {
                    double now = MACRO.next(past, k == 1 ? 0 : futures.innovation(path, h));
                    eta = process.quantile(
                            new Situation(eta, 61 + 2 * h, now, past), k == 2 ? 0.5 : futures.rank(path, h));
                    utility[k] += Math.pow(0.96, 2 * h) * Math.exp(-2 * eta);
                    past = now;
                }
            }
        }
        Welfare.Costs costs = Welfare.withDefaults()
                .costs(process, MACRO, List.of(new Welfare.Household(-0.5, 59, -0.04)))
                .getFirst();
        assertThat(costs.macro()).isCloseTo(Math.sqrt(utility[0] / utility[1]) - 1, withinPercentage(3));
        assertThat(costs.micro()).isCloseTo(Math.sqrt(utility[0] / utility[2]) - 1, withinPercentage(3));
    }

    @Test
    void aNormalShockHasItsKnownShape() {
        Situation situation = new Situation(0.2, 40, 0.01, 0);
        assertThat(LINEAR.dispersion(situation)).isCloseTo(0.2563, within(1e-4));
        assertThat(LINEAR.skewness(situation)).isCloseTo(0, within(1e-9));
        assertThat(LINEAR.kurtosis(situation)).isCloseTo(2.44, within(0.01));
    }

    @Test
    void theStatesDynamicsAreAtTheModelsFrequency() {
        RandomStream random = RandomStream.of(1);
        double[] path = new double[20_000];
        for (int t = 1; t < path.length; t++) {
            path[t] = 0.6 * path[t - 1] + random.normal();
        }
        AggregateState.Dynamics dynamics = AggregateState.observed(0, path).dynamics(2);
        assertThat(dynamics.persistence()).isCloseTo(0.36, within(0.03));
        assertThat(dynamics.shock()).isCloseTo(Math.sqrt(1.36), within(0.03));
    }
}
