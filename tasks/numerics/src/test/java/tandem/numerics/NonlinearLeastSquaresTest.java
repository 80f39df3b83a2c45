package tandem.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import tandem.numerics.NonlinearLeastSquares.Residuals;
import tandem.numerics.NonlinearLeastSquares.Solution;

class NonlinearLeastSquaresTest {
    private static final NonlinearLeastSquares SOLVER = NonlinearLeastSquares.withDefaults();
    private static final Residuals ROSENBROCK = problem(x -> new double[] {10 * (x[1] - x[0] * x[0]), 1 - x[0]}, x ->
            new double[][] {{-20 * x[0], 10}, {-1, 0}});

    @Test
    void findsTheEndOfRosenbrocksValley() {
        Solution solution = SOLVER.minimise(ROSENBROCK, new double[] {-1.2, 1});
        assertThat(solution.converged()).isTrue();
        assertThat(solution.parameters()).containsExactly(new double[] {1, 1}, within(1e-12));
    }

    @Test
    void endsExactlyOnABound() {
        Solution solution = SOLVER.withBounds(new double[] {-2, -2}, new double[] {0.5, 2})
                .minimise(ROSENBROCK, new double[] {-1.2, 1});
        assertThat(solution.converged()).isTrue();
        assertThat(solution.parameters()[0]).isEqualTo(0.5);
        assertThat(solution.parameters()[1]).isCloseTo(0.25, within(1e-8));
    }

    @Test
    void saysWhenItRunsOutOfIterations() {
        assertThat(SOLVER.withMaxIterations(2)
                        .minimise(ROSENBROCK, new double[] {-1.2, 1})
                        .converged())
                .isFalse();
    }

    @Test
    void stepsBackFromWhereTheLossIsUndefined() {
        Residuals logarithm = problem(x -> new double[] {StrictMath.log(x[0]) + 5}, x -> new double[][] {{1 / x[0]}});
        Solution solution = SOLVER.minimise(logarithm, new double[] {10});
        assertThat(solution.converged()).isTrue();
        assertThat(solution.parameters()[0]).isCloseTo(StrictMath.exp(-5), within(1e-14));
        assertThatThrownBy(() -> SOLVER.minimise(logarithm, new double[] {-1})).isInstanceOf(NumericalException.class);
    }

    @Test
    void keepsTheBestOfSeveralStarts() {
        Residuals twoWells =
                problem(x -> new double[] {x[0] * x[0] - 1, 0.1 * (x[0] - 1)}, x -> new double[][] {{2 * x[0]}, {0.1}});
        assertThat(SOLVER.minimise(twoWells, List.of(new double[] {-2}, new double[] {2}))
                        .parameters()[0])
                .isCloseTo(1, within(1e-10));
    }

    @Property(tries = 100, seed = "1")
    void aBoundedLinearProblemEndsAtAKuhnTuckerPoint(@ForAll long seed) {
        RandomStream random = RandomStream.of(seed);
        double[][] design = new double[12][];
        Arrays.setAll(design, i -> random.normals(6));
        double[] outcome = random.normals(12);
        Residuals linear = problem(
                x -> {
                    double[] fitted = Matrices.multiply(design, x);
                    Arrays.setAll(fitted, i -> fitted[i] - outcome[i]);
                    return fitted;
                },
                x -> design);
        double[] upper = {0.3, 0.3, 0.3, 0.3, 0.3, 0.3};
        Solution solution = SOLVER.withBounds(new double[6], upper).minimise(linear, random.normals(6));
        double[] x = solution.parameters();
        double[] gradient = linear.normalEquations(x).gradient();
        assertThat(solution.converged()).isTrue();
        for (int j = 0; j < 6; j++) {
            assertThat(Math.clamp(x[j] - gradient[j], 0, 0.3)).isCloseTo(x[j], within(1e-6));
        }
    }

    private static Residuals problem(Function<double[], double[]> values, Function<double[], double[][]> slopes) {
        return new Residuals() {
            @Override
            public double[] residuals(double[] parameters) {
                return values.apply(parameters);
            }

            @Override
            public double[][] jacobian(double[] parameters) {
                return slopes.apply(parameters);
            }
        };
    }
}
