package tandem.benchmarks;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import tandem.numerics.RandomStream;
import tandem.operators.MemoryInputs;
import tandem.operators.Operators;
import tandem.tables.Table;

/** From a register-sized CSV file to local projections, beside pandas and NumPy. */
final class PanelBenchmark {
    private static final int PEOPLE = 536_000;
    private static final int YEARS = 16;
    private static final int FIRST_YEAR = 1995;

    private PanelBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        Path folder = Bench.scratch();
        Path panel = folder.resolve("panel.csv");
        Path shock = folder.resolve("shock.csv");
        simulate(panel, shock);
        Table[] result = {Table.empty()};
        double seconds = Bench.seconds(2, () -> result[0] = projections(panel, shock));
        List<String> peer = Bench.peer("panel_projections.py", panel.toString(), shock.toString());
        double gap = Math.abs(result[0].numbers("estimate")[5] - Double.parseDouble(peer.get(1)))
                + Math.abs(result[0].numbers("clustered_error")[5] - Double.parseDouble(peer.get(2)));
        if (!(gap < 1e-6)) {
            throw new IllegalStateException("The peer's response and error differ from ours by " + gap);
        }
        Bench.compare(
                "Clean a simulated panel of 8.6 million rows from CSV and project six horizons",
                seconds,
                "pandas and NumPy",
                Double.parseDouble(peer.getFirst()),
                "");
        Files.delete(panel);
    }

    private static Table projections(Path panel, Path shock) {
        Table clean = table(
                "clean-panel",
                MemoryInputs.empty().with("panel", panel),
                Map.of("controls", "trend + poly(age, 4)"),
                "panel");
        return table(
                "local-projections",
                MemoryInputs.empty().with("panel", clean).with("shock", shock),
                Map.of(),
                "projections");
    }

    private static Table table(String operator, MemoryInputs inputs, Map<String, String> options, String output) {
        return Objects.requireNonNull(Operators.run(Operators.named(operator), inputs, options)
                .tables()
                .get(output));
    }

    private static void simulate(Path panel, Path shock) throws IOException {
        RandomStream random = RandomStream.of(1);
        double[] factor = random.normals(YEARS);
        StringBuilder series = new StringBuilder("year,factor\n");
        for (int t = 0; t < YEARS; t++) {
            factor[t] *= 0.02;
            series.append(FIRST_YEAR + t).append(',').append(factor[t]).append('\n');
        }
        Files.writeString(shock, series);
        try (Writer out = Files.newBufferedWriter(panel)) {
            out.write("id,year,age,earnings\n");
            for (int person = 1; person <= PEOPLE; person++) {
                int age = 25 + random.nextInt(20);
                double permanent = 10 + 0.5 * random.normal();
                for (int t = 0; t < YEARS; t++) {
                    permanent += 0.1 * random.normal();
                    double earnings = StrictMath.exp(permanent + factor[t] + 0.2 * random.normal());
                    long recorded = random.uniform() < 0.05 ? 0 : Math.round(earnings);
                    out.write(person + "," + (FIRST_YEAR + t) + "," + (age + t) + "," + recorded + "\n");
                }
            }
        }
    }
}
