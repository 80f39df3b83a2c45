package tandem.tables.formula;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tandem.numerics.BadInputException;

/** Cuts a formula into tokens, one at a time, and words errors that point at a character. */
final class Lexer {
    private static final Pattern NUMBER = Pattern.compile("([0-9]++\\.?+[0-9]*+|\\.[0-9]++)([eE][+-]?[0-9]++)?");
    private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{M}\\p{N}_.]*+");
    private static final List<String> CONSTANTS = List.of("NA", "Inf", "TRUE", "FALSE");
    // Longer symbols come before their prefixes.
    private static final List<String> SYMBOLS = List.of(
            "%in%",
            "%%", "**", "==", "!=", "~=", "<=", ">=", "&&", "||", "+", "-", "*", "/", "^", "<", ">", "&", "|", "!", "~",
            "(", ")", ",");
    private static final int SHOWN = 40;

    /** The kinds of token. */
    enum Kind {
        NUMBER,
        TEXT,
        NAME,
        QUOTED_NAME,
        SYMBOL,
        END
    }

    /** A token and the offset at which it starts. */
    record Token(Kind kind, String text, double value, int start) {
        boolean is(String... symbols) {
            return kind == Kind.SYMBOL && List.of(symbols).contains(text);
        }
    }

    private final String source;
    private int position;
    private Token current;

    Lexer(String source) {
        this.source = source;
        current = read();
    }

    static boolean isPlainName(String name) {
        return NAME.matcher(name).matches() && !CONSTANTS.contains(name);
    }

    Token peek() {
        return current;
    }

    Token next() {
        Token taken = current;
        current = read();
        return taken;
    }

    BadInputException error(int offset, String problem) {
        int from = Math.max(0, offset - SHOWN);
        int to = Math.min(source.length(), offset + SHOWN);
        String excerpt = (from > 0 ? "..." : "") + source.substring(from, to) + (to < source.length() ? "..." : "");
        return new BadInputException("Formula \"" + excerpt + "\", position " + (offset + 1) + ": " + problem);
    }

    private Token read() {
        while (position < source.length() && isBlank(source.charAt(position))) {
            position++;
        }
        int start = position;
        if (start == source.length()) {
            return new Token(Kind.END, "", 0, start);
        }
        char first = source.charAt(start);
        if (first == '"' || first == '\'' || first == '`') {
            return new Token(first == '`' ? Kind.QUOTED_NAME : Kind.TEXT, quoted(first), 0, start);
        }
        if (take(NUMBER)) {
            String digits = source.substring(start, position);
            return new Token(Kind.NUMBER, digits, Double.parseDouble(digits), start);
        }
        if (take(NAME)) {
            String name = source.substring(start, position);
            return switch (name) {
                case "NA" -> new Token(Kind.NUMBER, name, Double.NaN, start);
                case "Inf" -> new Token(Kind.NUMBER, name, Double.POSITIVE_INFINITY, start);
                case "TRUE" -> new Token(Kind.NUMBER, name, 1, start);
                case "FALSE" -> new Token(Kind.NUMBER, name, 0, start);
                default -> new Token(Kind.NAME, name, 0, start);
            };
        }
        if (first == '.') {
            position++;
            return new Token(Kind.NUMBER, ".", Double.NaN, start);
        }
        for (String symbol : SYMBOLS) {
            if (source.startsWith(symbol, start)) {
                position += symbol.length();
                return new Token(Kind.SYMBOL, symbol, 0, start);
            }
        }
        throw error(
                start,
                first == '='
                        ? "write == to compare."
                        : "\"" + Character.toString(source.codePointAt(start))
                                + "\" has no meaning here. Put an odd column name in backticks, as `net income`.");
    }

    private static boolean isBlank(char character) {
        return Character.isWhitespace(character) || Character.isSpaceChar(character);
    }

    private boolean take(Pattern pattern) {
        Matcher matcher = pattern.matcher(source).region(position, source.length());
        boolean found = matcher.lookingAt();
        if (found) {
            position = matcher.end();
        }
        return found;
    }

    /** Reads to the closing quote; a doubled quote stands for itself. */
    private String quoted(char quote) {
        int start = position++;
        StringBuilder content = new StringBuilder();
        while (position < source.length()) {
            char character = source.charAt(position++);
            if (character == quote) {
                if (position == source.length() || source.charAt(position) != quote) {
                    return content.toString();
                }
                position++;
            }
            content.append(character);
        }
        throw error(start, "this " + quote + " is never closed.");
    }
}
