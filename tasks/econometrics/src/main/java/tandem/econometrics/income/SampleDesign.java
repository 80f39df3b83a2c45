package tandem.econometrics.income;

import java.util.function.Consumer;
import tandem.numerics.BadInputException;

/** How people and dates are arranged into the panels of CHT's eq. 12. Immutable. */
public final class SampleDesign {
    private Rule rule = Rule.BALANCED;
    private Split split = Split.AUTO;
    private int step;
    private int minPeriods = 3;
    private int minPeople = 20;
    private int window = 8;
    private int windowShift = 1;
    private int cohortWidth = 1;
    private boolean demeaned;

    /** Who belongs to a panel (CHT D.1). */
    public enum Rule {
        /** Those seen at all its dates. */
        BALANCED,
        /** Those whose longest spell without a gap is long enough, with that spell alone. */
        CONSECUTIVE,
        /** Those seen often enough, gaps or not. */
        MINIMUM_COUNT
    }

    /** Which panels there are. */
    public enum Split {
        /** Windows if a single balanced panel would keep less than a quarter of the rows; otherwise single. */
        AUTO,
        /** One panel over all dates. */
        SINGLE,
        /** One panel a birth cohort (CHT 6.1). */
        COHORTS,
        /** Rolling windows, which may share people (CHT 6.2). */
        WINDOWS
    }

    private SampleDesign() {}

    /** Balanced panels of at least 20 people, split automatically, at the step that the dates show. */
    public static SampleDesign withDefaults() {
        return new SampleDesign();
    }

    public SampleDesign with(Rule newRule) {
        return copy(design -> design.rule = newRule);
    }

    public SampleDesign with(Split newSplit) {
        return copy(design -> design.split = newSplit);
    }

    /** Uses the last date and those a multiple of {@code dates} before it. */
    public SampleDesign withStep(int dates) {
        return copy(design -> design.step = atLeast(1, dates, "The step"));
    }

    /** The shortest spell, or the fewest observations, that the unbalanced rules accept. */
    public SampleDesign withMinPeriods(int periods) {
        return copy(design -> design.minPeriods = atLeast(1, periods, "The least number of periods"));
    }

    /** A panel, or a pairwise moment, with fewer people is left out. */
    public SampleDesign withMinPeople(int people) {
        return copy(design -> design.minPeople = atLeast(2, people, "The least number of people"));
    }

    /** Windows hold {@code periods} observations and start {@code shift} observations apart. */
    public SampleDesign withWindow(int periods, int shift) {
        return copy(design -> {
            design.window = atLeast(3, periods, "The length of a window");
            design.windowShift = atLeast(1, shift, "The shift between windows");
        });
    }

    /** The number of birth years in a cohort. */
    public SampleDesign withCohortWidth(int years) {
        return copy(design -> design.cohortWidth = atLeast(1, years, "The width of a cohort"));
    }

    /** Centres each date of each panel on its own mean. CHT's eq. 10 does not. */
    public SampleDesign demeaned() {
        return copy(design -> design.demeaned = true);
    }

    /** The panels; a {@link BadInputException} that says what would work if there are none. */
    public IncomeSample select(IncomePanel panel) {
        return new SampleSelection(this, panel).select();
    }

    Rule rule() {
        return rule;
    }

    Split split() {
        return split;
    }

    /** Zero leaves it to the data. */
    int step() {
        return step;
    }

    int minPeriods() {
        return minPeriods;
    }

    int minPeople() {
        return minPeople;
    }

    int window() {
        return window;
    }

    int windowShift() {
        return windowShift;
    }

    int cohortWidth() {
        return cohortWidth;
    }

    boolean isDemeaned() {
        return demeaned;
    }

    private static int atLeast(int least, int value, String what) {
        if (value < least) {
            throw new BadInputException(what + " must be at least " + least + ", not " + value + ".");
        }
        return value;
    }

    private SampleDesign copy(Consumer<SampleDesign> change) {
        SampleDesign copy = new SampleDesign();
        copy.rule = rule;
        copy.split = split;
        copy.step = step;
        copy.minPeriods = minPeriods;
        copy.minPeople = minPeople;
        copy.window = window;
        copy.windowShift = windowShift;
        copy.cohortWidth = cohortWidth;
        copy.demeaned = demeaned;
        change.accept(copy);
        return copy;
    }
}
