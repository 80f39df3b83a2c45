package tandem.numerics.internal;

/** Finds an order statistic without sorting. The array is reordered. */
public final class Selection {
    private Selection() {}

    /** Hoare's selection: the value that sorting {@code values[low..high]} would put at {@code position}. */
    public static double select(double[] values, int low, int high, int position) {
        int left = low;
        int right = high;
        while (left < right) {
            double pivot = values[position];
            int i = left;
            int j = right;
            while (i <= j) {
                while (values[i] < pivot) {
                    i++;
                }
                while (pivot < values[j]) {
                    j--;
                }
                if (i <= j) {
                    double kept = values[i];
                    values[i++] = values[j];
                    values[j--] = kept;
                }
            }
            left = j < position ? i : left;
            right = position < i ? j : right;
        }
        return values[position];
    }
}
