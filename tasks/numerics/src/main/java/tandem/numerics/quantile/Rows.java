package tandem.numerics.quantile;

/**
 * Observations of a regression. {@code reach} is how far a row's fitted value can move when the coefficients move by a
 * given statistical distance: about the root of its leverage.
 */
record Rows(double[][] columns, double[] outcome, double[] reach) {
    int count() {
        return outcome.length;
    }

    int width() {
        return columns.length;
    }

    double[] residuals(double[] coefficients) {
        double[] residuals = outcome.clone();
        ColumnKernels.subtract(columns, 0, count(), coefficients, residuals);
        return residuals;
    }

    Rows select(int[] rows) {
        double[][] selected = new double[width()][];
        for (int j = 0; j < selected.length; j++) {
            selected[j] = pick(columns[j], rows);
        }
        return new Rows(selected, pick(outcome, rows), pick(reach, rows));
    }

    private static double[] pick(double[] values, int[] rows) {
        double[] picked = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            picked[i] = values[rows[i]];
        }
        return picked;
    }
}
