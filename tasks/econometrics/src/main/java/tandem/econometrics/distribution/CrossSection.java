package tandem.econometrics.distribution;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import tandem.econometrics.distribution.internal.RankedVariable;
import tandem.numerics.BadInputException;
import tandem.numerics.Bootstrap;
import tandem.numerics.Legendre;
import tandem.numerics.Parallel;
import tandem.numerics.Progress;
import tandem.numerics.RandomStream;
import tandem.numerics.internal.Tile;

/**
 * The households of one survey wave, and BCK's series estimators (14) and (15): the weighted means of asinh(x / mean x)
 * Q(o, u) and of the products of Q(o, u), where u is a weighted mid-rank. A coefficient uses every row that holds the
 * variables it involves, and is missing with fewer than {@value #FEWEST_ROWS} such rows.
 */
public final class CrossSection {
    public static final int FEWEST_ROWS = 30;

    private static final int BLOCK = 32;

    private final Basis basis;
    private final double[] weights;
    private final List<RankedVariable> variables = new ArrayList<>();
    private final int[] present;
    private final int[] rowsHolding;

    private CrossSection(Basis basis, double[][] values, double[] weights) {
        this.basis = basis;
        this.weights = weights;
        present = new int[weights.length];
        for (int v = 0; v < basis.dimension(); v++) {
            variables.add(new RankedVariable(values[v], basis.hasAtom(v)));
            for (int i = 0; i < present.length; i++) {
                present[i] |= Double.isNaN(values[v][i]) ? 0 : 1 << v;
            }
        }
        double[] counts = weightHolding(Arrays.stream(weights).map(Math::signum).toArray());
        rowsHolding = Arrays.stream(counts).mapToInt(count -> (int) count).toArray();
    }

    /** From values indexed [variable][row], NaN where missing, and a weight for each row. */
    public static CrossSection of(Basis basis, double[][] values, double[] weights) {
        requireWeights(weights);
        CrossSection section = new CrossSection(basis, values, weights);
        for (int v = 0; v < basis.dimension(); v++) {
            double mean = section.variables.get(v).mean(weights);
            if (section.rowsHolding[1 << v] >= FEWEST_ROWS && !(mean > 0 && Double.isFinite(mean))) {
                throw new BadInputException("The mean of " + basis.variables().get(v) + " is " + mean
                        + ". Variables are divided by their means, which must be positive.");
            }
        }
        return section;
    }

    public double[] coefficients() {
        return coefficients(weights);
    }

    /** The wave, with sampling errors from resampling whole clusters, which are numbered from 0. */
    public Wave bootstrap(int quarter, int[] clusters, int replications, RandomStream random, Progress progress) {
        int count = Arrays.stream(clusters).max().orElse(0) + 1;
        if (count < 2) {
            throw new BadInputException("All rows are in one cluster, so they cannot be resampled.");
        }
        Bootstrap draws = Bootstrap.run(replications, random, progress, stream -> {
            int[] times = Bootstrap.counts(count, stream);
            double[] resampled = new double[weights.length];
            Arrays.setAll(resampled, i -> weights[i] * times[clusters[i]]);
            return coefficients(resampled);
        });
        return wave(quarter, draws.draws(), 1.0 / (replications - 1));
    }

    /** The wave, with a sampling variance of {@code scale} times the replicates' sum of squared deviations. */
    public Wave replicate(int quarter, List<double[]> replicateWeights, double scale) {
        replicateWeights.forEach(CrossSection::requireWeights);
        return wave(quarter, Parallel.map(replicateWeights.size(), r -> coefficients(replicateWeights.get(r))), scale);
    }

    private Wave wave(int quarter, List<double[]> draws, double scale) {
        double[] estimate = coefficients();
        List<double[]> usable = draws.stream()
                .filter(draw -> IntStream.range(0, draw.length)
                        .allMatch(n -> Double.isNaN(estimate[n]) || Double.isFinite(draw[n])))
                .toList();
        if (usable.size() < Math.max(2, 0.9 * draws.size())) {
            throw new BadInputException(
                    "Only " + usable.size() + " of " + draws.size()
                            + " replications have rows and a positive mean for every variable. Check the weights and clusters.");
        }
        double stretch = Math.sqrt(scale * (draws.size() - 1) * usable.size() / (usable.size() - 1));
        for (int n = 0; n < estimate.length; n++) {
            double mean = 0;
            for (double[] draw : usable) {
                mean += draw[n] / usable.size();
            }
            for (double[] draw : usable) {
                draw[n] = (draw[n] - mean) * stretch;
            }
        }
        return new Wave(quarter, estimate, usable);
    }

    private double[] coefficients(double[] weight) {
        double[] result = new double[basis.size()];
        double[][] ranks = new double[basis.dimension()][weight.length];
        double[][] atoms = new double[basis.dimension()][];
        for (int v = 0; v < basis.dimension(); v++) {
            RankedVariable.Projection projection = variables.get(v).project(basis.order(), weight, ranks[v]);
            System.arraycopy(projection.coefficients(), 0, result, basis.quantileStart(v), basis.order() + 1);
            atoms[v] = projection.atomPolynomials();
            if (basis.hasAtom(v)) {
                result[basis.atomPosition(v)] = projection.shareAtZero();
            }
        }
        int[] held = IntStream.range(0, basis.dimension())
                .filter(v -> rowsHolding[1 << v] >= FEWEST_ROWS)
                .toArray();
        if (held.length > 1) {
            copula(held, weight, ranks, atoms, result);
        }
        for (int n = 0; n < result.length; n++) {
            result[n] = rowsHolding[basis.support(n)] < FEWEST_ROWS ? Double.NaN : result[n];
        }
        return result;
    }

    /** Sums the tensor products as one matrix product of two halves. A missing variable has only order 0. */
    private void copula(int[] held, double[] weight, double[][] ranks, double[][] atoms, double[] result) {
        int terms = basis.order() + 1;
        int split = held.length / 2;
        int rows = Math.powExact(terms, split);
        int columns = Math.powExact(terms, held.length - split);
        Tile left = Tile.zeros(BLOCK, rows);
        Tile right = Tile.zeros(BLOCK, columns);
        Tile sums = Tile.zeros(rows, columns);
        double[][] polynomials = new double[held.length][terms];
        int filled = 0;
        for (int i = 0; i < weight.length; i++) {
            if (weight[i] == 0) {
                continue;
            }
            for (int k = 0; k < held.length; k++) {
                int v = held[k];
                if ((present[i] >> v & 1) == 0) {
                    Arrays.fill(polynomials[k], 1, terms, 0);
                    polynomials[k][0] = 1;
                } else if (variables.get(v).isAtAtom(i)) {
                    System.arraycopy(atoms[v], 0, polynomials[k], 0, terms);
                } else {
                    Legendre.values(terms - 1, ranks[v][i], polynomials[k], 0);
                }
            }
            tensor(weight[i], polynomials, 0, split, left, filled);
            tensor(1, polynomials, split, held.length, right, filled);
            if (++filled == BLOCK) {
                sums.addProduct(1, left.transposed(), right, rows, columns, filled);
                filled = 0;
            }
        }
        sums.addProduct(1, left.transposed(), right, rows, columns, filled);
        double[] totals = weightHolding(weight);
        int[] strides = Arrays.stream(held).map(v -> Math.powExact(terms, v)).toArray();
        for (int n = 0; n < basis.copulaSize(); n++) {
            int place = 0;
            for (int k = held.length - 1; k >= 0; k--) {
                place = place * terms + basis.cell(n) / strides[k] % terms;
            }
            result[n] = sums.get(place % rows, place / rows) / totals[basis.support(n)];
        }
    }

    private static void tensor(double weight, double[][] polynomials, int from, int to, Tile target, int row) {
        double[] out = target.data();
        double[] first = polynomials[from];
        int at = row * target.rowStep();
        for (int b = 0; b < (to - from == 1 ? 1 : first.length); b++) {
            double outer = b == 0 ? weight : weight * polynomials[from + 1][b];
            for (double value : first) {
                out[at++] = outer * value;
            }
        }
    }

    /** For each set of variables, the weight of the rows that hold all of them. */
    private double[] weightHolding(double[] weight) {
        double[] exactly = new double[1 << basis.dimension()];
        for (int i = 0; i < weight.length; i++) {
            exactly[present[i]] += weight[i];
        }
        double[] totals = new double[exactly.length];
        for (int set = 0; set < totals.length; set++) {
            for (int held = 0; held < totals.length; held++) {
                totals[set] += (held & set) == set ? exactly[held] : 0;
            }
        }
        return totals;
    }

    private static void requireWeights(double[] weights) {
        for (int i = 0; i < weights.length; i++) {
            if (!(weights[i] >= 0) || Double.isInfinite(weights[i])) {
                throw new BadInputException(
                        "Row " + (i + 1) + " has the weight " + weights[i] + ". Weights must be zero or positive.");
            }
        }
    }
}
