package tandem.tables.formula;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tandem.numerics.BadInputException;
import tandem.tables.Table;

/**
 * An expression in columns and parameters that reads as in Stata and R: {@code sex == 1 & age >= 25}, {@code
 * log(earnings / price)}. A comparison is 0 or 1, and a missing operand (NaN) gives a missing result. Immutable.
 * To evaluate several together, or with parameters, compile a {@link Program}.
 */
public final class Formula {
    static final int MAX_LENGTH = 10_000;
    static final int MAX_NESTING = 100;
    static final int MAX_DEPTH = 500;
    static final int MAX_SIZE = 100_000;

    private final Node root;
    private final @Nullable String text;

    private Formula(Node root, @Nullable String text) {
        this.root = root;
        this.text = text;
    }

    /** Parses the text; a {@link BadInputException} gives the position of a mistake. */
    public static Formula parse(String text) {
        if (text.length() > MAX_LENGTH) {
            throw new BadInputException(
                    "A formula has " + text.length() + " characters; the limit is " + MAX_LENGTH + ".");
        }
        return new Formula(limited(Parser.parse(text)), text.strip());
    }

    /** The formula that is just this name, whatever characters it holds. */
    public static Formula variable(String name) {
        return new Formula(Node.name(name), null);
    }

    /** The names of its columns and parameters, in the order they first appear. */
    public List<String> variables() {
        return names(false);
    }

    /** The variables that must be numbers: all but those only tested for missing values or for equality with text. */
    public List<String> numericVariables() {
        return names(true);
    }

    /** Whether it is one name and nothing more. */
    public boolean isVariable() {
        return root.op == Op.NAME;
    }

    /** Whether it is the number 0, as is the derivative in a name that it lacks. */
    public boolean isZero() {
        return root.is(0);
    }

    /** With each defined name replaced by its formula. Definitions may use each other, but not in a circle. */
    public Formula substitute(Map<String, Formula> definitions) {
        Node expanded = new Expansion(definitions).apply(root, 0);
        return expanded == root ? this : new Formula(limited(expanded), null);
    }

    /**
     * The exact derivative in a parameter, which is the same in every period. Comparisons and rounding count as
     * constant.
     */
    public Formula derivative(String parameter) {
        return new Formula(new Derivative(parameter).apply(root), null);
    }

    /** The value in each row of a table. */
    public double[] evaluate(Table table) {
        return evaluate(Scope.of(table));
    }

    /** The value in each row of a scope, in a new array. */
    public double[] evaluate(Scope scope) {
        return Program.compile(List.of(this), List.of(), scope).evaluate()[0];
    }

    /** The value of a formula in parameters alone. */
    public double evaluate(List<String> parameters, double... values) {
        return Program.compile(List.of(this), parameters, Scope.of(Table.empty()))
                .at(values)
                .block(0, 0)[0][0];
    }

    /** The text that was parsed, or for a derived formula a text that means the same. */
    @Override
    public String toString() {
        return text == null ? root.toString() : text;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Formula && toString().equals(other.toString());
    }

    @Override
    public int hashCode() {
        return toString().hashCode();
    }

    Node root() {
        return root;
    }

    private List<String> names(boolean numericOnly) {
        Set<String> names = new LinkedHashSet<>();
        collect(root, numericOnly, names, new HashSet<>());
        return List.copyOf(names);
    }

    private static void collect(Node node, boolean numericOnly, Set<String> names, Set<Node> seen) {
        boolean takesText = (node.op == Op.EQUAL || node.op == Op.MISSING)
                && node.arguments.stream().allMatch(Formula::mayBeText);
        if (node.op == Op.NAME) {
            names.add(node.text);
        } else if (seen.add(node) && !(numericOnly && takesText)) {
            for (Node argument : node.arguments) {
                collect(argument, numericOnly, names, seen);
            }
        }
    }

    private static boolean mayBeText(Node node) {
        return node.op == Op.LAG ? mayBeText(node.argument(0)) : node.op == Op.NAME || node.op == Op.TEXT;
    }

    private static Node limited(Node node) {
        if (node.depth > MAX_DEPTH || node.size > MAX_SIZE) {
            throw tooLarge();
        }
        return node;
    }

    private static BadInputException tooLarge() {
        return new BadInputException("A formula is too large: written out in full it may hold " + MAX_SIZE
                + " terms, in chains of at most " + MAX_DEPTH + " operations. Compute part of it as a column.");
    }

    /** Replaces names by their definitions, expanding each once. */
    private static final class Expansion {
        private final Map<String, Formula> definitions;
        private final Map<Node, Node> done = new IdentityHashMap<>();
        private final List<String> open = new ArrayList<>();

        Expansion(Map<String, Formula> definitions) {
            this.definitions = definitions;
        }

        Node apply(Node node, int depth) {
            Node result = done.get(node);
            if (result != null) {
                return result;
            }
            if (depth > 2 * MAX_DEPTH) {
                throw tooLarge();
            }
            Formula definition = node.op == Op.NAME ? definitions.get(node.text) : null;
            if (definition == null) {
                List<Node> arguments = new ArrayList<>();
                for (Node argument : node.arguments) {
                    arguments.add(apply(argument, depth + 1));
                }
                result = arguments.equals(node.arguments) ? node : node.withArguments(arguments);
            } else if (open.contains(node.text)) {
                throw new BadInputException(node.text + " is defined in terms of itself: "
                        + String.join(" -> ", open.subList(open.indexOf(node.text), open.size())) + " -> " + node.text
                        + ".");
            } else {
                open.add(node.text);
                result = apply(definition.root, depth + 1);
                open.removeLast();
            }
            done.put(node, result);
            return result;
        }
    }
}
