package tandem.econometrics.distribution.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import tandem.econometrics.distribution.Basis;
import tandem.numerics.Matrices;
import tandem.numerics.NumericalException;
import tandem.numerics.internal.Tile;

/**
 * The sampling covariance of one pattern of observed coefficients, and inner products after whitening by it (BCK 22).
 *
 * <p>There are fewer draws than coefficients, so correlations shrink towards zero by Schäfer and Strimmer's (2005)
 * rule: by m among the marginals, and by c &ge; m wherever the copula is involved. The marginals are whitened by the
 * symmetric root of their correlation, which keeps each row closest to its own object. The copula is whitened given
 * them. Its residual correlation is c I + G'G, factored in the smaller of G's two dimensions.
 */
final class Whitener {
    private static final double LEAST_SHRINKAGE = 0.01;

    private final Basis basis;
    private final int draws;
    private final double[] deviation;
    private final int[] marginals;
    private final int[] copula;
    private final double marginalShrinkage;
    private final double copulaShrinkage;
    private final double[][] inverseRoot;
    private final Tile regression;
    private final Tile residuals;
    private final Tile factor;
    private final double logDeterminant;

    /** From draws of the sampling error. A coefficient that never varies carries no information and is left out. */
    Whitener(Basis basis, int[] observed, List<double[]> errors) {
        this.basis = basis;
        draws = errors.size();
        deviation = new double[basis.size()];
        for (double[] error : errors) {
            for (int n : observed) {
                deviation[n] += error[n] * error[n] / draws;
            }
        }
        Arrays.setAll(deviation, n -> Math.sqrt(deviation[n]));
        int[] varying =
                Arrays.stream(observed).filter(n -> deviation[n] > 1e-12).toArray();
        marginals = Arrays.stream(varying).filter(n -> n >= basis.copulaSize()).toArray();
        copula = Arrays.stream(varying).filter(n -> n < basis.copulaSize()).toArray();
        if (marginals.length == 0) {
            throw new NumericalException("The replications of a wave do not vary, so its sampling error is unknown.");
        }
        int size = marginals.length;
        Tile own = standardised(errors, marginals, 1 / Math.sqrt(draws));
        residuals = standardised(errors, copula, 1 / Math.sqrt(draws));
        marginalShrinkage = Math.max(LEAST_SHRINKAGE, shrinkage(own, size));
        copulaShrinkage = Math.max(marginalShrinkage, shrinkage(residuals, copula.length));

        Tile correlation = Tile.zeros(size, size);
        correlation.addProduct(1, own.transposed(), own, size, size, draws);
        Matrices.Eigen eigen = Matrices.symmetricEigen(correlation.toArray(size, size));
        double[] shrunk = Arrays.stream(eigen.values())
                .map(e -> (1 - marginalShrinkage) * Math.max(0, e) + marginalShrinkage)
                .toArray();
        double kept = 1 - copulaShrinkage;
        inverseRoot = spectral(eigen, k -> 1 / Math.sqrt(shrunk[k]));
        Tile cross = Tile.zeros(size, copula.length);
        cross.addProduct(1, own.transposed(), residuals, size, copula.length, draws);
        regression = Tile.zeros(size, copula.length);
        regression.addProduct(1, Tile.of(spectral(eigen, k -> kept / shrunk[k])), cross, size, copula.length, size);

        // G = sqrt(kept) (I - X H X') X_c, with H such that the bracket squared is I - kept X (shrunk X'X)^-1 X'.
        double[][] h = spectral(
                eigen, k -> kept / shrunk[k] / (1 + Math.sqrt(1 - kept * Math.max(0, eigen.values()[k]) / shrunk[k])));
        Tile explained = Tile.zeros(size, copula.length);
        explained.addProduct(1, Tile.of(h), cross, size, copula.length, size);
        residuals.addProduct(-1, own, explained, draws, copula.length, size);
        double[] data = residuals.data();
        Arrays.setAll(data, i -> data[i] * Math.sqrt(kept));

        int order = Math.min(draws, copula.length);
        factor = residualGram(order);
        logDeterminant = factor.eliminate(order, order)
                + (copula.length - order) * StrictMath.log(copulaShrinkage)
                + Arrays.stream(shrunk).map(StrictMath::log).sum()
                + 2
                        * Arrays.stream(varying)
                                .mapToDouble(n -> StrictMath.log(deviation[n]))
                                .sum();
    }

    double logDeterminant() {
        return logDeterminant;
    }

    double marginalShrinkage() {
        return marginalShrinkage;
    }

    double copulaShrinkage() {
        return copulaShrinkage;
    }

    /** The number of whitened rows that belong to an object. */
    int count(int object) {
        return object == basis.dimension() ? copula.length : rowsOf(object).length;
    }

    /** For each object, the inner products of whitened vectors over its rows: [object][vector][vector]. */
    double[][][] innerProducts(List<double[]> vectors) {
        int width = vectors.size();
        Tile own = transpose(standardised(vectors, marginals, 1), marginals.length, width);
        double[][] white = Matrices.multiply(inverseRoot, own.toArray(marginals.length, width));
        double[][][] products = new double[basis.dimension() + 1][][];
        for (int v = 0; v < basis.dimension(); v++) {
            double[][] rows = Arrays.stream(rowsOf(v)).mapToObj(i -> white[i]).toArray(double[][]::new);
            products[v] = gram(Tile.of(rows), rows.length, width);
        }
        Tile rest = transpose(standardised(vectors, copula, 1), copula.length, width);
        rest.addProduct(-1, regression.transposed(), own, copula.length, width, marginals.length);
        if (copula.length <= draws) {
            factor.solveTransposed(rest, copula.length, width);
            products[basis.dimension()] = gram(rest, copula.length, width);
        } else {
            // Woodbury: (c I + G'G)^-1 = (I - G'(c I + G G')^-1 G) / c.
            Tile projected = Tile.zeros(draws, width);
            projected.addProduct(1, residuals, rest, draws, width, copula.length);
            factor.solveTransposed(projected, draws, width);
            double[][] whole = gram(rest, copula.length, width);
            double[][] part = gram(projected, draws, width);
            for (int i = 0; i < width; i++) {
                for (int j = 0; j < width; j++) {
                    whole[i][j] = (whole[i][j] - part[i][j]) / copulaShrinkage;
                }
            }
            products[basis.dimension()] = whole;
        }
        return products;
    }

    private Tile residualGram(int order) {
        Tile gram = Tile.zeros(order, order);
        if (copula.length <= draws) {
            gram.addGram(residuals, order, draws);
        } else {
            gram.addGram(transpose(residuals, copula.length, draws), order, copula.length);
        }
        for (int i = 0; i < order; i++) {
            gram.add(i, i, copulaShrinkage);
        }
        return gram;
    }

    private int[] rowsOf(int variable) {
        return IntStream.range(0, marginals.length)
                .filter(i -> basis.object(marginals[i]) == variable)
                .toArray();
    }

    /** The correlations' summed sampling variances, (1 - r^2)^2 / draws, over their summed squares, on up to 64 rows. */
    private double shrinkage(Tile standardised, int size) {
        int step = Math.max(1, Math.ceilDiv(size, 64));
        int rows = Math.ceilDiv(size, step);
        Tile correlations = Tile.zeros(rows, size);
        correlations.addProduct(
                1, new Tile(standardised.data(), 0, step, standardised.rowStep()), standardised, rows, size, draws);
        double noise = 0;
        double squares = 0;
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < size; j++) {
                double square = j == i * step ? 0 : correlations.get(i, j) * correlations.get(i, j);
                noise += j == i * step ? 0 : (1 - square) * (1 - square) / draws;
                squares += square;
            }
        }
        return noise < squares ? noise / squares : 1;
    }

    private Tile standardised(List<double[]> vectors, int[] coefficients, double scale) {
        Tile tile = Tile.zeros(vectors.size(), coefficients.length);
        for (int k = 0; k < vectors.size(); k++) {
            double[] vector = vectors.get(k);
            for (int i = 0; i < coefficients.length; i++) {
                tile.set(k, i, scale * vector[coefficients[i]] / deviation[coefficients[i]]);
            }
        }
        return tile;
    }

    private static Tile transpose(Tile tile, int rows, int columns) {
        Tile result = Tile.zeros(rows, columns);
        result.copy(tile.transposed(), rows, columns);
        return result;
    }

    private static double[][] gram(Tile x, int depth, int width) {
        Tile gram = Tile.zeros(width, width);
        gram.addProduct(1, x.transposed(), x, width, depth == 0 ? 0 : width, depth);
        return gram.toArray(width, width);
    }

    private static double[][] spectral(Matrices.Eigen eigen, IntToDoubleFunction value) {
        double[][] scaled = new double[eigen.values().length][];
        Arrays.setAll(scaled, k -> {
            double weight = value.applyAsDouble(k);
            return Arrays.stream(eigen.vectors()[k]).map(x -> x * weight).toArray();
        });
        return Matrices.multiply(Matrices.transpose(eigen.vectors()), scaled);
    }
}
