package tandem.econometrics.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;

/** Against the model output that Bayer, Calderon and Kuhn publish. */
@EnabledIfEnvironmentVariable(
        named = "TANDEM_REFERENCE_DATA",
        matches = ".+",
        disabledReason = "TANDEM_REFERENCE_DATA is not set")
class AuthorsSeriesTest {
    private static final Basis BASIS = Basis.of(List.of("consum", "income", "wealth"), Set.of(), 11);

    @Test
    void theirCoefficientsGiveTheirDecileMeansAndCopulaIn2007() throws IOException {
        double[] coefficients = row("SCF_coefficients_normal.csv", "2007-Q3").values().stream()
                .mapToDouble(x -> x)
                .toArray();
        Map<String, Double> published = row("SCF_functional_data.csv", "2007-Q3");
        Map<String, Double> anchors = row("aggregate_anchors.csv", "2007-07-01");
        JointDistribution d = JointDistribution.of(BASIS, coefficients);

        assertThat(coefficients).hasSize(BASIS.size());
        for (int v = 1; v < 3; v++) {
            String name = BASIS.variables().get(v);
            for (int k = 0; k < 10; k++) {
                double ours = d.mean(v, Ranks.of(v, k / 10.0, (k + 1) / 10.0)) * anchors.get(name + "_per_hh");
                double theirs = published.get("quantiles" + name + "_" + (k == 9 ? "0.999999" : "0." + (k + 1)));
                // The third wealth decile, near zero, is 2.3% off in NumPy 1.24.2's quadrature of the same coefficients
                // too.
                assertThat(ours)
                        .as("%s decile %d", name, k + 1)
                        .isCloseTo(theirs, withinPercentage(v == 2 && k == 2 ? 2.4 : 2));
            }
        }
        assertThat(d.cellMasses(10, 1, 2)[0]).isCloseTo(published.get("ciw_111.0"), within(0.002));
        assertThat(d.cellMasses(10, 1, 2)[1]).isCloseTo(published.get("ciw_121.0"), within(0.002));
    }

    private static Map<String, Double> row(String file, String time) throws IOException {
        List<String> lines = Files.readAllLines(Path.of(System.getenv("TANDEM_REFERENCE_DATA"), "bck", file));
        String[] names = lines.getFirst().split(",");
        String[] cells = lines.stream()
                .filter(line -> line.startsWith(time))
                .findFirst()
                .orElseThrow()
                .split(",");
        Map<String, Double> row = new LinkedHashMap<>();
        IntStream.range(1, cells.length).forEach(k -> row.put(names[k], Double.parseDouble(cells[k])));
        return row;
    }
}
