package tandem.numerics;

import java.util.Optional;
import java.util.function.Supplier;

/**
 * Lets a killed computation resume. The computation offers its whole state after each step; the keeper decides how
 * often to ask for it. Resuming from any offered state must end on the same bits as an undisturbed run.
 */
public interface Checkpoint {
    Checkpoint NONE = new Checkpoint() {
        @Override
        public Optional<double[]> restore() {
            return Optional.empty();
        }

        @Override
        public void offer(Supplier<double[]> state) {}
    };

    /** The last state kept from an earlier attempt at the very same computation. */
    Optional<double[]> restore();

    /** Offers the current state. The supplier is called at once, or not at all. */
    void offer(Supplier<double[]> state);
}
