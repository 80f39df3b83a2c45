package tandem.kestra.internal.task;

import tandem.numerics.Progress;
import tandem.store.internal.TaskRecord;

/** Hears what tasks are doing, from any thread. */
public interface Listener {
    Listener NONE = new Listener() {
        @Override
        public Progress started(String task) {
            return Progress.NONE;
        }

        @Override
        public void finished(TaskRecord task) {}
    };

    /** A task starts to compute; its progress goes to what is returned. */
    Progress started(String task);

    void finished(TaskRecord task);
}
