package tandem.store.internal;

/** One input of a task: the output {@code name} of {@code task} or, where the task is empty, the run's input file. */
public record Link(String task, String name, String sha256) {
    /** In place of a hash, in a dry run, for the output of a task that has yet to run. */
    public static final String PENDING = "pending";

    public boolean fromFile() {
        return task.isEmpty();
    }

    public boolean pending() {
        return sha256.equals(PENDING);
    }
}
