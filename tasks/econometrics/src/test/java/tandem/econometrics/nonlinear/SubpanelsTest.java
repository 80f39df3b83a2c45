package tandem.econometrics.nonlinear;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tandem.econometrics.nonlinear.Dependence.Link;
import tandem.numerics.BadInputException;
import tandem.numerics.RandomStream;
import tandem.numerics.Samples;

/** Cutting a panel into windows, and simulating it again. */
class SubpanelsTest {
    @Test
    void annualDataStartABiennialSubpanelEveryYear() {
        Subpanels panel = Economies.balanced(
                new double[][] {{0, 1, 2, 3, 4, 5, 6, 7, 8}, {NaN, 1, 2, NaN, 4, 5, 6, 7, NaN}}, 1, 2);
        assertThat(IntStream.range(0, panel.count()).map(panel::windows)).containsExactly(1, 2, 1);
        assertThat(panel.income(1)).containsExactly(2, 3, NaN, 4);
        assertThat(panel.age(2, 3)).isEqualTo(37);
        assertThat(panel.missingShare(1)).isEqualTo(0.125);
    }

    @Test
    void biennialDataStartOneEveryWaveAndRefuseAnAnnualStep() {
        double[][] incomes = {{0, 1, 2, 3, 4}};
        assertThat(Economies.balanced(incomes, 2, 2).startYear(1)).isEqualTo(1972);
        assertThatThrownBy(() -> Economies.balanced(incomes, 2, 1))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("Check step");
    }

    @Test
    void aYearThatOnlyStartsSubpanelsSharesTheNextPeriodsShock() {
        Subpanels panel = Economies.balanced(new double[][] {{0, 1, 2, 3, 4, 5, 6, 7}}, 1, 2);
        assertThat(Shocks.of(panel, Specification.Transitory.YEARLY, Mixture.ladder(2, 1))
                        .index())
                .containsExactly(0, 1, 0, 1, 2, 3, 4, 5);
    }

    @Test
    void simulatedPanelsKeepGapsOverlapAndTheAskedDependence() {
        double[][] incomes = new double[4000][10];
        incomes[0][2] = NaN;
        Subpanels panel = Economies.balanced(incomes, 1, 2);
        IncomeProcess process = Economies.linear(panel, 0.9, 0, 0, 0, 0.2);
        Dependence dependence = new Dependence(new Link(0, 0.4), new Link(0, 0.2), new Link(0, 0.8));
        PanelSimulator simulator = PanelSimulator.of(process, panel, AggregateState.none(), dependence);
        Subpanels drawn = simulator.draw(RandomStream.of(1));
        assertThat(drawn.income(1)[0]).isNaN();
        assertThat(drawn.income(1)[1]).isEqualTo(drawn.income(0)[drawn.from(2) + 1]);

        double[] eta = new double[40_000];
        double[] y = simulator.incomes(RandomStream.of(1), eta);
        double[][] shock = new double[10][3999];
        double[][] noise = new double[10][3999];
        for (int k = 0; k < 10; k++) {
            int year = k;
            Arrays.setAll(shock[k], h -> eta[10 * h + 10 + year] - (year < 2 ? 0 : 0.9 * eta[10 * h + 8 + year]));
            Arrays.setAll(noise[k], h -> y[10 * h + 10 + year] - eta[10 * h + 10 + year]);
        }
        assertThat(Samples.correlation(shock[0], shock[1])).isCloseTo(0.8, within(0.03));
        assertThat(Samples.correlation(shock[4], shock[5])).isCloseTo(0.4, within(0.05));
        assertThat(Samples.correlation(shock[4], shock[6])).isCloseTo(0, within(0.05));
        assertThat(Samples.correlation(noise[4], noise[5])).isCloseTo(0.2, within(0.05));
        assertThat(Samples.standardDeviation(shock[5])).isCloseTo(0.2, within(0.01));
        assertThat(Samples.standardDeviation(noise[5])).isCloseTo(0.1, within(0.005));
    }

    @Test
    void theCorrectionUndoesTheAttenuationOfOverlap() {
        Subpanels skeleton = Economies.balanced(new double[3000][16], 1, 2);
        IncomeProcess process = Economies.linear(skeleton, 0.9, 0, 0, 0, 0.15);
        Dependence truth = new Dependence(new Link(0, 0.4), new Link(0, 0.1), new Link(0, 0.8));
        Subpanels panel = PanelSimulator.of(process, skeleton, AggregateState.none(), truth)
                .draw(RandomStream.of(1));
        Dependence raw = Dependence.estimate(process, panel, AggregateState.none(), 3, RandomStream.of(2));
        Dependence corrected = raw.corrected(process, panel, AggregateState.none(), RandomStream.of(3));
        assertThat(raw.persistent().overlap()).isLessThan(0.3);
        assertThat(corrected.persistent().overlap()).isCloseTo(0.4, within(0.05));
        assertThat(corrected.transitory().overlap()).isCloseTo(0.1, within(0.08));
        assertThat(corrected.initial().overlap()).isCloseTo(0.8, within(0.08));
        assertThat(corrected.persistent().common()).isEqualTo(raw.persistent().common());
    }

    @Test
    void dependenceIsRecoveredWhenIncomeRevealsTheShocks() {
        Subpanels skeleton = Economies.balanced(new double[150][120], 1, 2);
        IncomeProcess process = Economies.linear(skeleton, 0.5, 0, 0, 0, 0.6);
        Dependence truth = new Dependence(new Link(0.4, 0.3), new Link(0, 0), new Link(0, 0));
        Subpanels panel = PanelSimulator.of(process, skeleton, AggregateState.none(), truth)
                .draw(RandomStream.of(1));
        Link found = Dependence.estimate(process, panel, AggregateState.none(), 1, RandomStream.of(2))
                .persistent();
        assertThat(found.common()).isCloseTo(0.4, within(0.08));
        assertThat(found.overlap()).isCloseTo(0.3, within(0.05));
    }
}
