package tandem.cli;

import java.io.PrintStream;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import tandem.kestra.internal.task.Listener;
import tandem.numerics.Progress;
import tandem.store.internal.TaskRecord;
import tandem.tables.Table;

/** Shows tasks as they end, and the time left on long ones: in place on a terminal, and otherwise in plain lines. */
final class Terminal implements Listener {
    private static final String CLEAR_LINE = "\r\u001b[K";
    private static final int WIDTH = 79;

    private final PrintStream out;
    private final boolean interactive;
    private final LongSupplier clock;
    private final Map<String, String> running = new LinkedHashMap<>();

    Terminal(PrintStream out) {
        this(out, Boolean.getBoolean("tandem.terminal"), System::nanoTime);
    }

    Terminal(PrintStream out, boolean interactive, LongSupplier clock) {
        this.out = out;
        this.interactive = interactive;
        this.clock = clock;
    }

    @Override
    public Progress started(String task) {
        show(task, task);
        return new Meter(task);
    }

    @Override
    public synchronized void finished(TaskRecord task) {
        running.remove(task.id());
        out.print(interactive ? CLEAR_LINE : "");
        if (task.status() == TaskRecord.Status.RAN) {
            out.println("  ran " + task.id() + " in " + duration(task.seconds()) + ": " + task.reason());
        }
        redraw();
    }

    static String duration(double seconds) {
        if (seconds < 90) {
            return String.format(Locale.ROOT, seconds < 10 ? "%.1f s" : "%.0f s", seconds);
        }
        return seconds < 5400
                ? String.format(Locale.ROOT, "%.0f min", seconds / 60)
                : String.format(Locale.ROOT, "%.1f h", seconds / 3600);
    }

    /** Prints a table in aligned columns. */
    static void print(Table table) {
        List<String> names = table.names();
        int[] widths = names.stream()
                .mapToInt(name ->
                        table.texts(name).stream().mapToInt(String::length).reduce(name.length(), Math::max))
                .toArray();
        for (int row = -1; row < table.rowCount(); row++) {
            StringBuilder line = new StringBuilder();
            for (int j = 0; j < widths.length; j++) {
                String cell =
                        row < 0 ? names.get(j) : table.column(names.get(j)).text(row);
                line.append(cell).repeat(' ', widths[j] - cell.length() + 2);
            }
            System.out.println(line.toString().stripTrailing());
        }
    }

    private synchronized void show(String task, String state) {
        running.put(task, state);
        redraw();
    }

    private void redraw() {
        if (interactive) {
            String line = running.values().stream().collect(Collectors.joining(" | "));
            out.print(CLEAR_LINE + line.substring(0, Math.min(WIDTH, line.length())));
            out.flush();
        }
    }

    /** One task's progress. The time left assumes that it goes on as it has since its first report. */
    private final class Meter implements Progress {
        private final String task;
        private long firstTime;
        private long firstDone;
        private long lastTotal = -1;
        private long nextShown;

        Meter(String task) {
            this.task = task;
        }

        @Override
        public synchronized void report(long done, long total) {
            long now = clock.getAsLong();
            if (total != lastTotal || done < firstDone) {
                lastTotal = total;
                firstTime = now;
                firstDone = done;
                nextShown = now + Duration.ofSeconds(interactive ? 1 : 5).toNanos();
            }
            if (now - nextShown < 0 || done <= firstDone || done >= total) {
                return;
            }
            nextShown = now + Duration.ofMillis(interactive ? 250 : 15_000).toNanos();
            double left = (now - firstTime) * 1e-9 * (total - done) / (done - firstDone);
            String state = task + " " + 100 * done / total + "%, " + duration(left) + " left";
            if (interactive) {
                show(task, state);
            } else {
                out.println("  " + state);
            }
        }
    }
}
