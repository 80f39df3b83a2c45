package tandem.benchmarks;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import tandem.store.internal.Disk;
import tandem.store.internal.Link;
import tandem.store.internal.RunRecord;
import tandem.store.internal.TaskRecord;

/** Whole commands, from a cold process: a rerun with nothing changed, beside Snakemake's, and the engine's start. */
final class RerunBenchmark {
    private static final String ONE_TASK = """
            id: one-task
            namespace: tandem
            tasks:
              - {id: clean, type: tandem.kestra.RunOperator, operator: clean-macro, in: {macro: "%s"}}
            """;

    private RerunBenchmark() {}

    public static void main(String[] arguments) {
        Path folder = Bench.scratch();
        // The launcher's one-time preparation is not part of any run.
        run(folder.resolve("warm"), "income-risk");
        double first = Bench.seconds(1, () -> run(folder, "income-risk"));
        double second = Bench.seconds(1, () -> run(folder, "income-risk"));
        double later = Bench.seconds(5, () -> run(folder, "income-risk"));

        RunRecord record = RunRecord.read(folder.resolve("out").resolve(RunRecord.FILE));
        write(folder.resolve("Snakefile"), snakefile(record));
        record.inputs().forEach(input -> write(folder.resolve(input.name()), ""));
        List<String> snakemake =
                List.of("snakemake", "--cores", "2", "--quiet", "-s", folder + "/Snakefile", "-d", folder.toString());
        Bench.command(snakemake);
        double peer = Bench.seconds(5, () -> Bench.command(snakemake));
        String name =
                "Snakemake " + Bench.command(List.of("snakemake", "--version")).getFirst() + ", the same graph";

        Bench.figure("`income-risk` on the sample data, empty store", Bench.time(first), "");
        Bench.compare("The first rerun with nothing changed, which rewrites the report", second, name, peer, "1x");
        Bench.compare("Later reruns", later, name, peer, "1x");
        Path flow = folder.resolve("one-task.yaml");
        write(flow, ONE_TASK.formatted(Bench.home().resolve("data/macro.csv")));
        Bench.figure(
                "Engine start-up: a one-task flow from a cold process to its report",
                Bench.time(Bench.seconds(3, () -> run(Bench.scratch(), flow.toString()))),
                "3 s");
    }

    private static void run(Path folder, String flow) {
        Bench.command(List.of(
                Bench.home().resolve("tandem").toString(),
                "run",
                flow,
                "--store",
                folder + "/store",
                "--out",
                folder + "/out"));
    }

    /** One rule a task, with the same edges. */
    private static String snakefile(RunRecord run) {
        List<TaskRecord> tasks =
                run.tasks().stream().filter(TaskRecord::finished).toList();
        StringBuilder text = new StringBuilder("rule all:\n    input: "
                + quoted(tasks.stream().map(task -> task.id() + ".out").toList()));
        for (TaskRecord task : tasks) {
            List<String> inputs = task.recipe().links().stream()
                    .map(RerunBenchmark::file)
                    .distinct()
                    .toList();
            text.append("\nrule ").append(task.id()).append(":\n    input: ").append(quoted(inputs));
            text.append("\n    output: '").append(task.id()).append(".out'\n    shell: 'touch {output}'\n");
        }
        return text.toString();
    }

    private static String file(Link link) {
        return link.fromFile() ? link.name() : link.task() + ".out";
    }

    private static String quoted(List<String> names) {
        return names.stream().map(name -> "'" + name + "'").collect(Collectors.joining(", ", "[", "]"));
    }

    private static void write(Path file, String text) {
        Disk.write(file, text.getBytes(StandardCharsets.UTF_8));
    }
}
