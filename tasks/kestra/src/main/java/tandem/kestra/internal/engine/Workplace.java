package tandem.kestra.internal.engine;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tandem.kestra.RunOperator;
import tandem.kestra.internal.task.CachedRunner;
import tandem.kestra.internal.task.CachedRunner.Policy;
import tandem.kestra.internal.task.Failure;
import tandem.kestra.internal.task.Job;
import tandem.kestra.internal.task.Listener;
import tandem.kestra.internal.task.LocalRunner;
import tandem.kestra.internal.task.Outputs;
import tandem.kestra.internal.task.Snapshots;
import tandem.numerics.BadInputException;
import tandem.operators.Operators;
import tandem.store.internal.InputRecord;
import tandem.store.internal.Link;
import tandem.store.internal.Store;
import tandem.store.internal.TaskRecord;
import tandem.store.internal.TaskRecord.Status;

/**
 * Where this process does the tasks that Kestra hands it. Kestra builds task objects from YAML, so they find their
 * store here. On a Kestra server nothing installs one, and the store is the folder in {@code TANDEM_STORE}.
 */
public final class Workplace {
    private static @Nullable Workplace current;

    private final CachedRunner runner;
    private final String worker;
    private final boolean onServer;

    private Workplace(CachedRunner runner, String worker, boolean onServer) {
        this.onServer = onServer;
        this.runner = runner;
        this.worker = worker;
    }

    /** Sends this process's tasks to {@code runner}; records name {@code worker} as having run them. */
    public static synchronized void install(CachedRunner runner, String worker) {
        current = new Workplace(runner, worker, false);
    }

    public static synchronized Workplace current() {
        if (current == null) {
            Store store = Store.open(Path.of(System.getenv().getOrDefault("TANDEM_STORE", ".tandem")));
            current = new Workplace(new CachedRunner(store, new LocalRunner(), Listener.NONE), "", true);
        }
        return current;
    }

    public RunOperator.Result run(TaskCall call) {
        return Journal.join(runner.store(), call.runId())
                .map(journal -> runInSession(call, journal))
                .orElseGet(() -> runAlone(call));
    }

    private RunOperator.Result runInSession(TaskCall call, Journal journal) {
        if (!worker.isEmpty()) {
            journal.refresh();
        }
        if (!journal.failures().isEmpty()) {
            throw new IllegalStateException("Not started, because another task failed.");
        }
        Session session = journal.session();
        String id = call.id();
        try {
            Map<String, String> options = call.renderedOptions();
            options.putAll(session.overrides().getOrDefault(TaskRecord.declaredId(id), Map.of()));
            Job job = Job.of(
                    id, call.operator(), links(call, _ -> path -> declared(session, path)), options, session.files());
            Policy policy = session.policy(id);
            TaskRecord task = runner.run(job, policy);
            RunOperator.Result result = result(task, policy.previous());
            end(journal, task.timed(task.seconds(), worker), List.of());
            return result;
        } catch (RuntimeException | Error e) {
            Failure failure = Failure.of(e);
            end(journal, TaskRecord.unstarted(id, call.operator(), Status.FAILED, failure.message()), List.of(failure));
            throw new IllegalStateException(failure.message(), e);
        }
    }

    private RunOperator.Result runAlone(TaskCall call) {
        if (!onServer) {
            throw new IllegalStateException("Not started, because its run has ended.");
        }
        List<InputRecord> files = new ArrayList<>();
        Map<String, List<Link>> links = links(call, port -> path -> {
            files.add(Snapshots.take(
                    runner.store().objects(),
                    path,
                    Snapshots.path(path),
                    file -> Operators.named(call.operator()).companions(port, file)));
            return files.getLast();
        });
        Job job = Job.of(call.id(), call.operator(), links, call.renderedOptions(), files);
        return result(runner.run(job, Policy.PLAIN), Optional.empty());
    }

    private void end(Journal journal, TaskRecord task, List<Failure> failures) {
        journal.add(new Journal.Entry(task, failures));
        runner.listener().finished(task);
    }

    private static Map<String, List<Link>> links(TaskCall call, Function<String, Function<String, InputRecord>> files) {
        Map<String, List<Link>> links = new TreeMap<>();
        call.renderedInputs()
                .forEach((port, values) -> links.put(
                        port,
                        values.stream()
                                .map(value -> References.parse(value).orElseGet(() -> {
                                    InputRecord file = files.apply(port).apply(value);
                                    return new Link("", file.name(), file.sha256());
                                }))
                                .toList()));
        return links;
    }

    // A task never opens a path: the record would not hold the file, and a stranger's flow could name any.
    private static InputRecord declared(Session session, String path) {
        return session.files().stream()
                .filter(file -> file.name().equals(path))
                .findFirst()
                .orElseThrow(() -> new BadInputException("\"" + path + "\" is not an input of this run. Name a file"
                        + " under \"in\" by a flow input or a plain path, not by a computed one."));
    }

    /** In a dry run, a task that has yet to run is taken to give the tables and items that it gave last time. */
    private RunOperator.Result result(TaskRecord task, Optional<TaskRecord> previous) {
        Map<String, String> tables = new TreeMap<>();
        Map<String, String> known = new TreeMap<>(task.outputs());
        if (!task.finished()) {
            Operators.named(task.operator())
                    .signature()
                    .outputs()
                    .forEach(port -> tables.put(port.name(), Link.PENDING));
            previous.ifPresent(old -> known.putAll(old.outputs()));
            known.values().removeIf(hash -> !runner.store().objects().has(hash));
        }
        Outputs outputs = new Outputs(known, runner.store().objects());
        outputs.tables().forEach((name, hash) -> tables.put(name, task.finished() ? hash : Link.PENDING));
        tables.replaceAll((name, hash) -> References.of(new Link(task.id(), name, hash)));
        return new RunOperator.Result(task.status().toString(), tables, outputs.items());
    }
}
