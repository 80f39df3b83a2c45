package tandem.econometrics.nonlinear;

import java.util.List;

/**
 * The quantile function Q(eta, Z, Z', age, u) of AABB C.1. There is one row of coefficients a node, on the basis's
 * terms, and then one for each tail's log scale, on its tail terms.
 */
record Transition(Basis basis, double[][] rows) {
    int nodes() {
        return rows.length - 2;
    }

    Law at(double state, double pastState) {
        int nodes = nodes();
        Scale scale = basis.state();
        Law law = new Law(basis, nodes, basis.etaPowers(), basis.agePowers());
        add(law, basis.terms(), 0, nodes, scale.standard(state), scale.standard(pastState));
        add(law, basis.tailTerms(), nodes, nodes + 2, scale.inside(state), scale.inside(pastState));
        return law;
    }

    private void add(Law law, List<Term> terms, int from, int to, double now, double past) {
        for (int j = 0; j < terms.size(); j++) {
            Term term = terms.get(j);
            double macro = term.macro(now, past);
            for (int row = from; row < to; row++) {
                law.add(row, term.eta(), term.age(), rows[row][j] * macro);
            }
        }
    }

    /** The argument of Q that a derivative is taken in. */
    enum Argument {
        ETA,
        STATE,
        PAST_STATE
    }

    /** The derivative of each node's regression. */
    double[] slopes(Argument argument, Situation situation) {
        double[] etaPowers = new double[basis.etaPowers()];
        basis.income().continuedPowers(situation.eta(), etaPowers);
        double eta = basis.income().inside(situation.eta());
        double age = basis.age().inside(situation.age());
        double now = basis.state().standard(situation.state());
        double past = basis.state().standard(situation.pastState());
        double spread = (argument == Argument.ETA ? basis.income() : basis.state()).spread();
        double[] slopes = new double[nodes()];
        for (int j = 0; j < basis.terms().size(); j++) {
            Term term = basis.terms().get(j);
            double value = Term.power(age, term.age())
                    * (argument == Argument.ETA ? slope(eta, term.eta()) : etaPowers[term.eta()])
                    * (argument == Argument.STATE ? slope(now, term.state()) : Term.power(now, term.state()))
                    * (argument == Argument.PAST_STATE
                            ? slope(past, term.pastState())
                            : Term.power(past, term.pastState()));
            for (int l = 0; l < slopes.length; l++) {
                slopes[l] += rows[l][j] * value / spread;
            }
        }
        return slopes;
    }

    private static double slope(double base, int exponent) {
        return exponent * Term.power(base, exponent - 1);
    }
}
