package tandem.operators.panel;

import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;
import tandem.econometrics.panel.Observations;
import tandem.numerics.BadInputException;
import tandem.tables.Frequency;
import tandem.tables.Table;

/**
 * The table {@code panel} that {@code clean-panel} writes, for the operators that take it. Rows are sorted by person
 * and time, and the panel may be unbalanced. The arrays are shared and must not be changed.
 */
public final class CleanPanel {
    static final String FREQUENCY = "frequency";
    /** "true" if the controls hold a dummy for each period. */
    static final String TIME_DUMMIES = "time_dummies";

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
        id = table.integers("id");
        time = table.integers("time");
        for (int row = 1; row < id.length; row++) {
            if (id[row] < id[row - 1] || id[row] == id[row - 1] && time[row] <= time[row - 1]) {
                throw new BadInputException("The panel is not sorted by id and time at row " + (row + 1)
                        + ". Pass it through clean-panel first.");
            }
        }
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

    /** Income before logs and controls. */
    public double[] income() {
        return table.numbers("income");
    }

    /** Positive weights, all 1 unless the user gave some. */
    public double[] weight() {
        return table.numbers("weight");
    }

    /** Whether the controls took out each period's mean, and with it any response to the business cycle. */
    public boolean hasTimeDummies() {
        return Boolean.parseBoolean(table.attributes().get(TIME_DUMMIES));
    }

    /** The values of {@code group} in order; none if the user named no group. */
    public List<String> groups() {
        return table.has("group") ? List.copyOf(new TreeSet<>(table.texts("group"))) : List.of();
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
