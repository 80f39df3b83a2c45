package tandem.kestra.internal.engine;

import io.kestra.core.queues.QueueException;
import io.kestra.core.queues.QueueInterface;
import io.kestra.core.queues.WorkerJobQueueInterface;
import io.kestra.core.runners.WorkerJob;
import io.kestra.core.runners.WorkerTaskResult;
import io.kestra.runner.h2.H2Queue;
import io.kestra.runner.h2.H2QueueFactory;
import io.kestra.runner.h2.H2WorkerJobQueue;
import io.micronaut.context.ApplicationContext;
import java.time.Duration;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Kestra's own H2 queues, each with a {@link Doorbell}. */
final class WakingQueues extends H2QueueFactory {
    private static final Duration IDLE = Duration.ofSeconds(1);
    /** Another process cannot ring, so a queue that it writes to is looked at more often. */
    private static final Duration REMOTE = Duration.ofMillis(100);

    private final Duration resultWait;
    private final @Nullable Slots slots;

    private WakingQueues(ApplicationContext context, Duration resultWait, @Nullable Slots slots) {
        applicationContext = context;
        this.resultWait = resultWait;
        this.slots = slots;
    }

    /** For an engine that computes its own tasks. */
    static WakingQueues alone(ApplicationContext context) {
        return new WakingQueues(context, IDLE, null);
    }

    /** For an engine whose results come from other processes. */
    static WakingQueues shared(ApplicationContext context) {
        return new WakingQueues(context, REMOTE, null);
    }

    /** For a worker, which takes a job only when it has a thread for it. */
    static Function<ApplicationContext, WakingQueues> ofWorker(Slots slots) {
        return context -> new WakingQueues(context, IDLE, slots);
    }

    @Override
    protected <T> QueueInterface<T> queue(Class<T> type) {
        Doorbell bell = new Doorbell(type == WorkerTaskResult.class ? resultWait : IDLE);
        return new H2Queue<>(type, applicationContext) {
            @Override
            public void emit(String consumerGroup, T message) throws QueueException {
                super.emit(consumerGroup, message);
                bell.ring();
            }

            @Override
            public void emitOnly(String consumerGroup, T message) throws QueueException {
                super.emitOnly(consumerGroup, message);
                bell.ring();
            }

            @Override
            protected Runnable poll(Supplier<Integer> poll) {
                return super.poll(bell.awaiting(poll));
            }
        };
    }

    @Override
    protected WorkerJobQueueInterface workerJobQueue() {
        Doorbell bell = new Doorbell(slots == null ? IDLE : REMOTE);
        if (slots != null) {
            slots.whenFreed(bell::ring);
        }
        return new H2WorkerJobQueue(applicationContext) {
            @Override
            public void emit(String consumerGroup, WorkerJob message) throws QueueException {
                super.emit(consumerGroup, message);
                bell.ring();
            }

            @Override
            protected Runnable poll(Supplier<Integer> poll) {
                return super.poll(bell.awaiting(() -> slots == null || slots.anyIdle() ? poll.get() : 0));
            }
        };
    }
}
