package tandem.operators.macro;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static tandem.operators.macro.MacroRuns.SHIPPED;
import static tandem.operators.macro.MacroRuns.clean;
import static tandem.operators.macro.MacroRuns.fred;
import static tandem.operators.macro.MacroRuns.run;
import static tandem.operators.macro.MacroRuns.warnings;

import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import tandem.econometrics.macro.FactorModel;
import tandem.numerics.Parallel;
import tandem.numerics.Samples;
import tandem.operators.MemoryInputs;
import tandem.operators.Results;
import tandem.operators.macro.internal.FactorTables;
import tandem.operators.macro.internal.TimeSeries;
import tandem.tables.Table;

class MacroFactorTest {
    private static final Table MACRO = clean(SHIPPED, Map.of()).tables().get("macro");
    private static final Map<String, String> SHORT =
            Map.of("draws", "600", "burn_in", "120", "chains", "2", "paths", "20");

    private static Results factor(Table macro, Map<String, String> options) {
        return run("macro-factor", MemoryInputs.empty().with("macro", macro), options);
    }

    @Test
    void theUsFactorConvergesAndFallsInRecessions() {
        Table macro = clean(fred("fredqd_to2020Q3.csv"), Map.of()).tables().get("macro");
        Results results = factor(macro, Map.of("draws", "2400", "burn_in", "300"));
        double[] annual = results.tables().get("annual_factor").numbers("factor");
        for (int year : new int[] {1975, 1982, 2009}) {
            assertThat(annual[year - 1959]).isLessThan(-0.02).isLessThan(annual[year - 1960] - 0.03);
        }
        assertThat(warnings(results)).isEmpty();
    }

    @Test
    void drawsReadBackAndDoNotDependOnThreads() {
        Map<String, Table> tables = factor(MACRO, SHORT).tables();
        Parallel.setThreads(1);
        try {
            assertThat(factor(MACRO, SHORT).tables()).isEqualTo(tables);
        } finally {
            Parallel.setThreads(Runtime.getRuntime().availableProcessors());
        }
        TimeSeries quarterly = FactorTables.paths(tables.get("factor_draws"));
        TimeSeries annual = FactorTables.paths(tables.get("annual_draws"));
        assertThat(annual.span()).isEqualTo("1959 to 2008");
        assertThat(annual.values()).hasDimensions(20, 50);
        assertThat(annual.values()[7][1])
                .isCloseTo(Samples.mean(Arrays.copyOfRange(quarterly.values()[7], 4, 8)), within(1e-15));
        assertThat(FactorTables.medianModel(tables.get("parameter_draws")).parameters())
                .containsExactly(tables.get("factor_parameters").numbers("estimate"));
    }

    @Test
    void aShortChainIsSaidNotToHaveConverged() {
        assertThat(warnings(factor(MACRO, Map.of("draws", "64", "burn_in", "0"))))
                .anyMatch(text -> text.contains("has not converged"));
    }

    @Test
    void responsesAgreeAcrossModelsAndAreDrawn() {
        Map<String, Table> tables = factor(MACRO, SHORT).tables();
        MemoryInputs inputs = MemoryInputs.empty()
                .with("macro", MACRO)
                .with("factor", tables.get("factor"))
                .with("parameter_draws", tables.get("parameter_draws"));
        Results results = run("macro-responses", inputs, Map.of("draws", "200", "burn_in", "50", "target", "gdp"));
        Table impact = results.tables().get("macro_responses").where("horizon", "0");
        FactorModel median = FactorTables.medianModel(tables.get("parameter_draws"));
        double size = median.factor().shockSd();
        assertThat(impact.where("series", "gdp").numbers("estimate"))
                .containsExactly(new double[] {size, size, size}, within(0.4 * size));
        assertThat(Arrays.stream(impact.where("series", "unemployment").numbers("upper")))
                .allMatch(x -> x < 0);
        assertThat(results.estimates().getFirst().value()).isGreaterThan(0.8);

        MemoryInputs drawn = MemoryInputs.empty()
                .with("macro_responses", results.tables().get("macro_responses"))
                .with("macro_shocks", results.tables().get("macro_shocks"));
        assertThat(run("macro-responses-figures", drawn, Map.of()).files())
                .containsKey("figures/macro_response_paths.svg");
        assertThat(run("macro-figures", inputs, Map.of()).files())
                .containsKeys("figures/macro_factor.svg", "figures/macro_fit.svg", "figures/macro_traces.svg");
    }
}
