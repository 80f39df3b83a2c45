package tandem.numerics;

/** Hears how far a long computation has come. It may be called often and from any thread, and never affects a result. */
@FunctionalInterface
public interface Progress {
    Progress NONE = (done, total) -> {};

    void report(long done, long total);
}
