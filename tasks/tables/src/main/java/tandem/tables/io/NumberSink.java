package tandem.tables.io;

import java.util.ArrayList;
import java.util.List;
import tandem.tables.NumberColumn;

/** Collects a column of numbers, in blocks, so that nothing is allocated on a file's word for how many rows it has. */
class NumberSink extends NumericSink {
    static final int LARGEST_BLOCK = 1 << 15;

    private final MemoryBudget budget;
    private final List<double[]> full = new ArrayList<>();
    private double[] block = new double[16];
    private int used;
    private int inFullBlocks;

    NumberSink(CellRules rules, MemoryBudget budget) {
        super(rules);
        this.budget = budget;
    }

    @Override
    void accept(double value) {
        if (Double.isInfinite(value)) {
            String cell = value > 0 ? "Inf" : "-Inf";
            throw new CellException(rules, size(), cell, "is not a finite number. " + CellException.ifMissing(cell));
        }
        add(value);
    }

    @Override
    void reject(String cell, Fault fault) {
        throw new CellException(rules, size(), cell, complaint(cell, fault));
    }

    final void add(double value) {
        if (used == block.length) {
            full.add(block);
            inFullBlocks = Limits.rows((long) inFullBlocks + used);
            int length = Math.min(2 * used, LARGEST_BLOCK);
            budget.spend(8L * length);
            block = new double[length];
            used = 0;
        }
        block[used++] = value;
    }

    final int size() {
        return inFullBlocks + used;
    }

    /** The column; the sink is spent. */
    final NumberColumn numbers() {
        budget.spend(8L * size());
        double[] values = new double[size()];
        int done = 0;
        for (double[] part : full) {
            System.arraycopy(part, 0, values, done, part.length);
            done += part.length;
        }
        System.arraycopy(block, 0, values, done, used);
        full.clear();
        budget.spend(-8L * size());
        return new NumberColumn(values);
    }
}
