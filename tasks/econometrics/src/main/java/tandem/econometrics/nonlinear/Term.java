package tandem.econometrics.nonlinear;

import java.util.ArrayList;
import java.util.List;

/** A product of powers of past persistent income, age, the current state and the past state. */
record Term(int eta, int age, int state, int pastState) {
    static final Term CONSTANT = new Term(0, 0, 0, 0);

    /** The terms of the quantile function (AABB C.6), those that few years would lose coming last. */
    static List<Term> ofQuantiles(int etaDegree, int ageDegree, int stateDegree) {
        List<Term> terms = new ArrayList<>();
        for (int m = 0; m <= ageDegree; m++) {
            for (int d = 0; d <= etaDegree; d++) {
                terms.add(new Term(d, m, 0, 0));
            }
        }
        if (stateDegree >= 1) {
            for (Term term : List.copyOf(terms)) {
                if (term.eta == 0 || term.age == 0) {
                    terms.add(new Term(term.eta, term.age, 1, 0));
                    terms.add(new Term(term.eta, term.age, 0, 1));
                }
            }
        }
        if (stateDegree >= 2) {
            terms.addAll(List.of(new Term(0, 0, 2, 0), new Term(0, 0, 1, 1), new Term(0, 0, 0, 2)));
        }
        return terms;
    }

    /** The terms of a tail's log scale: no interactions. */
    static List<Term> ofTails(int degree, int ageDegree, int stateDegree) {
        List<Term> terms = new ArrayList<>(List.of(CONSTANT));
        for (int d = 1; d <= degree; d++) {
            terms.add(new Term(d, 0, 0, 0));
            if (d <= ageDegree) {
                terms.add(new Term(0, d, 0, 0));
            }
            if (d <= stateDegree) {
                terms.add(new Term(0, 0, d, 0));
                terms.add(new Term(0, 0, 0, d));
            }
        }
        return terms;
    }

    /** The part that depends on the standardised states. */
    double macro(double now, double past) {
        return power(now, state) * power(past, pastState);
    }

    static double power(double base, int exponent) {
        double result = 1;
        for (int k = 0; k < exponent; k++) {
            result *= base;
        }
        return result;
    }

    /** As {@code eta^2*z_lag}. */
    String name() {
        List<String> factors = new ArrayList<>();
        List<String> names = List.of("eta", "age", "z", "z_lag");
        int[] powers = {eta, age, state, pastState};
        for (int k = 0; k < powers.length; k++) {
            if (powers[k] > 0) {
                factors.add(names.get(k) + (powers[k] > 1 ? "^" + powers[k] : ""));
            }
        }
        return factors.isEmpty() ? "constant" : String.join("*", factors);
    }
}
