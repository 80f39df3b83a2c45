package tandem.operators.nonlinear;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import tandem.numerics.Checkpoint;

/**
 * One checkpoint for several estimations in a row. It holds the last state of each; a finished one is resumed too, and
 * has no iteration left to run.
 */
final class Stages {
    private final Checkpoint keeper;
    private final double[][] states;

    Stages(Checkpoint keeper, int count) {
        this.keeper = keeper;
        states = new double[count][0];
        keeper.restore().ifPresent(saved -> {
            int at = 0;
            for (int k = 0; k < count; k++) {
                states[k] = Arrays.copyOfRange(saved, at + 1, at + 1 + (int) saved[at]);
                at += 1 + states[k].length;
            }
        });
    }

    /** One estimation's state, followed by the number of its iterations that are done. */
    private final class Stage implements Checkpoint {
        private final int index;
        private final int iterations;
        private int offers;

        private Stage(int index, int iterations) {
            this.index = index;
            this.iterations = iterations;
        }

        @Override
        public Optional<double[]> restore() {
            double[] state = states[index];
            offers = state.length == 0 ? 0 : (int) state[state.length - 1];
            return state.length == 0 ? Optional.empty() : Optional.of(Arrays.copyOf(state, state.length - 1));
        }

        @Override
        public void offer(Supplier<double[]> state) {
            offers++;
            if (offers == iterations && index + 1 < states.length) {
                keep(state.get());
            }
            keeper.offer(() -> {
                keep(state.get());
                return joined();
            });
        }

        private void keep(double[] state) {
            states[index] = Arrays.copyOf(state, state.length + 1);
            states[index][state.length] = offers;
        }
    }

    /** For an estimation that offers its state once after each of its iterations. */
    Checkpoint stage(int index, int iterations) {
        return new Stage(index, iterations);
    }

    private double[] joined() {
        double[] all = new double
                [Arrays.stream(states).mapToInt(state -> 1 + state.length).sum()];
        int at = 0;
        for (double[] state : states) {
            all[at] = state.length;
            System.arraycopy(state, 0, all, at + 1, state.length);
            at += 1 + state.length;
        }
        return all;
    }
}
