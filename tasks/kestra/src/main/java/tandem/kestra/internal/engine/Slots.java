package tandem.kestra.internal.engine;

import io.kestra.core.utils.ExecutorsUtils;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/** Counts a worker's idle threads. Left alone, Kestra's worker takes every job in the queue and leaves others none. */
final class Slots extends ExecutorsUtils {
    private final AtomicInteger idle = new AtomicInteger();
    private volatile Runnable whenFreed = () -> {};

    boolean anyIdle() {
        return idle.get() > 0;
    }

    void whenFreed(Runnable action) {
        whenFreed = action;
    }

    @Override
    public ExecutorService maxCachedThreadPool(int threads, String name) {
        idle.set(threads);
        return new ThreadPoolExecutor(threads, threads, 0, TimeUnit.SECONDS, new LinkedBlockingQueue<>()) {
            @Override
            public void execute(Runnable job) {
                idle.decrementAndGet();
                super.execute(() -> {
                    try {
                        job.run();
                    } finally {
                        idle.incrementAndGet();
                        whenFreed.run();
                    }
                });
            }
        };
    }
}
