package tandem.econometrics.panel.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ResidualiserTest {
    private static final int ROWS = 150_001;

    @Test
    void dummiesAloneGiveTheBitsOfTheGeneralRoute() {
        Random random = new Random(1);
        double[] weight = random.doubles(ROWS, 0.5, 2).toArray();
        double[] quick = random.doubles(ROWS).toArray();
        double[] plain = quick.clone();
        Residualiser dummies = new Residualiser();
        // A term with no regressors forces the general route.
        Residualiser general = new Residualiser().polynomials(null, 1, new double[0], 0);
        for (int cells : new int[] {7, 1, 12}) {
            int[] codes = random.ints(ROWS, 0, cells).toArray();
            dummies.polynomials(codes, cells, new double[0], 0);
            general.polynomials(codes, cells, new double[0], 0);
        }
        dummies.residualise(quick, weight);
        general.residualise(plain, weight);
        assertThat(Arrays.mismatch(quick, plain)).isEqualTo(-1);
        assertThat(Arrays.stream(quick).average().orElseThrow()).isBetween(-0.01, 0.01);
    }
}
