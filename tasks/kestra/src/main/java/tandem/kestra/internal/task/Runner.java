package tandem.kestra.internal.task;

import java.util.Map;
import tandem.numerics.Progress;
import tandem.store.internal.Store;

/** Computes a task whose result the cache lacks. */
public interface Runner {
    /** Puts the task's outputs into the store and gives their hashes by name. */
    Map<String, String> run(Job job, Store store, Progress progress);
}
