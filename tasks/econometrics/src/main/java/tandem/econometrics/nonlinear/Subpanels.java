package tandem.econometrics.nonlinear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import tandem.numerics.BadInputException;

/**
 * A long panel cut into a time series of short ones. A subpanel starts in every year whose periods were all surveyed.
 * A window is one household in one subpanel; it lies between the household's first and last observations and may have
 * gaps.
 */
public final class Subpanels {
    private final Layout layout;
    private final Histories histories;
    private final int[] startYears;
    private final int[] firstWindow;
    private final int[] household;
    private final double[] firstAge;
    private final double[][] income;

    /**
     * How to cut the panel.
     *
     * @param step years in a period
     * @param periods periods in a subpanel
     * @param minObserved the fewest observed periods of a window
     * @param minHouseholds the fewest windows of a subpanel
     */
    public record Layout(int step, int periods, int minObserved, int minHouseholds) {
        public Layout {
            if (step < 1 || periods < 3 || minObserved < 1 || minObserved > periods || minHouseholds < 1) {
                throw new BadInputException("Subpanels need step >= 1, periods >= 3, min_households >= 1 and"
                        + " min_observed from 1 to periods.");
            }
        }

        /** Four periods of two years, as in the paper. */
        public static Layout withDefaults() {
            return new Layout(2, 4, 3, 50);
        }
    }

    private Subpanels(Layout layout, Histories histories, int[] startYears, int[] firstWindow, int[] household) {
        this.layout = layout;
        this.histories = histories;
        this.startYears = startYears;
        this.firstWindow = firstWindow;
        this.household = household;
        firstAge = new double[household.length];
        income = new double[layout.periods()][household.length];
        for (int t = 0; t < startYears.length; t++) {
            for (int w = from(t); w < to(t); w++) {
                firstAge[w] = histories.age(household[w], startYears[t]);
                for (int s = 0; s < income.length; s++) {
                    income[s][w] = histories.income(household[w], year(t, s));
                }
            }
        }
    }

    /**
     * Cuts a panel given row by row, in any order. Households are numbered from 0. A missing income or age is NaN; if
     * every age is missing, the model has no age terms.
     */
    public static Subpanels of(int[] household, int[] year, double[] age, double[] income, Layout layout) {
        Histories histories = Histories.of(household, year, age, income);
        int first = histories.earliestYear();
        int years = histories.latestYear() - first + 1;
        int reach = (layout.periods() - 1) * layout.step();
        boolean[] surveyed = new boolean[years];
        IntStream.Builder[] members = new IntStream.Builder[years];
        Arrays.setAll(members, t -> IntStream.builder());
        for (int h = 0; h < histories.households(); h++) {
            for (int start = histories.firstYear(h); start <= histories.lastYear(h); start++) {
                surveyed[start - first] |= !Double.isNaN(histories.income(h, start));
                if (start + reach <= histories.lastYear(h)
                        && observed(histories, h, start, layout) >= layout.minObserved()) {
                    members[start - first].add(h);
                }
            }
        }
        IntStream.Builder starts = IntStream.builder();
        List<int[]> kept = new ArrayList<>();
        int largest = 0;
        for (int t = 0; t + reach < years; t++) {
            int start = t;
            int[] windows = members[t].build().toArray();
            if (IntStream.range(0, layout.periods()).allMatch(s -> surveyed[start + s * layout.step()])) {
                largest = Math.max(largest, windows.length);
                if (windows.length >= layout.minHouseholds()) {
                    starts.add(first + t);
                    kept.add(windows);
                }
            }
        }
        if (kept.isEmpty()) {
            throw new BadInputException("No subpanel can be formed from the years " + first + " to "
                    + (first + years - 1) + ". One needs " + layout.minHouseholds() + " households followed over "
                    + layout.periods() + " surveyed years, " + layout.step() + " apart; the most found is " + largest
                    + ". Check step, or lower periods, min_observed or min_households.");
        }
        int[] firstWindow = new int[kept.size() + 1];
        for (int t = 0; t < kept.size(); t++) {
            firstWindow[t + 1] = firstWindow[t] + kept.get(t).length;
        }
        int[] windows = kept.stream().flatMapToInt(Arrays::stream).toArray();
        return new Subpanels(layout, histories, starts.build().toArray(), firstWindow, windows);
    }

    private static int observed(Histories histories, int household, int start, Layout layout) {
        int count = 0;
        for (int s = 0; s < layout.periods(); s++) {
            count += Double.isNaN(histories.income(household, start + s * layout.step())) ? 0 : 1;
        }
        return count;
    }

    public Layout layout() {
        return layout;
    }

    /** The number of subpanels. */
    public int count() {
        return startYears.length;
    }

    public int startYear(int subpanel) {
        return startYears[subpanel];
    }

    public int windows() {
        return household.length;
    }

    public int windows(int subpanel) {
        return to(subpanel) - from(subpanel);
    }

    /** The households with at least one window. */
    public int households() {
        return (int) Arrays.stream(household).distinct().count();
    }

    /** The share of a subpanel's incomes that are missing. */
    public double missingShare(int subpanel) {
        long missing = Arrays.stream(income)
                .flatMapToDouble(period -> Arrays.stream(period, from(subpanel), to(subpanel)))
                .filter(Double::isNaN)
                .count();
        return missing / (double) (windows(subpanel) * periods());
    }

    /** The years that some subpanel reaches in period {@code firstPeriod} or later, counting from 0. */
    public int[] years(int firstPeriod) {
        return IntStream.range(0, count())
                .flatMap(t -> IntStream.range(firstPeriod, periods()).map(s -> year(t, s)))
                .distinct()
                .sorted()
                .toArray();
    }

    /** The same windows with other incomes, given for each place of the histories. */
    Subpanels withIncome(double[] replacement) {
        return new Subpanels(layout, histories.withIncome(replacement), startYears, firstWindow, household);
    }

    Histories histories() {
        return histories;
    }

    int step() {
        return layout.step();
    }

    int periods() {
        return layout.periods();
    }

    int from(int subpanel) {
        return firstWindow[subpanel];
    }

    int to(int subpanel) {
        return firstWindow[subpanel + 1];
    }

    int year(int subpanel, int period) {
        return startYears[subpanel] + period * step();
    }

    int household(int window) {
        return household[window];
    }

    double age(int window, int period) {
        return firstAge[window] + period * step();
    }

    /** A period's income in every window; NaN if missing. */
    double[] income(int period) {
        return income[period];
    }
}
