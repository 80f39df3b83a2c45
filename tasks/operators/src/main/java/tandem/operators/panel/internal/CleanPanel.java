package tandem.operators.panel.internal;

import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import tandem.econometrics.panel.Aggregate;
import tandem.econometrics.panel.Observations;
import tandem.econometrics.panel.internal.PanelOrder;
import tandem.numerics.BadInputException;
import tandem.numerics.Parallel;
import tandem.numerics.Samples;
import tandem.operators.Results;
import tandem.tables.Frequency;
import tandem.tables.Table;

/**
 * The table {@code panel} that {@code clean-panel} writes, for the operators that take it. Rows are sorted by person
 * and time, and the panel may be unbalanced. The arrays are shared and must not be changed.
 */
public final class CleanPanel {
    /** What results by group call the whole sample. */
    public static final String EVERYONE = "all";

    public static final String FREQUENCY = "frequency";
    /** "true" if the controls hold a dummy for each period. */
    public static final String TIME_DUMMIES = "time_dummies";

    private final Table table;
    private final Frequency frequency;
    private final int[] id;
    private final int[] time;

    private CleanPanel(Table table) {
        this.table = table;
        String name = table.attribute(FREQUENCY);
        frequency = Arrays.stream(Frequency.values())
                .filter(choice -> choice.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new BadInputException("The panel's frequency \"" + name + "\" is unknown."));
        List<int[]> keys = Parallel.map(2, k -> table.sharedIntegers(k == 0 ? "id" : "time"));
        id = keys.getFirst();
        time = keys.getLast();
        new PanelOrder(id, time).disorder().ifPresent(row -> {
            throw new BadInputException("The panel is not sorted by id and time at row " + (row + 1)
                    + ". Pass it through clean-panel first.");
        });
    }

    public static CleanPanel of(Table table) {
        if (table.rowCount() == 0 || !table.attributes().containsKey(FREQUENCY) || !table.has("y")) {
            throw new BadInputException("This input must be the table \"panel\" that clean-panel writes, as .arrow.");
        }
        return new CleanPanel(table);
    }

    public Frequency frequency() {
        return frequency;
    }

    public int rowCount() {
        return id.length;
    }

    /** Each row's person: 0, 1, ... in the order of the file's ids. */
    public int[] id() {
        return id;
    }

    /** Each row's period, numbered as by {@link Frequency}. */
    public int[] time() {
        return time;
    }

    /** Age in years; NaN where it is unknown, which is everywhere if the file has no ages. */
    public double[] age() {
        return table.numbers("age");
    }

    public boolean hasAge() {
        return Arrays.stream(age()).anyMatch(age -> !Double.isNaN(age));
    }

    /** Income after logs and controls. */
    public double[] y() {
        return table.numbers("y");
    }

    /** Whether y can be read as a log, so that 0.01 is 1%. Logs of incomes never have a standard deviation of 5. */
    public boolean isInLogs() {
        return !(Samples.standardDeviation(y()) > 5);
    }

    /** Income before logs and controls. */
    public double[] income() {
        return table.numbers("income");
    }

    /** Positive weights, all 1 unless the user gave some. */
    public double[] weight() {
        return table.numbers("weight");
    }

    /** False if the weights are known to be all 1. */
    public boolean mayBeWeighted() {
        return table.constant("weight").orElse(Double.NaN) != 1;
    }

    /** Whether the controls took out each period's mean, and with it any response to the business cycle. */
    public boolean hasTimeDummies() {
        return Boolean.parseBoolean(table.attributes().get(TIME_DUMMIES));
    }

    /** For an operator that measures a response to the cycle: warns if the controls have removed it. */
    public void warnOfTimeDummies(Results results) {
        if (hasTimeDummies()) {
            results.warning("The controls hold a dummy for each period, which removes the response of income to the"
                    + " business cycle: whatever is reported of it is near zero by construction. Use a trend, as in"
                    + " --set controls='trend + poly(age, 4)'.");
        } else if (hasEqualMeans()) {
            results.warning(
                    "Income has the same mean in every period, as residuals from period dummies do. That removes"
                            + " its response to the business cycle: whatever is reported of it is near zero by construction. Use"
                            + " income from before that regression.");
        }
    }

    /** Whether the periods' means are far closer together than sampling people would leave them. */
    private boolean hasEqualMeans() {
        IntSummaryStatistics periods = Arrays.stream(time).summaryStatistics();
        double[][] sums = new double[periods.getMax() - periods.getMin() + 1][2];
        double[] y = y();
        double[] weight = weight();
        for (int row = 0; row < y.length; row++) {
            sums[time[row] - periods.getMin()][0] += weight[row];
            sums[time[row] - periods.getMin()][1] += weight[row] * y[row];
        }
        double[] means = Arrays.stream(sums)
                .filter(sum -> sum[0] > 0)
                .mapToDouble(sum -> sum[1] / sum[0])
                .toArray();
        double samplingVariance = Samples.variance(y) * means.length / y.length;
        return means.length > 3 && Samples.variance(means) < 1e-4 * samplingVariance;
    }

    /** Refuses a series, called {@code what} in the message, that is missing in every period of the panel. */
    public void requireOverlap(Aggregate series, String what) {
        if (Arrays.stream(time).allMatch(period -> Double.isNaN(series.at(period)))) {
            throw new BadInputException(what + " runs from " + frequency.label(series.firstPeriod()) + " to "
                    + frequency.label(series.firstPeriod() + series.values().length - 1) + " and the panel from "
                    + frequency.label(Arrays.stream(time).min().orElseThrow()) + " to "
                    + frequency.label(Arrays.stream(time).max().orElseThrow())
                    + ", so they share no period. Use macro data that cover the panel. If its times are not calendar"
                    + " years, convert them, as in --set time='year + 1900'." + adviceOnWindow(series));
        }
    }

    /** A sentence to append if the series stops where clean-macro's window does by default and the panel goes on. */
    public String adviceOnWindow(Aggregate series) {
        int last = series.firstPeriod() + series.values().length - 1;
        return frequency.year(last) == 2019 && Arrays.stream(time).anyMatch(period -> period > last)
                ? " By default the macro window ends with 2019; to use later periods, add --set end=last."
                : "";
    }

    /** A number of periods in words: "1 year", "6 quarters". */
    public String duration(int periods) {
        String unit = switch (frequency) {
            case ANNUAL -> " year";
            case QUARTERLY -> " quarter";
            case MONTHLY -> " month";
        };
        return periods + unit + (periods == 1 ? "" : "s");
    }

    /** The values of {@code group} in order; none if the user named no group. */
    public List<String> groups() {
        if (!table.has("group")) {
            return List.of();
        }
        Categories groups = Categories.of(table.column("group"));
        return Arrays.stream(groups.codes())
                .distinct()
                .sorted()
                .mapToObj(groups.label())
                .toList();
    }

    /** The rows of one group. People keep their codes. */
    public CleanPanel group(String value) {
        return new CleanPanel(table.where("group", value));
    }

    /** The panel of y, as the estimators take it. */
    public Observations observations() {
        return Observations.of(id, time, y(), weight());
    }
}
