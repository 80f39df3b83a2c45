package tandem.econometrics.nonlinear;

import tandem.numerics.RandomStream;

/** Step 1(ii) of Algorithm 1: draws every window's path of persistent income from its posterior. */
interface EStep {
    /** Replaces {@code eta[period][window]}, given draw number {@code draw} of the state. */
    void draw(Parameters parameters, int draw, double[][] eta, RandomStream random);
}
