package tandem.econometrics.income;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import tandem.econometrics.income.Autocovariances.Block;
import tandem.econometrics.income.IncomeProcess.Passing;
import tandem.numerics.RandomStream;

/** Simulated panels and exact moments for the tests. */
final class Panels {
    static final IncomeProcess TRUTH = new IncomeProcess(0.065, 0.005, 1, 0.038, Passing.withHalfLife(2, 0.4));

    private Panels() {}

    static IncomePanel simulated(int people, int periods, long seed) {
        return IncomeSimulation.of(TRUTH).draw(people, periods, RandomStream.of(seed));
    }

    /** The rows that pass a test, with weights that differ by person if asked. */
    static IncomePanel filtered(IncomePanel panel, boolean weighted, IntPredicate keep) {
        int[] owner = new int[panel.rows()];
        for (int person = 0; person < panel.people(); person++) {
            Arrays.fill(owner, panel.firstRow(person), panel.firstRow(person + 1), person);
        }
        int[] rows = IntStream.range(0, panel.rows()).filter(keep).toArray();
        return IncomePanel.of(
                        Arrays.stream(rows).map(row -> owner[row]).toArray(),
                        Arrays.stream(rows).map(panel::date).toArray(),
                        Arrays.stream(rows).mapToDouble(panel::income).toArray())
                .withAges(Arrays.stream(rows).mapToDouble(panel::age).toArray(), 1)
                .withWeights(Arrays.stream(rows)
                        .mapToDouble(row -> weighted ? 1 + owner[row] % 3 : 1)
                        .toArray());
    }

    static IncomePanel thinned(IncomePanel panel, double missing, long seed) {
        RandomStream random = RandomStream.of(seed).child("gaps");
        return filtered(panel, true, row -> random.uniform() >= missing);
    }

    /** A process's level moments by its closed form. */
    static Autocovariances exact(IncomeProcess process, int periods, int step) {
        double[] values = IntStream.rangeClosed(1, periods)
                .boxed()
                .flatMapToDouble(
                        s -> IntStream.rangeClosed(s, periods).mapToDouble(t -> process.covariance(s * step, t * step)))
                .toArray();
        return Autocovariances.of(
                MomentKind.LEVELS, List.of(new Block(Span.of(1, periods, step), 0, values, new double[0][])));
    }

    static double[] flat(double[][] matrix) {
        return Arrays.stream(matrix).flatMapToDouble(Arrays::stream).toArray();
    }
}
