package tandem.econometrics.production;

/**
 * Firms' output and inputs in logs, one row a firm and period, with nothing missing. Firms are numbered from 0, and the
 * rows are in order of firm and then period. Consecutive periods differ by one; a firm may skip some.
 *
 * @param labor one array for each freely chosen input
 */
public record FirmPanel(
        int[] firm, int[] period, double[] output, double[][] labor, double[] capital, double[] investment) {
    public FirmPanel {
        for (int row = 1; row < firm.length; row++) {
            if (firm[row] < firm[row - 1] || (firm[row] == firm[row - 1] && period[row] <= period[row - 1])) {
                throw new IllegalArgumentException("Row " + (row + 1) + " is out of order, or repeats the one before.");
            }
        }
    }

    int firms() {
        return firm.length == 0 ? 0 : firm[firm.length - 1] + 1;
    }

    /** Whether the row before is the same firm one period earlier. */
    public boolean hasLag(int row) {
        return row > 0 && firm[row] == firm[row - 1] && period[row] == period[row - 1] + 1;
    }
}
