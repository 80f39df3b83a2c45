package tandem.econometrics.distribution;

import java.util.Arrays;
import tandem.numerics.Legendre;

/**
 * The distribution that a vector of coefficients describes (BCK 3.3 and appendix E). Values are relative to each
 * variable's mean. A statistic that needs a missing coefficient is NaN. Not thread-safe.
 */
public final class JointDistribution {
    /** Where integrals stop, as in the authors' published series. Their text says 0.9995. */
    public static final double TOP_RANK = 0.999999;

    private static final int GRID = 10_000;

    private final Basis basis;
    private final Marginal[] marginals;
    private final double[] copula;

    private JointDistribution(Basis basis, double[] coefficients, double topRank) {
        this.basis = basis;
        marginals = new Marginal[basis.dimension()];
        Arrays.setAll(marginals, v -> new Marginal(basis, coefficients, v, topRank));
        copula = new double[basis.cellCount()];
        copula[0] = 1;
        for (int n = 0; n < basis.copulaSize(); n++) {
            copula[basis.cell(n)] = coefficients[n];
        }
    }

    public static JointDistribution of(Basis basis, double[] coefficients) {
        return of(basis, coefficients, TOP_RANK);
    }

    /** With integrals of quantile functions that stop at {@code topRank}. */
    public static JointDistribution of(Basis basis, double[] coefficients, double topRank) {
        return new JointDistribution(basis, coefficients, topRank);
    }

    public double quantile(int variable, double rank) {
        return marginals[variable].quantile(rank);
    }

    /** The share of households in a group. */
    public double mass(Ranks group) {
        return contract(integrals(group), basis.dimension() - 1, 0);
    }

    /** A variable's mean in a group, which other variables may define. */
    public double mean(int variable, Ranks group) {
        return total(variable, group) / mass(group);
    }

    /** A group's share of a variable's total. */
    public double share(int variable, Ranks group) {
        return total(variable, group) / total(variable, Ranks.all());
    }

    /** The integral of (2 u - 1) times the quantile function, over its integral. */
    public double gini(int variable) {
        double[] moments = marginals[variable].moments(0, 1);
        return moments[1] / (Math.sqrt(3) * moments[0]);
    }

    /** Spearman's rank correlation, which is the copula coefficient of order (1, 1). */
    public double spearman(int first, int second) {
        return pair(first, second, 1, 1);
    }

    /** Kendall's tau, 4 E C(u, v) - 1. */
    public double kendall(int first, int second) {
        int order = basis.order();
        double sum = 0;
        for (int a = 0; a <= order; a++) {
            for (int b = 0; b <= order; b++) {
                for (int c = Math.max(0, a - 1); c <= Math.min(order, a + 1); c++) {
                    for (int d = Math.max(0, b - 1); d <= Math.min(order, b + 1); d++) {
                        sum += pair(first, second, a, b) * pair(first, second, c, d) * overlap(a, c) * overlap(b, d);
                    }
                }
            }
        }
        return 4 * sum - 1;
    }

    /**
     * The masses of the cells made by cutting each of the given variables into equal groups, the first variable running
     * fastest. A truncated series can make some negative.
     */
    public double[] cellMasses(int groups, int... variables) {
        int terms = basis.order() + 1;
        double[][] integrals = new double[groups][];
        Arrays.setAll(integrals, g -> Legendre.integrals(terms - 1, (double) g / groups, (g + 1.0) / groups));
        double[] current = new double[Math.powExact(terms, variables.length)];
        for (int place = 0; place < current.length; place++) {
            int cell = 0;
            for (int k = 0, rest = place; k < variables.length; k++, rest /= terms) {
                cell += rest % terms * Math.powExact(terms, variables[k]);
            }
            current[place] = copula[cell];
        }
        // Each pass integrates out the fastest index and appends its group as the slowest.
        for (int pass = 0; pass < variables.length; pass++) {
            int rest = current.length / terms;
            double[] next = new double[rest * groups];
            for (int g = 0; g < groups; g++) {
                for (int k = 0; k < rest; k++) {
                    double sum = 0;
                    for (int o = 0; o < terms; o++) {
                        sum += integrals[g][o] * current[k * terms + o];
                    }
                    next[g * rest + k] = sum;
                }
            }
            current = next;
        }
        return current;
    }

    /** The share of a grid of 10,000 ranks on which a quantile function falls, as no true one does. */
    public double fallingShare(int variable) {
        int falling = 0;
        double previous = Double.NEGATIVE_INFINITY;
        for (int k = 0; k < GRID; k++) {
            double value = marginals[variable].transformed((k + 0.5) / GRID);
            falling += value < previous ? 1 : 0;
            previous = value;
        }
        return marginals[variable].isMissing() ? Double.NaN : (double) falling / GRID;
    }

    private double total(int variable, Ranks group) {
        if (marginals[variable].isMissing()) {
            return Double.NaN;
        }
        double[][] weights = integrals(group);
        weights[variable] = marginals[variable].moments(group.from(variable), group.to(variable));
        return contract(weights, basis.dimension() - 1, 0);
    }

    private double[][] integrals(Ranks group) {
        double[][] integrals = new double[basis.dimension()][];
        Arrays.setAll(integrals, v -> Legendre.integrals(basis.order(), group.from(v), group.to(v)));
        return integrals;
    }

    // Zero weights are skipped, so integrating a variable out never touches its missing coefficients (BCK 17).
    private double contract(double[][] weights, int variable, int cell) {
        double[] own = weights[variable];
        double sum = 0;
        for (int o = 0; o < own.length; o++) {
            if (own[o] != 0) {
                int next = cell * own.length + o;
                sum += own[o] * (variable == 0 ? copula[next] : contract(weights, variable - 1, next));
            }
        }
        return sum;
    }

    private double pair(int first, int second, int firstOrder, int secondOrder) {
        int terms = basis.order() + 1;
        return copula[firstOrder * Math.powExact(terms, first) + secondOrder * Math.powExact(terms, second)];
    }

    /** The integral of Q(b) times the primitive of Q(a), for orders at most one apart. */
    private static double overlap(int a, int b) {
        if (a == b) {
            return a == 0 ? 0.5 : 0;
        }
        return (b - a) / (2 * Math.sqrt((2.0 * a + 1) * (2 * b + 1)));
    }
}
