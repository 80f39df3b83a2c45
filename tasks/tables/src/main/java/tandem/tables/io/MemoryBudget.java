package tandem.tables.io;

/** Counts what one reading holds, so that it stops with a message before the heap is full. */
final class MemoryBudget {
    static final String ADVICE = "To give Java more memory, set TANDEM_JAVA_OPTS=-Xmx16g or higher.";

    private final long limit = Runtime.getRuntime().maxMemory() / 2;
    private long used;

    synchronized void spend(long bytes) {
        used += bytes;
        if (used > limit) {
            throw exhausted();
        }
    }

    static FileException exhausted() {
        return new FileException("needs more memory than the "
                + Limits.size(Runtime.getRuntime().maxMemory()) + " that this run has. " + ADVICE);
    }
}
