package tandem.operators.production;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tandem.numerics.BadInputException;
import tandem.operators.Estimate;
import tandem.operators.MemoryInputs;
import tandem.operators.Operators;
import tandem.operators.Results;
import tandem.tables.Table;

class ProductionTest {
    private static final Results SIMULATED = Operators.run(new SimulateFirms(), MemoryInputs.empty(), Map.of());
    private static final Table FIRMS = table(SIMULATED, "simulated_firms");
    private static final Table AGGREGATES = table(SIMULATED, "simulated_aggregates");

    /** The plain values are those of prodest's vignette. The by_period one minimises (17) in NumPy 1.24.2. */
    @Test
    void plainOlleyPakesMatchesProdest() {
        String folder = System.getenv("TANDEM_REFERENCE_DATA");
        assumeTrue(folder != null, "TANDEM_REFERENCE_DATA is not set");
        Results cleaned = Operators.run(
                new CleanFirms(),
                MemoryInputs.empty().with("panel", Path.of(folder, "firms", "prodest.csv")),
                Map.of(
                        "output",
                        "log_y",
                        "labor",
                        "log_lab1,log_lab2",
                        "id",
                        "id",
                        "time",
                        "year",
                        "capital",
                        "log_k",
                        "investment",
                        "log_investment"));
        Results results =
                Operators.run(new Production(), MemoryInputs.empty().with("firms", table(cleaned, "firms")), Map.of());
        assertThat(find(results, "plain", "beta_l_log_lab1").value()).isCloseTo(0.3143, within(5e-5));
        assertThat(find(results, "plain", "beta_l_log_lab2").value()).isCloseTo(0.2556, within(5e-5));
        assertThat(find(results, "plain", "beta_k").value()).isCloseTo(0.168, within(5e-4));
        assertThat(find(results, "plain", "beta_k").standardError()).isCloseTo(0.028, within(0.007));
        assertThat(find(results, "by_period", "beta_k").value()).isCloseTo(0.36977, within(1e-4));
        assertThat(results.estimates())
                .noneMatch(estimate -> estimate.parameter().equals("alpha_a"));
    }

    @Test
    void theDefaultSimulationRecoversItsParameters() {
        Results results = estimate(FIRMS, AGGREGATES, Map.of(), Map.of());
        Map.of("beta_l", 0.6, "beta_k", 0.3, "alpha_c", 0.4, "alpha_a", 0.7).forEach((name, truth) -> {
            Estimate estimate = find(results, "gmm", name);
            assertThat(estimate.value()).isCloseTo(truth, within(3 * estimate.standardError()));
        });
        Results figures = Operators.run(
                new ProductionFigures(),
                MemoryInputs.empty()
                        .with("production_function", table(results, "production_function"))
                        .with("shock", table(results, "shock")),
                Map.of());
        assertThat(figures.files()).containsKeys("figures/elasticities.svg", "figures/aggregate_shock.png");
    }

    @Test
    void levelsWiderStepsAndShuffledRowsChangeNothing() {
        Table other = inLevels(FIRMS, List.of("output", "labor", "capital", "investment"))
                .with(
                        "period",
                        Arrays.stream(FIRMS.numbers("period")).map(t -> 2 * t).toArray())
                .select(IntStream.range(0, FIRMS.rowCount())
                        .map(row -> row * 7 % FIRMS.rowCount())
                        .toArray());
        Results results = estimate(
                other,
                inLevels(AGGREGATES, List.of("output", "labor", "capital")),
                Map.of("log", "true", "step", "2"),
                Map.of());
        assertThat(find(results, "gmm", "alpha_a").standardError())
                .isCloseTo(
                        find(estimate(FIRMS, AGGREGATES, Map.of(), Map.of()), "gmm", "alpha_a")
                                .standardError(),
                        within(1e-8));
    }

    @Test
    void aggregatesWithoutLabourAreTakenAsNetOfItWithAWarning() {
        Results results = estimate(FIRMS, AGGREGATES.only(List.of("period", "output", "capital")), Map.of(), Map.of());
        assertThat(results.notes()).anyMatch(note -> note.text().contains("net of labour"));
        assertThat(find(results, "gmm", "alpha_a").standardError()).isPositive();
    }

    @Test
    void labourInputsAreSeparatedByCommasOrSpaces() {
        for (String labor : List.of("labor id", "labor, id")) {
            Results cleaned =
                    Operators.run(new CleanFirms(), MemoryInputs.empty().with("panel", FIRMS), Map.of("labor", labor));
            assertThat(FirmTable.laborNames(table(cleaned, "firms"))).containsExactly("labor", "id");
        }
    }

    @Test
    void mistakesAreNamed(@TempDir Path folder) throws IOException {
        assertThatThrownBy(() -> estimate(FIRMS, AGGREGATES, Map.of("capital", "captial"), Map.of()))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("--set capital=", "Did you mean capital?");
        assertThatThrownBy(() -> estimate(FIRMS, AGGREGATES, Map.of(), Map.of("macro_output", "gdp")))
                .hasMessageContaining("--set macro_output=");
        assertThatThrownBy(() -> estimate(FIRMS, AGGREGATES, Map.of("keep", "mod(period, 2) == 0"), Map.of()))
                .hasMessageContaining("two consecutive periods");
        assertThatThrownBy(() -> estimate(FIRMS, AGGREGATES, Map.of(), Map.of("hac", "500")))
                .hasMessageContaining("fewer lags than periods");
        Path twice = Files.writeString(
                folder.resolve("firms.csv"),
                "id,year,output,labor,capital,investment\na,2000,1,1,1,1\na,2000,2,1,1,1\n");
        assertThatThrownBy(() ->
                        Operators.run(new CleanFirms(), MemoryInputs.empty().with("panel", twice), Map.of()))
                .hasMessageContainingAll("line 2", "line 3", "firm a in 2000");
    }

    private static Results estimate(
            Table firms, Table macro, Map<String, String> cleaning, Map<String, String> options) {
        Results cleaned = Operators.run(new CleanFirms(), MemoryInputs.empty().with("panel", firms), cleaning);
        return Operators.run(
                new Production(),
                MemoryInputs.empty().with("firms", table(cleaned, "firms")).with("macro", macro),
                options);
    }

    private static Table inLevels(Table logs, List<String> columns) {
        Table levels = logs;
        for (String column : columns) {
            levels = levels.with(
                    column,
                    Arrays.stream(logs.numbers(column)).map(StrictMath::exp).toArray());
        }
        return levels;
    }

    private static Estimate find(Results results, String spec, String parameter) {
        return results.estimates().stream()
                .filter(estimate ->
                        estimate.spec().equals(spec) && estimate.parameter().equals(parameter))
                .findFirst()
                .orElseThrow();
    }

    private static Table table(Results results, String name) {
        return Objects.requireNonNull(results.tables().get(name), name);
    }
}
