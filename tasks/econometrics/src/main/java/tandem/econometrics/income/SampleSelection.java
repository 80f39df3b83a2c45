package tandem.econometrics.income;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tandem.econometrics.income.IncomeSample.Attrition;
import tandem.econometrics.income.SampleDesign.Rule;
import tandem.econometrics.income.SampleDesign.Split;
import tandem.numerics.BadInputException;
import tandem.numerics.Parallel;

/** Applies a {@link SampleDesign} to a panel, once. */
final class SampleSelection {
    private static final int FEWEST_PERIODS = 3;
    private static final int BLOCK = 1 << 12;

    private final SampleDesign design;
    private final IncomePanel panel;
    private final int step;
    private final int first;
    private final int last;
    private final Stages stages;

    /** {@code people} is null for everyone. */
    private record Candidate(int label, int start, int periods, int @Nullable [] people) {}

    SampleSelection(SampleDesign design, IncomePanel panel) {
        this.design = design;
        this.panel = panel;
        last = panel.lastDate();
        step = design.step() > 0 ? design.step() : commonStep(panel, last);
        first = last - (last - panel.firstDate()) / step * step;
        stages = new Stages(panel);
    }

    IncomeSample select() {
        if (periods() < FEWEST_PERIODS) {
            throw new BadInputException("The panel has " + periods() + (periods() == 1 ? " period" : " periods")
                    + " at a step of " + step + ", too few to identify an income process. At a step of 1 the standard"
                    + " model needs 3 periods in levels and 4 in differences, and the passing-shock model 4 and 5.");
        }
        Split split = design.split() == Split.AUTO ? automaticSplit() : design.split();
        List<Subpanel> kept = new ArrayList<>();
        int largest = 0;
        for (Candidate candidate : candidates(split)) {
            Subpanel members = members(candidate);
            boolean enough = members.size() >= design.minPeople();
            stages.mark(members, enough ? Stages.KEPT : Stages.MEETS_RULE);
            largest = Math.max(largest, members.size());
            if (enough) {
                kept.add(members);
            }
        }
        if (kept.isEmpty()) {
            throw tooFewPeople(split, largest);
        }
        return new IncomeSample(panel, design.with(split).withStep(step), kept, attrition(split));
    }

    private static int commonStep(IncomePanel panel, int last) {
        int step = 0;
        for (int row = 0; row < panel.rows() && step != 1; row++) {
            for (int gap = last - panel.date(row); gap != 0; ) {
                int rest = step % gap;
                step = gap;
                gap = rest;
            }
        }
        return Math.max(step, 1);
    }

    private int periods() {
        return (last - first) / step + 1;
    }

    /** The period of a date in a span that starts at {@code start}, or -1 if it falls between two. */
    private int period(int date, int start) {
        int offset = date - start;
        return step == 1 ? offset : offset % step == 0 ? offset / step : -1;
    }

    private Split automaticSplit() {
        if (periods() > Subpanel.MAX_PERIODS) {
            return Split.WINDOWS;
        }
        boolean complete = step == 1 && panel.rows() == (long) panel.people() * periods();
        if (complete || design.rule() != Rule.BALANCED || periods() <= design.window()) {
            return Split.SINGLE;
        }
        long all = 0;
        long balanced = 0;
        for (int person = 0; person < panel.people(); person++) {
            int seen = panel.rowsOf(person);
            for (int row = panel.firstRow(person); step > 1 && row < panel.firstRow(person + 1); row++) {
                seen -= period(panel.date(row), first) < 0 ? 1 : 0;
            }
            all += seen;
            balanced += seen == periods() ? seen : 0;
        }
        return 4 * balanced >= all ? Split.SINGLE : Split.WINDOWS;
    }

    private List<Candidate> candidates(Split split) {
        if (split == Split.COHORTS) {
            return cohorts();
        }

        int length = split == Split.SINGLE ? periods() : design.window();
        if (length > periods()) {
            throw new BadInputException("A window of " + length + " periods does not fit in the panel's " + periods()
                    + ". Set window=" + periods() + " or less.");
        }
        List<Candidate> windows = new ArrayList<>();
        for (long offset = 0; offset + length <= periods(); offset += design.windowShift()) {
            int start = first + (int) offset * step;
            windows.add(new Candidate(start, start, length, null));
        }
        return windows;
    }

    private List<Candidate> cohorts() {
        double[] born = new double[panel.people()];
        Arrays.setAll(born, panel::birthYear);
        double youngest = Double.POSITIVE_INFINITY;
        double oldest = Double.NEGATIVE_INFINITY;
        for (int row = 0; row < panel.rows(); row++) {
            youngest = panel.age(row) < youngest ? panel.age(row) : youngest;
            oldest = panel.age(row) > oldest ? panel.age(row) : oldest;
        }
        if (youngest > oldest) {
            throw new BadInputException(
                    "Birth cohorts need ages. Name the age column with age=..., or set split=windows.");
        }
        TreeMap<Integer, IntStream.Builder> groups = new TreeMap<>();
        for (int person = 0; person < born.length; person++) {
            if (!Double.isNaN(born[person])) {
                int label = Math.floorDiv((int) born[person], design.cohortWidth()) * design.cohortWidth();
                groups.computeIfAbsent(label, fresh -> IntStream.builder()).add(person);
            }
        }
        List<Candidate> cohorts = new ArrayList<>();
        for (var group : groups.entrySet()) {
            Candidate cohort = cohort(group.getKey(), group.getValue().build().toArray(), born, youngest, oldest);
            if (cohort.periods() >= FEWEST_PERIODS) {
                cohorts.add(cohort);
            }
        }
        return cohorts;
    }

    /** A cohort spans the dates when it is seen; if balanced, only those when all its birth years are of age. */
    private Candidate cohort(int label, int[] people, double[] born, double youngest, double oldest) {
        int from = last;
        int to = first;
        for (int person : people) {
            from = Math.min(from, panel.date(panel.firstRow(person)));
            to = Math.max(to, panel.date(panel.firstRow(person + 1) - 1));
        }
        if (design.rule() == Rule.BALANCED) {
            for (int person : people) {
                from = Math.max(from, (int) (born[person] + youngest) * panel.datesPerYear());
                to = Math.min(to, (int) (born[person] + oldest + 1) * panel.datesPerYear() - 1);
            }
        }
        int start = first + Math.ceilDiv(from - first, step) * step;
        return new Candidate(label, start, Math.floorDiv(to - start, step) + 1, people);
    }

    private Subpanel members(Candidate candidate) {
        if (candidate.periods() > Subpanel.MAX_PERIODS) {
            throw new BadInputException("A panel of " + candidate.periods() + " periods is longer than the limit of "
                    + Subpanel.MAX_PERIODS + ". Set split=windows with a shorter window, or a longer step.");
        }
        int count = candidate.people() == null ? panel.people() : candidate.people().length;
        Span dates = new Span(
                candidate.label(), candidate.start(), candidate.periods(), step, Double.NaN, panel.datesPerYear());
        List<Subpanel> parts = Parallel.map(
                Math.ceilDiv(count, BLOCK),
                part -> members(candidate, dates, part * BLOCK, Math.min(BLOCK, count - part * BLOCK)));
        return Subpanel.joined(parts);
    }

    /** The members among some of a candidate's people. */
    private Subpanel members(Candidate candidate, Span span, int from, int count) {
        int[] people = new int[count];
        int[] rows = new int[count];
        long[] masks = new long[count];
        double[] weights = new double[count];
        double[] weightByPeriod = new double[span.periods()];
        int size = 0;
        for (int i = from; i < from + count; i++) {
            int person = candidate.people() == null ? i : candidate.people()[i];
            people[size] = person;
            rows[size] = firstRowFrom(person, span.start());
            masks[size] = accepted(seen(person, rows[size], span.start(), weightByPeriod), span.periods());
            weights[size] = panel.isWeighted() ? meanOver(masks[size], weightByPeriod) : 1;
            size += masks[size] != 0 && weights[size] > 0 ? 1 : 0;
        }
        return size == count
                ? new Subpanel(panel, span, people, rows, masks, weights)
                : new Subpanel(
                        panel,
                        span,
                        Arrays.copyOf(people, size),
                        Arrays.copyOf(rows, size),
                        Arrays.copyOf(masks, size),
                        Arrays.copyOf(weights, size));
    }

    private int firstRowFrom(int person, int date) {
        int row = panel.firstRow(person);
        while (row < panel.firstRow(person + 1) && panel.date(row) < date) {
            row++;
        }
        return row;
    }

    /** The bits of the periods in which a person is seen, whose weights it writes, if any, and whose rows it marks. */
    private long seen(int person, int firstRow, int start, double[] weightByPeriod) {
        int end = start + (weightByPeriod.length - 1) * step;
        int stop = panel.firstRow(person + 1);
        if (step == 1
                && !panel.isWeighted()
                && firstRow == panel.firstRow(person)
                && stop - firstRow == weightByPeriod.length
                && panel.date(stop - 1) == end) {
            stages.markAllRows(person, Stages.IN_SPAN);
            return Subpanel.allOf(weightByPeriod.length);
        }
        long seen = 0;
        for (int row = firstRow; row < stop && panel.date(row) <= end; row++) {
            int period = period(panel.date(row), start);
            if (period >= 0) {
                seen |= 1L << period;
                weightByPeriod[period] = panel.weight(row);
                stages.markRow(row, Stages.IN_SPAN);
            }
        }
        return seen;
    }

    private static double meanOver(long periods, double[] values) {
        double total = 0;
        for (long bits = periods; bits != 0; bits &= bits - 1) {
            total += values[Long.numberOfTrailingZeros(bits)];
        }
        return total / Long.bitCount(periods);
    }

    /** The periods of a person that the rule uses; none if it rejects them. */
    private long accepted(long seen, int periods) {
        if (design.rule() == Rule.BALANCED) {
            return seen == Subpanel.allOf(periods) ? seen : 0;
        }
        long used = design.rule() == Rule.CONSECUTIVE ? longestSpell(seen) : seen;
        return Long.bitCount(used) >= design.minPeriods() ? used : 0;
    }

    /** The longest run of set bits; the earliest of equals. */
    private static long longestSpell(long seen) {
        long starts = 0;
        int length = 0;
        for (long runs = seen; runs != 0; runs &= runs >>> 1) {
            starts = runs;
            length++;
        }
        return length == 0 ? 0 : Subpanel.allOf(length) << Long.numberOfTrailingZeros(starts);
    }

    private List<Attrition> attrition(Split split) {
        String dates = split == Split.COHORTS ? "In the span of a birth cohort" : "In the span of a panel";
        return stages.attrition(List.of(
                "Cleaned panel",
                step == 1 ? dates : dates + ", at a step of " + step,
                ruleText(),
                "In a panel of at least " + design.minPeople() + " people"));
    }

    private String ruleText() {
        return switch (design.rule()) {
            case BALANCED -> "Seen in every period of a panel";
            case CONSECUTIVE -> "Longest spell, of at least " + design.minPeriods() + " periods";
            case MINIMUM_COUNT -> "Seen in at least " + design.minPeriods() + " periods";
        };
    }

    private String skippedYear() {
        BitSet seen = new BitSet();
        IntStream.range(0, panel.rows())
                .filter(row -> panel.date(row) >= first)
                .forEach(row -> seen.set(panel.date(row) - first));
        return IntStream.range(0, periods())
                .filter(period -> panel.datesPerYear() == 1 && !seen.get(period * step))
                .mapToObj(period -> "Nobody is seen in " + (first + period * step) + ". ")
                .findFirst()
                .orElse("");
    }

    private BadInputException tooFewPeople(Split split, int largest) {
        List<String> remedies = new ArrayList<>();
        if (design.rule() == Rule.BALANCED && largest < panel.people()) {
            remedies.add(split == Split.WINDOWS ? "a shorter window" : "split=windows");
            remedies.add("step=2 if the survey skips years");
            remedies.add("sample=minimum_count");
        } else if (largest < panel.people()) {
            remedies.add("a lower min_periods");
        }
        if (split == Split.COHORTS) {
            remedies.add("a larger cohort_width");
        }
        remedies.add(largest > 1 ? "a lower min_people, at the cost of unreliable estimates" : "more people");
        return new BadInputException(String.format(
                Locale.ROOT,
                "Too few people: under the rule \"%s\" the largest panel has %d of the %d people, and %d are needed. %sTry %s.",
                ruleText(),
                largest,
                panel.people(),
                design.minPeople(),
                skippedYear(),
                String.join(", or ", remedies)));
    }
}
