package tandem.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class BootstrapTest {
    private static final double[] SAMPLE = RandomStream.of(1).normals(400);

    @Test
    void agreesWithTheTextbookErrorOfAMean() {
        Bootstrap bootstrap = means(2000);
        double error = Samples.standardDeviation(SAMPLE) / 20;
        assertThat(bootstrap.standardError(0)).isCloseTo(error, withinPercentage(5));
        assertThat(bootstrap.lower(0, 0.9)).isCloseTo(Samples.mean(SAMPLE) - 1.645 * error, within(0.15 * error));
        assertThat(bootstrap.upper(0, 0.9)).isCloseTo(Samples.mean(SAMPLE) + 1.645 * error, within(0.15 * error));
    }

    @Test
    void moreReplicationsKeepTheFirstOnes() {
        assertThat(means(20).values(0)).startsWith(means(5).values(0));
    }

    @Test
    void leavesOutReplicationsWithNoValue() {
        Bootstrap bootstrap = Bootstrap.of(List.of(new double[] {1}, new double[] {Double.NaN}, new double[] {3}));
        assertThat(bootstrap.standardError(0)).isEqualTo(Math.sqrt(2));
    }

    private static Bootstrap means(int replications) {
        return Bootstrap.run(replications, RandomStream.of(2), Progress.NONE, random -> {
            double[] counts = Arrays.stream(Bootstrap.counts(SAMPLE.length, random))
                    .asDoubleStream()
                    .toArray();
            return new double[] {Matrices.dot(counts, SAMPLE) / SAMPLE.length};
        });
    }
}
