package tandem.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class LbfgsTest {
    private static double rosenbrock(double[] x, double[] gradient) {
        double value = 0;
        for (int i = 0; i + 1 < x.length; i++) {
            double bend = x[i + 1] - x[i] * x[i];
            value += 100 * bend * bend + (1 - x[i]) * (1 - x[i]);
            gradient[i] += -400 * bend * x[i] - 2 * (1 - x[i]);
            gradient[i + 1] += 200 * bend;
        }
        return value;
    }

    @Test
    void followsRosenbrocksValleyInThirtyDimensions() {
        Lbfgs.Result result = Lbfgs.withDefaults().minimize(LbfgsTest::rosenbrock, new double[30]);
        assertThat(result.converged()).isTrue();
        assertThat(result.iterations()).isLessThan(300);
        assertThat(Arrays.stream(result.point())).allSatisfy(x -> assertThat(x).isCloseTo(1, within(1e-6)));
    }

    @Test
    void stepsBackFromWhereTheFunctionIsUndefined() {
        Lbfgs.Objective barrier = (x, gradient) -> {
            gradient[0] = 100 - 1 / x[0];
            return 100 * x[0] - StrictMath.log(x[0]);
        };
        assertThat(Lbfgs.withDefaults().minimize(barrier, new double[] {0.5}).point()[0])
                .isCloseTo(0.01, within(1e-9));
    }

    @Test
    void saysWhenItRanOutOfIterations() {
        assertThat(Lbfgs.withDefaults()
                        .withMaxIterations(3)
                        .minimize(LbfgsTest::rosenbrock, new double[4])
                        .converged())
                .isFalse();
    }
}
