package tandem.benchmarks;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import tandem.econometrics.nonlinear.AggregateState;
import tandem.econometrics.nonlinear.ReferenceEconomy;
import tandem.econometrics.nonlinear.Specification;
import tandem.econometrics.nonlinear.StochasticEm;
import tandem.econometrics.nonlinear.Subpanels;
import tandem.numerics.Checkpoint;
import tandem.numerics.Parallel;
import tandem.numerics.RandomStream;
import tandem.numerics.quantile.QuantileRegression;

/** Quantile regression and the stochastic EM iteration at the size of AABB's application, beside R's quantreg. */
public final class NonlinearBenchmark {
    private static final int ROWS = 180_000;
    // About 60,000 windows.
    private static final int HOUSEHOLDS = 6400;
    private static final AggregateState STATE = state();

    private NonlinearBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        if (arguments.length > 0) {
            iterations();
            return;
        }
        double[][] data = regression();
        double[][] columns = Arrays.copyOfRange(data, 1, data.length);
        Parallel.setThreads(1);
        double cold =
                Bench.seconds(12, () -> QuantileRegression.onColumns(columns).fit(data[0], 0.5));
        double objective =
                QuantileRegression.onColumns(columns).fit(data[0], 0.5).objective();
        List<String> peer = quantreg(data);
        String version = "quantreg " + peer.getFirst().strip();
        String[] fn = peer.get(1).split(" ");
        String[] pfn = peer.get(2).split(" ");
        String what = "One cold median regression, 180,000 x 27, one core";
        Bench.compare(what, cold, version + " fn", Double.parseDouble(fn[1]), "3x the faster");
        Bench.compare(what, cold, version + " pfn", Double.parseDouble(pfn[1]), "3x the faster");
        Bench.figure(
                "Its objective less quantreg's lower one",
                String.format(
                        Locale.ROOT,
                        "%.1e",
                        objective - Math.min(Double.parseDouble(fn[2]), Double.parseDouble(pfn[2]))),
                "at most 1e-8");

        double[] measured = Bench.command(List.of(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx2g",
                        "-XX:+UseSerialGC",
                        "--add-modules=jdk.incubator.vector",
                        "-cp",
                        System.getProperty("java.class.path"),
                        NonlinearBenchmark.class.getName(),
                        "iterations"))
                .stream()
                .mapToDouble(Double::parseDouble)
                .toArray();
        String windows = String.format(Locale.ROOT, "%,.0f windows", measured[0]);
        Bench.compare(
                "One stochastic EM iteration (E-step and all regressions), " + windows + ", two cores, 2 GB heap",
                measured[1],
                "two regressions by pfn",
                2 * Double.parseDouble(pfn[1]),
                "1x");
        Bench.figure("500 such iterations (extrapolated)", Bench.time(500 * measured[1]), "8 min");
        Bench.compare(
                "That iteration",
                measured[1],
                "ours with the paper's 5,000 particles (extrapolated)",
                measured[0] * measured[3],
                "");
        Bench.figure(
                "Time a window with four times the households, in the same heap",
                String.format(Locale.ROOT, "%.2fx", measured[2] / (measured[1] / measured[0])),
                "about 1x");
    }

    /** Prints the windows, the seconds an iteration, and the seconds a window of a larger panel and of C.4's sampler. */
    private static void iterations() {
        Parallel.setThreads(2);
        StochasticEm fast = StochasticEm.withDefaults();
        Subpanels panel = panel(HOUSEHOLDS);
        System.out.println(panel.windows());
        System.out.println(secondsAnIteration(fast.withIterations(60), panel));
        Subpanels larger = panel(4 * HOUSEHOLDS);
        System.out.println(secondsAnIteration(fast.withIterations(20), larger) / larger.windows());
        Subpanels small = panel(150);
        StochasticEm paper = new StochasticEm(Specification.withDefaults(), StochasticEm.Sampler.PAPER, 5000, 2, 1);
        System.out.println(secondsAnIteration(paper, small) / small.windows());
    }

    /** The mean over the second half of the iterations. */
    private static double secondsAnIteration(StochasticEm estimator, Subpanels panel) {
        List<Long> times = new ArrayList<>();
        estimator.fit(panel, STATE, RandomStream.of(1), (done, total) -> times.add(System.nanoTime()), Checkpoint.NONE);
        int half = times.size() / 2;
        return (times.getLast() - times.get(half - 1)) * 1e-9 / (times.size() - half);
    }

    private static AggregateState state() {
        double[] path = RandomStream.of(1).normals(60);
        for (int t = 0; t < path.length; t++) {
            path[t] = 0.02 * path[t] + (t == 0 ? 0 : 0.6 * path[t - 1]);
        }
        return AggregateState.observed(1960, path);
    }

    private static ReferenceEconomy.Rows rows(int households) {
        return ReferenceEconomy.simulate(households, 1970, 2019, STATE, RandomStream.of(1))
                .rows();
    }

    private static Subpanels panel(int households) {
        ReferenceEconomy.Rows rows = rows(households);
        return Subpanels.of(
                rows.household(), rows.year(), rows.age(), rows.income(), new Subpanels.Layout(2, 4, 3, 12));
    }

    /** Simulated income, and then AABB's 27 terms in income two years before, age and the states. */
    private static double[][] regression() {
        ReferenceEconomy.Rows rows = rows(3 * HOUSEHOLDS);
        int[] moves = IntStream.range(2, rows.year().length)
                .filter(i -> rows.household()[i] == rows.household()[i - 2] && rows.year()[i] == rows.year()[i - 2] + 2)
                .limit(ROWS)
                .toArray();
        double[][] data = new double[28][ROWS];
        for (int row = 0; row < ROWS; row++) {
            int i = moves[row];
            double now = STATE.mean(rows.year()[i]) / 0.025;
            double past = STATE.mean(rows.year()[i - 2]) / 0.025;
            int column = 0;
            data[column++][row] = rows.income()[i];
            for (int d = 0; d <= 3; d++) {
                for (int m = 0; m <= 2; m++) {
                    double term =
                            StrictMath.pow(2 * rows.income()[i - 2], d) * StrictMath.pow((rows.age()[i] - 42) / 10, m);
                    data[column++][row] = term;
                    if (d == 0 || m == 0) {
                        data[column++][row] = term * now;
                        data[column++][row] = term * past;
                    }
                }
            }
            data[column++][row] = now * now;
            data[column++][row] = now * past;
            data[column][row] = past * past;
        }
        return data;
    }

    private static List<String> quantreg(double[][] data) throws IOException {
        Path file = Bench.scratch().resolve("regression.bin");
        try (DataOutputStream out = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
            for (double[] column : data) {
                for (double value : column) {
                    out.writeDouble(value);
                }
            }
        }
        return Bench.peer(
                "quantile_regression.R", file.toString(), Integer.toString(ROWS), Integer.toString(data.length - 1));
    }
}
