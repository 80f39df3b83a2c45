package tandem.econometrics.combined.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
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
        double[] level = new double[NormalBlocks.BLOCK];
        WageSums.exponentials(Arrays.copyOf(new double[] {z}, level.length), 1, level);
        assertThat(level[0]).isCloseTo(StrictMath.exp(z - 0.5), withinPercentage(1e-9));
    }

    @Property(seed = "1", tries = 20)
    void normalBlocksEqualThePlainTransform(@ForAll long seed) {
        RandomStream seeds = RandomStream.of(seed);
        int[][] state = new int[NormalBlocks.GENERATORS][4];
        for (int word = 0; word < 4 * state.length; word++) {
            state[word % state.length][word / state.length] = (int) seeds.nextLong();
        }
        double[] normals = new NormalBlocks(RandomStream.of(seed)).take(2 * NormalBlocks.BLOCK);
        int[] bits = IntStream.range(0, normals.length)
                .map(i -> xoshiro(state[i % state.length]))
                .toArray();
        for (int i = 0; i < normals.length; i++) {
            int first = i - i % NormalBlocks.BLOCK + i % NormalBlocks.PAIRS;
            double radius = Math.sqrt(-2 * StrictMath.log(((bits[first] >>> 1) + 0.5f) * 0x1p-31f));
            double angle = Math.PI * 0x1p-31 * bits[first + NormalBlocks.PAIRS];
            assertThat(normals[i])
                    .isCloseTo(radius * (i == first ? StrictMath.cos(angle) : StrictMath.sin(angle)), within(1e-5));
        }
    }

    private static int xoshiro(int[] s) {
        int result = Integer.rotateLeft(s[0] + s[3], 7) + s[0];
        int shifted = s[1] << 9;
        s[2] ^= s[0];
        s[3] ^= s[1];
        s[1] ^= s[2];
        s[0] ^= s[3];
        s[2] ^= shifted;
        s[3] = Integer.rotateLeft(s[3], 11);
        return result;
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
