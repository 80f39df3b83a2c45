package tandem.econometrics.combined;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import tandem.econometrics.combined.Equations.Part;
import tandem.numerics.LeastSquares;
import tandem.numerics.Matrices;
import tandem.numerics.NumericalException;

/**
 * The estimating equations B m(φ) = 0 and their derivative A = B ∂m/∂φ' at a point. B is block diagonal: the identity
 * for a just-identified block and (G'WG)⁻¹G'W for another, where G is the derivative in the block's own parameters.
 */
final class Linearisation {
    private static final int BALANCING_ROUNDS = 4;
    private static final double INVOLVED = 1e-6;

    private final Equations equations;
    private final double[] point;
    private final List<double[][]> jacobians;
    private final List<double[][]> selectors = new ArrayList<>();
    private final double[][] derivative;
    private final double[][] inverse;

    /** A {@link NumericalException}, naming the parameters involved, if A is singular. */
    Linearisation(Equations equations, double[] point) {
        this(equations, point, jacobians(equations, point));
    }

    private Linearisation(Equations equations, double[] point, List<double[][]> jacobians) {
        this.equations = equations;
        this.point = point;
        this.jacobians = jacobians;
        derivative = new double[point.length][];
        for (int b = 0; b < jacobians.size(); b++) {
            Part part = equations.parts().get(b);
            selectors.add(selector(part, jacobians.get(b)));
            double[][] rows =
                    part.excess() == 0 ? jacobians.get(b) : Matrices.multiply(selectors.get(b), jacobians.get(b));
            System.arraycopy(rows, 0, derivative, part.first(), rows.length);
        }
        inverse = inverse(derivative, equations.names());
    }

    /** At the same point, under other weights. */
    Linearisation under(Equations other) {
        return new Linearisation(other, point, jacobians);
    }

    Equations equations() {
        return equations;
    }

    double[] point() {
        return point;
    }

    double[][] jacobian(int block) {
        return jacobians.get(block);
    }

    /** The Newton step from a point, with this linearisation's A and B: -A⁻¹ B m(from). */
    double[] step(double[] from) {
        double[] values = new double[point.length];
        for (int b = 0; b < selectors.size(); b++) {
            Part part = equations.parts().get(b);
            double[] own =
                    Matrices.multiply(selectors.get(b), part.block().moments().means(from));
            for (int j = 0; j < own.length; j++) {
                values[part.first() + j] = -own[j];
            }
        }
        return Matrices.multiply(inverse, values);
    }

    /** How the estimates move with a block's moments, up to sign: the block's columns of A⁻¹B. */
    double[][] influence(int block) {
        return times(inverse, block);
    }

    /** As {@link #influence}, were the other side's parameters known; NaN if this side alone is not identified. */
    double[][] ownInfluence(int block) {
        MomentBlock.Side side = equations.parts().get(block).block().side();
        int[] own = equations.parts().stream()
                .filter(part -> part.block().side() == side)
                .flatMapToInt(part -> IntStream.range(part.first(), part.first() + part.parameterCount()))
                .toArray();
        if (own.length == point.length) {
            return influence(block);
        }
        double[][] corner = new double[own.length][own.length];
        for (int i = 0; i < own.length; i++) {
            double[] row = derivative[own[i]];
            Arrays.setAll(corner[i], j -> row[own[j]]);
        }
        try {
            corner = inverse(corner, equations.names());
        } catch (NumericalException onlyJointlyIdentified) {
            Arrays.stream(corner).forEach(row -> Arrays.fill(row, Double.NaN));
        }
        double[][] whole = new double[point.length][point.length];
        for (int i = 0; i < own.length; i++) {
            for (int j = 0; j < own.length; j++) {
                whole[own[i]][own[j]] = corner[i][j];
            }
        }
        return times(whole, block);
    }

    private double[][] times(double[][] matrix, int block) {
        Part part = equations.parts().get(block);
        double[][] columns = ownColumns(part, matrix);
        return part.excess() == 0 ? columns : Matrices.multiply(columns, selectors.get(block));
    }

    static double[][] ownColumns(Part part, double[][] matrix) {
        return Arrays.stream(matrix)
                .map(row -> Arrays.copyOfRange(row, part.first(), part.first() + part.parameterCount()))
                .toArray(double[][]::new);
    }

    private static List<double[][]> jacobians(Equations equations, double[] point) {
        List<double[][]> jacobians = new ArrayList<>();
        for (Part part : equations.parts()) {
            double[][] jacobian = part.block().moments().jacobian(point);
            for (int k = 0; k < jacobian.length; k++) {
                for (int j = 0; j < point.length; j++) {
                    if (!Double.isFinite(jacobian[k][j])) {
                        throw new NumericalException("Moment " + (k + 1) + " of the "
                                + part.block().name() + " block has no derivative in "
                                + equations.names().get(j) + " at the value " + point[j]
                                + ". Try other starting values.");
                    }
                }
            }
            jacobians.add(jacobian);
        }
        return jacobians;
    }

    private static double[][] selector(Part part, double[][] jacobian) {
        if (part.excess() == 0) {
            return Matrices.identity(part.momentCount());
        }
        double[][] columns = Matrices.transpose(Matrices.multiply(part.root(), ownColumns(part, jacobian)));
        LeastSquares regression = fullRank(columns, part.block().parameters());
        return Matrices.transpose(Arrays.stream(Matrices.transpose(part.root()))
                .map(regression::coefficients)
                .toArray(double[][]::new));
    }

    /** Rows and columns are balanced first, so that the units of neither moments nor parameters decide the rank. */
    private static double[][] inverse(double[][] matrix, List<String> names) {
        int size = matrix.length;
        double[] rowScale = new double[size];
        double[] columnScale = new double[size];
        Arrays.fill(rowScale, 1);
        Arrays.fill(columnScale, 1);
        double[][] balanced = Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
        for (int round = 0; round < BALANCING_ROUNDS; round++) {
            balanced = Matrices.transpose(balance(Matrices.transpose(balance(balanced, rowScale)), columnScale));
        }
        fullRank(Matrices.transpose(balanced), names);
        double[][] inverse = Matrices.inverse(balanced);
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                inverse[i][j] *= columnScale[i] * rowScale[j];
            }
        }
        return inverse;
    }

    private static double[][] balance(double[][] rows, double[] scale) {
        for (int i = 0; i < rows.length; i++) {
            double largest = 0;
            for (double value : rows[i]) {
                largest = Math.max(largest, Math.abs(value));
            }
            double factor = largest > 0 ? Math.scalb(1.0, -Math.getExponent(largest) / 2) : 1;
            scale[i] *= factor;
            for (int j = 0; j < rows[i].length; j++) {
                rows[i][j] *= factor;
            }
        }
        return rows;
    }

    private static LeastSquares fullRank(double[][] columns, List<String> names) {
        LeastSquares regression = LeastSquares.onColumns(columns);
        if (regression.dropped().isEmpty()) {
            return regression;
        }
        boolean[] involved = new boolean[columns.length];
        for (int dropped : regression.dropped()) {
            involved[dropped] = true;
            double[] coefficients = regression.coefficients(columns[dropped]);
            for (int j = 0; j < columns.length; j++) {
                involved[j] |= Math.abs(coefficients[j]) * length(columns[j]) > INVOLVED * length(columns[dropped]);
            }
        }
        List<String> culprits = IntStream.range(0, columns.length)
                .filter(j -> involved[j])
                .mapToObj(names::get)
                .toList();
        throw new NumericalException("The Jacobian of the moments is singular: "
                + (culprits.size() == 1
                        ? "they do not change with " + culprits.getFirst()
                        : "they cannot tell apart the parameters " + String.join(", ", culprits))
                + ". Add a moment that does, fix a parameter, or try other starting values.");
    }

    private static double length(double[] vector) {
        return Math.sqrt(Matrices.dot(vector, vector));
    }
}
