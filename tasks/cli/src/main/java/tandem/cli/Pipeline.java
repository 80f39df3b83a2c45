package tandem.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tandem.kestra.internal.engine.Engine;
import tandem.kestra.internal.engine.Journal;
import tandem.kestra.internal.engine.References;
import tandem.kestra.internal.engine.Session;
import tandem.kestra.internal.engine.SharedQueue;
import tandem.kestra.internal.engine.Sharing;
import tandem.kestra.internal.engine.Workplace;
import tandem.kestra.internal.flow.Confinement;
import tandem.kestra.internal.flow.Settings;
import tandem.kestra.internal.flow.Study.Step;
import tandem.kestra.internal.task.CachedRunner;
import tandem.kestra.internal.task.Failure;
import tandem.kestra.internal.task.Job;
import tandem.store.internal.Disk;
import tandem.store.internal.RunHistory;
import tandem.store.internal.RunRecord;
import tandem.store.internal.Store;
import tandem.store.internal.TaskRecord;
import tandem.store.internal.TaskRecord.Status;

/** Turns requests into run records. The engine starts only when a request has no recorded answer, and then once. */
final class Pipeline implements AutoCloseable {
    /** How many of a flow's runs are searched for an answer and for each task's last result. */
    private static final int RECENT = 12;

    private final CachedRunner runner;
    private final Store store;
    private final int threads;
    private final Map<String, String> environment;
    private final Path scratch;
    private final Optional<Sharing> sharing;
    private @Nullable Engine engine;
    private @Nullable SharedQueue queue;

    Pipeline(CachedRunner runner, int threads, Map<String, String> environment, Optional<Sharing> sharing) {
        this.sharing = sharing;
        this.runner = runner;
        this.threads = threads;
        this.environment = environment;
        store = runner.store();
        scratch = store.scratch().resolve("engine-" + Disk.uniqueName());
    }

    /** A run and, if it did not succeed, why; bad input comes first. */
    record Outcome(RunRecord run, List<Failure> failures) {
        /** Reports the first failure, and gives the exit code. */
        int report(CommonOptions options) {
            return failures.isEmpty() ? 0 : Main.report(failures.getFirst(), options.stackTrace);
        }
    }

    /** Runs a request, renders its exhibits into the store and records it there. */
    Outcome run(Request request, List<String> force) {
        Outcome outcome = execute(request, force, false, List.of());
        RunRecord run = new Exhibits(store, outcome.run()).rendered();
        store.runs().add(run);
        return new Outcome(run, outcome.failures());
    }

    /** Runs a request through the cache and leaves no record. */
    Outcome trial(Request request) {
        return execute(request, List.of(), false, List.of());
    }

    /** Goes through a request without computing anything. */
    Outcome dryRun(Request request, List<String> force) {
        return dryRun(request, force, List.of());
    }

    /** Goes through a request and computes only the tasks named in {@code planners}. */
    Outcome dryRun(Request request, List<String> force, List<String> planners) {
        return execute(request, force, true, planners);
    }

    @Override
    public void close() {
        if (queue != null) {
            queue.close();
        }
        runner.runner().close();
        Disk.deleteTree(scratch);
    }

    private Outcome execute(Request request, List<String> force, boolean dryRun, List<String> planners) {
        Instant start = Instant.now();
        String id = RunHistory.newId(start);
        force.forEach(task -> Settings.step(request.study(), TaskRecord.declaredId(task), "--force " + task));
        String hash = request.hash();
        List<Failure> failures = new ArrayList<>();
        List<TaskRecord> tasks = (force.isEmpty() ? recordedAnswer(request, hash) : Optional.<List<TaskRecord>>empty())
                .orElseGet(() -> runEngine(
                        request,
                        new Session(
                                id,
                                dryRun,
                                planners,
                                force,
                                request.resolved().overrides(),
                                request.files(),
                                previous(request)),
                        failures));
        RunRecord run = new RunRecord(
                RunRecord.FORMAT,
                id,
                failures.isEmpty() ? RunRecord.DONE : RunRecord.FAILED,
                start.truncatedTo(ChronoUnit.SECONDS).toString(),
                Duration.between(start, Instant.now()).toMillis() / 1e3,
                hash,
                request.study().recorded(),
                request.settings(),
                request.files(),
                environment,
                tasks,
                failures.stream().map(Failure::message).toList(),
                Map.of(),
                Map.of());
        return new Outcome(run, failures);
    }

    /** The tasks of an earlier run of this very request, if all their results are still whole. */
    private Optional<List<TaskRecord>> recordedAnswer(Request request, String hash) {
        return store.runs()
                .of(request.study().flow().id())
                .limit(RECENT)
                .filter(run -> run.succeeded() && run.request().equals(hash))
                .findFirst()
                .filter(run -> run.tasks().stream().filter(TaskRecord::finished).allMatch(this::isCached))
                .filter(_ -> Confinement.breach(request.study()).isEmpty())
                .map(run -> run.tasks().stream()
                        .map(task -> task.finished()
                                ? TaskRecord.of(
                                        task.id(), task.recipe(), Status.CACHED, CachedRunner.UNCHANGED, task.outputs())
                                : task)
                        .toList());
    }

    private boolean isCached(TaskRecord task) {
        return store.results().get(task.recipe().key()).equals(Optional.of(task.outputs()));
    }

    private Map<String, TaskRecord> previous(Request request) {
        Map<String, TaskRecord> previous = new HashMap<>();
        store.runs()
                .of(request.study().flow().id())
                .limit(RECENT)
                .flatMap(run -> run.tasks().stream())
                .filter(TaskRecord::finished)
                .forEachOrdered(task -> previous.putIfAbsent(task.id(), task));
        return previous;
    }

    private List<TaskRecord> runEngine(Request request, Session session, List<Failure> failures) {
        if (engine == null) {
            Job.fingerprintInBackground(request.study().steps().stream()
                    .map(step -> step.task().operator())
                    .toList());
            engine = startEngine(request);
        }
        try (Journal journal = Journal.begin(store, session)) {
            List<String> complaints = engine.execute(request.study(), request.flowInputs(), journal);
            List<Journal.Entry> entries = journal.entries();
            entries.stream()
                    .sorted(Comparator.comparing(entry -> entry.task().id()))
                    .flatMap(entry -> entry.failures().stream().map(failure -> inTask(entry.task(), failure)))
                    .sorted(Comparator.comparingInt(failure -> -failure.exitCode()))
                    .forEach(failures::add);
            if (failures.isEmpty() && !complaints.isEmpty()) {
                failures.add(new Failure(Failure.FAILED, "The flow failed. " + String.join(" ", complaints), ""));
            }
            return inFlowOrder(
                    request, entries.stream().map(Journal.Entry::task).toList(), failures.isEmpty());
        }
    }

    private Engine startEngine(Request request) {
        System.err.println("Starting Kestra.");
        if (sharing.isEmpty()) {
            Workplace.install(runner, "");
            return new Engine(scratch, threads);
        }
        queue = new SharedQueue(sharing.get(), request.study(), runner, scratch, System.err::println);
        return queue.engine();
    }

    private static Failure inTask(TaskRecord task, Failure failure) {
        return new Failure(failure.exitCode(), failure.message() + " (task " + task.id() + ")", failure.trace());
    }

    private static List<TaskRecord> inFlowOrder(Request request, List<TaskRecord> ended, boolean succeeded) {
        List<TaskRecord> tasks = new ArrayList<>();
        for (Step step : request.study().steps()) {
            List<TaskRecord> own = ended.stream()
                    .filter(task -> TaskRecord.declaredId(task.id()).equals(step.id()))
                    .sorted(Comparator.comparing(
                            task -> task.id().replaceAll("^[^\\[]*\\[|]$", ""), References.VALUE_ORDER))
                    .toList();
            tasks.addAll(own);
            if (own.isEmpty()) {
                String reason = succeeded ? "not needed with these inputs" : "the run stopped before it";
                tasks.add(TaskRecord.unstarted(step.id(), step.task().operator(), Status.SKIPPED, reason));
            }
        }
        return tasks;
    }
}
