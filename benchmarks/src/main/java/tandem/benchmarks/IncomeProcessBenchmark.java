package tandem.benchmarks;

import java.io.IOException;
import java.io.Writer;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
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
    private static final int PASSES = 3;
    private static final int FITS = 12;
    private static final String SCRIPT = "income_process.py";
    private static final String PEER = "pandas, NumPy, SciPy";

    private IncomeProcessBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        Path folder = Bench.scratch();
        String large = write(folder.resolve("large.csv"), PEOPLE);
        String small = write(folder.resolve("small.csv"), PEOPLE / 10);
        List<String> ours = new ArrayList<>();
        List<String> theirs = new ArrayList<>();
        double seconds = Bench.seconds(2, () -> ours.addAll(inFreshProcess(large, 1)));
        double peerSeconds = Bench.seconds(2, () -> theirs.addAll(Bench.peer(SCRIPT, large, "1")));
        requireAgreement(ours, theirs);
        String what = "Income process: 536,000 people x 16 years, CSV to twelve fits, 2 GB heap, ";
        Bench.compare(what + "whole process", seconds, PEER, peerSeconds, "2x");
        double warm = Double.parseDouble(inFreshProcess(large, PASSES).getLast());
        double peerWarm = Double.parseDouble(
                Bench.peer(SCRIPT, large, Integer.toString(PASSES)).getLast());
        Bench.compare(what + "best of three passes in one process", warm, PEER, peerWarm, "2x");
        double smallWarm = Double.parseDouble(inFreshProcess(small, 10 * PASSES).getLast());
        Bench.figure(
                "Income process: time for ten times the people, whole process and best pass",
                String.format(
                        Locale.ROOT,
                        "%.1fx, %.1fx",
                        seconds / Bench.seconds(2, () -> inFreshProcess(small, 1)),
                        warm / smallWarm),
                "at most 12x");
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

    private static List<String> inFreshProcess(String file, int passes) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        command.addAll(List.of(
                "-Xmx2g",
                "-cp",
                System.getProperty("java.class.path"),
                Study.class.getName(),
                file,
                Integer.toString(passes)));
        return Bench.command(command);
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
