package tandem.operators.panel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import tandem.econometrics.panel.internal.Residualiser;
import tandem.numerics.BadInputException;
import tandem.operators.panel.Controls.Form;
import tandem.operators.panel.Controls.Part;
import tandem.operators.panel.Controls.Term;
import tandem.operators.panel.internal.Categories;
import tandem.tables.Column;
import tandem.tables.NumberColumn;
import tandem.tables.TextColumn;

/** The controls with their values in each row of a raw panel. */
final class ControlColumns {
    private static final int MOST_REGRESSORS = 1500;
    private static final Pattern NUMERAL = Pattern.compile("[-+.,0-9]+");

    /** A degree of zero means dummies. */
    private record Variable(Column values, int degree, boolean isTime) {}

    private record Bound(String text, List<Variable> variables) {}

    private final List<Bound> terms = new ArrayList<>();

    /** Terms in age are left out if the file has no ages. */
    ControlColumns(Controls controls, PanelFile file, double[] age) {
        for (Term term : controls.terms()) {
            if (!file.hasAge() && term.parts().stream().anyMatch(part -> file.isAge(part.name()))) {
                continue;
            }
            List<Variable> variables =
                    term.parts().stream().map(part -> bind(part, file, age)).toList();
            if (variables.stream().filter(variable -> variable.degree() > 0).count() > 1) {
                throw new BadInputException("The control " + term.text() + " interacts two numbers. Write their"
                        + " product as a * b, or make one of them dummies with factor(a).");
            }
            boolean impliedDummies = variables.size() == 1
                    && term.parts().getFirst().form() == Form.BARE
                    && variables.getFirst().degree() == 0;
            terms.add(new Bound(term.text() + (impliedDummies ? " dummies" : ""), variables));
        }
    }

    private static Variable bind(Part part, PanelFile file, double[] age) {
        RawPanel panel = file.panel();
        String name = part.name();
        int degreeOfCalendar = part.form() == Form.BARE ? 0 : part.degree();
        // The default controls say "time", and must give dummies even if another column has that name.
        if (part.form() == Form.TREND || file.isTime(name) || part.form() == Form.BARE && name.equals("time")) {
            return new Variable(new NumberColumn(panel.years()), degreeOfCalendar, true);
        }
        if (file.isAge(name)) {
            double[] values = degreeOfCalendar > 0
                    ? age
                    : Arrays.stream(age).map(Math::floor).toArray();
            return new Variable(new NumberColumn(values), degreeOfCalendar, false);
        }
        Column values = name.isEmpty() || part.form() == Form.POLYNOMIAL
                ? new NumberColumn(part.formula().evaluate(panel))
                : panel.column(name);
        if (name.equalsIgnoreCase("year")) {
            return new Variable(values, degreeOfCalendar, true);
        }
        if (part.form() == Form.BARE && values instanceof TextColumn text) {
            requireNoStrayText(text, name, panel);
            return new Variable(values, 0, false);
        }
        return new Variable(values, part.degree(), false);
    }

    /** One "n/a" among numbers makes a column text, and so would turn a linear control into dummies. */
    private static void requireNoStrayText(TextColumn text, String name, RawPanel panel) {
        List<String> words = text.levels().stream()
                .filter(level -> !level.isEmpty() && !NUMERAL.matcher(level).matches())
                .toList();
        if (2 * words.size() >= text.levels().size()) {
            return;
        }
        for (int row = 0; row < text.size() && !words.isEmpty(); row++) {
            if (text.text(row).equals(words.getFirst())) {
                throw new BadInputException(panel.place(row) + ", column " + name + ": \"" + words.getFirst()
                        + "\" is not a number. If it means missing, add it to --set missing. For dummies, write factor("
                        + name + ").");
            }
        }
    }

    /** Drops the rows in which a control is missing. */
    void require(Sample sample) {
        for (Bound term : terms) {
            for (Variable variable : term.variables()) {
                Column values = variable.values();
                sample.require(
                        "No missing value in " + term.text(),
                        values instanceof NumberColumn(double[] numbers)
                                ? row -> Double.isFinite(numbers[row])
                                : row -> !values.isMissing(row));
            }
        }
    }

    boolean isEmpty() {
        return terms.isEmpty();
    }

    boolean hasTimeDummies() {
        return terms.stream()
                .flatMap(term -> term.variables().stream())
                .anyMatch(variable -> variable.isTime() && variable.degree() == 0);
    }

    /** The residuals of an outcome; it and the weights have a value for each row of the sample. */
    double[] residuals(Sample sample, double[] outcome, double[] weight) {
        Residualiser regression = new Residualiser();
        for (Bound term : terms) {
            Categories cells = null;
            double[] x = new double[0];
            int degree = 0;
            for (Variable variable : term.variables()) {
                if (variable.degree() > 0) {
                    x = sample.select(((NumberColumn) variable.values()).values());
                    degree = variable.degree();
                } else {
                    Categories own = Categories.of(variable.values()).select(sample.rows());
                    cells = cells == null ? own : cells.crossed(own);
                }
            }
            regression.polynomials(cells == null ? null : cells.codes(), cells == null ? 1 : cells.count(), x, degree);
            if (regression.regressors() > MOST_REGRESSORS) {
                throw new BadInputException("With the control " + term.text() + " there are " + regression.regressors()
                        + " regressors; the limit is " + MOST_REGRESSORS
                        + ". Use poly(x, 3) in place of dummies for a variable with many values.");
            }
        }
        return regression.residuals(outcome, weight);
    }

    @Override
    public String toString() {
        return terms.stream().map(Bound::text).collect(Collectors.joining(" + "));
    }
}
