package tandem.tables;

import java.util.Arrays;
import java.util.Objects;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** A table's hold on a column. Whole numbers and constants are written out as doubles only when somebody asks. */
final class StoredColumn {
    private final int size;
    private final int @Nullable [] integers;
    private final OptionalDouble constant;
    private volatile @Nullable Column column;

    private StoredColumn(int size, int @Nullable [] integers, OptionalDouble constant, @Nullable Column column) {
        this.size = size;
        this.integers = integers;
        this.constant = constant;
        this.column = column;
    }

    static StoredColumn of(Column column) {
        return new StoredColumn(column.size(), null, OptionalDouble.empty(), column);
    }

    static StoredColumn ofIntegers(int[] values) {
        return new StoredColumn(values.length, values, OptionalDouble.empty(), null);
    }

    static StoredColumn ofConstant(double value, int size) {
        return new StoredColumn(size, null, OptionalDouble.of(value), null);
    }

    int size() {
        return size;
    }

    int @Nullable [] integers() {
        return integers;
    }

    OptionalDouble constant() {
        return constant;
    }

    /** Two threads may both write the numbers out, to the same effect. */
    Column column() {
        Column known = column;
        if (known == null) {
            double[] numbers = new double[size];
            copy(0, numbers, size);
            known = new NumberColumn(numbers);
            column = known;
        }
        return known;
    }

    boolean isNumeric() {
        return !(column instanceof TextColumn);
    }

    void copy(int from, double[] into, int count) {
        Objects.checkFromIndexSize(from, count, size);
        if (column instanceof NumberColumn(double[] values)) {
            System.arraycopy(values, from, into, 0, count);
        } else if (integers == null) {
            Arrays.fill(into, 0, count, constant.orElseThrow());
        } else {
            for (int i = 0; i < count; i++) {
                into[i] = integers[from + i];
            }
        }
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof StoredColumn that && column().equals(that.column());
    }

    @Override
    public int hashCode() {
        return column().hashCode();
    }
}
