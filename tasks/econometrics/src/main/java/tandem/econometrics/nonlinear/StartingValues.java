package tandem.econometrics.nonlinear;

import java.util.Arrays;
import tandem.numerics.Distributions;

/** A Gaussian AR(1) plus noise that matches income's first three autocovariances. */
final class StartingValues {
    private StartingValues() {}

    static Parameters parameters(Subpanels panel, Basis basis, Specification specification) {
        Scale income = basis.income();
        double first = autocorrelation(panel, income, 1);
        double persistence = first > 0.05 ? Math.clamp(autocorrelation(panel, income, 2) / first, 0.3, 0.98) : 0.3;
        double share = Math.clamp(first / persistence, 0.2, 0.97);
        double innovation = Math.sqrt(share * (1 - persistence * persistence));
        int nodes = specification.nodes();
        int ageDegree = (int) basis.terms().stream()
                .filter(term -> term.age() > 0 && term.equals(new Term(0, term.age(), 0, 0)))
                .count();
        double[][] moves = new double[nodes + 2][];
        double[][] starts = new double[nodes + 2][panel.count() + ageDegree];
        for (int l = 0; l < nodes; l++) {
            double score = income.spread() * Distributions.normalQuantile((l + 1.0) / (nodes + 1));
            moves[l] = new double[basis.terms().size()];
            moves[l][0] = income.centre() + innovation * score;
            moves[l][1] = persistence * income.spread();
            Arrays.fill(starts[l], 0, panel.count(), income.centre() + Math.sqrt(share) * score);
        }
        for (int tail = nodes; tail < nodes + 2; tail++) {
            // A normal's mean excess beyond an outer node is about half its standard deviation.
            moves[tail] = new double[basis.tailTerms().size()];
            moves[tail][0] = StrictMath.log(innovation / 2);
            Arrays.fill(starts[tail], 0, panel.count(), StrictMath.log(Math.sqrt(share) / 2));
        }
        Mixture shock = Mixture.ladder(specification.components(), (1 - share) * income.spread() * income.spread());
        return new Parameters(
                new Transition(basis, moves),
                new InitialLaw(basis, panel.count(), starts),
                Shocks.of(panel, specification.transitory(), shock));
    }

    private static double autocorrelation(Subpanels panel, Scale scale, int lag) {
        double sum = 0;
        int pairs = 0;
        for (int s = lag; s < panel.periods(); s++) {
            for (int w = 0; w < panel.windows(); w++) {
                double product = scale.standard(panel.income(s)[w]) * scale.standard(panel.income(s - lag)[w]);
                if (!Double.isNaN(product)) {
                    sum += product;
                    pairs++;
                }
            }
        }
        return pairs == 0 ? 0.5 : sum / pairs;
    }

    /** Each window's mean income, in all its periods. */
    static double[][] paths(Subpanels panel) {
        double[][] eta = new double[panel.periods()][panel.windows()];
        for (int w = 0; w < panel.windows(); w++) {
            double sum = 0;
            int count = 0;
            for (int s = 0; s < eta.length; s++) {
                if (!Double.isNaN(panel.income(s)[w])) {
                    sum += panel.income(s)[w];
                    count++;
                }
            }
            for (double[] period : eta) {
                period[w] = sum / count;
            }
        }
        return eta;
    }
}
