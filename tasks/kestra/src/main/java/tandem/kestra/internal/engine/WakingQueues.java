package tandem.kestra.internal.engine;

import io.kestra.core.queues.QueueException;
import io.kestra.core.queues.QueueInterface;
import io.kestra.core.queues.WorkerJobQueueInterface;
import io.kestra.core.runners.WorkerJob;
import io.kestra.runner.h2.H2Queue;
import io.kestra.runner.h2.H2QueueFactory;
import io.kestra.runner.h2.H2WorkerJobQueue;
import io.micronaut.context.ApplicationContext;
import java.time.Duration;
import java.util.function.Supplier;

/** Kestra's own H2 queues, each with a {@link Doorbell}. */
final class WakingQueues extends H2QueueFactory {
    private final Duration longestWait;

    WakingQueues(ApplicationContext context, Duration longestWait) {
        applicationContext = context;
        this.longestWait = longestWait;
    }

    @Override
    protected <T> QueueInterface<T> queue(Class<T> type) {
        Doorbell bell = new Doorbell(longestWait);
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
        Doorbell bell = new Doorbell(longestWait);
        return new H2WorkerJobQueue(applicationContext) {
            @Override
            public void emit(String consumerGroup, WorkerJob message) throws QueueException {
                super.emit(consumerGroup, message);
                bell.ring();
            }

            @Override
            protected Runnable poll(Supplier<Integer> poll) {
                return super.poll(bell.awaiting(poll));
            }
        };
    }
}
