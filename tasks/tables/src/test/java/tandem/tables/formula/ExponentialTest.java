package tandem.tables.formula;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tandem.numerics.RandomStream;

class ExponentialTest {
    @Test
    void isWithinOneUnitInTheLastPlaceOfStrictMath() {
        RandomStream random = RandomStream.of(1);
        double[] x = new double[200_000];
        Arrays.setAll(x, i -> (2 * random.uniform() - 1) * (i % 2 == 0 ? 705 : 2));
        double[] out = new double[x.length];
        Exponential.apply(x, out, x.length);
        assertThat(IntStream.range(0, x.length)
                        .mapToDouble(i -> Math.abs(out[i] - StrictMath.exp(x[i])) / Math.ulp(out[i]))
                        .max()
                        .orElseThrow())
                .isLessThanOrEqualTo(1);
    }

    @Test
    void keepsTheSpecialValues() {
        double[] x = {0, Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, 710, -745};
        double[] out = new double[x.length];
        Exponential.apply(x, out, x.length);
        assertThat(out).isEqualTo(Arrays.stream(x).map(StrictMath::exp).toArray());
    }
}
