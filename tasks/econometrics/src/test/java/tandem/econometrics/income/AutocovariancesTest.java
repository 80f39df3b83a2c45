package tandem.econometrics.income;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tandem.econometrics.income.Autocovariances.Block;
import tandem.econometrics.income.SampleDesign.Rule;
import tandem.econometrics.income.SampleDesign.Split;
import tandem.numerics.Bootstrap;
import tandem.numerics.Matrices;
import tandem.numerics.RandomStream;

class AutocovariancesTest {
    @Test
    void pairwiseMomentsAreWeightedMeansOverThoseSeenAtBothDates() {
        IncomePanel panel = IncomePanel.of(
                        new int[] {0, 0, 0, 1, 1, 2, 2},
                        new int[] {1, 2, 3, 1, 3, 1, 2},
                        new double[] {1, 2, 4, 3, 5, -1, 2})
                .withWeights(new double[] {1, 1, 1, 1, 3, 1, 1});
        IncomeSample sample = SampleDesign.withDefaults()
                .with(Rule.MINIMUM_COUNT)
                .withMinPeriods(2)
                .withMinPeople(2)
                .select(panel);
        assertThat(Autocovariances.inLevels(sample).stacked())
                .containsExactly(new double[] {5, 0, 34 / 3.0, 4, Double.NaN, 22}, within(1e-12));
        // The second person's change from date 1 to 3 is not a one-step difference.
        assertThat(Autocovariances.inDifferences(sample).values()).containsExactly(5);
    }

    @Property(tries = 20, seed = "1")
    void theOnePassKernelAgreesWithThePlainWay(
            @ForAll long seed, @ForAll @IntRange(min = 3, max = 9) int periods, @ForAll boolean demeaned) {
        SampleDesign design = SampleDesign.withDefaults();
        IncomeSample sample = (demeaned ? design.demeaned() : design)
                .select(Panels.thinned(Panels.simulated(70, periods, seed), 0, 0));
        int[] draws = Bootstrap.counts(70, RandomStream.of(seed));
        for (Autocovariances fast : Autocovariances.resampled(sample, draws)) {
            PanelMoments plain = new PanelMoments(sample.panels().getFirst(), fast.kind(), sample.design(), draws);
            assertThat(fast.values()).containsExactly(plain.values(), within(1e-14));
            assertThat(Panels.flat(fast.blocks().getFirst().covariance()))
                    .containsExactly(Panels.flat(new JointCovariance(List.of(plain)).matrix()), within(1e-16));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 3})
    void theVectorKernelGivesThePlainKernelsBits(int from) {
        int width = 24;
        int[] left = IntStream.range(0, width).toArray();
        double[][] totals = new double[2][];
        for (int version = 0; version < 2; version++) {
            CrossProducts products = new CrossProducts(width, version == 1);
            double[] block = RandomStream.of(3).normals(CrossProducts.BLOCK * products.stride());
            double[] total = new double[products.stride() * products.stride()];
            for (int at = 0; at < width; at += CrossProducts.GROUP) {
                products.add(block, 29, left, at, from, width, total);
            }
            totals[version] = IntStream.range(0, total.length)
                    .filter(k -> k % products.stride() >= from && k % products.stride() < width)
                    .mapToDouble(k -> total[k])
                    .toArray();
        }
        assertThat(totals[1]).containsExactly(totals[0]);
    }

    @Test
    void aBootstrapSampleIsThePanelWithPeopleRepeated() {
        IncomePanel panel = Panels.simulated(60, 4, 2);
        int[] draws = Bootstrap.counts(60, RandomStream.of(2));
        int[] rows = IntStream.range(0, 60)
                .flatMap(person -> IntStream.range(0, 4 * draws[person]).map(k -> 4 * person + k % 4))
                .toArray();
        IncomePanel repeated = IncomePanel.of(
                IntStream.range(0, rows.length).map(row -> row / 4).toArray(),
                Arrays.stream(rows).map(panel::date).toArray(),
                Arrays.stream(rows).mapToDouble(panel::income).toArray());
        SampleDesign design = SampleDesign.withDefaults();
        Block counted = Autocovariances.resampled(design.select(panel), draws)
                .getFirst()
                .blocks()
                .getFirst();
        Block literal =
                Autocovariances.inLevels(design.select(repeated)).blocks().getFirst();
        assertThat(counted.values()).containsExactly(literal.values(), within(1e-15));
        assertThat(Panels.flat(counted.covariance())).containsExactly(Panels.flat(literal.covariance()), within(1e-17));
    }

    @Test
    void contributionsGiveTheCovarianceOfOverlappingWindows() {
        for (Rule rule : Rule.values()) {
            IncomeSample sample = SampleDesign.withDefaults()
                    .with(rule)
                    .with(Split.WINDOWS)
                    .withWindow(4, 1)
                    .select(Panels.thinned(Panels.simulated(300, 7, 4), 0.15, 4));
            for (Autocovariances moments : Autocovariances.inBoth(sample)) {
                double[][] rows = sample.contributions(moments.kind());
                assertThat(Panels.flat(moments.jointCovariance().orElseThrow()))
                        .containsExactly(Panels.flat(Matrices.multiply(Matrices.transpose(rows), rows)), within(1e-17));
            }
        }
    }

    @Test
    void truncatingGivesTheMomentsOfAShorterPanel() {
        SampleDesign design = SampleDesign.withDefaults();
        Block cut = Autocovariances.inLevels(design.select(Panels.simulated(50, 7, 5)))
                .truncated(4)
                .blocks()
                .getFirst();
        Block shorter = Autocovariances.inLevels(design.select(Panels.simulated(50, 4, 5)))
                .blocks()
                .getFirst();
        assertThat(cut.values()).containsExactly(shorter.values());
        assertThat(Panels.flat(cut.covariance())).containsExactly(Panels.flat(shorter.covariance()), within(1e-18));
    }
}
