package tandem.operators.panel;

import java.util.BitSet;
import java.util.IntSummaryStatistics;
import java.util.Optional;
import java.util.function.IntPredicate;
import tandem.numerics.BadInputException;
import tandem.operators.Option;
import tandem.operators.panel.internal.Rows;
import tandem.tables.NumberColumn;
import tandem.tables.formula.Formula;

/** The row-level sample rules of Crawley, Holm and Tretvoll (2024, section 2 and D.1). None applies unless set. */
record SampleRules(
        @Option(value = "The youngest age to keep.", min = 0)
        Optional<Double> minAge,

        @Option(value = "The oldest age to keep.", min = 0) Optional<Double> maxAge,

        @Option(
                value = "Keep a row only if the person also passes the income rules in this many waves before and"
                        + " after it, even outside the age range. This removes part-years at the ends of a spell.",
                orElse = "0",
                min = 0,
                max = 20)
        int guard,

        @Option("The income floor: a number, or a formula such as 0.5 * minimum_wage * 520.")
        Optional<Formula> minIncome,

        @Option("A formula that is true where income is top-coded, such as earnings == 99999.")
        Optional<Formula> topCoded,

        @Option(value = "The largest rise in income between waves, as a fraction: 5 is 500%.", min = 0)
        Optional<Double> maxRise,

        @Option(value = "The largest fall in income between waves, as a fraction: 0.8 is 80%.", min = 0, max = 1)
        Optional<Double> maxFall,

        @Option(
                value = "What goes when income is too low, top-coded or changes too much: the rows (both ends of a"
                        + " change), or all the rows of those people.",
                orElse = "rows")
        Drop drop) {

    /** What a failed rule removes. */
    enum Drop {
        ROWS,
        PEOPLE
    }

    SampleRules {
        if (minAge.isPresent() && maxAge.isPresent() && minAge.get() > maxAge.get()) {
            throw new BadInputException("Option min_age is above max_age.");
        }
    }

    boolean usesAge() {
        return minAge.isPresent() || maxAge.isPresent();
    }

    /** Applies the rules in turn. {@code age} and {@code income} have a value for each raw row. */
    void apply(Sample sample, RawPanel panel, double[] age, double[] income, boolean log) {
        if (!usesAge() && guard == 0 && maxRise.isEmpty() && maxFall.isEmpty()) {
            applyToLevels(sample, panel, income, log);
            return;
        }
        Waves waves = new Waves(sample, Rows.range(sample.rows(), panel.times().periods()));
        IntPredicate inRange = row ->
                !usesAge() || age[row] >= minAge.orElse(0.0) && age[row] <= maxAge.orElse(Double.POSITIVE_INFINITY);
        if (usesAge()) {
            sample.keep(ageRule() + (guard > 0 ? ", or a guard wave" : ""), waves.near(inRange, guard)::get);
        }
        applyToLevels(sample, panel, income, log);
        if (maxRise.isPresent() || maxFall.isPresent()) {
            BitSet extreme = extremeChanges(sample.rows(), waves, income, log);
            enforce(sample, changeRule(), row -> !extreme.get(row));
        }
        if (guard > 0) {
            BitSet guarded = waves.surrounded(guard);
            sample.keep(
                    "Also observed " + guard + (guard == 1 ? " wave" : " waves") + " before and after",
                    row -> guarded.get(row) && inRange.test(row));
        }
    }

    /** The rules that look at a row's income alone. */
    private void applyToLevels(Sample sample, RawPanel panel, double[] income, boolean log) {
        sample.keepAbove("Income is known", income, Double.NEGATIVE_INFINITY);
        if (minIncome.isPresent()) {
            double[] floor = minIncome.get().evaluate(panel);
            enforce(sample, "Income is at least " + minIncome.get(), row -> income[row] >= floor[row]);
        }
        if (log) {
            sample.keepAbove("Income is positive", income, 0);
        }
        if (topCoded.isPresent()) {
            double[] coded = topCoded.get().evaluate(panel);
            enforce(sample, "Not top-coded: " + topCoded.get(), row -> !(Math.abs(coded[row]) > 0));
        }
    }

    private void enforce(Sample sample, String rule, IntPredicate passes) {
        if (drop == Drop.PEOPLE) {
            sample.keepPeople(rule + " (in every wave)", passes);
        } else {
            sample.keep(rule, passes);
        }
    }

    /** Without {@code log}, income is taken to be in logs already. */
    private BitSet extremeChanges(int[] rows, Waves waves, double[] income, boolean log) {
        double highest = 1 + maxRise.orElse(Double.POSITIVE_INFINITY);
        double lowest = 1 - maxFall.orElse(1.0);
        BitSet extreme = new BitSet();
        for (int i = 1; i < rows.length; i++) {
            if (waves.distance(rows[i - 1], rows[i]) == 1) {
                double now = income[rows[i]];
                double before = income[rows[i - 1]];
                double ratio = log ? now / before : StrictMath.exp(now - before);
                if (ratio > highest || ratio < lowest) {
                    extreme.set(rows[i - 1]);
                    extreme.set(rows[i]);
                }
            }
        }
        return extreme;
    }

    private String ageRule() {
        String from = minAge.map(NumberColumn::format).orElse("");
        String to = maxAge.map(NumberColumn::format).orElse("");
        return to.isEmpty()
                ? "Age at least " + from
                : from.isEmpty() ? "Age at most " + to : "Age " + from + " to " + to;
    }

    private String changeRule() {
        String rise = maxRise.map(share -> "rise above " + percent(share)).orElse("");
        String fall = maxFall.map(share -> "fall above " + percent(share)).orElse("");
        return "No " + rise + (rise.isEmpty() || fall.isEmpty() ? "" : " or ") + fall;
    }

    private static String percent(double share) {
        return NumberColumn.format(Math.rint(share * 1e8) / 1e6) + "%";
    }

    /** Numbers the periods in which anyone is observed, so that rules work alike in annual and biennial stretches. */
    private static final class Waves {
        private final Sample sample;
        private final int first;
        private final int[] wave;

        Waves(Sample sample, IntSummaryStatistics periods) {
            this.sample = sample;
            first = periods.getMin();
            wave = new int[periods.getMax() - first + 1];
            for (int row : sample.rows()) {
                wave[sample.period(row) - first] = 1;
            }
            for (int t = 1; t < wave.length; t++) {
                wave[t] += wave[t - 1];
            }
        }

        /** The waves between two rows of one person; more than any if they are different people's. */
        int distance(int row, int other) {
            return sample.person(row) == sample.person(other)
                    ? Math.abs(wave[sample.period(other) - first] - wave[sample.period(row) - first])
                    : Integer.MAX_VALUE;
        }

        /** The rows within {@code reach} waves of one that passes. */
        BitSet near(IntPredicate passes, int reach) {
            int[] rows = sample.rows();
            BitSet near = new BitSet();
            for (int i = 0; i < rows.length; i++) {
                if (passes.test(rows[i])) {
                    for (int j = Math.max(0, i - reach); j <= Math.min(rows.length - 1, i + reach); j++) {
                        if (distance(rows[i], rows[j]) <= reach) {
                            near.set(rows[j]);
                        }
                    }
                }
            }
            return near;
        }

        /** The rows whose person is in the sample in each of the {@code reach} waves on both sides. */
        BitSet surrounded(int reach) {
            int[] rows = sample.rows();
            BitSet surrounded = new BitSet();
            for (int i = reach; i < rows.length - reach; i++) {
                if (distance(rows[i - reach], rows[i + reach]) == 2 * reach) {
                    surrounded.set(rows[i]);
                }
            }
            return surrounded;
        }
    }
}
