package tandem.econometrics.distribution.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import tandem.numerics.Legendre;

/** One variable of a wave, sorted once so that any set of weights gives its ranks in one pass. */
public final class RankedVariable {
    private final double[] values;
    private final boolean atom;
    // The distinct values in ascending order, and each row's place among them or -1.
    private final double[] levels;
    private final int[] level;

    /**
     * A quantile function's coefficients, for the values off the atom if there is one. Rows at the atom fill an interval
     * of ranks; {@code atomPolynomials} are the means of the polynomials over it, which keep the copula's margin uniform.
     */
    public record Projection(double[] coefficients, double shareAtZero, double[] atomPolynomials) {}

    public RankedVariable(double[] values, boolean atom) {
        this.values = values;
        this.atom = atom;
        // Adding zero turns -0.0 into 0.0.
        double[] sorted = Arrays.stream(values)
                .filter(x -> !Double.isNaN(x))
                .map(x -> x + 0.0)
                .sorted()
                .toArray();
        levels = IntStream.range(0, sorted.length)
                .filter(k -> k == 0 || sorted[k] != sorted[k - 1])
                .mapToDouble(k -> sorted[k])
                .toArray();
        level = Arrays.stream(values)
                .mapToInt(x -> Double.isNaN(x) ? -1 : Arrays.binarySearch(levels, x + 0.0))
                .toArray();
    }

    public static double asinh(double x) {
        return Math.copySign(StrictMath.log(Math.abs(x) + Math.sqrt(x * x + 1)), x);
    }

    public boolean isAtAtom(int row) {
        return atom && values[row] == 0;
    }

    public double mean(double[] weights) {
        double sum = 0;
        double total = 0;
        for (int i = 0; i < values.length; i++) {
            if (level[i] >= 0) {
                sum += weights[i] * values[i];
                total += weights[i];
            }
        }
        return sum / total;
    }

    /** BCK (14), and A.3 with an atom. Writes each row's mid-rank, which ties share, into {@code ranks}. */
    public Projection project(int order, double[] weights, double[] ranks) {
        double[] mass = new double[levels.length];
        double total = 0;
        double atZero = 0;
        for (int i = 0; i < values.length; i++) {
            if (level[i] >= 0) {
                mass[level[i]] += weights[i];
                total += weights[i];
                atZero += isAtAtom(i) ? weights[i] : 0;
            }
        }
        double mean = mean(weights);
        double scale = mean > 0 ? 1 / mean : Double.NaN;
        double[] coefficients = new double[order + 1];
        double[] polynomials = new double[order + 1];
        double[] atomPolynomials = new double[order + 1];
        double[] midRank = new double[levels.length];
        double below = 0;
        double belowOffAtom = 0;
        for (int k = 0; k < levels.length; k++) {
            if (mass[k] == 0) {
                continue;
            }
            midRank[k] = (below + mass[k] / 2) / total;
            if (atom && levels[k] == 0) {
                double[] integrals = Legendre.integrals(order, below / total, (below + mass[k]) / total);
                Arrays.setAll(atomPolynomials, o -> integrals[o] / integrals[0]);
            } else {
                double share = mass[k] / (total - atZero);
                double term = share * asinh(levels[k] * scale);
                Legendre.values(order, belowOffAtom + share / 2, polynomials, 0);
                for (int o = 0; o <= order; o++) {
                    coefficients[o] += term * polynomials[o];
                }
                belowOffAtom += share;
            }
            below += mass[k];
        }
        for (int i = 0; i < values.length; i++) {
            ranks[i] = level[i] < 0 ? Double.NaN : midRank[level[i]];
        }
        if (!(mean > 0)) {
            Arrays.fill(coefficients, Double.NaN);
        }
        return new Projection(coefficients, atZero / total, atomPolynomials);
    }
}
