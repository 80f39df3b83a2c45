package tandem.econometrics.production;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import tandem.numerics.NumericalException;

/**
 * Chooses among the second stage's local minima in β_k. If investment alone determines next period's capital, there are
 * two that fit equally well, and the false one takes capital's persistence for productivity's. It has the lower β_k
 * whenever capital is the more persistent. So a tie goes to a β_k in [0, 1], and then to the larger.
 */
final class Minima {
    private static final double LOWEST = -0.5;
    private static final double HIGHEST = 1.5;
    /** The 99% point of χ²(1). */
    private static final double TIE = 6.63;

    private static final double SAME = 1e-3;

    /** A local minimum, with its criterion on the scale of a likelihood-ratio statistic. */
    record Candidate(ProductionFit fit, double criterion) {
        double capital() {
            return fit.capital().estimate();
        }

        boolean plausible() {
            return capital() >= 0 && capital() <= 1;
        }
    }

    private Minima() {}

    /** Runs {@code search} from each local minimum of {@code profile} on a grid of β_k. */
    static ProductionFit choose(int points, DoubleUnaryOperator profile, DoubleFunction<Candidate> search) {
        double[] grid = IntStream.range(0, points)
                .mapToDouble(g -> LOWEST + (HIGHEST - LOWEST) * g / (points - 1))
                .toArray();
        double[] loss = Arrays.stream(grid).map(profile).toArray();
        List<Candidate> candidates = new ArrayList<>();
        NumericalException failure = null;
        for (int g = 0; g < points; g++) {
            if ((g == 0 || !(loss[g] >= loss[g - 1])) && (g == points - 1 || !(loss[g] > loss[g + 1]))) {
                try {
                    candidates.add(search.apply(grid[g]));
                } catch (NumericalException e) {
                    failure = e;
                }
            }
        }
        if (failure != null && candidates.isEmpty()) {
            throw failure;
        }
        double least =
                candidates.stream().mapToDouble(Candidate::criterion).min().orElseThrow();
        candidates.removeIf(candidate -> candidate.criterion() > least + TIE);
        candidates.sort(Comparator.comparing(Candidate::plausible)
                .thenComparingDouble(Candidate::capital)
                .reversed());
        Candidate chosen = candidates.getFirst();
        return chosen.fit()
                .withRival(candidates.stream()
                        .mapToDouble(Candidate::capital)
                        .filter(other -> Math.abs(other - chosen.capital()) > SAME)
                        .findFirst());
    }
}
