package tandem.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ChainDiagnosticsTest {
    private static double[][] chains(double persistence, int length) {
        return IntStream.range(0, 4)
                .mapToObj(c -> {
                    double[] chain = RandomStream.of(1).child(c).normals(length);
                    for (int i = 1; i < length; i++) {
                        chain[i] = persistence * chain[i - 1] + Math.sqrt(1 - persistence * persistence) * chain[i];
                    }
                    return chain;
                })
                .toArray(double[][]::new);
    }

    @Test
    void theEffectiveSizeOfAnAutoregressionHasItsClosedForm() {
        for (double persistence : new double[] {0, 0.8, -0.3}) {
            ChainDiagnostics result = ChainDiagnostics.of(chains(persistence, 10_000));
            assertThat(result.effectiveSize())
                    .isCloseTo(40_000 * (1 - persistence) / (1 + persistence), withinPercentage(10));
            assertThat(result.splitRHat()).isBetween(0.999, 1.005);
        }
    }

    @Test
    void rHatSeesAShiftAWiderChainAndASharedDrift() {
        double[][] shifted = chains(0, 500);
        Arrays.setAll(shifted[0], i -> shifted[0][i] + 1.5);
        double[][] wider = chains(0, 500);
        Arrays.setAll(wider[0], i -> 4 * wider[0][i]);
        double[][] drifting = chains(0, 500);
        for (double[] chain : drifting) {
            Arrays.setAll(chain, i -> chain[i] + i / 200.0);
        }
        for (double[][] bad : new double[][][] {shifted, wider, drifting}) {
            assertThat(ChainDiagnostics.of(bad).splitRHat()).isGreaterThan(1.1);
        }
    }

    @Test
    void aConstantHasNoDiagnostics() {
        assertThat(ChainDiagnostics.of(new double[20]).splitRHat()).isNaN();
    }
}
