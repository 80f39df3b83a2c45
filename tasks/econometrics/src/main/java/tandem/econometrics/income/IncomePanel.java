package tandem.econometrics.income;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import tandem.numerics.BadInputException;
import tandem.numerics.Parallel;

/** Residual log incomes in long form, possibly unbalanced. The arrays are shared and must not be changed. */
public final class IncomePanel {
    private static final int BLOCK = 1 << 12;

    private final int[] firstRows;
    private final int[] dates;
    private final double[] incomes;
    private final double @Nullable [] ages;
    private final double @Nullable [] weights;
    private final int datesPerYear;

    private IncomePanel(
            int[] firstRows,
            int[] dates,
            double[] incomes,
            double @Nullable [] ages,
            double @Nullable [] weights,
            int datesPerYear) {
        this.firstRows = firstRows;
        this.dates = dates;
        this.incomes = incomes;
        this.ages = ages;
        this.weights = weights;
        this.datesPerYear = datesPerYear;
    }

    /** One entry a row, sorted by person and date, with no income missing. */
    public static IncomePanel of(int[] person, int[] date, double[] income) {
        if (person.length == 0) {
            throw new BadInputException("The panel has no rows.");
        }
        int[] before = new int[Math.ceilDiv(person.length, BLOCK) + 1];
        Parallel.forBlocks(
                person.length,
                BLOCK,
                (from, to) -> before[from / BLOCK + 1] = newcomers(person, date, income, from, to));
        for (int block = 1; block < before.length; block++) {
            before[block] += before[block - 1];
        }
        int people = 1 + before[before.length - 1];
        int[] firstRows = new int[people + 1];
        Parallel.forBlocks(person.length, BLOCK, (from, to) -> {
            int next = 1 + before[from / BLOCK];
            for (int row = Math.max(1, from); row < to; row++) {
                if (person[row] != person[row - 1]) {
                    firstRows[next++] = row;
                }
            }
        });
        firstRows[people] = person.length;
        return new IncomePanel(firstRows, date, income, null, null, 1);
    }

    /** Checks some rows, and counts those whose person differs from the row before's. */
    private static int newcomers(int[] person, int[] date, double[] income, int from, int to) {
        int count = 0;
        for (int row = from; row < to; row++) {
            if (!Double.isFinite(income[row])) {
                throw new BadInputException("Row " + (row + 1) + " of the panel has no income. Clean the panel first.");
            }
            if (row > 0 && person[row] > person[row - 1]) {
                count++;
            } else if (row > 0 && (person[row] < person[row - 1] || date[row] <= date[row - 1])) {
                throw new BadInputException("Row " + (row + 1)
                        + " of the panel repeats a date or is out of order by person and date. Clean the panel first.");
            }
        }
        return count;
    }

    /** Ages in years, NaN where unknown; {@code perYear} is 1 if dates count years, 4 if quarters, and so on. */
    public IncomePanel withAges(double[] years, int perYear) {
        return new IncomePanel(firstRows, dates, incomes, years, weights, perYear);
    }

    /** Survey weights, one a row. Within a panel, a person has the mean of their rows' weights. */
    public IncomePanel withWeights(double[] rowWeights) {
        Parallel.forBlocks(rowWeights.length, BLOCK, (from, to) -> {
            for (int row = from; row < to; row++) {
                if (!(rowWeights[row] >= 0 && rowWeights[row] < Double.POSITIVE_INFINITY)) {
                    throw new BadInputException("Survey weights must not be negative or missing.");
                }
            }
        });
        return new IncomePanel(firstRows, dates, incomes, ages, rowWeights, datesPerYear);
    }

    public int people() {
        return firstRows.length - 1;
    }

    public int rows() {
        return dates.length;
    }

    /** A person's rows run from here to the next person's first row. People are counted from 0. */
    public int firstRow(int person) {
        return firstRows[person];
    }

    public int date(int row) {
        return dates[row];
    }

    public double income(int row) {
        return incomes[row];
    }

    /** NaN if unknown. */
    public double age(int row) {
        return ages == null ? Double.NaN : ages[row];
    }

    void copyIncomes(int firstRow, double[] into, int count) {
        System.arraycopy(incomes, firstRow, into, 0, count);
    }

    double weight(int row) {
        return weights == null ? 1 : weights[row];
    }

    int datesPerYear() {
        return datesPerYear;
    }

    /** The median of year less age, as reported ages do not always rise by one; NaN with no age. */
    double birthYear(int person) {
        double[] years = new double[firstRows[person + 1] - firstRows[person]];
        int known = 0;
        for (int row = firstRows[person]; row < firstRows[person + 1]; row++) {
            if (!Double.isNaN(age(row))) {
                years[known++] = Math.floorDiv(dates[row], datesPerYear) - Math.floor(age(row));
            }
        }
        Arrays.sort(years, 0, known);
        return known == 0 ? Double.NaN : years[known / 2];
    }
}
