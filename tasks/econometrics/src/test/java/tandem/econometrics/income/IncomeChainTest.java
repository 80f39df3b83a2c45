package tandem.econometrics.income;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import tandem.econometrics.income.IncomeProcess.MovingAverage;
import tandem.econometrics.income.IncomeProcess.Passing;
import tandem.numerics.RandomStream;

class IncomeChainTest {
    @Property(tries = 20, seed = "1")
    void hasTheAutocovariancesOfItsProcess(@ForAll long seed, @ForAll boolean passing, @ForAll boolean walks) {
        RandomStream random = RandomStream.of(seed);
        IncomeProcess process = new IncomeProcess(
                0.05 * random.nextInt(2),
                0.1 * random.uniform(),
                0.005 + 0.02 * random.uniform(),
                walks ? 1 : 0.9 + 0.09 * random.uniform(),
                0.1 * random.uniform(),
                passing ? new Passing(0.9 * random.uniform(), random.uniform()) : new MovingAverage(random.uniform()));
        IncomeChain chain = IncomeChain.of(process, 15, 2 + random.nextInt(2), 40);
        assertThat(Arrays.stream(chain.initial()).sum()).isCloseTo(1, within(1e-12));
        for (double[] row : chain.transition()) {
            assertThat(Arrays.stream(row).sum()).isCloseTo(1, within(1e-12));
            assertThat(Arrays.stream(row).min().orElseThrow()).isNotNegative();
        }
        for (int[] dates : new int[][] {{1, 1}, {1, 2}, {5, 8}, {40, 40}}) {
            assertThat(chain.covariance(dates[0], dates[1]))
                    .isCloseTo(process.covariance(dates[0], dates[1]), withinPercentage(walks ? 0.1 : 1e-8));
        }
    }
}
