package tandem.benchmarks;

import java.io.IOException;
import java.io.Writer;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import tandem.econometrics.income.IncomePanel;
import tandem.econometrics.income.IncomeProcess;
import tandem.econometrics.income.IncomeSimulation;
import tandem.numerics.RandomStream;
import tandem.operators.Estimate;
import tandem.operators.MemoryInputs;
import tandem.operators.Operators;
import tandem.operators.Results;
import tandem.tables.Table;

/** From a CSV of the size of Norway's register sample to all twelve fits, each program in a fresh process. */
final class IncomeProcessBenchmark {
    private static final int PEOPLE = 536_000;
    private static final int YEARS = 16;
    private static final int PASSES = 5;
    private static final int FITS = 12;
    private static final String SCRIPT = "income_process.py";
    private static final String PEER = "pandas, NumPy, SciPy";

    private IncomeProcessBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        Path folder = Bench.scratch();
        String large = write(folder.resolve("large.csv"), PEOPLE);
        String small = write(folder.resolve("small.csv"), PEOPLE / 10);
        List<String> plain = ManagementFactory.getRuntimeMXBean().getInputArguments();
        List<String> cached = withClassCache(plain, folder.resolve("study.aot"), small);
        List<String> theirs = Bench.peer(SCRIPT, large, "1");
        requireAgreement(study(plain, large, 1), theirs);
        requireAgreement(study(cached, large, 1), theirs);
        double[] whole = inTurns(
                () -> Bench.peer(SCRIPT, large, "1"),
                () -> study(plain, large, 1),
                () -> study(cached, large, 1),
                () -> study(plain, small, 1));
        Bench.compare("A whole process, with the launcher's options", whole[1], PEER, whole[0], "2x");
        Bench.compare("A whole process, with a linked class cache", whole[2], PEER, whole[0], "2x");
        double warm = Double.parseDouble(study(plain, large, PASSES).getLast());
        double peerWarm = Double.parseDouble(
                Bench.peer(SCRIPT, large, Integer.toString(PASSES)).getLast());
        Bench.compare("The best of five passes in one process", warm, PEER, peerWarm, "2x");
        double smallWarm = Double.parseDouble(study(plain, small, 10 * PASSES).getLast());
        Bench.figure(
                "Time for ten times the people: whole process, and best pass",
                String.format(Locale.ROOT, "%.1fx, %.1fx", whole[1] / whole[3], warm / smallWarm),
                "at most 12x");
        Bench.figure(
                "`tandem run income-process` on an empty store, from Kestra's start to the report",
                Bench.time(Bench.seconds(2, () -> flow(large))),
                "");
    }

    /** Each program's best time. They take turns, so that a busy spell of the machine falls on all. */
    private static double[] inTurns(Runnable... programs) {
        double[] best = new double[programs.length];
        Arrays.fill(best, Double.POSITIVE_INFINITY);
        for (int round = 0; round < PASSES; round++) {
            for (int k = 0; k < programs.length; k++) {
                best[k] = Math.min(best[k], Bench.seconds(1, programs[k]));
            }
        }
        return best;
    }

    /** Records a cache on the small file. Java links it only if no module is incubating or opened. */
    private static List<String> withClassCache(List<String> options, Path cache, String file) {
        List<String> kept =
                options.stream().filter(option -> !option.startsWith("--add-")).toList();
        study(plus(kept, "-XX:AOTCacheOutput=" + cache), file, 1);
        return plus(kept, "-XX:AOTCache=" + cache);
    }

    private static List<String> plus(List<String> words, String... more) {
        return Stream.concat(words.stream(), Stream.of(more)).toList();
    }

    private static void flow(String file) {
        Path folder = Bench.scratch();
        Bench.command(List.of(
                "env",
                "TANDEM_JAVA_OPTS=-Xmx2g",
                Bench.home().resolve("tandem").toString(),
                "run",
                "income-process",
                "--set",
                "panel=" + file,
                "--store",
                folder.resolve("store").toString(),
                "--out",
                folder.resolve("out").toString()));
    }

    /** The timed program: prints each fit's permanent variance and its standard error, then its best time. */
    static final class Study {
        private Study() {}

        public static void main(String[] arguments) {
            System.out.println(Bench.seconds(Integer.parseInt(arguments[1]), () -> fit(Path.of(arguments[0]))));
        }

        private static void fit(Path file) {
            Table panel = output("clean-panel", MemoryInputs.empty().with("panel", file), "panel");
            Table moments = output("income-moments", MemoryInputs.empty().with("panel", panel), "moments");
            for (Estimate estimate : run("income-fit", MemoryInputs.empty().with("moments", moments))
                    .estimates()) {
                if (estimate.parameter().equals("var_perm")) {
                    System.out.println(estimate.spec() + " " + estimate.value() + " " + estimate.standardError());
                }
            }
        }

        private static Table output(String operator, MemoryInputs inputs, String name) {
            return Objects.requireNonNull(run(operator, inputs).tables().get(name));
        }

        private static Results run(String operator, MemoryInputs inputs) {
            return Operators.run(Operators.named(operator), inputs, Map.of());
        }
    }

    private static List<String> study(List<String> options, String file, int passes) {
        List<String> command = new ArrayList<>(options);
        command.addFirst(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        return Bench.command(plus(
                command,
                "-Xmx2g",
                "-cp",
                System.getProperty("java.class.path"),
                Study.class.getName(),
                file,
                Integer.toString(passes)));
    }

    private static void requireAgreement(List<String> ours, List<String> theirs) {
        for (int k = 0; k < FITS; k++) {
            String[] own = ours.get(k).split(" ");
            String[] other = theirs.get(k).split(" ");
            for (int cell = 1; cell <= 2; cell++) {
                if (!(Math.abs(Double.parseDouble(own[cell]) / Double.parseDouble(other[cell]) - 1) < 1e-4)) {
                    throw new IllegalStateException("The programs disagree: " + ours.get(k) + " and " + theirs.get(k));
                }
            }
        }
    }

    /** Earnings in whole units, with a trend and an age profile for the cleaning to take out. */
    private static String write(Path file, int people) throws IOException {
        IncomeProcess truth = new IncomeProcess(0.065, 0.005, 1, 0.038, IncomeProcess.Passing.withHalfLife(2, 0.4));
        IncomePanel panel = IncomeSimulation.of(truth).draw(people, YEARS, RandomStream.of(1));
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write("id,year,age,earnings\n");
            for (int row = 0; row < panel.rows(); row++) {
                int year = row % YEARS;
                int age = 30 + row / YEARS % 10 + year;
                long earnings = Math.round(StrictMath.exp(12 + 0.02 * year + 0.01 * age + panel.income(row)));
                out.write((row / YEARS + 1) + "," + (1999 + year) + "," + age + "," + earnings + "\n");
            }
        }
        return file.toString();
    }
}
