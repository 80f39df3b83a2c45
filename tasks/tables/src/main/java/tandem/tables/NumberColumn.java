package tandem.tables;

import java.util.Arrays;

/** Numbers, with NaN for a missing one. The array is shared, not copied: nobody may change it afterwards. */
public record NumberColumn(double[] values) implements Column {
    /** The shortest text that reads back as the same number, with no ".0" on a whole one; empty for NaN. */
    public static String format(double value) {
        if (Double.isNaN(value)) {
            return "";
        }
        return value == Math.rint(value) && Math.abs(value) <= 0x1p53
                ? Long.toString((long) value)
                : Double.toString(value).replace('E', 'e');
    }

    @Override
    public int size() {
        return values.length;
    }

    @Override
    public boolean isMissing(int row) {
        return Double.isNaN(values[row]);
    }

    @Override
    public String text(int row) {
        return format(values[row]);
    }

    @Override
    public NumberColumn select(int[] rows) {
        double[] selected = new double[rows.length];
        Arrays.setAll(selected, i -> values[rows[i]]);
        return new NumberColumn(selected);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof NumberColumn that && Arrays.equals(values, that.values);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(values);
    }
}
