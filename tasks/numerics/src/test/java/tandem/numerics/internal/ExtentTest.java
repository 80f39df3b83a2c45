package tandem.numerics.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class ExtentTest {
    private static final double[] ODD = {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, 0, 9};

    @Property(seed = "1", tries = 200)
    void itSaysWhatALookAtEachValueDoes(@ForAll long seed) {
        Random random = new Random(seed);
        double[] values = random.doubles(random.nextInt(random.nextBoolean() ? 3 : 10_000), 1, 2)
                .toArray();
        for (int k = random.nextInt(3); k > 0 && values.length > 0; k--) {
            values[random.nextInt(values.length)] = ODD[random.nextInt(ODD.length)];
        }
        DoubleSummaryStatistics known =
                Arrays.stream(values).filter(value -> !Double.isNaN(value)).summaryStatistics();
        Extent extent = Extent.of(values);
        assertThat(extent).isEqualTo(new Extent(known.getMin(), known.getMax(), known.getCount() == values.length));
        assertThat(extent.isAbove(0))
                .isEqualTo(Arrays.stream(values).allMatch(value -> Double.isFinite(value) && value > 0));
    }
}
