package tandem.tables.formula;

import java.util.List;
import tandem.tables.NumberColumn;

/** A node of a syntax tree. Subtrees are shared, so nodes are equal only to themselves and walks remember them. */
final class Node {
    static final Node ZERO = number(0);
    static final Node ONE = number(1);

    final Op op;
    final List<Node> arguments;
    /** A number's value, or a lag's length. */
    final double value;
    /** A name, a text or a date. */
    final String text;

    final int depth;
    /** The nodes it would have if nothing were shared. */
    final double size;

    private Node(Op op, List<Node> arguments, double value, String text) {
        this.op = op;
        this.arguments = arguments;
        this.value = value;
        this.text = text;
        int deepest = 0;
        double total = 1;
        for (Node argument : arguments) {
            deepest = Math.max(deepest, argument.depth);
            total += argument.size;
        }
        depth = deepest + 1;
        size = total;
    }

    static Node number(double value) {
        return new Node(Op.NUMBER, List.of(), value, "");
    }

    static Node text(String text) {
        return new Node(Op.TEXT, List.of(), 0, text);
    }

    static Node name(String name) {
        return new Node(Op.NAME, List.of(), 0, name);
    }

    static Node lag(Node argument, int periods) {
        return new Node(Op.LAG, List.of(argument), periods, "");
    }

    static Node at(Node argument, String date) {
        return new Node(Op.AT, List.of(argument), 0, date);
    }

    static Node of(Op op, Node... arguments) {
        return new Node(op, List.of(arguments), 0, "");
    }

    Node withArguments(List<Node> replacements) {
        return new Node(op, List.copyOf(replacements), value, text);
    }

    Node argument(int position) {
        return arguments.get(position);
    }

    boolean is(double number) {
        return op == Op.NUMBER && value == number;
    }

    /** Text that parses to the same values. */
    @Override
    public String toString() {
        StringBuilder out = new StringBuilder();
        print(out);
        return out.toString();
    }

    private void print(StringBuilder out) {
        switch (op) {
            case NUMBER -> out.append(spell(value));
            case TEXT -> out.append(quoted(text, '"'));
            case NAME -> out.append(Lexer.isPlainName(text) ? text : quoted(text, '`'));
            case NOT, NEGATE -> argument(0).printOperand(out.append(op.spelling()));
            case ADD, SUBTRACT, MULTIPLY, DIVIDE, POWER, LESS, AT_MOST, EQUAL, AND, OR -> {
                argument(0).printOperand(out);
                argument(1).printOperand(out.append(' ').append(op.spelling()).append(' '));
            }
            default -> {
                out.append(op.spelling()).append('(');
                for (int i = 0; i < arguments.size(); i++) {
                    argument(i).print(out.append(i == 0 ? "" : ", "));
                }
                if (op == Op.LAG || op == Op.AT) {
                    out.append(", ").append(op == Op.LAG ? spell(value) : quoted(text, '"'));
                }
                out.append(')');
            }
        }
    }

    private void printOperand(StringBuilder out) {
        boolean bare = op == Op.NUMBER
                ? !spell(value).startsWith("-")
                : arguments.isEmpty() || Character.isLetter(op.spelling().charAt(0));
        print(out.append(bare ? "" : "("));
        out.append(bare ? "" : ")");
    }

    private static String spell(double number) {
        if (Double.isInfinite(number)) {
            return number > 0 ? "Inf" : "-Inf";
        }
        return Double.isNaN(number) ? "NA" : NumberColumn.format(number);
    }

    private static String quoted(String content, char quote) {
        String mark = String.valueOf(quote);
        return mark + content.replace(mark, mark + mark) + mark;
    }
}
