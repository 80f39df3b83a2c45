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
        IntStream.Builder firstRows = IntStream.builder().add(0);
        int least = person.length == 0 ? 0 : period[0];
        int most = least;
        for (int row = 1; row < person.length; row++) {
            boolean same = person[row] == person[row - 1];
            if (person[row] < person[row - 1] || same && period[row] <= period[row - 1]) {
                throw new IllegalArgumentException("Row " + row + " is out of order or repeats a person and period.");
            }
            if (!same) {
                firstRows.add(row);
            } else if (divisor != 1) {
                divisor = greatestDivisor(period[row] - period[row - 1], divisor);
            }
            least = Math.min(least, period[row]);
            most = Math.max(most, period[row]);
        }
        spacing = Math.max(1, divisor);
        starts = firstRows.add(person.length).build().toArray();
        firstPeriod = least;
        lastPeriod = most;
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
        // Gaps can only bring that row nearer than it would be in a balanced panel.
        int guess = Math.clamp(row + ahead / spacing, starts[person], starts[person + 1] - 1);
        while (ahead > 0 ? period[guess] > wanted : period[guess] < wanted) {
            guess -= Integer.signum(ahead);
        }
        return period[guess] == wanted ? guess : -1;
    }

    private static int greatestDivisor(int a, int b) {
        return b == 0 ? a : greatestDivisor(b, a % b);
    }
}
