package tandem.econometrics.income;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import org.junit.jupiter.api.Test;
import tandem.econometrics.income.IncomeSample.Attrition;
import tandem.econometrics.income.SampleDesign.Rule;
import tandem.econometrics.income.SampleDesign.Split;
import tandem.numerics.BadInputException;
import tandem.numerics.RandomStream;

class SampleDesignTest {
    private static final SampleDesign DESIGN = SampleDesign.withDefaults().withMinPeople(2);

    @Test
    void eachRuleKeepsItsOwnPeopleAndRows() {
        // Of four people over six dates, the third lacks date 3 and the fourth dates 2, 4 and 6.
        IncomePanel panel =
                Panels.filtered(Panels.simulated(4, 6, 1), false, row -> row != 14 && (row < 18 || row % 2 == 0));
        assertThat(DESIGN.select(panel).attrition())
                .extracting(Attrition::rows, Attrition::people)
                .containsExactly(tuple(20L, 4), tuple(20L, 4), tuple(12L, 2), tuple(12L, 2));
        assertThat(DESIGN.with(Rule.CONSECUTIVE)
                        .select(panel)
                        .panels()
                        .getFirst()
                        .masks())
                .containsExactly(0b111111, 0b111111, 0b111000);
        assertThat(DESIGN.with(Rule.MINIMUM_COUNT)
                        .withMinPeriods(4)
                        .select(panel)
                        .panels()
                        .getFirst()
                        .masks())
                .containsExactly(0b111111, 0b111111, 0b111011);
    }

    @Test
    void theStepComesFromTheDatesOrCountsBackFromTheLast() {
        IncomePanel annual = Panels.simulated(5, 8, 1);
        IncomePanel biennial = Panels.filtered(annual, false, row -> annual.date(row) % 2 == 0);
        assertThat(DESIGN.select(biennial).spans()).containsExactly(new Span(2, 2, 4, 2, 36, 1));
        assertThat(Autocovariances.inLevels(DESIGN.withStep(2).select(annual)).values())
                .containsExactly(
                        Autocovariances.inLevels(DESIGN.select(biennial)).values());
    }

    @Test
    void cohortsShareNobodyAndWindowsDo() {
        IncomePanel panel =
                IncomeSimulation.of(Panels.TRUTH).withCohorts(4, 1985, 35).draw(40, 6, RandomStream.of(1));
        IncomeSample cohorts = DESIGN.with(Split.COHORTS).select(panel);
        assertThat(cohorts.spans()).hasSize(4).startsWith(new Span(1950, 1985, 6, 1, 35, 1));
        assertThat(cohorts.overlaps()).isFalse();
        assertThat(DESIGN.with(Split.COHORTS).withCohortWidth(2).select(panel).spans())
                .containsExactly(new Span(1950, 1986, 5, 1, 35.5, 1), new Span(1952, 1988, 5, 1, 35.5, 1));
        IncomeSample windows = DESIGN.withWindow(4, 2).select(panel);
        assertThat(windows.split()).isEqualTo(Split.WINDOWS);
        assertThat(windows.spans()).extracting(Span::start).containsExactly(1985, 1987, 1989);
        assertThat(windows.overlaps()).isTrue();
    }

    @Test
    void aPanelNamesItsFirstFault() {
        int[] person = {0, 0, 0};
        assertThatThrownBy(() -> IncomePanel.of(person, new int[] {2, 1, 3}, new double[] {1, 1, Double.NaN}))
                .hasMessageContaining("Row 2 of the panel repeats a date or is out of order");
        assertThatThrownBy(() -> IncomePanel.of(person, new int[] {2, 3, 1}, new double[] {1, Double.NaN, 1}))
                .hasMessageContaining("Row 2 of the panel has no income");
        assertThatThrownBy(() -> IncomePanel.of(person, new int[] {1, 2, 3}, new double[2]))
                .hasMessage("The panel has 3 rows, but only 2 incomes.");
    }

    @Test
    void saysWhatWouldWorkWithTooFewPeopleOrPeriods() {
        assertThatThrownBy(() -> DESIGN.select(Panels.filtered(Panels.simulated(10, 6, 1), false, row -> row % 6 != 2)))
                .hasMessageContainingAll("Nobody is seen in 3. Try", "sample=minimum_count");
        assertThatThrownBy(() -> SampleDesign.withDefaults().select(Panels.simulated(10, 6, 1)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("Too few people", "10", "min_people");
        assertThatThrownBy(() -> DESIGN.select(Panels.simulated(100, 2, 1)))
                .hasMessageContainingAll("2 periods", "needs 3");
    }
}
