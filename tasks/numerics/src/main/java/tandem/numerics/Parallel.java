package tandem.numerics;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Parallel loops whose results do not depend on the number of threads. The caller always works too and takes on only
 * idle helpers, so loops nest freely.
 */
public final class Parallel {
    private static final ExecutorService POOL = Executors.newCachedThreadPool(
            Thread.ofPlatform().daemon().name("tandem-loop-", 1).factory());
    private static volatile Semaphore idleHelpers =
            new Semaphore(Runtime.getRuntime().availableProcessors() - 1);

    private Parallel() {}

    /** Adds the terms {@code from <= i < to} into {@code total}. */
    @FunctionalInterface
    public interface BlockSum {
        void add(int from, int to, double[] total);
    }

    /** Works on the items {@code from <= i < to}. */
    @FunctionalInterface
    public interface Block {
        void run(int from, int to);
    }

    /** Sets the most threads that one loop uses, for the whole process. */
    public static void setThreads(int threads) {
        if (threads < 1) {
            throw new BadInputException("The number of threads must be at least 1, not " + threads + ".");
        }
        idleHelpers = new Semaphore(threads - 1);
    }

    /** Runs {@code body} for 0, ..., count - 1. If several fail, the failure with the lowest index is thrown. */
    public static void forEach(int count, IntConsumer body) {
        Loop loop = new Loop(count, body);
        Semaphore idle = idleHelpers;
        Semaphore finished = new Semaphore(0);
        int helpers = 0;
        while (helpers < count - 1 && idle.tryAcquire()) {
            helpers++;
            POOL.execute(() -> {
                loop.work();
                idle.release();
                finished.release();
            });
        }
        loop.work();
        finished.acquireUninterruptibly(helpers);
        loop.rethrow();
    }

    /** The values of {@code body} at 0, ..., count - 1, in that order. */
    public static <T> List<T> map(int count, IntFunction<T> body) {
        AtomicReferenceArray<T> slots = new AtomicReferenceArray<>(count);
        forEach(count, i -> slots.set(i, body.apply(i)));
        List<T> values = new ArrayList<>(count);
        for (int i = 0; i < count; i++) {
            values.add(slots.get(i));
        }
        return values;
    }

    /** Runs {@code body} on consecutive blocks of {@code blockSize} items. */
    public static void forBlocks(int count, int blockSize, Block body) {
        forEach(
                Math.ceilDiv(count, blockSize),
                b -> body.run(b * blockSize, (int) Math.min(count, (b + 1L) * blockSize)));
    }

    /** Sums vectors of length {@code width} over {@code count} items, in fixed blocks that are added in order. */
    public static double[] sum(int count, int blockSize, int width, BlockSum body) {
        double[][] parts = new double[Math.ceilDiv(count, blockSize)][];
        forBlocks(count, blockSize, (from, to) -> {
            double[] part = new double[width];
            body.add(from, to, part);
            parts[from / blockSize] = part;
        });
        double[] total = new double[width];
        for (double[] part : parts) {
            for (int j = 0; j < width; j++) {
                total[j] += part[j];
            }
        }
        return total;
    }

    private static final class Loop {
        private final int count;
        private final IntConsumer body;
        private final AtomicInteger next = new AtomicInteger();
        private int failedAt = Integer.MAX_VALUE;
        private @Nullable Throwable failure;

        Loop(int count, IntConsumer body) {
            this.count = count;
            this.body = body;
        }

        void work() {
            for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
                try {
                    body.accept(i);
                } catch (RuntimeException | Error e) {
                    fail(i, e);
                }
            }
        }

        // Indices are handed out in order, so every lower one has started and will be heard from.
        private synchronized void fail(int index, Throwable cause) {
            next.set(count);
            if (index < failedAt) {
                failedAt = index;
                failure = cause;
            }
        }

        synchronized void rethrow() {
            if (failure instanceof RuntimeException e) {
                throw e;
            }
            if (failure instanceof Error e) {
                throw e;
            }
        }
    }
}
