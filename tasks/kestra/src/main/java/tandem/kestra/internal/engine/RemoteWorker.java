package tandem.kestra.internal.engine;

import io.kestra.core.runners.RunContextInitializer;
import io.kestra.core.server.ServiceStateChangeEvent;
import io.kestra.core.services.WorkerGroupService;
import io.kestra.core.utils.Network;
import io.kestra.worker.DefaultWorker;
import io.micronaut.context.ApplicationContext;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.locks.LockSupport;
import org.h2.api.ErrorCode;
import tandem.kestra.internal.task.Job;
import tandem.kestra.internal.task.Reasons;
import tandem.numerics.BadInputException;
import tandem.operators.Operators;

/** Kestra's worker in a process of its own, taking tasks from another process's queue. */
public final class RemoteWorker {
    private static final Duration LOOK = Duration.ofMillis(200);

    private final Invitation.Posted posted;
    private final Database database;

    /** Checks that this process has the run's code and secret. */
    public RemoteWorker(Invitation.Posted posted, Map<String, String> environment) {
        this.posted = posted;
        Invitation invitation = posted.invitation();
        requireSameCode(invitation);
        String secret = Optional.of(invitation.secret())
                .filter(text -> !text.isEmpty())
                .or(() -> Sharing.chosenSecret(environment))
                .orElseThrow(() -> new BadInputException(
                        "The run has a secret. Set " + Sharing.SECRET + " to the same value for this worker."));
        database = new Database("tcp://" + invitation.address() + "/" + invitation.database(), secret);
    }

    public static String defaultName() {
        OwnHostName.settle();
        return Network.localHostname() + "-" + ProcessHandle.current().pid();
    }

    /**
     * Works until the run ends, on up to {@code threads} tasks at once.
     *
     * @param timeout how long it may be silent before the run gives its tasks to others
     */
    public void work(Path scratch, int threads, Duration timeout, Runnable whenJoined) {
        try {
            requireAccess();
            Slots slots = new Slots();
            ApplicationContext context =
                    EngineConfig.start(EngineConfig.worker(database, scratch, timeout), WakingQueues.ofWorker(slots));
            if (join(context, threads, slots)) {
                whenJoined.run();
            }
            while (posted.isOpen() && context.isRunning()) {
                LockSupport.parkNanos(LOOK.toNanos());
            }
            throw new UncheckedIOException(
                    "This worker lost touch with the run, which gives its tasks to others. If the machine is"
                            + " overloaded, raise --lost-after.",
                    new IOException(database.location()));
        } catch (RuntimeException e) {
            // Whatever went wrong, it is no error if the cause is that the run has ended.
            if (posted.isOpen()) {
                throw e;
            }
        }
    }

    /** False if Kestra dismissed the worker while it was still starting. */
    private static boolean join(ApplicationContext context, int threads, Slots slots) {
        // Heartbeats are due from the worker's creation, so the slowest of its parts is made first.
        context.getBean(RunContextInitializer.class);
        DefaultWorker worker = new DefaultWorker(
                UUID.randomUUID().toString(),
                threads,
                null,
                context.getEventPublisher(ServiceStateChangeEvent.class),
                context.getBean(WorkerGroupService.class),
                slots);
        try {
            context.registerSingleton(worker);
            worker.run();
            return true;
        } catch (RuntimeException e) {
            if (context.isRunning()) {
                throw e;
            }
            return false;
        }
    }

    private void requireAccess() {
        String address = posted.invitation().address();
        try {
            database.connect().close();
        } catch (SQLException e) {
            throw new BadInputException(
                    e.getErrorCode() == ErrorCode.WRONG_USER_OR_PASSWORD
                            ? "The run at " + address + " refused this worker: " + Sharing.SECRET + " is not the run's."
                            : "Cannot reach the run at " + address + ". For workers on other machines, start it with"
                                    + " --listen HOST:PORT and let that port through any firewall.",
                    e);
        }
    }

    private static void requireSameCode(Invitation invitation) {
        List<String> known = Operators.all().stream()
                .map(operator -> operator.signature().name())
                .toList();
        List<String> different = invitation.code().entrySet().stream()
                .filter(entry -> !known.contains(entry.getKey())
                        || !Job.code(entry.getKey()).equals(entry.getValue()))
                .map(Map.Entry::getKey)
                .toList();
        if (!different.isEmpty()) {
            throw new BadInputException("This worker does not have the run's code for " + Reasons.some(different)
                    + ". Use the same version of Tandem and of Java, and the same TANDEM_CLASSPATH.");
        }
    }
}
