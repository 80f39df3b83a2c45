package tandem.kestra.internal.engine;

import java.time.Duration;
import java.util.function.Supplier;

/**
 * Wakes a queue's consumers when this process adds a message. Kestra's consumers poll, and a task passes through five
 * queues, so a long interval makes every task slow and a short one takes a processor from the numerics.
 */
final class Doorbell {
    private final long longestWait;
    private long rings;

    /** Consumers look anyway after {@code longestWait}, for messages from other processes. */
    Doorbell(Duration longestWait) {
        this.longestWait = longestWait.toMillis();
    }

    synchronized void ring() {
        rings++;
        notifyAll();
    }

    /** A poll that, when the last one found nothing, first waits for a ring. */
    Supplier<Integer> awaiting(Supplier<Integer> poll) {
        return new Supplier<>() {
            private long heard = -1;
            private long wait;

            @Override
            public Integer get() {
                long now = await(heard, wait);
                int count = poll.get();
                // A ring can come before its transaction commits, so the next looks follow soon.
                wait = count > 0 ? 0 : now != heard || wait == 0 ? 8 : Math.min(2 * wait, longestWait);
                heard = now;
                return count;
            }
        };
    }

    private synchronized long await(long heard, long millis) {
        if (rings == heard && millis > 0) {
            try {
                wait(millis);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
        return rings;
    }
}
