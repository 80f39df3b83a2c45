package tandem.tables.formula;

import static tandem.tables.formula.Node.ONE;
import static tandem.tables.formula.Node.ZERO;
import static tandem.tables.formula.Node.number;
import static tandem.tables.formula.Node.of;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/** Symbolic differentiation. A term that cannot depend on the parameter is left out, not multiplied by zero. */
final class Derivative {
    private final String parameter;
    private final Map<Node, Node> known = new IdentityHashMap<>();

    Derivative(String parameter) {
        this.parameter = parameter;
    }

    Node apply(Node node) {
        Node result = known.get(node);
        if (result == null) {
            result = derive(node);
            known.put(node, result);
        }
        return result;
    }

    private Node derive(Node node) {
        return switch (node.op) {
            case NAME -> node.text.equals(parameter) ? ONE : ZERO;
            case NUMBER, TEXT, LESS, AT_MOST, EQUAL, AND, OR, NOT, SIGN, FLOOR, MISSING -> ZERO;
            case LAG, AT -> {
                Node inner = apply(node.argument(0));
                yield inner.op == Op.NUMBER ? inner : node.withArguments(List.of(inner));
            }
            case IF -> choose(node.argument(0), apply(node.argument(1)), apply(node.argument(2)));
            case ADD, SUBTRACT, MULTIPLY, DIVIDE, POWER, MIN, MAX -> binary(node, node.argument(0), node.argument(1));
            default -> unary(node, node.argument(0), apply(node.argument(0)));
        };
    }

    private Node binary(Node node, Node x, Node y) {
        Node dx = apply(x);
        Node dy = apply(y);
        return switch (node.op) {
            case ADD -> plus(dx, dy);
            case SUBTRACT -> minus(dx, dy);
            case MULTIPLY -> plus(times(dx, y), times(x, dy));
            case DIVIDE -> over(minus(dx, times(node, dy)), y);
            case MIN -> choose(of(Op.AT_MOST, x, y), dx, dy);
            case MAX -> choose(of(Op.AT_MOST, y, x), dx, dy);
            default -> {
                // x^y log x tends to 0 with x, where the product itself is 0 times infinity.
                Node inExponent = choose(of(Op.EQUAL, node, ZERO), ZERO, times(node, of(Op.LOG, x)));
                yield plus(times(times(y, power(x, minus(y, ONE))), dx), times(inExponent, dy));
            }
        };
    }

    private static Node unary(Node node, Node x, Node dx) {
        return switch (node.op) {
            case NEGATE -> minus(ZERO, dx);
            case EXP -> times(node, dx);
            case LOG -> over(dx, x);
            case SQRT -> over(dx, times(number(2), node));
            case ABS -> times(of(Op.SIGN, x), dx);
            case SIN -> times(of(Op.COS, x), dx);
            case COS -> minus(ZERO, times(of(Op.SIN, x), dx));
            case TANH -> times(minus(ONE, times(node, node)), dx);
            case ASINH -> over(dx, of(Op.SQRT, plus(ONE, times(x, x))));
            case LOGISTIC -> times(times(node, minus(ONE, node)), dx);
            case NORMAL_CDF -> times(of(Op.NORMAL_DENSITY, x), dx);
            case NORMAL_DENSITY -> minus(ZERO, times(times(x, node), dx));
            case NORMAL_QUANTILE -> over(dx, of(Op.NORMAL_DENSITY, node));
            default -> throw new IllegalStateException("No derivative of " + node.op);
        };
    }

    private static Node choose(Node condition, Node yes, Node no) {
        return yes.is(0) && no.is(0) ? ZERO : of(Op.IF, condition, yes, no);
    }

    private static Node plus(Node x, Node y) {
        return x.is(0) ? y : y.is(0) ? x : of(Op.ADD, x, y);
    }

    private static Node minus(Node x, Node y) {
        if (x.op == Op.NUMBER && y.op == Op.NUMBER) {
            return number(x.value - y.value);
        }
        return y.is(0) ? x : x.is(0) ? of(Op.NEGATE, y) : of(Op.SUBTRACT, x, y);
    }

    private static Node times(Node x, Node y) {
        if (x.is(0) || y.is(0)) {
            return ZERO;
        }
        return x.is(1) ? y : y.is(1) ? x : of(Op.MULTIPLY, x, y);
    }

    private static Node over(Node x, Node y) {
        return x.is(0) ? ZERO : of(Op.DIVIDE, x, y);
    }

    private static Node power(Node x, Node y) {
        return y.is(0) ? ONE : y.is(1) ? x : of(Op.POWER, x, y);
    }
}
