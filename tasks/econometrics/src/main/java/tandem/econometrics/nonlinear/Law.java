package tandem.econometrics.nonlinear;

/**
 * The distribution of persistent income in one year, as polynomials in its past value and age. Rows 0 to L - 1 are the
 * quantiles; rows L and L + 1 are the tails' log scales. Not thread-safe: it has one curve that each call refills.
 */
final class Law {
    private final Basis basis;
    private final int nodes;
    private final double[][] coefficients;
    private final double[] etaPowers;
    private final double[] agePowers;
    private final double[] products;
    private final QuantileCurve curve;

    Law(Basis basis, int nodes, int etaPowers, int agePowers) {
        this.basis = basis;
        this.nodes = nodes;
        this.etaPowers = new double[etaPowers];
        this.agePowers = new double[agePowers];
        products = new double[etaPowers * agePowers];
        coefficients = new double[nodes + 2][products.length];
        curve = new QuantileCurve(nodes);
    }

    int etaPowers() {
        return etaPowers.length;
    }

    int agePowers() {
        return agePowers.length;
    }

    void add(int row, int etaPower, int agePower, double value) {
        coefficients[row][etaPower * agePowers.length + agePower] += value;
    }

    double get(int row, int etaPower, int agePower) {
        return coefficients[row][etaPower * agePowers.length + agePower];
    }

    QuantileCurve given(double eta, double age) {
        basis.age().heldPowers(age, agePowers);
        basis.income().continuedPowers(eta, etaPowers);
        multiplyPowers();
        double[] knots = curve.knots();
        for (int l = 0; l < nodes; l++) {
            knots[l] = combine(coefficients[l]);
        }
        double standard = basis.income().standard(eta);
        if (standard < basis.income().low() || standard > basis.income().high()) {
            basis.income().heldPowers(eta, etaPowers);
            multiplyPowers();
        }
        curve.finish(
                combine(coefficients[nodes]),
                combine(coefficients[nodes + 1]),
                basis.income().spread());
        return curve;
    }

    /** The next persistent income of a simulated household. */
    double next(double eta, double age, double rank) {
        return basis.bounded(given(eta, age).quantile(rank));
    }

    private void multiplyPowers() {
        int k = 0;
        for (double ofEta : etaPowers) {
            for (double ofAge : agePowers) {
                products[k++] = ofEta * ofAge;
            }
        }
    }

    private double combine(double[] row) {
        double sum = 0;
        for (int k = 0; k < row.length; k++) {
            sum += row[k] * products[k];
        }
        return sum;
    }
}
