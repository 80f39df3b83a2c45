package tandem.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * What benchmarks share. A benchmark is a class named {@code *Benchmark} with a {@code main} that times Tandem and its
 * peer in one run and prints rows of the performance page's table.
 */
final class Bench {
    private Bench() {}

    /** The root of the checkout. */
    static Path home() {
        return Path.of(System.getProperty("tandem.home", "."));
    }

    /** A new folder inside the one that {@code benchmarks/run} removes at its end. */
    static Path scratch() {
        try {
            return Files.createTempDirectory("bench");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The shortest wall time, in seconds, of some repetitions. */
    static double seconds(int repetitions, Runnable work) {
        double best = Double.POSITIVE_INFINITY;
        for (int i = 0; i < repetitions; i++) {
            long start = System.nanoTime();
            work.run();
            best = Math.min(best, (System.nanoTime() - start) * 1e-9);
        }
        return best;
    }

    /** Runs a Python or R script of {@code benchmarks/peers} and gives the lines that it prints. */
    static List<String> peer(String script, String... arguments) {
        List<String> command = new ArrayList<>();
        command.add(script.endsWith(".R") ? "Rscript" : System.getenv().getOrDefault("PYTHON", "python3"));
        command.add(home().resolve("benchmarks/peers").resolve(script).toString());
        command.addAll(List.of(arguments));
        return command(command);
    }

    /** Runs a command that must succeed and gives the lines that it prints. */
    static List<String> command(List<String> command) {
        try {
            Process process = new ProcessBuilder(command)
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
            String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            if (process.onExit().join().exitValue() != 0) {
                throw new IllegalStateException(String.join(" ", command) + " failed.");
            }
            return output.lines().toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A row with a peer: the ratio is the peer's time over ours. */
    static void compare(String what, double seconds, String peer, double peerSeconds, String target) {
        System.out.printf(
                Locale.ROOT,
                "| %s | %s | %s | %s | %.1fx | %s |%n",
                what,
                time(seconds),
                peer,
                time(peerSeconds),
                peerSeconds / seconds,
                target);
    }

    /** A row with no peer, such as a scaling ratio or a peak heap. */
    static void figure(String what, String value, String target) {
        System.out.printf("| %s | %s | | | | %s |%n", what, value, target);
    }

    static String time(double seconds) {
        if (seconds >= 120) {
            return String.format(Locale.ROOT, "%.1f min", seconds / 60);
        }
        return seconds >= 1
                ? String.format(Locale.ROOT, "%.2f s", seconds)
                : String.format(Locale.ROOT, "%.3g ms", seconds * 1e3);
    }
}
