package tandem.econometrics.nonlinear;

/**
 * Persistent income in a subpanel's first period (AABB C.6). Each row, for a node or a tail as in {@link Law}, holds
 * one effect a subpanel and then the common coefficients on the powers 1, 2, ... of age.
 */
record InitialLaw(Basis basis, int subpanels, double[][] rows) {
    int ageDegree() {
        return rows[0].length - subpanels;
    }

    Law of(int subpanel) {
        Law law = new Law(basis, rows.length - 2, 1, ageDegree() + 1);
        for (int row = 0; row < rows.length; row++) {
            law.add(row, 0, 0, rows[row][subpanel]);
            for (int m = 1; m <= ageDegree(); m++) {
                law.add(row, 0, m, rows[row][subpanels + m - 1]);
            }
        }
        return law;
    }
}
