package tandem.econometrics.distribution;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import tandem.numerics.BadInputException;

/**
 * The layout of the Legendre coefficients of a joint distribution, BCK (10) and (11). First come the copula's, the first
 * variable's order running fastest, without those that uniform margins fix; then each variable's quantile function;
 * then the shares at zero of the variables that have an atom there (A.3).
 *
 * <p>Object v is variable v's marginal, and object {@code dimension()} is the copula. A set of variables is a bit mask.
 */
public final class Basis {
    private static final int MOST_COEFFICIENTS = 21_000;

    private final List<String> variables;
    private final int order;
    private final int[] cells;
    private final int[] atoms;
    private final int[] supports;

    private Basis(List<String> variables, Set<String> withAtom, int order) {
        this.variables = List.copyOf(variables);
        this.order = order;
        cells = IntStream.range(0, cellCount())
                .filter(cell -> Integer.bitCount(supportOfCell(cell)) > 1)
                .toArray();
        atoms = new int[dimension()];
        int size = quantileStart(dimension());
        for (int v = 0; v < atoms.length; v++) {
            atoms[v] = withAtom.contains(variables.get(v)) ? size++ : -1;
        }
        supports = new int[size];
        Arrays.setAll(supports, n -> n < cells.length ? supportOfCell(cells[n]) : 0);
        for (int v = 0; v < atoms.length; v++) {
            Arrays.fill(supports, quantileStart(v), quantileStart(v + 1), 1 << v);
            if (hasAtom(v)) {
                supports[atoms[v]] = 1 << v;
            }
        }
    }

    /** Polynomials up to {@code order} in one to four variables, of which {@code withAtom} have a mass at zero. */
    public static Basis of(List<String> variables, Set<String> withAtom, int order) {
        if (variables.isEmpty() || variables.size() > 4) {
            throw new BadInputException("A distribution has one to four variables, not " + variables.size() + ".");
        }
        if (order < 1 || order > 25 || StrictMath.pow(order + 1, variables.size()) > MOST_COEFFICIENTS) {
            throw new BadInputException(
                    "The order is " + order + ". It runs from 1 to 25, or to 11 with four variables.");
        }
        return new Basis(variables, withAtom, order);
    }

    public List<String> variables() {
        return variables;
    }

    public int dimension() {
        return variables.size();
    }

    public int order() {
        return order;
    }

    /** The number of coefficients. */
    public int size() {
        return supports.length;
    }

    /** The number of copula coefficients. */
    public int copulaSize() {
        return cells.length;
    }

    /** The position of the order-0 coefficient of a variable's quantile function. */
    public int quantileStart(int variable) {
        return cells.length + variable * (order + 1);
    }

    public boolean hasAtom(int variable) {
        return atoms[variable] >= 0;
    }

    /** The variables that a survey must hold to measure a coefficient. */
    public int support(int coefficient) {
        return supports[coefficient];
    }

    public int object(int coefficient) {
        return coefficient < cells.length ? dimension() : Integer.numberOfTrailingZeros(supports[coefficient]);
    }

    /** The sum of the orders of a coefficient's polynomials; 0 for a share at zero. */
    public int totalOrder(int coefficient) {
        if (coefficient >= cells.length) {
            return coefficient < quantileStart(dimension()) ? (coefficient - cells.length) % (order + 1) : 0;
        }
        int total = 0;
        for (int rest = cells[coefficient]; rest > 0; rest /= order + 1) {
            total += rest % (order + 1);
        }
        return total;
    }

    /** A variable's name, or {@code copula}. */
    public String objectName(int object) {
        return object == dimension() ? "copula" : variables.get(object);
    }

    int atomPosition(int variable) {
        return atoms[variable];
    }

    /** The size of the full array of copula coefficients, fixed ones included. */
    int cellCount() {
        return Math.powExact(order + 1, dimension());
    }

    /** A copula coefficient's place in the full array. */
    int cell(int coefficient) {
        return cells[coefficient];
    }

    private int supportOfCell(int cell) {
        int support = 0;
        for (int v = 0, rest = cell; rest > 0; v++, rest /= order + 1) {
            support |= rest % (order + 1) == 0 ? 0 : 1 << v;
        }
        return support;
    }
}
