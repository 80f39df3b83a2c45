package tandem.econometrics.combined.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import tandem.econometrics.combined.internal.EducationMonteCarlo.Statistic;
import tandem.numerics.Distributions;
import tandem.numerics.Progress;
import tandem.numerics.RandomStream;
import tandem.numerics.Samples;

class EducationTest {
    private static final EducationEconomy ECONOMY = new EducationEconomy(0.75, 2);

    @Property(seed = "1", tries = 200)
    void theInterpolatedEquilibriumSolvesTheFixedPoint(@ForAll @DoubleRange(min = -12, max = 12) double expected) {
        double logOdds = ECONOMY.logOdds(expected);
        assertThat(logOdds).isCloseTo(EducationEconomy.solveLogOdds(expected), within(1e-9));
        double theta = (logOdds + 0.2 + expected) / (0.6 * (0.4 + 0.48) / -2);
        assertThat(1 - Distributions.normalCdf(StrictMath.log(1 - theta) - 0.2))
                .isCloseTo(EducationEconomy.share(logOdds), within(1e-8));
    }

    @Property(seed = "1", tries = 200)
    void theFastExponentialIsAccurate(@ForAll @DoubleRange(min = -9, max = 9) double z) {
        double[] level = new double[1];
        WageSums.exponentials(new double[] {z}, 1, level, 1);
        assertThat(level[0]).isCloseTo(StrictMath.exp(z - 0.5), withinPercentage(1e-10));
    }

    @Test
    void theBinomialHasItsMeanAndVariance() {
        RandomStream random = RandomStream.of(1);
        double[] draws = IntStream.range(0, 20_000)
                .mapToDouble(_ -> EducationSample.binomial(1000, 0.3, random))
                .toArray();
        assertThat(Samples.mean(draws)).isCloseTo(300, within(0.4));
        assertThat(Samples.variance(draws)).isCloseTo(210, within(8.0));
    }

    /** Tables 1, 3 and 7 of the paper, within the scorecard's tolerances. */
    @Test
    void theSmallestCellIsNearThePaper() {
        EducationMonteCarlo cell = EducationMonteCarlo.run(ECONOMY, 2500, 25, 5000, RandomStream.of(1), Progress.NONE);
        assertThat(cell.value(Statistic.MU)).isCloseTo(0.161, within(0.03));
        assertThat(cell.value(Statistic.RHO)).isCloseTo(0.698, within(0.01));
        assertThat(cell.value(Statistic.MU_COVERAGE)).isCloseTo(0.903, within(0.04));
        assertThat(cell.value(Statistic.MU_NAIVE_COVERAGE)).isCloseTo(0.659, within(0.08));
        assertThat(cell.value(Statistic.INFEASIBLE_MU)).isCloseTo(0.2, within(0.002));
        assertThat(cell.value(Statistic.MISSPECIFIED_MEDIAN)).isCloseTo(1.4, within(0.08));
        assertThat(cell.value(Statistic.MISSPECIFIED_UNDEFINED_SHARE)).isCloseTo(0.371, within(0.04));
    }
}
