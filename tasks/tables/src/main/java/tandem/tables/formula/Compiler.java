package tandem.tables.formula;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tandem.numerics.BadInputException;
import tandem.tables.Column;
import tandem.tables.NumberColumn;
import tandem.tables.TextColumn;

/** Turns trees into a list of distinct steps: binds names, moves lags onto columns, and settles text comparisons. */
final class Compiler {
    private static final int LARGEST_PRODUCT = 8;

    /** A subtree as seen {@code lag} periods before each row, or before a date. */
    private record Use(Node node, int lag, @Nullable String date) {
        Use argument(int position) {
            return new Use(node.argument(position), lag, date);
        }

        /** The same value, with the outer calls of lag and at absorbed. */
        Use bare() {
            return switch (node.op) {
                case LAG -> new Use(node.argument(0), lag + (int) node.value, date).bare();
                case AT -> new Use(node.argument(0), 0, node.text).bare();
                default -> this;
            };
        }
    }

    private record Lagged(String name, int lag) {}

    private record Comparison(Object left, Object right) {}

    private final List<String> parameters;
    private final Scope scope;
    private final List<Step> steps = new ArrayList<>();
    private final Map<Step, Integer> positions = new HashMap<>();
    private final Map<Use, Integer> compiled = new HashMap<>();
    private final Map<Lagged, Column> columns = new HashMap<>();
    private final Map<Comparison, Integer> comparisons = new HashMap<>();
    private final Map<Step, Integer> stored = new HashMap<>();

    Compiler(List<String> parameters, Scope scope) {
        this.parameters = parameters;
        this.scope = scope;
    }

    List<Step> steps() {
        return steps;
    }

    /** Adds a formula and gives the position of its value. */
    int add(Node root) {
        return compile(new Use(root, 0, null));
    }

    private int compile(Use wrapped) {
        Use use = wrapped.bare();
        Integer known = compiled.get(use);
        if (known != null) {
            return known;
        }
        int position = switch (use.node().op) {
            case NUMBER -> step(new Step.Constant(use.node().value));
            case NAME -> name(use);
            default -> operation(use);
        };
        compiled.put(use, position);
        return position;
    }

    private int name(Use use) {
        String name = use.node().text;
        if (parameters.contains(name)) {
            return step(new Step.Parameter(parameters.indexOf(name)));
        }
        if (use.date() != null) {
            return step(new Step.Constant(scope.at(name, use.date(), use.lag())));
        }
        Column column = column(use);
        if (column instanceof NumberColumn numbers) {
            return step(new Step.Load(numbers.values()));
        }
        for (int row = 0; row < column.size(); row++) {
            if (!column.isMissing(row)) {
                throw new BadInputException("Column \"" + name + "\" is used as a number but holds text, such as \""
                        + column.text(row) + "\". Compare it with text in quotes.");
            }
        }
        return step(new Step.Constant(Double.NaN));
    }

    private int operation(Use use) {
        Op op = use.node().op;
        if (op == Op.MISSING && isText(use.argument(0).bare())) {
            Column column = column(use.argument(0).bare());
            double[] missing = new double[column.size()];
            Arrays.setAll(missing, row -> column.isMissing(row) ? 1 : 0);
            return step(new Step.Load(missing));
        }
        if (op == Op.EQUAL) {
            Use left = use.argument(0).bare();
            Use right = use.argument(1).bare();
            if (right.node().op == Op.TEXT) {
                return equalsText(left, right.node().text);
            }
            if (isText(left) && isText(right)) {
                return sameText(column(left), column(right));
            }
        }
        List<Integer> operands = new ArrayList<>();
        for (int i = 0; i < use.node().arguments.size(); i++) {
            operands.add(compile(use.argument(i)));
        }
        if (op == Op.POWER && steps.get(operands.get(1)) instanceof Step.Constant(double exponent)) {
            if (exponent >= 1 && exponent <= LARGEST_PRODUCT && exponent == Math.rint(exponent)) {
                return product(operands.getFirst(), (int) exponent);
            }
        }
        return apply(op, operands);
    }

    private int product(int base, int exponent) {
        return exponent == 1
                ? base
                : apply(Op.MULTIPLY, List.of(product(base, exponent / 2), product(base, exponent - exponent / 2)));
    }

    private int apply(Op op, List<Integer> operands) {
        boolean byRow = operands.stream().anyMatch(operand -> steps.get(operand).byRow());
        boolean free = operands.stream().anyMatch(operand -> steps.get(operand).free());
        Step apply = new Step.Apply(op, operands, byRow, free);
        int position = step(apply);
        if (parameters.isEmpty() || free || !byRow || !op.isCostly()) {
            return position;
        }
        // A program with parameters runs many times, so what depends on the data alone is computed once.
        return stored.computeIfAbsent(
                apply,
                key -> step(new Step.Load(new Program(steps, new int[] {position}, scope.rowCount()).evaluate()[0])));
    }

    private int equalsText(Use subject, String text) {
        if (isText(subject)) {
            Column column = column(subject);
            return comparisons.computeIfAbsent(new Comparison(key(subject), text), key -> {
                double[] equal = new double[column.size()];
                Arrays.setAll(equal, row -> equal(column.text(row), text));
                return step(new Step.Load(equal));
            });
        }
        int value = compile(subject);
        try {
            return apply(Op.EQUAL, List.of(value, step(new Step.Constant(Double.parseDouble(text)))));
        } catch (NumberFormatException e) {
            throw new BadInputException(
                    subject.node() + " holds numbers, so it never equals the text \"" + text
                            + "\". Compare it with a number; a labelled Stata variable holds its codes.",
                    e);
        }
    }

    private int sameText(Column left, Column right) {
        double[] equal = new double[left.size()];
        Arrays.setAll(equal, row -> equal(left.text(row), right.text(row)));
        return step(new Step.Load(equal));
    }

    private static double equal(String left, String right) {
        return left.isEmpty() || right.isEmpty() ? Double.NaN : left.equals(right) ? 1 : 0;
    }

    private boolean isText(Use use) {
        return use.node().op == Op.NAME
                && use.date() == null
                && !parameters.contains(use.node().text)
                && column(use) instanceof TextColumn;
    }

    private Column column(Use use) {
        return columns.computeIfAbsent(
                key(use), key -> key.lag() == 0 ? scope.column(key.name()) : scope.lagged(key.name(), key.lag()));
    }

    private static Lagged key(Use use) {
        return new Lagged(use.node().text, use.lag());
    }

    private int step(Step step) {
        return positions.computeIfAbsent(step, fresh -> {
            steps.add(fresh);
            return steps.size() - 1;
        });
    }
}
