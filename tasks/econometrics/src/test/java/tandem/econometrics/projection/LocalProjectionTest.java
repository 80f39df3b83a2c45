package tandem.econometrics.projection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import tandem.econometrics.panel.Aggregate;
import tandem.econometrics.panel.Observations;
import tandem.econometrics.projection.LocalProjection.LagRule;
import tandem.econometrics.projection.LocalProjection.Response;
import tandem.numerics.LeastSquares;
import tandem.numerics.Matrices;
import tandem.numerics.RandomStream;

class LocalProjectionTest {
    private record Reference(int horizon, double estimate, double clustered, double smallSample, double degrees) {}

    private record Row(int person, int period, double y, double weight, double control) {}

    /** The values are from Almuzara and Sancibrian's own code. */
    @Test
    void matchesTheAuthorsOnThePsid() throws IOException {
        String folder = System.getenv("TANDEM_REFERENCE_DATA");
        assumeTrue(folder != null, "TANDEM_REFERENCE_DATA is not set");
        List<Row> rows = Files.readAllLines(Path.of(folder, "psid/psid_heads_1967_1996.csv")).stream()
                .skip(1)
                .map(line -> Arrays.stream(line.split(","))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .filter(c -> c[3] == 1 && c[2] >= 25 && c[2] <= 60 && c[4] > 0)
                .map(c -> new Row((int) c[0], (int) c[1], StrictMath.log(c[4] / c[5]), 1, 0))
                .toList();
        double[] gdp = Files.readAllLines(Path.of(folder, "fred/fredqd_to2020Q3.csv")).stream()
                .skip(3)
                .limit(4 * 60)
                .mapToDouble(line -> Double.parseDouble(line.split(",")[1]))
                .toArray();
        double[] growth = new double[59];
        Arrays.setAll(
                growth,
                t -> StrictMath.log(Arrays.stream(gdp, 4 * t + 4, 4 * t + 8).sum()
                        / Arrays.stream(gdp, 4 * t, 4 * t + 4).sum()));
        for (Reference expected : List.of(
                new Reference(0, 0.38133507, 0.52617887, 0.56581490, 9.6892),
                new Reference(1, 0.80454942, 0.33898472, 0.37280633, 7.6649),
                new Reference(2, 0.71685787, 0.29538936, 0.35301143, 4.6656),
                new Reference(3, 0.35370367, 0.32518321, 0.37335061, 6.0211))) {
            Response response = LocalProjection.withDefaults()
                    .response(panel(rows), new Aggregate(1960, growth), expected.horizon())
                    .orElseThrow();
            assertThat(response.estimate()).isCloseTo(expected.estimate(), within(1e-8));
            assertThat(response.clusteredError()).isCloseTo(expected.clustered(), within(1e-8));
            assertThat(response.smallSampleError()).isCloseTo(expected.smallSample(), within(1e-8));
            assertThat(response.degreesOfFreedom()).isCloseTo(expected.degrees(), within(1e-4));
        }
    }

    @Property(tries = 15, seed = "1")
    void agreesWithWeightedLeastSquaresOnPersonDummies(@ForAll long seed) {
        RandomStream random = RandomStream.of(seed);
        int spacing = 1 + random.nextInt(2);
        Aggregate shock = new Aggregate(0, random.normals(40));
        List<Row> rows = new ArrayList<>();
        Map<List<Integer>, Double> y = new HashMap<>();
        for (int person = 0; person < 20; person++) {
            for (int t = 0; t < 20 * spacing; t += spacing) {
                if (random.uniform() < 0.8) {
                    rows.add(new Row(person, t, shock.at(t) + random.normal(), random.uniform(), random.normal()));
                    y.put(List.of(person, t), rows.getLast().y());
                }
            }
        }
        List<Row> used = rows.stream()
                .filter(row -> y.containsKey(List.of(row.person(), row.period() - spacing))
                        && y.containsKey(List.of(row.person(), row.period() + 2 * spacing)))
                .toList();
        double[][] design = new double[24][used.size()];
        double[] outcome = new double[used.size()];
        for (int i = 0; i < used.size(); i++) {
            Row row = used.get(i);
            double root = Math.sqrt(row.weight());
            design[0][i] = root * shock.at(row.period());
            design[1][i] = root * shock.at(row.period() - spacing);
            design[2][i] = root * y.get(List.of(row.person(), row.period() - spacing));
            design[3][i] = root * row.control();
            design[4 + row.person()][i] = root;
            outcome[i] = root * y.get(List.of(row.person(), row.period() + 2 * spacing));
        }
        LeastSquares plain = LeastSquares.onColumns(design);
        double[] influence = Matrices.multiply(Matrices.transpose(design), plain.inverseGram()[0]);
        double[] residuals = plain.residuals(outcome);
        double[] scores = new double[40];
        for (int i = 0; i < used.size(); i++) {
            scores[used.get(i).period()] += influence[i] * residuals[i];
        }

        double[] control = rows.stream().mapToDouble(Row::control).toArray();
        double[] fixed = rows.stream().mapToDouble(row -> 0.1 * row.person()).toArray();
        Response response = LocalProjection.withDefaults()
                .withLags(1, LagRule.FIXED)
                .withControls(List.of(control, control, fixed))
                .response(panel(rows), shock, 2)
                .orElseThrow();
        assertThat(response.horizon()).isEqualTo(2 * spacing);
        assertThat(response.observations()).isEqualTo(used.size());
        assertThat(response.estimate()).isCloseTo(plain.coefficients(outcome)[0], within(1e-10));
        assertThat(response.clusteredError()).isCloseTo(Math.sqrt(Matrices.dot(scores, scores)), within(1e-10));
    }

    @Test
    void givesNoResponseWithoutEnoughPeriodsOrVariation() {
        RandomStream random = RandomStream.of(1);
        Observations panel = panel(IntStream.range(0, 600)
                .mapToObj(i -> new Row(i / 6, i % 6, random.normal(), 1, 0))
                .toList());
        Aggregate shock = new Aggregate(0, random.normals(6));
        assertThat(LocalProjection.withDefaults().response(panel, shock, 0)).isPresent();
        assertThat(LocalProjection.withDefaults().response(panel, shock, 1)).isEmpty();
        assertThat(LocalProjection.withDefaults().response(panel, new Aggregate(0, new double[6]), 0))
                .isEmpty();
    }

    private static Observations panel(List<Row> rows) {
        return Observations.of(
                rows.stream().mapToInt(Row::person).toArray(),
                rows.stream().mapToInt(Row::period).toArray(),
                rows.stream().mapToDouble(Row::y).toArray(),
                rows.stream().mapToDouble(Row::weight).toArray());
    }
}
