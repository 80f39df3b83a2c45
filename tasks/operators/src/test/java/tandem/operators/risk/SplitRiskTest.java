package tandem.operators.risk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tandem.numerics.BadInputException;
import tandem.operators.MemoryInputs;
import tandem.operators.Operators;
import tandem.operators.Results;
import tandem.tables.Table;

class SplitRiskTest {
    private static final Path SHIPPED = Path.of(System.getProperty("tandem.home"), "data/panel.csv");

    private static Table panel(Map<String, String> options) {
        return run("clean-panel", MemoryInputs.empty().with("panel", SHIPPED), options)
                .tables()
                .get("panel");
    }

    /** A made-up quarterly factor that peers can compute too: 0.02 sin(t / 5) + 0.01 cos(t^2), from 1960 on. */
    private static Table factor(int quarters) {
        int[] time = IntStream.range(4 * 1960, 4 * 1960 + quarters).toArray();
        double[] values = new double[quarters];
        Arrays.setAll(values, t -> 0.02 * StrictMath.sin(t / 5.0) + 0.01 * StrictMath.cos(t * t));
        return Table.empty().with("time", time).with("factor", values).withAttribute("frequency", "quarterly");
    }

    private static Results run(String operator, MemoryInputs inputs, Map<String, String> options) {
        return Operators.run(Operators.named(operator), inputs, options);
    }

    private static Results split(Table panel, Table factor) {
        return run("split-risk", MemoryInputs.empty().with("panel", panel).with("factor", factor), Map.of());
    }

    private static double cell(Results results, String parameter, String column) {
        return results.tables()
                .get("risk_parameters")
                .where("parameter", parameter)
                .numbers(column)[0];
    }

    /** The values are from lm and sandwich 3.0 in R 4.2.2. */
    @Test
    void theExposureAndTheAutoregressionMatchR() {
        Results results = split(panel(Map.of("controls", "none")), factor(200));
        assertThat(cell(results, "exposure", "estimate")).isCloseTo(-0.3848843754, within(1e-9));
        assertThat(cell(results, "exposure", "std_error")).isCloseTo(0.7348187779, within(1e-7));
        assertThat(cell(results, "exposure", "by_person")).isCloseTo(0.4208538461, within(1e-7));
        assertThat(cell(results, "factor_ar2", "estimate")).isCloseTo(-0.8084890436, within(1e-9));
        assertThat(cell(results, "factor_ar2", "std_error")).isCloseTo(0.0725606552, within(1e-7));
        assertThat(results.tables().get("risk_fit").numbers("idiosyncratic_sample")[2])
                .isCloseTo(0.2082607074, within(1e-9));
    }

    @Test
    void reportsAndDrawsEachGroup() {
        Table panel = panel(Map.of("controls", "trend", "group", "id %% 2"));
        Results results = split(panel, factor(200));
        assertThat(results.tables().get("risk").texts("group").stream().distinct())
                .containsExactly("all", "0", "1");
        MemoryInputs tables = MemoryInputs.empty();
        for (String name : new String[] {"risk", "risk_fit", "exposure_waves"}) {
            tables = tables.with(name, results.tables().get(name));
        }
        assertThat(run("split-risk-figures", tables, Map.of()).files()).containsKey("figures/risk_by_group.svg");
        Table projections = run(
                        "local-projections",
                        MemoryInputs.empty().with("panel", panel).with("shock", factor(200)),
                        Map.of())
                .tables()
                .get("projections");
        assertThat(run("local-projections-figures", MemoryInputs.empty().with("projections", projections), Map.of())
                        .files())
                .containsKey("figures/income_response.svg");
    }

    @Test
    void warnsThatTimeDummiesRemoveTheCycle() {
        assertThat(split(panel(Map.of()), factor(200)).notes().toString()).contains("near zero by construction");
    }

    @Test
    void refusesAFactorThatMissesThePanel() {
        assertThatThrownBy(() -> split(panel(Map.of()), factor(60)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("runs from 1960 to 1974 and the panel from 1979 to 1988");
    }

    @Test
    void warnsOfResidualsFromWhichTheCycleWasRemoved() {
        Table residuals = panel(Map.of()).only(List.of("id", "time", "y"));
        Table raw = Table.empty()
                .with("id", residuals.numbers("id"))
                .with("year", residuals.numbers("time"))
                .with("income", residuals.numbers("y"));
        Table again = run(
                        "clean-panel",
                        MemoryInputs.empty().with("panel", raw),
                        Map.of("controls", "none", "log", "false"))
                .tables()
                .get("panel");
        assertThat(split(again, factor(200)).notes().toString()).contains("the same mean in every period");
        assertThat(split(panel(Map.of("controls", "trend")), factor(200))
                        .notes()
                        .toString())
                .doesNotContain("by construction");
    }

    @Test
    void aPanelPast2019IsToldHowToMoveTheWindow() {
        for (String time : List.of("year + 38", "year + 45")) {
            assertThatThrownBy(() -> split(panel(Map.of("time", time)), factor(240)))
                    .hasMessageContaining("--set end=last");
        }
    }

    @Test
    void splitsBiennialAndQuarterlyPanels() {
        Results biennial = split(panel(Map.of("controls", "trend", "keep", "year %% 2 == 0")), factor(200));
        assertThat(biennial.tables().get("risk_fit").numbers("years")).containsExactly(2, 4);
        Results quarterly = split(panel(Map.of("controls", "trend", "time", "1980 + (year - 1979) / 4")), factor(200));
        assertThat(quarterly.tables().get("risk_fit").numbers("idiosyncratic_sample")[0])
                .isEqualTo(
                        split(panel(Map.of("controls", "trend")), factor(200))
                                .tables()
                                .get("risk_fit")
                                .numbers("idiosyncratic_sample")[3],
                        within(1e-10));
    }

    @Test
    void findingsGiveTheSignAndUnitsOfTheResponse() {
        assertThat(split(panel(Map.of("controls", "none")), factor(200)).notes().toString())
                .contains("income rises by 0.38%", "log points", "rely on the interval");
        Table levels = panel(Map.of("controls", "none", "log", "false"));
        assertThat(split(levels, factor(200)).notes().toString())
                .contains("units of income", " units in the same period")
                .doesNotContain("log points");
        assertThat(run(
                                "local-projections",
                                MemoryInputs.empty().with("panel", levels).with("shock", factor(200)),
                                Map.of())
                        .notes()
                        .toString())
                .contains(" units on impact");
    }
}
