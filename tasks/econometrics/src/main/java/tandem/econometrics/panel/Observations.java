package tandem.econometrics.panel;

import java.util.Arrays;
import java.util.stream.IntStream;

/** An unbalanced panel of one outcome, with a row for each person and period observed. The arrays are shared. */
public final class Observations {
    private final int[] starts;
    private final int[] period;
    private final double[] outcome;
    private final double[] weight;
    private final int firstPeriod;
    private final int lastPeriod;
    private final int spacing;

    private Observations(int[] person, int[] period, double[] outcome, double[] weight) {
        this.period = period;
        this.outcome = outcome;
        this.weight = weight;
        int divisor = 0;
        for (int row = 1; row < person.length; row++) {
            boolean same = person[row] == person[row - 1];
            if (person[row] < person[row - 1] || same && period[row] <= period[row - 1]) {
                throw new IllegalArgumentException("Row " + row + " is out of order or repeats a person and period.");
            }
            divisor = same ? greatestDivisor(period[row] - period[row - 1], divisor) : divisor;
        }
        spacing = Math.max(1, divisor);
        starts = IntStream.rangeClosed(0, person.length)
                .filter(row -> row == 0 || row == person.length || person[row] != person[row - 1])
                .toArray();
        firstPeriod = Arrays.stream(period).min().orElse(0);
        lastPeriod = Arrays.stream(period).max().orElse(0);
    }

    /** Rows sorted by person and then period, with no missing outcome and positive weights. */
    public static Observations of(int[] person, int[] period, double[] outcome, double[] weight) {
        return new Observations(person, period, outcome, weight);
    }

    /** As {@link #of(int[], int[], double[], double[])}, with equal weights. */
    public static Observations of(int[] person, int[] period, double[] outcome) {
        double[] equal = new double[person.length];
        Arrays.fill(equal, 1);
        return of(person, period, outcome, equal);
    }

    public int people() {
        return starts.length - 1;
    }

    /** A person's first row; their rows end before the next person's first. People count from zero. */
    public int firstRow(int person) {
        return starts[person];
    }

    public int period(int row) {
        return period[row];
    }

    public double outcome(int row) {
        return outcome[row];
    }

    public double weight(int row) {
        return weight[row];
    }

    public int firstPeriod() {
        return firstPeriod;
    }

    /** The periods from the first to the last, observed or not. */
    public int span() {
        return lastPeriod - firstPeriod + 1;
    }

    /** The periods between waves: 2 in a biennial panel of years. */
    public int spacing() {
        return spacing;
    }

    /** The same person's row {@code ahead} periods later by the calendar (earlier if negative), or -1. */
    public int shifted(int person, int row, int ahead) {
        int wanted = period[row] + ahead;
        int from = starts[person];
        int to = starts[person + 1];
        int guess = row + ahead;
        if (guess >= from && guess < to && period[guess] == wanted) {
            return guess;
        }
        return Math.max(-1, Arrays.binarySearch(period, from, to, wanted));
    }

    private static int greatestDivisor(int a, int b) {
        return b == 0 ? a : greatestDivisor(b, a % b);
    }
}
