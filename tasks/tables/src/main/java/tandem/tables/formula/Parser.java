package tandem.tables.formula;

import java.util.ArrayList;
import java.util.List;
import tandem.numerics.BadInputException;
import tandem.tables.formula.Lexer.Kind;
import tandem.tables.formula.Lexer.Token;

/** A recursive-descent parser, with a method for each level of precedence from the loosest to the tightest. */
final class Parser {
    private static final String[] COMPARISONS = {"==", "!=", "~=", "<", "<=", ">", ">="};
    private static final String[] ARITHMETIC = {"+", "-", "*", "/", "%%", "^", "**"};
    private static final String TEXT_USE = "text can only be compared with a column, as in state == \"CA\".";

    private final Lexer lexer;
    private int nesting;

    private Parser(String source) {
        lexer = new Lexer(source);
    }

    static Node parse(String source) {
        Parser parser = new Parser(source);
        Node root = parser.numeric(parser.either(), 0);
        Token rest = parser.lexer.peek();
        if (rest.kind() != Kind.END) {
            throw parser.unexpected(rest, "an operator");
        }
        return root;
    }

    private Node either() {
        Node left = both();
        while (lexer.peek().is("|", "||")) {
            left = combine(lexer.next(), Op.OR, left, both());
        }
        return left;
    }

    private Node both() {
        Node left = comparison();
        while (lexer.peek().is("&", "&&")) {
            left = combine(lexer.next(), Op.AND, left, comparison());
        }
        return left;
    }

    private Node comparison() {
        Node left = sum();
        if (!lexer.peek().is(COMPARISONS)) {
            return left;
        }
        Token symbol = lexer.next();
        boolean dot = lexer.peek().kind() == Kind.NUMBER && lexer.peek().text().equals(".");
        Node right = sum();
        if (lexer.peek().is(COMPARISONS)) {
            throw lexer.error(lexer.peek().start(), "comparisons do not chain. Write 25 <= age & age <= 60.");
        }
        if (dot && right.op == Op.NUMBER && !symbol.is("<=", ">")) {
            // Stata's tests for a missing value: x == ., x >= ., x != . and x < .
            Node missing = Node.of(Op.MISSING, numeric(left, symbol.start()));
            return symbol.is("==", ">=") ? missing : Node.of(Op.NOT, missing);
        }
        return switch (symbol.text()) {
            case "==" -> equal(symbol, left, right);
            case "!=", "~=" -> Node.of(Op.NOT, equal(symbol, left, right));
            case "<" -> combine(symbol, Op.LESS, left, right);
            case "<=" -> combine(symbol, Op.AT_MOST, left, right);
            case ">" -> combine(symbol, Op.LESS, right, left);
            default -> combine(symbol, Op.AT_MOST, right, left);
        };
    }

    private Node sum() {
        Node left = product();
        while (lexer.peek().is("+", "-")) {
            Token symbol = lexer.next();
            left = combine(symbol, symbol.is("+") ? Op.ADD : Op.SUBTRACT, left, product());
        }
        return left;
    }

    private Node product() {
        Node left = special();
        while (lexer.peek().is("*", "/")) {
            Token symbol = lexer.next();
            left = combine(symbol, symbol.is("*") ? Op.MULTIPLY : Op.DIVIDE, left, special());
        }
        return left;
    }

    /** R's {@code x %% 2} and {@code x %in% c(1, 2)}. */
    private Node special() {
        Node left = signed();
        while (lexer.peek().is("%%", "%in%")) {
            Token symbol = lexer.next();
            if (symbol.is("%%")) {
                left = call(symbol, "mod", List.of(left, signed()));
                continue;
            }
            Token list = lexer.next();
            if (list.kind() != Kind.NAME
                    || !list.text().equals("c")
                    || !lexer.next().is("(")) {
                throw lexer.error(list.start(), "%in% takes a list, as c(1, 2).");
            }
            left = oneOf(symbol, left, arguments());
        }
        return left;
    }

    private Node signed() {
        Token first = lexer.peek();
        if (++nesting > Formula.MAX_NESTING) {
            throw lexer.error(first.start(), "it nests more than " + Formula.MAX_NESTING + " levels deep.");
        }
        Node result;
        if (first.is("-", "+")) {
            lexer.next();
            Node operand = numeric(signed(), first.start());
            result = first.is("+")
                    ? operand
                    : operand.op == Op.NUMBER ? Node.number(-operand.value) : Node.of(Op.NEGATE, operand);
        } else if (first.is("!", "~")) {
            lexer.next();
            result = Node.of(Op.NOT, numeric(special(), first.start()));
            if (lexer.peek().is(COMPARISONS) || lexer.peek().is(ARITHMETIC)) {
                throw lexer.error(
                        first.start(), "Stata and R disagree on how far this ! reaches. Write !(a == b) or (!a) == b.");
            }
        } else {
            result = primary();
            if (lexer.peek().is("^", "**")) {
                result = combine(lexer.next(), Op.POWER, result, signed());
            }
        }
        nesting--;
        return result;
    }

    private Node primary() {
        Token token = lexer.next();
        if (token.is("(")) {
            Node inner = either();
            close();
            return inner;
        }
        if (token.kind() == Kind.NAME && lexer.peek().is("(")) {
            lexer.next();
            return call(token, token.text(), arguments());
        }
        return switch (token.kind()) {
            case NUMBER -> Node.number(token.value());
            case TEXT -> Node.text(token.text());
            case NAME, QUOTED_NAME -> Node.name(token.text());
            case SYMBOL, END -> throw unexpected(token, "a number, a name or \"(\"");
        };
    }

    /** The arguments after an opening parenthesis, and the closing one. */
    private List<Node> arguments() {
        List<Node> arguments = new ArrayList<>(List.of(either()));
        while (lexer.peek().is(",")) {
            lexer.next();
            arguments.add(either());
        }
        close();
        return arguments;
    }

    private void close() {
        Token token = lexer.next();
        if (!token.is(")")) {
            throw unexpected(token, "\")\"");
        }
    }

    private Node call(Token place, String function, List<Node> arguments) {
        if (function.equals("inlist") && arguments.size() > 1) {
            return oneOf(place, arguments.getFirst(), arguments.subList(1, arguments.size()));
        }
        for (Node argument : function.equals("at") ? arguments.subList(0, 1) : arguments) {
            numeric(argument, place.start());
        }
        try {
            return Functions.call(function, arguments);
        } catch (BadInputException e) {
            throw lexer.error(place.start(), String.valueOf(e.getMessage()));
        }
    }

    /** Halves the list, so that a long one makes a shallow tree. */
    private Node oneOf(Token place, Node subject, List<Node> values) {
        int half = values.size() / 2;
        return half == 0
                ? equal(place, subject, values.getFirst())
                : Node.of(
                        Op.OR,
                        oneOf(place, subject, values.subList(0, half)),
                        oneOf(place, subject, values.subList(half, values.size())));
    }

    private Node equal(Token place, Node left, Node right) {
        if (left.op != Op.TEXT && right.op != Op.TEXT) {
            return combine(place, Op.EQUAL, left, right);
        }
        Node column = left.op == Op.TEXT ? right : left;
        Node text = left.op == Op.TEXT ? left : right;
        Node inner = column;
        while (inner.op == Op.LAG) {
            inner = inner.argument(0);
        }
        if (inner.op != Op.NAME) {
            throw lexer.error(place.start(), TEXT_USE);
        }
        return text.text.isEmpty() ? Node.of(Op.MISSING, column) : Node.of(Op.EQUAL, column, text);
    }

    private Node combine(Token place, Op op, Node left, Node right) {
        return Node.of(op, numeric(left, place.start()), numeric(right, place.start()));
    }

    private Node numeric(Node node, int offset) {
        if (node.op == Op.TEXT) {
            throw lexer.error(offset, TEXT_USE + " Put an odd column name in backticks, as `net income`.");
        }
        return node;
    }

    private BadInputException unexpected(Token token, String wanted) {
        String found = token.kind() == Kind.END ? "the formula ends" : "found \"" + token.text() + "\"";
        boolean word = token.kind() == Kind.NAME || token.kind() == Kind.NUMBER;
        String hint = word ? " Put a column name with spaces in backticks, as `net income`." : "";
        return lexer.error(token.start(), "expected " + wanted + " but " + found + "." + hint);
    }
}
