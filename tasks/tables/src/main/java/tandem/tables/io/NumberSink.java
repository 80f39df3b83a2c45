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
            nextBlock();
        }
        block[used++] = value;
    }

    final void addAll(double[] values, int count) {
        for (int done = 0; done < count; ) {
            if (used == block.length) {
                nextBlock();
            }
            int length = Math.min(count - done, block.length - used);
            System.arraycopy(values, done, block, used, length);
            used += length;
            done += length;
        }
    }

    private void nextBlock() {
        full.add(block);
        inFullBlocks = Limits.rows((long) inFullBlocks + used);
        int length = 2 * Math.min(used, LARGEST_BLOCK / 2);
        budget.spend(8L * length);
        block = new double[length];
        used = 0;
    }

    /** Moves to one block with room for so many more rows. */
    final void expect(int rows) {
        int size = size();
        budget.spend(8L * rows);
        block = joined(size + rows);
        used = size;
        inFullBlocks = 0;
    }

    final int size() {
        return inFullBlocks + used;
    }

    /** The column; the sink is spent. */
    final NumberColumn numbers() {
        if (full.isEmpty() && used == block.length) {
            return new NumberColumn(block);
        }
        budget.spend(8L * size());
        double[] values = joined(size());
        budget.spend(-8L * size());
        return new NumberColumn(values);
    }

    private double[] joined(int length) {
        double[] values = new double[length];
        int done = 0;
        for (double[] part : full) {
            System.arraycopy(part, 0, values, done, part.length);
            done += part.length;
        }
        System.arraycopy(block, 0, values, done, used);
        full.clear();
        return values;
    }
}
