package tandem.econometrics.income;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import tandem.econometrics.panel.internal.PanelOrder;
import tandem.numerics.BadInputException;
import tandem.numerics.internal.Extent;

/** Residual log incomes in long form, possibly unbalanced. The arrays are shared and must not be changed. */
public final class IncomePanel {
    private final PanelOrder order;
    private final int[] firstRows;
    private final int[] dates;
    private final double[] incomes;
    private final double @Nullable [] ages;
    private final double @Nullable [] weights;
    private final int datesPerYear;

    private IncomePanel(
            PanelOrder order,
            int[] firstRows,
            int[] dates,
            double[] incomes,
            double @Nullable [] ages,
            double @Nullable [] weights,
            int datesPerYear) {
        this.order = order;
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
        requireRows(person.length, date.length, "dates");
        requireRows(person.length, income.length, "incomes");
        PanelOrder order = new PanelOrder(person, date);
        int lastChecked = order.disorder().orElse(person.length - 1);
        for (int row = Extent.of(income).isFinite() ? person.length : 0; row <= lastChecked; row++) {
            if (!Double.isFinite(income[row])) {
                throw new BadInputException("Row " + (row + 1) + " of the panel has no income. Clean the panel first.");
            }
        }
        order.disorder().ifPresent(row -> {
            throw new BadInputException("Row " + (row + 1)
                    + " of the panel repeats a date or is out of order by person and date. Clean the panel first.");
        });
        return new IncomePanel(order, order.firstRows(), date, income, null, null, 1);
    }

    private static void requireRows(int rows, int given, String what) {
        if (given < rows) {
            throw new BadInputException("The panel has " + rows + " rows, but only " + given + " " + what + ".");
        }
    }

    /** Ages in years, NaN where unknown; {@code perYear} is 1 if dates count years, 4 if quarters, and so on. */
    public IncomePanel withAges(double[] years, int perYear) {
        return new IncomePanel(order, firstRows, dates, incomes, years, weights, perYear);
    }

    /** Survey weights, one a row. Within a panel, a person has the mean of their rows' weights. */
    public IncomePanel withWeights(double[] rowWeights) {
        requireRows(rows(), rowWeights.length, "weights");
        Extent extent = Extent.of(rowWeights);
        if (!extent.isFinite() || extent.least() < 0) {
            throw new BadInputException("Survey weights must not be negative or missing.");
        }
        boolean equal = extent.least() == 1 && extent.most() == 1;
        return new IncomePanel(order, firstRows, dates, incomes, ages, equal ? null : rowWeights, datesPerYear);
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

    int rowsOf(int person) {
        return firstRows[person + 1] - firstRows[person];
    }

    int firstDate() {
        return order.firstPeriod();
    }

    int lastDate() {
        return order.lastPeriod();
    }

    boolean isWeighted() {
        return weights != null;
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
