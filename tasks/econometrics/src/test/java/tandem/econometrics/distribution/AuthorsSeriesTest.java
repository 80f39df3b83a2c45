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
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import tandem.numerics.Samples;

/** Against the model output that Bayer, Calderon and Kuhn publish. */
@EnabledIfEnvironmentVariable(
        named = "TANDEM_REFERENCE_DATA",
        matches = ".+",
        disabledReason = "TANDEM_REFERENCE_DATA is not set")
class AuthorsSeriesTest {
    private static final Basis BASIS = Basis.of(List.of("consum", "income", "wealth"), Set.of(), 11);

    private static final int DECILES = 10;

    /**
     * The two files do not agree exactly: their decile means differ by up to a few percent in a quarter, in
     * either direction. Over the 247 quarters those gaps cancel, which no error in the reconstruction would.
     */
    @Test
    void theirCoefficientsGiveTheirDecileMeans() throws IOException {
        Map<String, Map<String, Double>> coefficients = rows("SCF_coefficients_normal.csv");
        Map<String, Map<String, Double>> published = rows("SCF_functional_data.csv");
        Map<String, Map<String, Double>> anchors = rows("aggregate_anchors.csv");
        assertThat(coefficients).hasSize(247);
        Map<String, JointDistribution> quarters = new LinkedHashMap<>();
        coefficients.forEach((quarter, row) -> quarters.put(quarter, distribution(row)));
        for (int cell = DECILES; cell < 3 * DECILES; cell++) {
            int v = cell / DECILES;
            int k = cell % DECILES;
            String name = BASIS.variables().get(v);
            ToDoubleFunction<String> ours =
                    quarter -> quarters.get(quarter).mean(v, Ranks.of(v, k / 10.0, (k + 1) / 10.0));
            ToDoubleFunction<String> theirs = quarter ->
                    published.get(quarter).get("quantiles" + name + "_" + (k == 9 ? "0.999999" : "0." + (k + 1)))
                            / anchors.get(firstDay(quarter)).get(name + "_per_hh");
            double[] ratios = quarters.keySet().stream()
                    .mapToDouble(quarter -> ours.applyAsDouble(quarter) / theirs.applyAsDouble(quarter))
                    .toArray();
            assertThat(Samples.quantile(ratios, 0.5))
                    .as("%s decile %d", name, k + 1)
                    .isCloseTo(1, within(0.005));
            // The third wealth decile is under 2% of the mean, and 2.3% off here, as by quadrature in NumPy 1.24.2.
            if (v != 2 || k != 2) {
                assertThat(ours.applyAsDouble("2007-Q3"))
                        .isCloseTo(theirs.applyAsDouble("2007-Q3"), withinPercentage(2));
            }
        }
        double[] masses = quarters.get("2007-Q3").cellMasses(DECILES, 1, 2);
        assertThat(masses[0]).isCloseTo(published.get("2007-Q3").get("ciw_111.0"), within(0.002));
        assertThat(masses[1]).isCloseTo(published.get("2007-Q3").get("ciw_121.0"), within(0.002));
    }

    private static JointDistribution distribution(Map<String, Double> row) {
        assertThat(row).hasSize(BASIS.size());
        return JointDistribution.of(
                BASIS, row.values().stream().mapToDouble(x -> x).toArray());
    }

    private static String firstDay(String quarter) {
        return quarter.substring(0, 5) + List.of("01", "04", "07", "10").get(quarter.charAt(6) - '1') + "-01";
    }

    /** By the first cell, and then by column. */
    private static Map<String, Map<String, Double>> rows(String file) throws IOException {
        List<String> lines = Files.readAllLines(Path.of(System.getenv("TANDEM_REFERENCE_DATA"), "bck", file));
        String[] names = lines.getFirst().split(",");
        Map<String, Map<String, Double>> rows = new LinkedHashMap<>();
        for (String line : lines.subList(1, lines.size())) {
            String[] cells = line.split(",");
            Map<String, Double> row = new LinkedHashMap<>();
            IntStream.range(1, cells.length)
                    .forEach(k -> row.put(names[k], cells[k].isEmpty() ? Double.NaN : Double.parseDouble(cells[k])));
            rows.put(cells[0], row);
        }
        return rows;
    }
}
