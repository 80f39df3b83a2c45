package tandem.econometrics.nonlinear;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import tandem.numerics.Checkpoint;
import tandem.numerics.Parallel;
import tandem.numerics.Progress;
import tandem.numerics.RandomStream;

class SameBitsTest {
    private static double[] estimate(Checkpoint checkpoint) {
        AggregateState state = AggregateState.drawn(1960, List.of(Economies.statePath(1), Economies.statePath(2)));
        Subpanels panel = Economies.panel(ReferenceEconomy.simulate(400, 1970, 1985, state, RandomStream.of(1)));
        return new StochasticEm(Specification.withDefaults(), StochasticEm.Sampler.CONDITIONAL, 8, 4, 0.75)
                .fit(panel, state, RandomStream.of(1), Progress.NONE, checkpoint)
                .process()
                .pack();
    }

    /** Prints the vector width and the estimate, for a parent process. */
    public static void main(String[] arguments) {
        System.out.println(Lanes.STEP + " " + Arrays.toString(estimate(Checkpoint.NONE)));
    }

    @Test
    void withOneAndTwoThreads() {
        try {
            Parallel.setThreads(1);
            double[] serial = estimate(Checkpoint.NONE);
            Parallel.setThreads(2);
            assertThat(estimate(Checkpoint.NONE)).isEqualTo(serial);
            assertThat(IncomeProcess.unpack(serial).pack()).isEqualTo(serial);
        } finally {
            Parallel.setThreads(Runtime.getRuntime().availableProcessors());
        }
    }

    @Test
    void afterResumingFromAnyIteration() {
        List<double[]> states = new ArrayList<>();
        double[] undisturbed = estimate(keeper(Optional.empty(), states));
        assertThat(states).hasSize(4);
        for (int done = 1; done <= 4; done++) {
            List<double[]> later = new ArrayList<>();
            assertThat(estimate(keeper(Optional.of(states.get(done - 1)), later)))
                    .isEqualTo(undisturbed);
            assertThat(later).hasSize(4 - done);
        }
    }

    private static Checkpoint keeper(Optional<double[]> saved, List<double[]> offered) {
        return new Checkpoint() {
            @Override
            public Optional<double[]> restore() {
                return saved;
            }

            @Override
            public void offer(Supplier<double[]> state) {
                offered.add(state.get());
            }
        };
    }

    @Test
    void withOtherVectorWidths() throws IOException {
        Process avx2 = start("-XX:UseAVX=2");
        Process narrow = start("-XX:MaxVectorSize=16");
        String expected = Arrays.toString(estimate(Checkpoint.NONE));
        assertThat(output(avx2)).endsWith(" " + expected);
        assertThat(output(narrow)).isEqualTo("4 " + expected);
    }

    private static Process start(String flag) throws IOException {
        return new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        // UseAVX exists only on x86.
                        "-XX:+IgnoreUnrecognizedVMOptions",
                        flag,
                        "-XX:+UseSerialGC",
                        "--add-modules=jdk.incubator.vector",
                        "-cp",
                        System.getProperty("java.class.path"),
                        SameBitsTest.class.getName())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
    }

    private static String output(Process process) throws IOException {
        return new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
    }
}
