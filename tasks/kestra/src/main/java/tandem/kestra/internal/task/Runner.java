package tandem.kestra.internal.task;

import java.util.Map;
import tandem.numerics.Progress;
import tandem.store.internal.Store;

/** Computes a task whose result the cache lacks. */
public interface Runner {
    /** Puts the task's outputs into the store and gives their hashes by name. */
    Map<String, String> run(Job job, Store store, Progress progress);

    /** The job as this runner's code would have it. */
    default Job adopt(Job job) {
        return job;
    }

    /** The stored image in which it runs tasks; empty if it runs them in this process. */
    default String imageArchive() {
        return "";
    }

    /** Ends whatever it has started outside this process. */
    default void close() {}
}
