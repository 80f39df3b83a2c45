package tandem.econometrics.nonlinear;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import tandem.numerics.Distributions;
import tandem.numerics.RandomStream;

/** Panels and processes that several tests use. */
final class Economies {
    static final int FIRST_YEAR = 1970;

    private Economies() {}

    /** An AR(1) with a standard deviation of 0.025, from 1960 to 2019. */
    static double[] statePath(long seed) {
        RandomStream random = RandomStream.of(seed).child("state");
        double[] path = new double[60];
        for (int t = 1; t < path.length; t++) {
            path[t] = 0.6 * path[t - 1] + 0.02 * random.normal();
        }
        return path;
    }

    static AggregateState state(long seed) {
        return AggregateState.observed(1960, statePath(seed));
    }

    static Subpanels panel(ReferenceEconomy economy) {
        ReferenceEconomy.Rows rows = economy.rows();
        return Subpanels.of(
                rows.household(), rows.year(), rows.age(), rows.income(), new Subpanels.Layout(2, 4, 3, 12));
    }

    /** Households aged 30 in 1970, with incomes [household][period] every {@code spacing} years from then. */
    static Subpanels balanced(double[][] incomes, int spacing, int step) {
        int periods = incomes[0].length;
        int[] rows = IntStream.range(0, incomes.length * periods).toArray();
        return Subpanels.of(
                Arrays.stream(rows).map(i -> i / periods).toArray(),
                Arrays.stream(rows)
                        .map(i -> FIRST_YEAR + spacing * (i % periods))
                        .toArray(),
                Arrays.stream(rows)
                        .mapToDouble(i -> 30 + spacing * (i % periods))
                        .toArray(),
                Arrays.stream(incomes).flatMapToDouble(Arrays::stream).toArray(),
                new Subpanels.Layout(step, 4, 2, 1));
    }

    /** eta = rho eta + beta Z + gamma Z' + square Z^2 + spread n, at 49 nodes, with a Gaussian transitory shock. */
    static IncomeProcess linear(Subpanels panel, double rho, double beta, double gamma, double square, double spread) {
        Scale plain = new Scale(0, 1, -100, 100);
        List<Term> terms = List.of(
                Term.CONSTANT, new Term(1, 0, 0, 0), new Term(0, 0, 1, 0), new Term(0, 0, 0, 1), new Term(0, 0, 2, 0));
        Basis basis = new Basis(plain, plain, plain, -3, 3, terms, List.of(Term.CONSTANT));
        int nodes = 49;
        double[][] moves = new double[nodes + 2][];
        double[][] starts = new double[nodes + 2][panel.count()];
        for (int l = 0; l < nodes + 2; l++) {
            double score = l < nodes ? Distributions.normalQuantile((l + 1.0) / (nodes + 1)) : 0;
            // 0.367 is a standard normal's mean excess beyond its 98th percentile.
            moves[l] = l < nodes
                    ? new double[] {spread * score, rho, beta, gamma, square}
                    : new double[] {StrictMath.log(0.367 * spread)};
            Arrays.fill(starts[l], l < nodes ? 0.4 * score : StrictMath.log(0.367 * 0.4));
        }
        Parameters parameters = new Parameters(
                new Transition(basis, moves),
                new InitialLaw(basis, panel.count(), starts),
                Shocks.of(panel, Specification.Transitory.POOLED, Mixture.ladder(1, 0.01)));
        return IncomeProcess.of(parameters, panel, new double[] {-0.5, 0.5});
    }
}
