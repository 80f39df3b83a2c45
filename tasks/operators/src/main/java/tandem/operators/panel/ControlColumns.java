package tandem.operators.panel;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import tandem.econometrics.panel.internal.Residualiser;
import tandem.numerics.BadInputException;
import tandem.operators.panel.Controls.Form;
import tandem.operators.panel.Controls.Part;
import tandem.operators.panel.Controls.Term;
import tandem.tables.Column;
import tandem.tables.NumberColumn;
import tandem.tables.TextColumn;

/** The controls with their values in each row of a raw panel. */
final class ControlColumns {
    private static final int MOST_REGRESSORS = 1500;

    /** A degree of zero means dummies. */
    private record Variable(Column values, int degree, boolean isTime) {}

    private record Bound(String text, List<Variable> variables) {}

    private final List<Bound> terms = new ArrayList<>();

    /** Terms in age are left out if the file has no ages. */
    ControlColumns(Controls controls, PanelFile file, double[] age) {
        RawPanel panel = file.panel();
        Column years = new NumberColumn(controls.terms().isEmpty() ? new double[0] : panel.years());
        for (Term term : controls.terms()) {
            List<Variable> variables = new ArrayList<>();
            for (Part part : term.parts()) {
                String name =
                        part.formula().isVariable() ? part.formula().variables().getFirst() : "";
                boolean isTime = part.form() == Form.TREND || file.isTime(name);
                boolean isAge = file.isAge(name);
                if (isAge && !file.hasAge()) {
                    break;
                }
                Column values = isTime
                        ? years
                        : isAge
                                ? new NumberColumn(age)
                                : name.isEmpty() || part.form() == Form.POLYNOMIAL
                                        ? new NumberColumn(part.formula().evaluate(panel))
                                        : panel.column(name);
                boolean dummies = part.form() == Form.BARE
                        && (isTime || isAge || name.equalsIgnoreCase("year") || values instanceof TextColumn);
                variables.add(new Variable(values, dummies ? 0 : part.degree(), isTime));
            }
            if (variables.stream().filter(variable -> variable.degree() > 0).count() > 1) {
                throw new BadInputException("The control " + term.text() + " interacts two numbers. Write their"
                        + " product as a * b, or make one of them dummies with factor(a).");
            }
            if (variables.size() == term.parts().size()) {
                terms.add(new Bound(term.text(), variables));
            }
        }
    }

    /** Drops the rows in which a control is missing. */
    void require(Sample sample) {
        for (Bound term : terms) {
            for (Variable variable : term.variables()) {
                Column values = variable.values();
                sample.require(
                        "Control " + term.text() + " is known",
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
