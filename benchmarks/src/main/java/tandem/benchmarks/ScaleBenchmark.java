package tandem.benchmarks;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import tandem.kestra.internal.container.ContainerRuntime;
import tandem.operators.OperatorProvider;

/**
 * The overhead of a task under each runner, and the speed-up from a second worker. Commands run through the launcher,
 * each on a new store, and are timed by when their messages arrive.
 */
final class ScaleBenchmark {
    private static final int CELLS = 8;
    private static final double CELL_SECONDS = 4;
    private static final String FLOW = """
            id: cells
            namespace: tandem
            tasks:
              - id: cells
                type: io.kestra.plugin.core.flow.ForEach
                concurrencyLimit: %d
                values: "{{ range(1, %d) }}"
                tasks:
                  - id: cell
                    type: tandem.kestra.RunOperator
                    operator: simulation-cell
                    options: {seed: "{{ taskrun.value }}", draws: "%d"}
            """;

    private final String classPath;

    private ScaleBenchmark() throws IOException, URISyntaxException {
        Path services = Bench.scratch();
        Files.writeString(
                Files.createDirectories(services.resolve("META-INF/services"))
                        .resolve(OperatorProvider.class.getName()),
                SimulationOperators.class.getName());
        Path classes = Path.of(SimulationOperators.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
        classPath = classes + File.pathSeparator + services;
    }

    /** Seconds from the command's start until the last worker joined, each task ended, and the command did. */
    private record Times(double joined, List<Double> ends, double total) {
        double perTask() {
            return (ends.getLast() - ends.getFirst()) / (ends.size() - 1);
        }

        double working() {
            return ends.getLast() - joined;
        }
    }

    public static void main(String[] arguments) throws IOException, URISyntaxException {
        ScaleBenchmark benchmark = new ScaleBenchmark();
        benchmark.overheads();
        benchmark.secondWorker();
    }

    private void overheads() throws IOException {
        String what = "Overhead of a task in a chain, ";
        Bench.figure(
                what + "in-process", Bench.time(run(FLOW.formatted(1, 20, 1), 0).perTask()), "");
        Bench.figure(
                what + "on a worker",
                Bench.time(run(FLOW.formatted(1, 20, 1), 1).perTask()),
                "");
        Bench.figure(
                what + "in a container",
                System.getenv(ContainerRuntime.COMMAND) == null
                        ? "not measured: " + ContainerRuntime.COMMAND + " is not set"
                        : Bench.time(run(FLOW.formatted(1, 5, 1), 0, "--runner=container")
                                .perTask()),
                "");
        List<String> task = List.of("task", "simulation-cell", "--set=seed=1", "--set=draws=1", "--out=out");
        double seconds = Math.min(
                time(Bench.scratch(), task).total(), time(Bench.scratch(), task).total());
        Bench.figure(what + "as one of Airflow's commands", Bench.time(seconds), "");
    }

    private void secondWorker() throws IOException {
        int trial = 5_000_000;
        long draws = Math.round(trial * CELL_SECONDS / Bench.seconds(3, () -> SimulationOperators.simulate(1, trial)));
        Times one = run(FLOW.formatted(0, CELLS, draws), 1);
        Times two = run(FLOW.formatted(0, CELLS, draws), 2);
        String cells = String.format(
                Locale.ROOT, "%d Monte Carlo cells of %.0f s on two one-thread workers", CELLS, CELL_SECONDS);
        Bench.compare(cells + ", once they have joined", two.working(), "one worker", one.working(), "1.8x");
        Bench.compare(cells + ", with all processes' start-up", two.total(), "one worker", one.total(), "");
    }

    private Times run(String flow, int workers, String... options) throws IOException {
        Path folder = Bench.scratch();
        Files.writeString(folder.resolve("cells.yaml"), flow);
        List<String> arguments = new ArrayList<>(List.of("run", "cells.yaml"));
        arguments.addAll(List.of(options));
        List<Process> started = new ArrayList<>();
        if (workers > 0) {
            arguments.add("--workers=" + workers);
        }
        try {
            for (int i = 0; i < workers; i++) {
                started.add(command(folder, List.of("worker", "--threads=1"))
                        .redirectOutput(Redirect.DISCARD)
                        .start());
            }
            return time(folder, arguments);
        } finally {
            started.forEach(worker -> worker.destroyForcibly().onExit().join());
        }
    }

    private Times time(Path folder, List<String> arguments) throws IOException {
        long start = System.nanoTime();
        Process process = command(folder, arguments).start();
        StringBuilder output = new StringBuilder();
        double joined = 0;
        List<Double> ends = new ArrayList<>();
        try (BufferedReader lines = process.inputReader()) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                double now = (System.nanoTime() - start) * 1e-9;
                output.append(line).append('\n');
                if (line.startsWith("The run has")) {
                    joined = now;
                } else if (line.startsWith("  ran ")) {
                    ends.add(now);
                }
            }
        }
        if (process.onExit().join().exitValue() != 0) {
            throw new IllegalStateException(output.toString());
        }
        return new Times(joined, ends, (System.nanoTime() - start) * 1e-9);
    }

    private ProcessBuilder command(Path folder, List<String> arguments) {
        ProcessBuilder builder = new ProcessBuilder(
                Bench.home().resolve("tandem").toAbsolutePath().toString());
        builder.command().addAll(arguments);
        builder.environment().put("TANDEM_CLASSPATH", classPath);
        builder.environment().remove("TANDEM_STORE");
        return builder.directory(folder.toFile()).redirectErrorStream(true);
    }
}
