package tandem.benchmarks;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import tandem.tables.Source;
import tandem.tables.Table;
import tandem.tables.io.ColumnRequest;
import tandem.tables.io.StataWriter;
import tandem.tables.io.TableReader;

/** Loading a simulated panel of six columns, against pandas. Both use one thread and a file in the page cache. */
final class FilesBenchmark {
    private static final int ROWS = 10_000_000;

    private FilesBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        Path folder = Bench.scratch();
        Path tenth = writePanel(folder.resolve("tenth.csv"), ROWS / 10);
        Path whole = writePanel(folder.resolve("whole.csv"), ROWS);
        double wholeSeconds = compare("Load a CSV of 10 million rows", whole, "read_csv", "faster");
        double tenthSeconds = Bench.seconds(3, () -> load(tenth));
        Bench.figure(
                "Load a CSV: time for 10 million rows over 1 million", ratio(wholeSeconds / tenthSeconds), "about 10x");
        long bytes = allocated(whole);
        Bench.figure(
                "Load a CSV: memory allocated for 10 million rows over 1 million",
                ratio((double) bytes / allocated(tenth)) + " (" + (bytes >> 20) + " MB)",
                "about 10x");
        List<ColumnRequest> needed = List.of(
                ColumnRequest.identifier("person"), ColumnRequest.time("year"), ColumnRequest.number("earnings"));
        Bench.figure(
                "Load an id, a time and a number from those 10 million rows",
                Bench.time(
                        Bench.seconds(2, () -> TableReader.of(Source.of(whole)).read(needed))),
                "");
        Path stata = folder.resolve("whole.dta");
        try (OutputStream out = Files.newOutputStream(stata)) {
            StataWriter.write(load(whole), out);
        }
        compare("Load a Stata file of 10 million rows", stata, "read_stata", "");
        for (Path file : List.of(tenth, whole, stata, folder)) {
            Files.delete(file);
        }
    }

    private static double compare(String what, Path file, String function, String target) {
        double sum = Arrays.stream(load(file).numbers("earnings"))
                .filter(Double::isFinite)
                .sum();
        double seconds = Bench.seconds(2, () -> load(file));
        String[] peer = Bench.peer("read_files.py", file.toString()).getFirst().split(" ");
        if (Math.abs(Double.parseDouble(peer[1]) / sum - 1) > 1e-10) {
            throw new IllegalStateException("pandas read other earnings from " + file);
        }
        Bench.compare(what, seconds, "pandas " + peer[2] + " `" + function + "`", Double.parseDouble(peer[0]), target);
        return seconds;
    }

    private static Table load(Path file) {
        return TableReader.of(Source.of(file)).readAll();
    }

    /** Everything allocated while loading, which bounds the peak and does not depend on the collector. */
    private static long allocated(Path file) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getTotalThreadAllocatedBytes();
        load(file);
        return threads.getTotalThreadAllocatedBytes() - before;
    }

    private static String ratio(double value) {
        return String.format(Locale.ROOT, "%.1fx", value);
    }

    private static Path writePanel(Path file, int rows) throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write("person,year,age,sex,earnings,weight\n");
            for (int row = 0; row < rows; row++) {
                int person = row / 20;
                String earnings =
                        random.nextInt(20) == 0 ? "" : random.nextInt(200_000) + "." + random.nextInt(10, 100);
                out.write((1_000_000 + person) + "," + (1995 + row % 20) + "," + (25 + person % 20 + row % 20) + ","
                        + (1 + person % 2) + "," + earnings + ",0." + random.nextInt(1000, 10_000) + "\n");
            }
        }
        return file;
    }
}
