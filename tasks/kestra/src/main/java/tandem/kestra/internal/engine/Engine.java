package tandem.kestra.internal.engine;

import io.kestra.core.models.Label;
import io.kestra.core.models.executions.Execution;
import io.kestra.core.models.flows.FlowWithSource;
import io.kestra.core.models.flows.State;
import io.kestra.core.queues.QueueException;
import io.kestra.core.queues.QueueFactoryInterface;
import io.kestra.core.queues.QueueInterface;
import io.kestra.core.runners.ExecutorInterface;
import io.kestra.core.runners.FlowInputOutput;
import io.kestra.worker.DefaultWorker;
import io.micronaut.context.ApplicationContext;
import io.micronaut.inject.qualifiers.Qualifiers;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import tandem.kestra.internal.flow.Study;
import tandem.kestra.internal.task.Failure;
import tandem.numerics.BadInputException;

/** Kestra's executor and one worker, in this process, over a database in memory. */
public final class Engine implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(20);

    private final Database database;
    private final Watcher watcher;
    private final EngineLog log = EngineLog.attach();
    private final ApplicationContext context;
    private final FlowLoader flows;

    /** Starts an engine that runs up to {@code threads} tasks at once. */
    public Engine(Path scratch, int threads) {
        this(Database.inMemory(""), scratch, WakingQueues::alone, (_, _) -> {});
        DefaultWorker worker =
                context.createBean(DefaultWorker.class, UUID.randomUUID().toString(), threads, null);
        context.registerSingleton(worker);
        worker.run();
    }

    private Engine(
            Database database, Path scratch, Function<ApplicationContext, WakingQueues> queues, Watcher watcher) {
        this.database = database;
        this.watcher = watcher;
        CompletableFuture<Void> schema =
                CompletableFuture.runAsync(() -> Schema.create(database.url(), Database.USER, database.password()));
        context = EngineConfig.start(EngineConfig.standalone(database, scratch), queues);
        schema.join();
        flows = new FlowLoader(context);
        context.getBean(ExecutorInterface.class).run();
    }

    /** Called often while an execution goes on, and once when it has ended. */
    interface Watcher {
        void look(Journal journal, boolean ended);
    }

    /** Starts an engine with no worker of its own. */
    static Engine forWorkers(Database database, Path scratch, Watcher watcher) {
        return new Engine(database, scratch, WakingQueues::shared, watcher);
    }

    /**
     * Runs a study to its end, or until a task meets bad input.
     *
     * @return what Kestra has to say if the execution did not succeed, and otherwise nothing
     */
    public List<String> execute(Study study, Map<String, String> inputs, Journal journal) {
        FlowWithSource flow = flows.load(study);
        Execution execution = newExecution(flow, inputs, journal.session().id());
        log.drain();
        try (Connection connection = database.connect();
                PreparedStatement query =
                        connection.prepareStatement("select \"state_current\" from executions where \"key\" = ?")) {
            executions().emit(execution);
            query.setString(1, execution.getId());
            State.Type state = state(query);
            while (!state.isTerminated() && !hasBadInput(journal)) {
                LockSupport.parkNanos(POLL.toNanos());
                watcher.look(journal, false);
                state = state(query);
            }
            watcher.look(journal, true);
            if (state == State.Type.SUCCESS || state == State.Type.WARNING) {
                return List.of();
            }
            List<String> errors = log.drain();
            return errors.isEmpty() ? List.of("Kestra ended the flow in the state " + state + ".") : errors;
        } catch (SQLException | QueueException e) {
            throw new IllegalStateException("The engine stopped: " + log.drain(), e);
        }
    }

    /** Validates a study against Kestra's model, as a server would. */
    public void validate(Study study) {
        flows.load(study);
    }

    @Override
    public void close() {
        context.close();
    }

    private Execution newExecution(FlowWithSource flow, Map<String, String> inputs, String runId) {
        FlowInputOutput reader = context.getBean(FlowInputOutput.class);
        try {
            return Execution.newExecution(
                    flow,
                    (f, execution) -> reader.readExecutionInputs(f, execution, inputs),
                    List.of(new Label(Label.CORRELATION_ID, runId)),
                    Optional.empty());
        } catch (RuntimeException e) {
            throw new BadInputException("Flow " + flow.getId() + ": " + e.getMessage(), e);
        }
    }

    @SuppressWarnings("unchecked")
    private QueueInterface<Execution> executions() {
        return context.getBean(QueueInterface.class, Qualifiers.byName(QueueFactoryInterface.EXECUTION_NAMED));
    }

    private static boolean hasBadInput(Journal journal) {
        return journal.failures().stream().anyMatch(failure -> failure.exitCode() == Failure.BAD_INPUT);
    }

    // The repository would parse the whole execution, which grows with every task, at each poll.
    private static State.Type state(PreparedStatement query) throws SQLException {
        try (ResultSet rows = query.executeQuery()) {
            return rows.next() ? State.Type.valueOf(rows.getString(1)) : State.Type.CREATED;
        }
    }
}
