package tandem.econometrics.income;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import tandem.econometrics.income.Autocovariances.Block;
import tandem.numerics.BadInputException;
import tandem.numerics.Bootstrap;
import tandem.numerics.Matrices;
import tandem.numerics.Parallel;
import tandem.numerics.Progress;
import tandem.numerics.RandomStream;

/**
 * Tests that cov(dy_t, dy_(t+n)) is zero at the orders n that the standard model rules out: from 3 on, or from 2 if
 * observations are two or more years apart (CHT 6.2 and E.1).
 */
public final class HigherOrderTests {
    private HigherOrderTests() {}

    /** The orders from {@code lowest} to {@code highest}. */
    public record Orders(int lowest, int highest) {}

    /** The sum of {@code terms} covariances over orders, dates and panels. */
    public record Sum(int terms, double value, double standardError) {}

    public static Sum sum(Autocovariances differences, Orders orders) {
        double[] selector = selector(differences, orders);
        double variance = differences.hasCovariance()
                ? Matrices.dot(selector, differences.covarianceTimes(selector))
                : Double.NaN;
        return new Sum((int) Arrays.stream(selector).sum(), total(differences, orders), Math.sqrt(variance));
    }

    /** Each sum in bootstrap samples of people. CHT count how many are negative. */
    public static Bootstrap bootstrapSums(
            IncomeSample sample, List<Orders> sums, int replications, RandomStream random, Progress progress) {
        return Bootstrap.run(replications, random, progress, stream -> {
            int[] draws = Bootstrap.counts(sample.source().people(), stream);
            Autocovariances differences = Autocovariances.withoutCovariance(sample, MomentKind.DIFFERENCES, draws);
            return sums.stream()
                    .mapToDouble(orders -> total(differences, orders))
                    .toArray();
        });
    }

    /** Abowd and Card's (1989) joint test. Empty if panels share people, or the covariance is unknown or singular. */
    public static Optional<ChiSquared> joint(Autocovariances differences, int lowestOrder) {
        if (differences.jointCovariance().isPresent()) {
            return Optional.empty();
        }
        double[] selector = selector(differences, new Orders(lowestOrder, Integer.MAX_VALUE));
        List<Block> tested = new ArrayList<>();
        int offset = 0;
        for (Block block : differences.blocks()) {
            double[] values = block.values().clone();
            for (int k = 0; k < values.length; k++) {
                values[k] = selector[offset++] == 0 ? Double.NaN : values[k];
            }
            tested.add(new Block(block.span(), block.people(), values, block.covariance()));
        }
        List<Whitener> whiteners;
        try {
            whiteners = Whitener.of(Weighting.OPTIMAL, Autocovariances.of(MomentKind.DIFFERENCES, tested));
        } catch (BadInputException singular) {
            return Optional.empty();
        }
        double statistic = 0;
        for (int j = 0; j < tested.size(); j++) {
            double[] scores = whiteners.get(j).apply(tested.get(j).values(), 0);
            statistic += Matrices.dot(scores, scores);
        }
        double terms = Arrays.stream(selector).sum();
        return terms == 0 ? Optional.empty() : Optional.of(new ChiSquared(statistic, terms));
    }

    /**
     * The joint test adapted to overlapping panels (CHT E.1): everybody with {@code waves} consecutive observations
     * gives one such spell, chosen at random, and the spells are stacked in one balanced panel. The statistic is the
     * mean over {@code repetitions} such choices, which makes the test conservative.
     */
    public static Optional<ChiSquared> stacked(
            IncomeSample sample, int waves, int lowestOrder, int repetitions, RandomStream random) {
        IncomePanel source = sample.source();
        Span grid = sample.spans().getFirst();
        List<int[]> spells = new ArrayList<>();
        for (int person = 0; person < source.people(); person++) {
            int[] starts = spellStarts(source, person, grid, waves);
            if (starts.length > 0) {
                spells.add(starts);
            }
        }
        if (spells.size() < 2) {
            return Optional.empty();
        }
        List<Optional<ChiSquared>> tests = Parallel.map(repetitions, r -> {
            IncomeSample stack = sample.design()
                    .with(SampleDesign.Split.SINGLE)
                    .with(SampleDesign.Rule.BALANCED)
                    .withStep(1)
                    .withMinPeople(2)
                    .select(stack(source, spells, grid.step(), waves, random.child(r)));
            return joint(Autocovariances.inDifferences(stack), lowestOrder);
        });
        if (tests.stream().anyMatch(Optional::isEmpty)) {
            return Optional.empty();
        }
        double sum = 0;
        for (Optional<ChiSquared> test : tests) {
            sum += test.orElseThrow().statistic();
        }
        return Optional.of(
                new ChiSquared(sum / repetitions, tests.getFirst().orElseThrow().degreesOfFreedom()));
    }

    /** The rows at which a person starts a spell on the sample's dates. */
    private static int[] spellStarts(IncomePanel source, int person, Span grid, int waves) {
        int[] rows = IntStream.range(source.firstRow(person), source.firstRow(person + 1))
                .filter(row -> (source.date(row) - grid.start()) % grid.step() == 0)
                .toArray();
        return IntStream.range(0, rows.length - waves + 1)
                .filter(i -> source.date(rows[i + waves - 1]) - source.date(rows[i]) == (waves - 1) * grid.step())
                .filter(i -> source.weight(rows[i]) > 0)
                .map(i -> rows[i])
                .toArray();
    }

    private static IncomePanel stack(IncomePanel source, List<int[]> spells, int step, int waves, RandomStream random) {
        int[] person = new int[spells.size() * waves];
        int[] wave = new int[person.length];
        double[] income = new double[person.length];
        double[] weight = new double[person.length];
        for (int i = 0, at = 0; i < spells.size(); i++) {
            int row = spells.get(i)[random.nextInt(spells.get(i).length)];
            int start = source.date(row);
            for (int t = 0; t < waves; t++, at++) {
                while (source.date(row) < start + t * step) {
                    row++;
                }
                person[at] = i;
                wave[at] = t;
                income[at] = source.income(row);
                weight[at] = source.weight(row);
            }
        }
        return IncomePanel.of(person, wave, income).withWeights(weight);
    }

    private static double total(Autocovariances differences, Orders orders) {
        double[] values = differences.stacked();
        double[] selector = selector(differences, orders);
        double total = 0;
        for (int k = 0; k < values.length; k++) {
            total += selector[k] == 0 ? 0 : values[k];
        }
        return total;
    }

    /** One for each stacked moment that exists and is of those orders, and zero for the others. */
    private static double[] selector(Autocovariances differences, Orders orders) {
        if (differences.kind() != MomentKind.DIFFERENCES) {
            throw new IllegalArgumentException("These tests need moments in differences.");
        }
        double[] selector = differences.stacked();
        int k = 0;
        for (Block block : differences.blocks()) {
            int side = block.span().periods() - 1;
            for (int s = 0; s < side; s++) {
                for (int order = 0; s + order < side; order++, k++) {
                    boolean tested = order >= orders.lowest() && order <= orders.highest();
                    selector[k] = tested && !Double.isNaN(selector[k]) ? 1 : 0;
                }
            }
        }
        return selector;
    }
}
