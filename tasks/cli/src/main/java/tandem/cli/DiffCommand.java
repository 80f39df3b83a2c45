package tandem.cli;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tandem.cli.Estimates.Name;
import tandem.kestra.internal.task.Reasons;
import tandem.operators.Estimate;
import tandem.store.internal.ObjectStore;
import tandem.store.internal.RunRecord;
import tandem.store.internal.Store;
import tandem.store.internal.TaskRecord;
import tandem.tables.Table;
import tandem.tables.TableBuilder;

@Command(name = "diff", description = "Say what changed between two runs, and what that did to each estimate.")
final class DiffCommand implements Runnable {
    static final String RUN = "A run's id, or its output folder.";

    @Parameters(index = "0", paramLabel = "RUN", description = RUN)
    private String first = "";

    @Parameters(index = "1", paramLabel = "RUN", description = "The run to compare it with.")
    private String second = "";

    @Option(names = "--attribute", description = "Make one change at a time, to say which moved which estimate.")
    private boolean attribute;

    @Mixin
    private final EngineOptions engine = new EngineOptions();

    @Mixin
    private final CommonOptions common = new CommonOptions();

    @Override
    public void run() {
        try (Store store = common.openStore()) {
            ObjectStore objects = store.objects();
            RunRecord before = CommonOptions.findRun(store, first);
            RunRecord after = CommonOptions.findRun(store, second);
            Map<Name, Estimate> old = Estimates.of(before, objects);
            Map<Name, Estimate> current = Estimates.of(after, objects);
            System.out.println("From run " + describe(before) + " to run " + describe(after) + ".");
            section("Data", new InputDiff(before, after, objects).lines());
            section("Flow", flowChanges(before.flow(), after.flow()));
            section("Options and code", taskChanges(before, after, objects));
            estimates(old, current);
            if (attribute) {
                try (Pipeline pipeline = engine.pipeline(store)) {
                    Attribution attribution = new Attribution(pipeline, objects, before, after);
                    System.out.println("\nAttribution");
                    Terminal.print(attribution.table(old, current));
                    attribution.remarks().forEach(System.out::println);
                }
            }
        }
    }

    /** The standard error in which a move is measured: the first run's, or the second's if the first has none. */
    static double scale(Estimate before, Estimate after) {
        return before.standardError() > 0
                ? before.standardError()
                : after.standardError() > 0 ? after.standardError() : Double.NaN;
    }

    private static String describe(RunRecord run) {
        return run.id() + " (" + run.flow().id() + (run.succeeded() ? ")" : ", failed)");
    }

    private static void section(String heading, List<String> lines) {
        System.out.println("\n" + heading);
        (lines.isEmpty() ? List.of("no change") : lines).forEach(line -> System.out.println("  " + line));
    }

    private static List<String> flowChanges(RunRecord.Flow before, RunRecord.Flow after) {
        if (!before.id().equals(after.id())) {
            return List.of("the flow " + before.id() + " became " + after.id());
        }
        List<String> lines = new ArrayList<>();
        if (!before.version().equals(after.version())) {
            lines.add("version " + before.version() + " -> " + after.version());
        }
        lines.addAll(InputDiff.textChanges(allText(before), allText(after)));
        return lines;
    }

    private static String allText(RunRecord.Flow flow) {
        return flow.text() + "\n" + String.join("\n", new TreeMap<>(flow.subflows()).values());
    }

    /** Each change once, with the tasks that it touches. */
    private static List<String> taskChanges(RunRecord before, RunRecord after, ObjectStore objects) {
        Map<String, List<String>> tasksByChange = new LinkedHashMap<>();
        for (TaskRecord task :
                after.tasks().stream().filter(TaskRecord::finished).toList()) {
            before.task(task.id())
                    .filter(TaskRecord::finished)
                    .map(old -> Reasons.settings(old.recipe(), task.recipe(), objects))
                    .orElse(List.of("only in the second run"))
                    .forEach(change -> tasksByChange
                            .computeIfAbsent(change, _ -> new ArrayList<>())
                            .add(task.id()));
        }
        before.tasks().stream()
                .filter(task -> task.finished()
                        && after.task(task.id()).filter(TaskRecord::finished).isEmpty())
                .forEach(task -> tasksByChange
                        .computeIfAbsent("only in the first run", _ -> new ArrayList<>())
                        .add(task.id()));
        return tasksByChange.entrySet().stream()
                .map(change -> Reasons.some(change.getValue()) + ": " + change.getKey())
                .toList();
    }

    private static void estimates(Map<Name, Estimate> before, Map<Name, Estimate> after) {
        List<Move> shared = before.keySet().stream()
                .filter(after::containsKey)
                .map(name -> new Move(
                        name, Objects.requireNonNull(before.get(name)), Objects.requireNonNull(after.get(name))))
                .toList();
        List<Move> moved = shared.stream()
                .filter(move -> !move.before().equals(move.after()))
                .sorted(Comparator.comparingDouble(
                        move -> Double.isNaN(move.inErrors()) ? 0 : -Math.abs(move.inErrors())))
                .toList();
        System.out.println("\nEstimates: " + moved.size() + " of " + shared.size() + " moved");
        if (!moved.isEmpty()) {
            TableBuilder rows =
                    Table.withHeader("estimate", "before", "after", "move", "in s.e.", "s.e. before", "s.e. after");
            moved.forEach(move -> rows.row(
                    move.name(),
                    Estimates.brief(move.before().value(), 5),
                    Estimates.brief(move.after().value(), 5),
                    Estimates.signed(move.size(), 3),
                    Estimates.signed(move.inErrors(), 2),
                    Estimates.brief(move.before().standardError(), 3),
                    Estimates.brief(move.after().standardError(), 3)));
            Terminal.print(rows.build());
        }
        only("first", before, after);
        only("second", after, before);
    }

    private static void only(String which, Map<Name, Estimate> here, Map<Name, Estimate> there) {
        List<String> names = here.keySet().stream()
                .filter(name -> !there.containsKey(name))
                .map(Name::toString)
                .toList();
        if (!names.isEmpty()) {
            System.out.println("Only in the " + which + " run: " + Reasons.some(names));
        }
    }

    private record Move(Name name, Estimate before, Estimate after) {
        double size() {
            return after.value() - before.value();
        }

        double inErrors() {
            return size() / scale(before, after);
        }
    }
}
