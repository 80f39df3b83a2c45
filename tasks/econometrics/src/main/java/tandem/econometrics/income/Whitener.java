package tandem.econometrics.income;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import tandem.econometrics.income.Autocovariances.Block;
import tandem.numerics.BadInputException;

/** The root L^-1 of one panel's weight matrix (L L')^-1, over the moments that exist. */
final class Whitener {
    private static final double SINGULAR = 1e-10;

    private final int count;
    private final int[] present;
    private final double[] diagonal;
    // Row k holds column k of L, from k on; there are no rows if L is diagonal.
    private final double[][] columns;

    private Whitener(int count, int[] present, double[] diagonal, double[][] columns) {
        this.count = count;
        this.present = present;
        this.diagonal = diagonal;
        this.columns = columns;
    }

    /** One for each panel; a {@link BadInputException} if a weight matrix does not exist. */
    static List<Whitener> of(Weighting weighting, Autocovariances moments) {
        if (weighting != Weighting.IDENTITY && !moments.hasCovariance()) {
            throw new BadInputException("Diagonal and optimal weights need the covariance of the moments. Give omega,"
                    + " or set weightings=identity.");
        }
        double equal = weighting == Weighting.IDENTITY && moments.hasCovariance() ? typicalError(moments) : 1;
        return moments.blocks().stream()
                .map(block -> {
                    int[] present = Autocovariances.present(block.values());
                    if (weighting == Weighting.OPTIMAL) {
                        return optimal(block, present);
                    }
                    double[] diagonal = new double[present.length];
                    Arrays.setAll(diagonal, i -> weighting == Weighting.IDENTITY ? equal : error(block, present[i]));
                    return new Whitener(block.values().length, present, diagonal, new double[0][]);
                })
                .toList();
    }

    int size() {
        return present.length;
    }

    /** L^-1 times the entries of a panel's vector that have a moment. */
    double[] apply(double[] vector, int offset) {
        double[] result = new double[present.length];
        for (int k = 0; k < result.length; k++) {
            result[k] = vector[offset + present[k]];
        }
        for (int k = 0; k < result.length; k++) {
            double value = result[k] / diagonal[k];
            result[k] = value;
            if (columns.length > 0 && value != 0) {
                double[] column = columns[k];
                for (int i = k + 1; i < result.length; i++) {
                    result[i] -= value * column[i];
                }
            }
        }
        return result;
    }

    /** The transpose of {@link #apply}: one entry for each of the panel's moments. */
    double[] applyTransposed(double[] whitened) {
        double[] solved = whitened.clone();
        double[] result = new double[count];
        for (int k = solved.length - 1; k >= 0; k--) {
            for (int i = k + 1; columns.length > 0 && i < solved.length; i++) {
                solved[k] -= columns[k][i] * solved[i];
            }
            solved[k] /= diagonal[k];
            result[present[k]] = solved[k];
        }
        return result;
    }

    /** One scale for all panels, which leaves the estimates alone and puts the loss in the other weightings' units. */
    private static double typicalError(Autocovariances moments) {
        double sum = 0;
        int count = 0;
        for (Block block : moments.blocks()) {
            for (int k : Autocovariances.present(block.values())) {
                sum += block.covariance()[k][k];
                count++;
            }
        }
        return sum > 0 ? Math.sqrt(sum / count) : 1;
    }

    private static double error(Block block, int moment) {
        double variance = block.covariance()[moment][moment];
        if (!(variance > 0)) {
            throw new BadInputException("The weight matrix is singular: moment " + (moment + 1) + " of panel "
                    + block.span().label() + " has no sampling variance. Identity weights would work.");
        }
        return Math.sqrt(variance);
    }

    private static Whitener optimal(Block block, int[] present) {
        int size = present.length;
        if (block.people() > 0 && block.people() <= size) {
            throw singular(
                    block,
                    String.format(Locale.ROOT, "its %d moments need more than its %d people", size, block.people()));
        }
        double[][] columns = Autocovariances.select(block.covariance(), present);
        double[] diagonal = new double[size];
        for (int k = 0; k < size; k++) {
            double[] column = columns[k];
            for (int j = 0; j < k; j++) {
                double[] earlier = columns[j];
                double factor = earlier[k];
                for (int i = k; i < size; i++) {
                    column[i] -= factor * earlier[i];
                }
            }
            if (!(column[k] > SINGULAR * Math.abs(block.covariance()[present[k]][present[k]]))) {
                throw singular(block, "the covariance of its " + size + " moments is not positive definite");
            }
            diagonal[k] = Math.sqrt(column[k]);
            for (int i = k; i < size; i++) {
                column[i] /= diagonal[k];
            }
        }
        return new Whitener(block.values().length, present, diagonal, columns);
    }

    private static BadInputException singular(Block block, String cause) {
        return new BadInputException(
                "The optimal weight matrix of panel " + block.span().label() + " is singular: " + cause
                        + ". Identity or diagonal weights would work, and so would shorter or larger panels.");
    }
}
