package tandem.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RandomStreamTest {
    private static final int DRAWS = 1_000_000;

    @Test
    void normalsFollowTheirDistributionIntoTheTails() {
        double[] draws = RandomStream.of(1).normals(DRAWS);
        for (double x : new double[] {-4, -3.7, -2, -0.5, 0, 0.1, 1, 3, 3.7}) {
            double expected = Distributions.normalCdf(x);
            double share = Arrays.stream(draws).filter(draw -> draw < x).count() / (double) DRAWS;
            assertThat(share).isCloseTo(expected, within(4 * Math.sqrt(expected * (1 - expected) / DRAWS)));
        }
    }

    @Test
    void gammasHaveTheirShapeAsMeanAndVariance() {
        RandomStream random = RandomStream.of(2);
        for (double shape : new double[] {0.3, 1, 7.5}) {
            double[] draws = DoubleStream.generate(() -> random.gamma(shape))
                    .limit(200_000)
                    .toArray();
            assertThat(Samples.mean(draws)).isCloseTo(shape, within(0.02 * shape));
            assertThat(Samples.variance(draws)).isCloseTo(shape, within(0.05 * shape));
        }
    }

    @Test
    void aChildDependsOnItsPathAlone() {
        RandomStream used = RandomStream.of(3);
        used.normals(10);
        assertThat(used.child("a").child(4).nextLong())
                .isEqualTo(RandomStream.of(3).child("a").child(4).nextLong());
        RandomStream root = RandomStream.of(0);
        assertThat(IntStream.range(0, 90_000)
                        .mapToLong(i -> root.child(i / 300).child(i % 300).nextLong())
                        .distinct()
                        .count())
                .isEqualTo(90_000);
    }

    @Test
    void neighbouringChildrenAreUncorrelated() {
        double[] first = IntStream.range(0, 100_001)
                .mapToDouble(i -> RandomStream.of(4).child(i).normal())
                .toArray();
        assertThat(Samples.correlation(Arrays.copyOf(first, 100_000), Arrays.copyOfRange(first, 1, 100_001)))
                .isCloseTo(0, within(0.013));
    }
}
