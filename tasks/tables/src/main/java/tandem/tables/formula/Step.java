package tandem.tables.formula;

import java.util.List;

/** One value of a compiled program. Operands are the positions of earlier steps. */
sealed interface Step {
    /** The same number in every row. */
    record Constant(double value) implements Step {}

    /** A parameter, by position. */
    record Parameter(int position) implements Step {}

    /** A stored column; equal only to one that shares its array. */
    record Load(double[] values) implements Step {}

    /** An operation; {@code byRow} if it differs between rows, {@code free} if it depends on a parameter. */
    record Apply(Op op, List<Integer> operands, boolean byRow, boolean free) implements Step {}

    default List<Integer> operands() {
        return List.of();
    }

    default boolean byRow() {
        return this instanceof Load;
    }

    default boolean free() {
        return this instanceof Parameter;
    }
}
