package tandem.operators.income;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tandem.numerics.BadInputException;
import tandem.operators.Estimate;
import tandem.operators.MemoryInputs;
import tandem.operators.Results;
import tandem.tables.Table;

class IncomeOperatorsTest {
    private static final Table PANEL = Studies.shippedPanel(Map.of());
    private static final Results MOMENTS = Studies.moments(PANEL, Map.of());
    private static final String SPEC = "standard/differences/identity";

    @TempDir
    Path folder;

    @Test
    void exportedMomentsGiveTheSameEstimatesAsThePanel() throws IOException {
        List<Map<String, String>> designs = List.of(
                Map.of(),
                Map.of("split", "windows", "window", "7"),
                Map.of("split", "cohorts", "cohort_width", "10", "sample", "minimum_count"));
        for (Map<String, String> design : designs) {
            Results moments = Studies.moments(PANEL, design);
            for (String kind : List.of("levels", "differences")) {
                String name = "files/" + (kind.equals("levels") ? kind : "changes") + "_moments_";
                MemoryInputs files = MemoryInputs.empty()
                        .with(
                                "moments",
                                Files.write(
                                        folder.resolve("c.csv"), moments.files().get(name + "c_vector.csv")))
                        .with(
                                "omega",
                                Files.write(
                                        folder.resolve("o.csv"), moments.files().get(name + "omega.csv")))
                        .with("panels", moments.tables().get("income_panels"));
                Map<String, String> options = Map.of("kinds", kind, "by_age", "true");
                assertThat(Studies.fit(Studies.run("read-income-moments", files, Map.of("kind", kind)), options)
                                .estimates())
                        .isEqualTo(Studies.fit(moments, options).estimates());
            }
        }
    }

    @Test
    void badMomentFilesAreNamed() throws IOException {
        assertRefused("0.1\n0.05\nn/a\n", "", "c.csv, line 3", "\"n/a\"");
        assertRefused("0.1\n0.05\n0.1\n0.2\n", "", "4 moments", "lower triangle");
        assertRefused("0.1\n0.05\n-0.1\n", "", "moment 3", "negative");
        assertRefused("0.1\n0.05\n0.1\n", "1,0\n0,1\n", "o.csv has 2 rows", "3 moments");
        assertRefused("0.1\n0.05\n0.1\n", "1,0,0\n0.5,1,0\n0,0,1\n", "row 2, column 1", "symmetric");
    }

    @Test
    void aMatrixWithNoOmegaGetsIdentityWeightsAlone() throws IOException {
        Path matrix = Files.writeString(folder.resolve("c.csv"), "0.11 0.08 0.07\n0.08 0.12 0.09\n0.07 0.09 0.13\n");
        Results fit = Studies.fit(
                Studies.run(
                        "read-income-moments", MemoryInputs.empty().with("moments", matrix), Map.of("kind", "levels")),
                Map.of());
        assertThat(fit.estimates()).extracting(Estimate::spec).containsOnly("standard/levels/identity");
        assertThat(Studies.estimate(fit, "standard/levels/identity", "var_init").value())
                .isCloseTo(0.06, within(1e-10));
        assertThat(Studies.warnings(fit))
                .anyMatch(text -> text.contains("Give omega"))
                .anyMatch(text -> text.contains("needs 5 periods"));
    }

    @Test
    void aSingularWeightMatrixCostsOnlyTheOptimalFits() {
        Results moments = Studies.moments(Studies.shippedPanel(Map.of("keep", "id <= 40")), Map.of());
        Results fit = Studies.fit(moments, Map.of());
        assertThat(fit.estimates()).noneMatch(estimate -> estimate.spec().endsWith("optimal"));
        assertThat(Studies.warnings(fit)).anyMatch(text -> text.contains("singular") && text.contains("40 people"));
        assertThatThrownBy(() -> Studies.fit(moments, Map.of("weightings", "optimal")))
                .isInstanceOf(BadInputException.class);
    }

    @Test
    void slopesInAgeFromOnePanelAreCalledTrends() {
        Map<String, String> options = Map.of("by_age", "true", "weightings", "identity");
        assertThat(Studies.warnings(Studies.fit(MOMENTS, options))).anyMatch(text -> text.contains("trends in time"));
        Results cohorts = Studies.moments(PANEL, Map.of("split", "cohorts", "cohort_width", "10"));
        assertThat(Studies.warnings(Studies.fit(cohorts, options))).noneMatch(text -> text.contains("trends in time"));
    }

    @Test
    void parametersAreFixedOrFreedByName() {
        Results fit = Studies.fit(MOMENTS, Map.of("rho", "free", "bonus_share", "0", "theta", "0.1"));
        assertThat(Studies.estimate(fit, SPEC, "theta")).isEqualTo(Estimate.point(SPEC, "theta", 0.1));
        assertThat(Studies.estimate(fit, "passing/levels/identity", "bonus_share")
                        .value())
                .isZero();
        assertThat(Studies.estimate(fit, "standard/levels/identity", "rho").value())
                .isLessThan(1);
        assertThatThrownBy(() -> Studies.fit(MOMENTS, Map.of("bonus_share", "2")))
                .hasMessageContaining("bonus_share");
        assertThat(VacationPay.parse("1982:0.102, 1971:0.095").in(1981)).isEqualTo(0.095);
    }

    @Test
    void theBootstrapReplacesTheErrorsAndKeepsTheEstimates() {
        Map<String, String> options = Map.of("bootstrap", "200", "weightings", "identity", "models", "standard");
        Estimate asymptotic = Studies.estimate(Studies.fit(MOMENTS, Map.of()), SPEC, "var_tran");
        Estimate resampled = Studies.estimate(
                Studies.run("income-fit", Studies.from(MOMENTS, "moments").with("panel", PANEL), options),
                SPEC,
                "var_tran");
        assertThat(resampled.value()).isEqualTo(asymptotic.value());
        assertThat(resampled.standardError())
                .isNotEqualTo(asymptotic.standardError())
                .isCloseTo(asymptotic.standardError(), withinPercentage(20));
        assertThatThrownBy(() -> Studies.fit(MOMENTS, options)).hasMessageContaining("needs a panel");
    }

    @Test
    void overlappingWindowsGetTheStackedTest() {
        Results windows = Studies.moments(PANEL, Map.of("split", "windows"));
        Results tests = Studies.run(
                "income-tests", Studies.from(windows, "moments").with("panel", PANEL), Map.of("bootstrap", "20"));
        assertThat(tests.tables().get("higher_order_tests").texts("test").getLast())
                .contains("stacked");
        assertThat(tests.tables().get("higher_order_sums").numbers("share_negative")[0])
                .isEqualTo(1);
    }

    @Test
    void drawsEveryFigureAndExportsAChain() {
        Results fit = Studies.fit(
                Studies.moments(PANEL, Map.of("split", "cohorts", "cohort_width", "10")),
                Map.of("by_year", "true", "by_age", "true", "weightings", "identity"));
        assertThat(Studies.run("income-figures", Studies.from(fit, "parameters", "fitted"), Map.of())
                        .files())
                .containsKeys(
                        "figures/income_comparison.svg",
                        "figures/risk_by_year.pdf",
                        "figures/risk_by_age.png",
                        "figures/risk_by_panel.svg");
        Table check = Studies.run("income-chain", Studies.from(fit, "processes"), Map.of())
                .tables()
                .get("income_chain_check");
        assertThat(check.numbers("chain")).containsExactly(check.numbers("process"), within(1e-3));
    }

    @Test
    void thePsidGivesPlausibleRiskByYear() {
        Table panel = Studies.clean(
                Studies.reference("psid/psid_heads_1967_1996.csv"),
                Map.of("income", "earnings / price", "keep", "sex == 1", "min_age", "30", "max_age", "59"));
        Results fit = Studies.fit(Studies.moments(panel, Map.of("step", "2")), Map.of("by_year", "true"));
        assertThat(fit.tables().get("income_specifications").texts("flags"))
                .hasSize(12)
                .doesNotContain("did not converge");
        double levels =
                Studies.estimate(fit, "standard/levels/diagonal", "var_perm").value();
        assertThat(levels).isBetween(0.005, 0.03);
        assertThat(Studies.estimate(fit, "standard/differences/diagonal", "var_perm")
                        .value())
                .isGreaterThan(levels);
    }

    private void assertRefused(String moments, String omega, String... words) throws IOException {
        MemoryInputs given = MemoryInputs.empty().with("moments", Files.writeString(folder.resolve("c.csv"), moments));
        MemoryInputs inputs =
                omega.isEmpty() ? given : given.with("omega", Files.writeString(folder.resolve("o.csv"), omega));
        assertThatThrownBy(() -> Studies.run("read-income-moments", inputs, Map.of("kind", "levels")))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll(words);
    }
}
