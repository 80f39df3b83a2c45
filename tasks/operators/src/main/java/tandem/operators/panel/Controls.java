package tandem.operators.panel;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import tandem.numerics.BadInputException;
import tandem.tables.formula.Formula;

/** What income is residualised on, as a user writes it: {@code year + poly(age, 3) + factor(education)}. */
final class Controls {
    private static final int HIGHEST_DEGREE = 12;
    private static final Pattern FACTOR = Pattern.compile("(?:(?:as\\.)?factor|C)\\((.+)\\)|i\\.(.+)", Pattern.DOTALL);
    private static final Pattern POLYNOMIAL = Pattern.compile("poly\\((.+),\\s*([0-9]{1,3})\\s*\\)", Pattern.DOTALL);
    private static final Pattern TREND = Pattern.compile("trend(?:\\(\\s*([0-9]{1,3})\\s*\\))?");
    private static final Pattern NUMBER = Pattern.compile("I\\((.+)\\)|c\\.(.+)", Pattern.DOTALL);
    // Stata separates terms by spaces; a space beside an operator separates nothing.
    private static final Pattern SPACE_BETWEEN_TERMS = Pattern.compile("(?<=[\\p{L}\\p{N}_)`])\\s+(?=[\\p{L}_`])");

    private final List<Term> terms;

    /** How a variable enters. A bare name is dummies if it is the time, the age or text, and otherwise linear. */
    enum Form {
        BARE,
        DUMMIES,
        POLYNOMIAL,
        TREND
    }

    /** One variable of a term. */
    record Part(Formula formula, Form form, int degree) {
        /** The column's name; empty for a longer formula. */
        String name() {
            return formula.isVariable() ? formula.variables().getFirst() : "";
        }
    }

    /** A term: one part, or the interaction of several. */
    record Term(String text, List<Part> parts) {}

    private Controls(List<Term> terms) {
        this.terms = terms;
    }

    static Controls parse(String text) {
        List<Term> terms = new ArrayList<>();
        if (!text.strip().equalsIgnoreCase("none")) {
            for (String piece : split(text, Pattern.compile("[,+]"))) {
                for (String term : split(piece, SPACE_BETWEEN_TERMS)) {
                    terms.add(new Term(term, parts(term)));
                }
            }
        }
        return new Controls(List.copyOf(terms));
    }

    List<Term> terms() {
        return terms;
    }

    List<Part> parts() {
        return terms.stream().flatMap(term -> term.parts().stream()).toList();
    }

    @Override
    public String toString() {
        return terms.isEmpty() ? "none" : terms.stream().map(Term::text).collect(Collectors.joining(" + "));
    }

    /** Stata's c.x#c.y is a product, and c.x##c.x a quadratic. */
    private static List<Part> parts(String term) {
        List<Part> parts = split(term, Pattern.compile(":|##?")).stream()
                .map(Controls::part)
                .toList();
        if (parts.size() == 1
                || !parts.stream().allMatch(part -> part.form() == Form.POLYNOMIAL && part.degree() == 1)) {
            return parts;
        }
        if (!term.contains("##")) {
            String product =
                    parts.stream().map(part -> "(" + part.formula() + ")").collect(Collectors.joining(" * "));
            return List.of(new Part(Formula.parse(product), Form.POLYNOMIAL, 1));
        }
        boolean power = parts.stream().distinct().count() == 1
                && split(term, Pattern.compile("##")).size() == parts.size();
        return power
                ? List.of(new Part(parts.getFirst().formula(), Form.POLYNOMIAL, degree(Integer.toString(parts.size()))))
                : parts;
    }

    private static Part part(String text) {
        if (text.isEmpty()) {
            throw new BadInputException("A term is empty. Write terms such as year + poly(age, 3), or none.");
        }
        Matcher match = TREND.matcher(text);
        if (match.matches()) {
            return new Part(Formula.variable("trend"), Form.TREND, match.group(1) == null ? 1 : degree(match.group(1)));
        }
        if (match.usePattern(POLYNOMIAL).matches()) {
            return new Part(Formula.parse(match.group(1)), Form.POLYNOMIAL, degree(match.group(2)));
        }
        if (match.usePattern(FACTOR).matches()) {
            return new Part(Formula.parse(match.group(match.group(1) == null ? 2 : 1)), Form.DUMMIES, 0);
        }
        if (match.usePattern(NUMBER).matches()) {
            return new Part(Formula.parse(match.group(match.group(1) == null ? 2 : 1)), Form.POLYNOMIAL, 1);
        }
        Formula formula = Formula.parse(text);
        return new Part(formula, formula.isVariable() ? Form.BARE : Form.POLYNOMIAL, 1);
    }

    private static int degree(String digits) {
        int degree = Integer.parseInt(digits);
        if (degree < 1 || degree > HIGHEST_DEGREE) {
            throw new BadInputException("A polynomial's degree must be from 1 to " + HIGHEST_DEGREE + ".");
        }
        return degree;
    }

    /** Cuts at each separator that is outside parentheses and quotes. */
    private static List<String> split(String text, Pattern separator) {
        boolean[] outside = new boolean[text.length()];
        int depth = 0;
        char quote = 0;
        for (int i = 0; i < text.length(); i++) {
            char character = text.charAt(i);
            if (quote != 0) {
                quote = character == quote ? 0 : quote;
            } else if ("\"'`".indexOf(character) >= 0) {
                quote = character;
            } else {
                depth += character == '(' ? 1 : character == ')' ? -1 : 0;
                outside[i] = depth == 0;
            }
        }
        List<String> pieces = new ArrayList<>();
        int start = 0;
        Matcher match = separator.matcher(text);
        while (match.find()) {
            if (outside[match.start()]) {
                pieces.add(text.substring(start, match.start()).strip());
                start = match.end();
            }
        }
        pieces.add(text.substring(start).strip());
        return pieces;
    }
}
