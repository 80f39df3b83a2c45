package tandem.econometrics.nonlinear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tandem.numerics.BadInputException;
import tandem.numerics.Distributions;
import tandem.numerics.RandomStream;

class RecoveryTest {
    private static final StochasticEm SHORT =
            new StochasticEm(Specification.withDefaults(), StochasticEm.Sampler.CONDITIONAL, 8, 30, 0.5);

    /** eta = 0.9 eta + 1.0 Z - 0.5 Z' + 0.15 n, with Gaussian noise; each household gives one annual window. */
    private static Subpanels linearPanel(int households, int years, double[] z) {
        RandomStream random = RandomStream.of(1);
        int[] year = new int[4 * households];
        double[] age = new double[year.length];
        double[] income = new double[year.length];
        for (int h = 0; h < households; h++) {
            double eta = 0.35 * random.normal();
            int firstAge = 25 + random.nextInt(33);
            for (int s = 0; s < 4; s++) {
                int t = 5 + h % years + s;
                eta = s == 0 ? eta : 0.9 * eta + z[t] - 0.5 * z[t - 1] + 0.15 * random.normal();
                year[4 * h + s] = 1960 + t;
                age[4 * h + s] = firstAge + s;
                income[4 * h + s] = eta + 0.1 * random.normal();
            }
        }
        int[] household = IntStream.range(0, year.length).map(i -> i / 4).toArray();
        return Subpanels.of(household, year, age, income, new Subpanels.Layout(1, 4, 4, 12));
    }

    @Test
    void recoversALinearTruth() {
        AggregateState state = Economies.state(1);
        Subpanels panel = linearPanel(40_000, 40, Economies.statePath(1));
        // The split of variance between the two shocks is the last thing to converge.
        StochasticEm.Fit fit = SHORT.withIterations(80).fit(panel, state, RandomStream.of(1));
        IncomeProcess process = fit.process();
        double steady = state.steadyState();
        double worst = 0;
        for (double rank : process.nodes()) {
            for (int l = 0; l < 11; l++) {
                int node = l;
                double mean = Arrays.stream(process.ages())
                        .map(age -> process.persistence(new Situation(process.etaQuantile(rank), age, steady, steady))[
                                node])
                        .average()
                        .orElseThrow();
                worst = Math.max(worst, Math.abs(mean - 0.9));
            }
        }
        assertThat(worst).isLessThan(0.05);
        assertThat(process.average(process::exposure, steady, steady)).isCloseTo(1, withinPercentage(15));
        assertThat(process.average(process::pastExposure, steady, steady)).isCloseTo(-0.5, within(0.15));
        assertThat(process.dispersion(new Situation(0, 40, steady, steady))).isCloseTo(0.384, within(0.03));
        assertThat(fit.traces().getLast().transitoryDeviation()).isCloseTo(0.1, within(0.01));
        assertThat(fit.droppedTerms()).isEmpty();
    }

    @Test
    void recoversANonlinearTruth() {
        AggregateState state = Economies.state(2);
        ReferenceEconomy economy = ReferenceEconomy.simulate(2000, 1970, 2019, state, RandomStream.of(2));
        IncomeProcess process =
                SHORT.fit(Economies.panel(economy), state, RandomStream.of(2)).process();
        double steady = state.steadyState();
        double error = 0;
        for (double level : new double[] {state.quantile(0.1), steady, state.quantile(0.9)}) {
            for (double rank : process.nodes()) {
                double eta = process.etaQuantile(rank);
                double[] ours = process.persistence(new Situation(eta, 42, level, steady));
                for (int l = 0; l < 11; l++) {
                    double score = Distributions.normalQuantile((l + 1) / 12.0);
                    double truth = (ReferenceEconomy.quantile(eta + 0.01, 42, level - steady, 0, score)
                                    - ReferenceEconomy.quantile(eta - 0.01, 42, level - steady, 0, score))
                            / 0.02;
                    error += Math.abs(ours[l] - truth) / (3 * 121);
                }
            }
        }
        assertThat(error).isLessThan(0.07);
        assertThat(process.average(process::exposure, state.quantile(0.1), steady))
                .isGreaterThan(process.average(process::exposure, state.quantile(0.9), steady));
        double[] low = process.persistence(new Situation(process.etaQuantile(1 / 12.0), 42, steady, steady));
        assertThat(low[0] - low[10]).isGreaterThan(0.2);
    }

    @Test
    void theReferenceEconomyHasThePapersFigures() {
        AggregateState state = Economies.state(3);
        IncomeProcess truth = ReferenceEconomy.simulate(2000, 1970, 2019, state, RandomStream.of(3))
                .process();
        double steady = state.steadyState();
        assertThat(truth.average(truth::persistence, steady, steady)).isCloseTo(0.92, within(0.005));
        assertThat(truth.average(truth::pastExposure, steady, steady)).isCloseTo(-1, within(1e-9));
        assertThat(truth.average(truth::exposure, steady + ReferenceEconomy.RECESSION, steady))
                .isCloseTo(1.4, within(0.05));
        assertThat(truth.average(truth::exposure, steady + ReferenceEconomy.EXPANSION, steady))
                .isCloseTo(0.5, within(0.05));
    }

    @Test
    void namesTheTermsThatFewYearsCannotIdentify() {
        StochasticEm.Fit fit = SHORT.withIterations(2)
                .fit(linearPanel(600, 2, Economies.statePath(1)), Economies.state(1), RandomStream.of(1));
        // Four years of transitions identify the constant, Z, Z' and one square.
        assertThat(fit.droppedTerms()).containsExactly("z*z_lag", "z_lag^2", "z_lag^2 in the tails");
    }

    @Test
    void refusesAStateThatIsTooShortAndASampleThatIsTooSmall() {
        Subpanels panel = linearPanel(100, 2, Economies.statePath(1));
        assertThatThrownBy(() -> SHORT.fit(panel, AggregateState.observed(1967, new double[9]), RandomStream.of(1)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("from 1965 to 1966");
        assertThatThrownBy(() -> SHORT.fit(panel, Economies.state(1), RandomStream.of(1)))
                .hasMessageContaining("300 transitions, too few");
    }
}
