package tandem.numerics.quantile;

/** Minimise the check loss at {@code quantile} less linear'b, beginning at {@code start}. */
record Goal(double quantile, double[] linear, double[] start) {
    Goal from(double[] point) {
        return new Goal(quantile, linear, point);
    }
}
