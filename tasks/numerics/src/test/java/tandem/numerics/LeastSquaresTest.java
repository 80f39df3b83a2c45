package tandem.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class LeastSquaresTest {
    @Test
    void aLineHasItsClosedFormAndACollinearRegressorIsDropped() {
        LeastSquares fit =
                LeastSquares.onColumns(new double[] {1, 1, 1}, new double[] {2, 2, 2}, new double[] {0, 1, 2});
        assertThat(fit.dropped()).containsExactly(1);
        assertThat(fit.coefficients(new double[] {1, 2, 6})).containsExactly(new double[] {0.5, 0, 2.5}, within(1e-14));
        assertThat(fit.inverseGram()[2]).containsExactly(new double[] {-0.5, 0, 0.5}, within(1e-14));
    }

    @Property(tries = 50, seed = "1")
    void itSolvesTheNormalEquations(@ForAll long seed, @ForAll @IntRange(min = 1, max = 6) int regressors) {
        RandomStream random = RandomStream.of(seed);
        double[][] columns = new double[regressors][];
        Arrays.setAll(columns, _ -> random.normals(30));
        double[] outcome = random.normals(30);
        LeastSquares fit = LeastSquares.onColumns(columns);
        double[][] inverse = Matrices.inverse(Matrices.multiply(columns, Matrices.transpose(columns)));
        assertThat(fit.coefficients(outcome))
                .containsExactly(Matrices.multiply(inverse, Matrices.multiply(columns, outcome)), within(1e-10));
        assertThat(Matrices.multiply(columns, fit.residuals(outcome)))
                .containsExactly(new double[regressors], within(1e-10));
    }
}
