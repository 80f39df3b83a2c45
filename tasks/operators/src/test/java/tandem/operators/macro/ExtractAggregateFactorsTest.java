package tandem.operators.macro;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static tandem.operators.macro.MacroRuns.fred;
import static tandem.operators.macro.MacroRuns.run;
import static tandem.operators.macro.MacroRuns.warnings;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import tandem.numerics.RandomStream;
import tandem.numerics.Samples;
import tandem.operators.MemoryInputs;
import tandem.operators.Results;
import tandem.operators.macro.internal.TimeSeries;
import tandem.tables.Frequency;
import tandem.tables.Table;

class ExtractAggregateFactorsTest {
    private static Results onPlainTable(Map<String, String> options) {
        RandomStream random = RandomStream.of(1);
        double[] walk = random.normals(120);
        Arrays.setAll(walk, t -> (t == 0 ? 0 : walk[t - 1]) + walk[t] - 0.5);
        double[] late = random.normals(120);
        Arrays.fill(late, 0, 100, Double.NaN);
        double[][] values = {random.normals(120), walk, new double[120], late};
        Table table =
                new TimeSeries(Frequency.QUARTERLY, 8000, List.of("noise", "walk", "flat", "late"), values).toTable();
        return run("aggregate-factors", MemoryInputs.empty().with("macro", table), options);
    }

    @Test
    void aTableWithoutCodesIsScreenedSeriesBySeries() {
        Results results = onPlainTable(Map.of());
        Table series = results.tables().get("aggregate_series");
        assertThat(series.texts("treatment")).startsWith("level", "difference");
        assertThat(series.texts("status"))
                .containsExactly("used", "used", "left out: constant", "left out: too many missing values");
        assertThat(results.tables().get("factors").integers("time"))
                .startsWith(8005)
                .endsWith(8119);
        assertThat(warnings(results)).singleElement().asString().contains("only 10 aggregate factors");
    }

    @Test
    void aUnitRootThatIsKeptIsReported() {
        Results results = onPlainTable(Map.of("unit_roots", "keep", "factors", "2", "start", "2010"));
        assertThat(results.tables().get("factors").names()).containsExactly("time", "f1", "f2");
        assertThat(results.tables().get("factors").integers("time")).startsWith(8040);
        assertThat(warnings(results)).singleElement().asString().contains("(walk)");
    }

    @Test
    void fredGivesElevenOrthonormalFactorsLedByRealActivity() {
        MemoryInputs inputs = MemoryInputs.empty().with("macro", fred("fredqd_to2024Q4.csv"));
        Results results = run("aggregate-factors", inputs, Map.of("start", "1962Q3", "end", "2024Q1"));
        Table factors = results.tables().get("factors");
        assertThat(factors.rowCount()).isEqualTo(247);
        assertThat(factors.names()).hasSize(12);
        assertThat(Samples.variance(factors.numbers("f11"))).isCloseTo(247.0 / 246, within(1e-9));
        assertThat(Samples.correlation(factors.numbers("f1"), factors.numbers("f2")))
                .isCloseTo(0, within(1e-9));
        Table payrolls =
                results.tables().get("aggregate_loadings").where("factor", "f1").where("series", "PAYEMS");
        assertThat(payrolls.numbers("loading")[2]).isGreaterThan(0.7);
    }
}
