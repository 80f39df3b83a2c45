package tandem.numerics.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import tandem.numerics.Checkpoint;
import tandem.numerics.Progress;
import tandem.numerics.RandomStream;
import tandem.numerics.Samples;

class DimeTest {
    private static final double RHO = 0.95;

    /** Ten terms of a stationary AR(1) with unit variance about 3, less the normalising constant. */
    private static double correlated(double[] x) {
        double sum = (x[0] - 3) * (x[0] - 3);
        for (int i = 1; i < x.length; i++) {
            double shock = x[i] - 3 - RHO * (x[i - 1] - 3);
            sum += shock * shock / (1 - RHO * RHO);
        }
        return -sum / 2;
    }

    /** Weights 0.3 and 0.7 on two normals whose first coordinates lie twelve standard deviations apart. */
    private static double bimodal(double[] x) {
        double rest = 0;
        for (int i = 1; i < x.length; i++) {
            rest -= x[i] * x[i] / 2;
        }
        return rest
                + MarginalDensity.logSum(
                        StrictMath.log(0.3) - (x[0] + 6) * (x[0] + 6) / 2,
                        StrictMath.log(0.7) - (x[0] - 6) * (x[0] - 6) / 2);
    }

    @Test
    void recoversACorrelatedNormalAndItsConstant() {
        Dime.Result run = run(DimeTest::correlated, 10, 3000, Checkpoint.NONE);
        assertThat(Samples.mean(column(run, 4))).isCloseTo(3, within(0.1));
        assertThat(Samples.variance(column(run, 4))).isCloseTo(1, within(0.1));
        assertThat(Samples.correlation(column(run, 4), column(run, 5))).isCloseTo(RHO, within(0.01));
        double constant = 5 * StrictMath.log(2 * Math.PI) + 4.5 * StrictMath.log(1 - RHO * RHO);
        MarginalDensity density = MarginalDensity.of(run);
        assertThat(density.harmonicMean()).isCloseTo(constant, within(0.1));
        assertThat(density.bridge(DimeTest::correlated, 3000, RandomStream.of(2)))
                .isCloseTo(constant, within(0.1));
    }

    @Test
    void weighsTwoDistantModes() {
        Dime.Result run = run(DimeTest::bimodal, 5, 6000, Checkpoint.NONE);
        double[] right = Arrays.stream(column(run, 0)).filter(x -> x > 0).toArray();
        assertThat((double) right.length / column(run, 0).length).isCloseTo(0.7, within(0.05));
        assertThat(Samples.mean(right)).isCloseTo(6, within(0.1));
        assertThat(Samples.variance(right)).isCloseTo(1, within(0.1));
        assertThat(MarginalDensity.of(run).bridge(DimeTest::bimodal, 5000, RandomStream.of(2)))
                .isCloseTo(2.5 * StrictMath.log(2 * Math.PI), within(0.1));
    }

    @Test
    void resumesOnTheSameBits() {
        List<double[]> states = new ArrayList<>();
        Dime.Result whole = run(DimeTest::correlated, 3, 40, checkpoint(Optional.empty(), states));
        for (int stop : new int[] {7, 35}) {
            Checkpoint stopped = checkpoint(Optional.of(states.get(stop)), new ArrayList<>());
            assertThat(run(DimeTest::correlated, 3, 40, stopped))
                    .usingRecursiveComparison()
                    .isEqualTo(whole);
        }
    }

    private static Checkpoint checkpoint(Optional<double[]> earlier, List<double[]> offered) {
        return new Checkpoint() {
            @Override
            public Optional<double[]> restore() {
                return earlier;
            }

            @Override
            public void offer(Supplier<double[]> state) {
                offered.add(state.get());
            }
        };
    }

    private static Dime.Result run(ToDoubleFunction<double[]> target, int size, int iterations, Checkpoint checkpoint) {
        double[][] start = new double[60][];
        Arrays.setAll(
                start,
                k -> Arrays.stream(RandomStream.of(7).child(k).normals(size))
                        .map(z -> 4 * z)
                        .toArray());
        return Dime.withIterations(iterations).sample(target, start, RandomStream.of(1), Progress.NONE, checkpoint);
    }

    private static double[] column(Dime.Result run, int parameter) {
        return Arrays.stream(run.draws())
                .flatMap(Arrays::stream)
                .mapToDouble(x -> x[parameter])
                .toArray();
    }
}
