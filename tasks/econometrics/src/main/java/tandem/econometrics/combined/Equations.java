package tandem.econometrics.combined;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import tandem.numerics.BadInputException;
import tandem.numerics.Matrices;
import tandem.numerics.NumericalException;

/** The blocks of a model, each with its place in the parameter vector and a root R of its weight: W = R'R. */
record Equations(List<Part> parts, List<String> names) {
    /** A moment with no sampling error is a constraint: it gets this share of the variance that parameters give it. */
    private static final double CONSTRAINT = 1e-10;

    record Part(MomentBlock block, int first, int momentCount, double[][] root) {
        int parameterCount() {
            return block.parameters().size();
        }

        int excess() {
            return momentCount - parameterCount();
        }

        boolean reweighted() {
            return excess() > 0 && block.twoStep();
        }

        Part withRoot(double[][] other) {
            return new Part(block, first, momentCount, other);
        }
    }

    /** With each block's first weight. The moments must be defined at {@code point}. */
    static Equations of(List<MomentBlock> blocks, double[] point) {
        List<String> names =
                blocks.stream().flatMap(block -> block.parameters().stream()).toList();
        if (names.size() != point.length || names.stream().distinct().count() != point.length) {
            throw new IllegalArgumentException(point.length + " values for the parameters " + names);
        }
        List<Part> parts = new ArrayList<>();
        int first = 0;
        for (MomentBlock block : blocks) {
            double[] means = block.moments().means(point);
            check(block, means);
            double[][] weight = block.firstWeight();
            double[][] root =
                    weight == null ? Matrices.identity(means.length) : Matrices.transpose(Matrices.cholesky(weight));
            parts.add(new Part(block, first, means.length, root));
            first += block.parameters().size();
        }
        return new Equations(parts, names);
    }

    private static void check(MomentBlock block, double[] means) {
        if (block.parameters().isEmpty()) {
            throw new BadInputException("The " + block.name() + " block has no parameters of its own.");
        }
        if (means.length < block.parameters().size()) {
            throw new BadInputException("The " + block.name() + " block has too few moments: " + means.length + " for "
                    + block.parameters().size() + " parameters (" + String.join(", ", block.parameters())
                    + "). Add moments, or move a parameter to the block that identifies it.");
        }
        for (int k = 0; k < means.length; k++) {
            if (!Double.isFinite(means[k])) {
                throw new NumericalException("Moment " + (k + 1) + " of the " + block.name()
                        + " block is not a number at the starting values. Look for a division by zero or the log"
                        + " or root of a negative number, and try other starting values.");
            }
        }
    }

    boolean overIdentified() {
        return parts.stream().anyMatch(part -> part.excess() > 0);
    }

    boolean hasSecondStep() {
        return parts.stream().anyMatch(Part::reweighted);
    }

    List<double[][]> covariances(double[] point) {
        return parts.stream()
                .map(part -> part.block().moments().covariance(point))
                .toList();
    }

    /** The same blocks, those that are two-step weighted by the inverse of their covariance at a fit. */
    Equations reweighted(CombinedFit fit) {
        List<Part> next = new ArrayList<>();
        for (int b = 0; b < parts.size(); b++) {
            Part part = parts.get(b);
            next.add(part.reweighted() ? part.withRoot(inverseRoot(fit, b)) : part);
        }
        return new Equations(next, names);
    }

    private double[][] inverseRoot(CombinedFit fit, int b) {
        double[][] covariance = fit.momentCovariance(b);
        double[][] jacobian = fit.linearisation().jacobian(b);
        double[] errors = fit.standardErrors();
        int size = covariance.length;
        double[] scale = new double[size];
        for (int k = 0; k < size; k++) {
            double implied = 0;
            for (int j = 0; j < errors.length; j++) {
                implied += jacobian[k][j] * errors[j] * jacobian[k][j] * errors[j];
            }
            scale[k] = Math.sqrt(Math.max(covariance[k][k], CONSTRAINT * implied));
        }
        double[][] correlation = new double[size][size];
        for (int k = 0; k < size; k++) {
            int row = k;
            Arrays.setAll(correlation[k], l -> l == row ? 1 : covariance[row][l] / scale[row] / scale[l]);
        }
        if (Arrays.stream(scale).anyMatch(s -> !(s > 0))
                || !(Matrices.symmetricEigen(correlation).values()[size - 1] > 1e-12)) {
            throw new NumericalException("The covariance of the "
                    + parts.get(b).block().name()
                    + " block's moments is singular, so it cannot weight them. Remove a moment that the others imply,"
                    + " or use fewer moments than there are clusters or periods.");
        }
        double[][] root = Matrices.inverse(Matrices.cholesky(correlation));
        for (double[] row : root) {
            Arrays.setAll(row, l -> row[l] / scale[l]);
        }
        return root;
    }
}
