package tandem.operators.panel;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tandem.numerics.Parallel;
import tandem.operators.Results;
import tandem.operators.panel.internal.Rows;
import tandem.tables.Frequency;
import tandem.tables.Table;
import tandem.tables.TableBuilder;

/** The cleaned panel wave by wave, and the warnings that this view gives: top codes and breaks in the series. */
final class WaveSummary {
    private static final int FEWEST_TIES = 3;
    private static final int BREAK_WINDOW = 3;
    private static final double BREAK_RATIO = 2;
    private static final double BREAK_ERRORS = 4;
    private static final int PART = 1 << 20;

    private final Frequency frequency;
    private final int first;
    private final Wave[] byPeriod;
    private final int[] observed;

    /** Weighted sums of the powers of a variable. */
    private static final class Powers {
        private int count;
        private double weight;
        private double first;
        private double second;
        private double fourth;

        void add(double x, double w) {
            count++;
            weight += w;
            first += w * x;
            second += w * x * x;
            fourth += w * x * x * x * x;
        }

        void add(Powers other) {
            count += other.count;
            weight += other.weight;
            first += other.first;
            second += other.second;
            fourth += other.fourth;
        }

        double mean() {
            return first / weight;
        }

        double variance() {
            return count < 2 ? Double.NaN : Math.max(0, second / weight - mean() * mean());
        }

        /** The sampling variance of the variance, for a mean near zero. */
        double noise() {
            return (fourth / weight - variance() * variance()) / count;
        }
    }

    private static final class Wave {
        private final Powers level = new Powers();
        private final Powers growth = new Powers();
        private double highest = Double.NEGATIVE_INFINITY;
        private int atHighest;

        void addIncomes(double income, int count) {
            if (income >= highest) {
                atHighest = income > highest ? count : atHighest + count;
                highest = income;
            }
        }

        void add(Wave other) {
            level.add(other.level);
            growth.add(other.growth);
            addIncomes(other.highest, other.atHighest);
        }
    }

    /** The rows of a sample. The weights are null for 1. */
    private record Tally(int[] id, int[] time, int first, double[] y, double[] income, double @Nullable [] weight) {
        /** The parts have a fixed length and are added in order, so the sums do not depend on the threads. */
        Wave[] waves(int[] previous) {
            List<Wave[]> parts = Parallel.map(Math.ceilDiv(time.length, PART), part -> {
                Wave[] waves = emptyWaves(previous.length);
                int end = (int) Math.min(time.length, (part + 1L) * PART);
                for (int from = part * PART; from < end; from += Rows.BLOCK) {
                    add(from, Math.min(end, from + Rows.BLOCK), previous, waves);
                }
                return waves;
            });
            Wave[] total = emptyWaves(previous.length);
            for (Wave[] waves : parts) {
                for (int t = 0; t < waves.length; t++) {
                    total[t].add(waves[t]);
                }
            }
            return total;
        }

        private void add(int from, int to, int[] previous, Wave[] waves) {
            for (int row = from; row < to; row++) {
                int t = time[row] - first;
                double w = weight == null ? 1 : weight[row];
                Wave wave = waves[t];
                wave.level.add(y[row], w);
                wave.addIncomes(income[row], 1);
                if (row > 0 && id[row] == id[row - 1] && time[row - 1] - first == previous[t]) {
                    wave.growth.add(y[row] - y[row - 1], w);
                }
            }
        }
    }

    WaveSummary(Frequency frequency, Sample.Keys keys, double[] y, double[] income, double @Nullable [] weight) {
        this.frequency = frequency;
        first = keys.firstPeriod();
        Tally tally = new Tally(keys.people().codes(), keys.periods(), first, y, income, weight);
        // Growth runs from the wave before. That is the period before, unless the first tally finds periods empty.
        int[] previous = IntStream.range(-1, keys.span() - 1).toArray();
        Wave[] waves = tally.waves(previous);
        observed = IntStream.range(0, waves.length)
                .filter(t -> waves[t].level.count > 0)
                .toArray();
        for (int k = 1; k < observed.length; k++) {
            previous[observed[k]] = observed[k - 1];
        }
        byPeriod = observed.length == waves.length ? waves : tally.waves(previous);
    }

    private static Wave[] emptyWaves(int count) {
        Wave[] waves = new Wave[count];
        Arrays.setAll(waves, _ -> new Wave());
        return waves;
    }

    String span() {
        return label(0) + " to " + label(observed.length - 1);
    }

    Table table() {
        TableBuilder rows = Table.withHeader("period", "people", "mean", "std_dev", "growth_std_dev");
        for (int k = 0; k < observed.length; k++) {
            Wave wave = byPeriod[observed[k]];
            rows.row(
                    label(k),
                    wave.level.count,
                    wave.level.mean(),
                    Math.sqrt(wave.level.variance()),
                    Math.sqrt(wave.growth.variance()));
        }
        return rows.build();
    }

    void warnOfTopCodes(Results results) {
        int[] tied = IntStream.range(0, observed.length)
                .filter(k -> byPeriod[observed[k]].atHighest >= FEWEST_TIES)
                .toArray();
        if (tied.length > 0) {
            results.warning(
                    "Income looks top-coded in %s: %,d rows share their wave's highest value. Top codes hide risk at"
                            + " the top. To drop such rows, name them, as in --set top_coded='earnings == 99999'.",
                    tied.length == 1
                            ? label(tied[0])
                            : tied.length + " waves from " + label(tied[0]) + " to " + label(tied[tied.length - 1]),
                    Arrays.stream(tied)
                            .map(k -> byPeriod[observed[k]].atHighest)
                            .sum());
        }
    }

    /** Compares the variance of growth in the three waves before and from each date, and names the largest jump. */
    void warnOfBreak(Results results) {
        double largest = BREAK_RATIO;
        int found = -1;
        for (int k = 1 + BREAK_WINDOW; k + BREAK_WINDOW <= observed.length; k++) {
            double before = growthVariance(k - BREAK_WINDOW);
            double after = growthVariance(k);
            double noise = IntStream.range(k - BREAK_WINDOW, k + BREAK_WINDOW)
                    .mapToDouble(j -> byPeriod[observed[j]].growth.noise())
                    .sum();
            double ratio = Math.max(after / before, before / after);
            if (ratio > largest && Math.abs(after - before) > BREAK_ERRORS * Math.sqrt(noise) / BREAK_WINDOW) {
                largest = ratio;
                found = k;
            }
        }
        if (found >= 0) {
            results.warning(
                    "The variance of income growth moves from %.3f to %.3f around %s. If the survey or its coding"
                            + " changed then, end the sample before it with keep, or trim with min_income, max_rise"
                            + " and max_fall.",
                    growthVariance(found - BREAK_WINDOW), growthVariance(found), label(found));
        }
    }

    private double growthVariance(int from) {
        return IntStream.range(from, from + BREAK_WINDOW)
                        .mapToDouble(k -> byPeriod[observed[k]].growth.variance())
                        .sum()
                / BREAK_WINDOW;
    }

    private String label(int wave) {
        return frequency.label(first + observed[wave]);
    }
}
