package tandem.econometrics.income;

/** Whether autocovariances are of income (CHT eq. 10) or of its changes from one observation to the next (eq. 11). */
public enum MomentKind {
    LEVELS,
    DIFFERENCES;

    /** The side of the covariance matrix of a panel with this many periods. */
    public int side(int periods) {
        return this == LEVELS ? periods : periods - 1;
    }

    /** The number of distinct entries in that matrix. */
    public int count(int periods) {
        return side(periods) * (side(periods) + 1) / 2;
    }

    /** The position of an entry in the lower triangle, read column by column. */
    public int position(int periods, int row, int column) {
        int first = Math.min(row, column);
        return first * side(periods) - first * (first + 1) / 2 + Math.max(row, column);
    }
}
