package tandem.tables.formula;

import static tandem.tables.formula.Node.number;
import static tandem.tables.formula.Node.of;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import tandem.numerics.BadInputException;
import tandem.tables.Names;
import tandem.tables.NumberColumn;

/** The functions that a formula may call, under their names in R and Stata. Most are written in terms of a few. */
final class Functions {
    private static final int ANY = Integer.MAX_VALUE;
    private static final int LONGEST_LAG = 1000;
    private static final Map<String, Definition> ALL = new TreeMap<>();

    private record Definition(int fewest, int most, Function<List<Node>, Node> body) {}

    static {
        unary("exp", x -> of(Op.EXP, x));
        unary("log ln", x -> of(Op.LOG, x));
        unary("log10", x -> of(Op.DIVIDE, of(Op.LOG, x), of(Op.LOG, number(10))));
        unary("sqrt", x -> of(Op.SQRT, x));
        unary("abs", x -> of(Op.ABS, x));
        unary("sign", x -> of(Op.SIGN, x));
        unary("floor", x -> of(Op.FLOOR, x));
        unary("ceil ceiling", x -> of(Op.SUBTRACT, Node.ZERO, of(Op.FLOOR, of(Op.NEGATE, x))));
        unary("round", x -> of(Op.FLOOR, of(Op.ADD, x, number(0.5))));
        unary("int trunc", x -> of(Op.MULTIPLY, of(Op.SIGN, x), of(Op.FLOOR, of(Op.ABS, x))));
        unary("sin", x -> of(Op.SIN, x));
        unary("cos", x -> of(Op.COS, x));
        unary("tanh", x -> of(Op.TANH, x));
        unary("asinh", x -> of(Op.ASINH, x));
        unary("plogis invlogit", x -> of(Op.LOGISTIC, x));
        unary("qlogis logit", x -> of(Op.LOG, of(Op.DIVIDE, x, of(Op.SUBTRACT, Node.ONE, x))));
        unary("pnorm normal normcdf", x -> of(Op.NORMAL_CDF, x));
        unary("dnorm normalden normpdf", x -> of(Op.NORMAL_DENSITY, x));
        unary("qnorm invnormal norminv", x -> of(Op.NORMAL_QUANTILE, x));
        unary("diff", x -> of(Op.SUBTRACT, x, Node.lag(x, 1)));
        define("min pmin", 2, ANY, a -> fold(Op.MIN, a));
        define("max pmax", 2, ANY, a -> fold(Op.MAX, a));
        define(
                "missing mi is.na",
                1,
                ANY,
                a -> fold(Op.OR, a.stream().map(x -> of(Op.MISSING, x)).toList()));
        define("ifelse cond", 3, 3, a -> of(Op.IF, a.get(0), a.get(1), a.get(2)));
        define(
                "inrange between",
                3,
                3,
                a -> of(Op.AND, of(Op.AT_MOST, a.get(1), a.get(0)), of(Op.AT_MOST, a.get(0), a.get(2))));
        define("mod", 2, 2, a -> remainder(a.get(0), a.get(1)));
        define("lag", 1, 2, a -> Node.lag(a.get(0), periods(a)));
        define("lead", 1, 2, a -> Node.lag(a.get(0), -periods(a)));
        define("at", 2, 2, a -> Node.at(a.get(0), date(a.get(1))));
        // The parser builds inlist itself, for its values may be text; this entry words the errors.
        define("inlist", 2, ANY, List::getFirst);
    }

    private Functions() {}

    static Node call(String name, List<Node> arguments) {
        Definition definition = ALL.get(name);
        if (definition == null) {
            throw new BadInputException("there is no function " + name + ". " + Names.suggest(name, ALL.keySet()));
        }
        if (arguments.size() < definition.fewest() || arguments.size() > definition.most()) {
            String range = definition.most() == definition.fewest()
                    ? ""
                    : " or " + (definition.most() == ANY ? "more" : definition.most());
            throw new BadInputException(name + " takes " + definition.fewest() + range
                    + (definition.most() == 1 ? " argument" : " arguments") + ", not " + arguments.size() + ".");
        }
        return definition.body().apply(arguments);
    }

    private static void unary(String names, UnaryOperator<Node> body) {
        define(names, 1, 1, arguments -> body.apply(arguments.getFirst()));
    }

    private static void define(String names, int fewest, int most, Function<List<Node>, Node> body) {
        for (String name : names.split(" ")) {
            ALL.put(name, new Definition(fewest, most, body));
        }
    }

    private static Node fold(Op op, List<Node> arguments) {
        return arguments.stream().reduce((left, right) -> of(op, left, right)).orElseThrow();
    }

    private static Node remainder(Node x, Node divisor) {
        return of(Op.SUBTRACT, x, of(Op.MULTIPLY, divisor, of(Op.FLOOR, of(Op.DIVIDE, x, divisor))));
    }

    private static int periods(List<Node> arguments) {
        Node periods = arguments.size() == 1 ? Node.ONE : arguments.get(1);
        if (!periods.is(Math.rint(periods.value)) || Math.abs(periods.value) > LONGEST_LAG) {
            throw new BadInputException(
                    "the periods must be a whole number up to " + LONGEST_LAG + ", as in lag(x, 2).");
        }
        return (int) periods.value;
    }

    private static String date(Node date) {
        if (date.op != Op.TEXT && date.op != Op.NUMBER) {
            throw new BadInputException("at takes a date, as in at(nu, \"2001Q3\").");
        }
        return date.op == Op.TEXT ? date.text : NumberColumn.format(date.value);
    }
}
