package tandem.benchmarks;

import java.io.IOException;
import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import tandem.econometrics.combined.internal.EducationEconomy;
import tandem.econometrics.combined.internal.EducationMonteCarlo;
import tandem.econometrics.combined.internal.EducationMonteCarlo.Statistic;
import tandem.numerics.Parallel;
import tandem.numerics.Progress;
import tandem.numerics.RandomStream;
import tandem.operators.Estimate;
import tandem.operators.MemoryInputs;
import tandem.operators.Operators;
import tandem.tables.Table;
import tandem.tables.io.ArrowTables;

/** The education economy's Monte Carlo beside NumPy, and a model file on a million rows beside R's gmm. */
public final class CombinedBenchmark {
    private static final int DRAWS = 5000;
    private static final int ROWS = 1_000_000;
    private static final String MODEL = """
            micro:
              parameters: {a: 0, b: 0, c: 0}
              let: {u: y - exp(a + b * x + c * w)}
              moments: [u, u * w, u * z1, u * z2, u * z1 * z2]
            """;

    private CombinedBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        Parallel.setThreads(1);
        monteCarlo(10_000, 100);
        monteCarlo(50_000, 25);
        Bench.figure(
                "Education Monte Carlo, live heap at 2,000 and at 200,000 draws",
                String.format(Locale.ROOT, "%.1f and %.1f MB", liveHeap(2000), liveHeap(200_000)),
                "flat");
        modelFile();
    }

    private static void monteCarlo(int people, int periods) {
        double[] coverage = new double[1];
        double seconds = Bench.seconds(
                6,
                () -> coverage[0] = cell(people, periods, DRAWS, Progress.NONE).value(Statistic.MU_COVERAGE));
        List<String> peer = Bench.peer("education_monte_carlo.py", "" + people, "" + periods, "" + DRAWS);
        check(coverage[0], peer.get(2), 0.03);
        Bench.compare(
                String.format(
                        Locale.ROOT,
                        "Education Monte Carlo, n = %,d, %d periods, 5,000 draws, one core",
                        people,
                        periods),
                seconds,
                "vectorised NumPy",
                Double.parseDouble(peer.getFirst()),
                "5x");
    }

    /** In MB, after a collection, as the last draw is added. */
    private static double liveHeap(int draws) {
        AtomicLong used = new AtomicLong();
        cell(500, 25, draws, (done, total) -> {
            if (done == total) {
                ManagementFactory.getMemoryMXBean().gc();
                used.set(
                        ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed());
            }
        });
        return used.get() / 1e6;
    }

    private static EducationMonteCarlo cell(int people, int periods, int draws, Progress progress) {
        return EducationMonteCarlo.run(
                new EducationEconomy(0.75, 2), people, periods, draws, RandomStream.of(1), progress);
    }

    private static void modelFile() throws IOException {
        Table data = simulate();
        Path folder = Bench.scratch();
        Path arrow = folder.resolve("micro.arrow");
        try (OutputStream out = Files.newOutputStream(arrow)) {
            ArrowTables.write(data, out);
        }
        MemoryInputs inputs = MemoryInputs.empty()
                .with("model", Files.writeString(folder.resolve("model.yaml"), MODEL))
                .with("micro", arrow);
        Estimate[] slope = new Estimate[1];
        double seconds = Bench.seconds(
                6,
                () -> slope[0] = Operators.run(Operators.named("combined-gmm"), inputs, Map.of())
                        .estimates()
                        .get(1));
        ByteBuffer bytes = ByteBuffer.allocate(5 * ROWS * Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        for (int j = 0; j < 5; j++) {
            bytes.asDoubleBuffer().put(j * ROWS, data.numbers(data.names().get(j)));
        }
        Path file = Files.write(folder.resolve("columns.bin"), bytes.array());
        List<String> peer = Bench.peer("exponential_gmm.R", file.toString(), "" + ROWS);
        check(slope[0].value(), peer.get(2), 1e-4);
        check(slope[0].standardError(), peer.get(5), 1e-6);
        Bench.compare(
                "Model file, nonlinear two-step GMM, 1,000,000 rows read from Arrow, one core",
                seconds,
                "R gmm, data in memory",
                Double.parseDouble(peer.getFirst()),
                "10x");
    }

    private static Table simulate() {
        RandomStream random = RandomStream.of(1);
        double[] w = random.normals(ROWS);
        double[] z1 = random.normals(ROWS);
        double[] z2 = random.normals(ROWS);
        double[] x = new double[ROWS];
        double[] y = new double[ROWS];
        for (int i = 0; i < ROWS; i++) {
            double error = random.normal();
            x[i] = 0.5 * z1[i] + 0.3 * z2[i] + 0.3 * error;
            y[i] = StrictMath.exp(0.2 + 0.5 * x[i] - 0.3 * w[i]) + error;
        }
        return Table.empty()
                .with("y", y)
                .with("x", x)
                .with("w", w)
                .with("z1", z1)
                .with("z2", z2);
    }

    private static void check(double ours, String peer, double tolerance) {
        if (!(Math.abs(ours - Double.parseDouble(peer)) <= tolerance)) {
            throw new IllegalStateException("Tandem gives " + ours + " and its peer " + peer + ".");
        }
    }
}
