package tandem.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class ParallelTest {
    @AfterEach
    void restoreThreads() {
        Parallel.setThreads(Runtime.getRuntime().availableProcessors());
    }

    @Test
    void sumsHaveTheSameBitsOnAnyNumberOfThreads() {
        double[] terms = RandomStream.of(1).normals(100_003);
        Parallel.BlockSum add = (from, to, total) -> {
            for (int i = from; i < to; i++) {
                total[0] += terms[i];
            }
        };
        Parallel.setThreads(1);
        double[] serial = Parallel.sum(terms.length, 1000, 1, add);
        Parallel.setThreads(5);
        assertThat(Parallel.map(8, _ -> Parallel.sum(terms.length, 1000, 1, add)))
                .allMatch(sum -> sum[0] == serial[0]);
    }

    @Test
    void theFailureWithTheLowestIndexIsThrown() {
        Parallel.setThreads(4);
        assertThatThrownBy(() -> Parallel.forEach(1000, i -> {
                    if (i >= 17) {
                        throw new NumericalException("item " + i);
                    }
                }))
                .hasMessage("item 17");
    }
}
