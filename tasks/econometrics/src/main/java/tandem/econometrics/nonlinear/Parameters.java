package tandem.econometrics.nonlinear;

import java.nio.DoubleBuffer;

/** Everything that an iteration of Algorithm 1 updates: AABB's theta and delta. */
record Parameters(Transition transition, InitialLaw initial, Shocks shocks) {
    Basis basis() {
        return transition.basis();
    }

    int nodes() {
        return transition.nodes();
    }

    /** The ranks l / (L + 1). */
    static double[] ranks(int nodes) {
        double[] ranks = new double[nodes];
        for (int l = 0; l < nodes; l++) {
            ranks[l] = (l + 1.0) / (nodes + 1);
        }
        return ranks;
    }

    /** The law of a subpanel's period: the initial one, or the transition under a draw of the state. */
    Law law(Subpanels panel, int subpanel, int period, AggregateState state, int draw) {
        int year = panel.year(subpanel, period);
        return period == 0
                ? initial.of(subpanel)
                : transition.at(state.at(draw, year), state.at(draw, year - panel.step()));
    }

    void write(Packer out) {
        basis().write(out);
        out.matrix(transition.rows()).add(initial.subpanels()).matrix(initial.rows());
        shocks.write(out);
    }

    static Parameters read(DoubleBuffer in) {
        Basis basis = Basis.read(in);
        return new Parameters(
                new Transition(basis, Packer.matrix(in)),
                new InitialLaw(basis, (int) in.get(), Packer.matrix(in)),
                Shocks.read(in));
    }
}
