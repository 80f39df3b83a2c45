package tandem.tables.io;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Counts what a column holds, in bounded memory. */
final class ColumnProfile extends NumericSink {
    /** Enough for two centuries of months. */
    private static final int MOST_EXAMPLES = 2500;

    private final MemoryBudget budget;
    private final Extremes extremes = new Extremes();
    private final Set<String> examples = new LinkedHashSet<>();
    private int rows;
    private int missing;
    private int faults;
    private int textFaults;
    private int firstFaultRow;
    private String firstFault = "";
    private boolean codes;
    private boolean storedText;
    private boolean fractions;
    private int mostExamples = MOST_EXAMPLES;

    ColumnProfile(CellRules rules, MemoryBudget budget) {
        super(rules);
        this.budget = budget;
        budget.spend(1024);
    }

    @Override
    public void text(byte[] bytes, int from, int to) {
        storedText = true;
        if (NumberText.isCode(bytes, from, to)) {
            codes = true;
            remember(rules.decode(bytes, from, to));
        }
        super.text(bytes, from, to);
    }

    @Override
    void accept(double value) {
        if (Double.isInfinite(value)) {
            String cell = value > 0 ? "Inf" : "-Inf";
            fault(cell, "is not a finite number. " + CellException.ifMissing(cell));
        } else if (Double.isNaN(value)) {
            missing++;
        } else {
            extremes.add(value);
            fractions |= value != Math.rint(value);
        }
        rows = Limits.rows(rows + 1L);
    }

    @Override
    void reject(String cell, Fault fault) {
        textFaults += fault == Fault.TEXT || fault == Fault.TIME ? 1 : 0;
        fault(cell, faults == 0 ? complaint(cell, fault) : "");
        rows = Limits.rows(rows + 1L);
    }

    private void fault(String cell, String complaint) {
        if (faults++ == 0) {
            firstFaultRow = rows;
            firstFault = '"' + CellException.shown(cell) + "\" " + complaint;
        }
        remember(cell);
    }

    private void remember(String cell) {
        if (examples.size() < mostExamples && examples.add(cell.length() > 64 ? cell.substring(0, 64) : cell)) {
            budget.spend(200);
            // Only a column of times needs all its values.
            mostExamples = examples.size() == 10 && !SampleRow.isValue(cell) ? 10 : mostExamples;
        }
    }

    int rows() {
        return rows;
    }

    int missingCount() {
        return missing;
    }

    int faultCount() {
        return faults;
    }

    int firstFaultRow() {
        return firstFaultRow;
    }

    String firstFault() {
        return firstFault;
    }

    boolean isMostlyNumbers() {
        return 2L * textFaults <= rows - missing;
    }

    /** Whether some cell has a leading zero, or more digits than a number keeps. */
    boolean hasCodes() {
        return codes;
    }

    boolean hasStoredText() {
        return storedText;
    }

    boolean hasFractions() {
        return fractions;
    }

    Extremes extremes() {
        return extremes;
    }

    /** Distinct cells that are not plain numbers. */
    List<String> examples() {
        return List.copyOf(examples);
    }

    boolean hasAllExamples() {
        return examples.size() < mostExamples;
    }
}
