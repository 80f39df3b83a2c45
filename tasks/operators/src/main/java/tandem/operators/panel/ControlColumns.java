package tandem.operators.panel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tandem.econometrics.panel.internal.Residualiser;
import tandem.numerics.BadInputException;
import tandem.numerics.Parallel;
import tandem.operators.panel.Controls.Form;
import tandem.operators.panel.Controls.Part;
import tandem.operators.panel.Controls.Term;
import tandem.operators.panel.internal.Categories;
import tandem.operators.panel.internal.Rows;
import tandem.tables.Column;
import tandem.tables.NumberColumn;
import tandem.tables.TextColumn;

/** The controls with their values in each row of a raw panel. */
final class ControlColumns {
    private static final int MOST_REGRESSORS = 1500;
    private static final Pattern NUMERAL = Pattern.compile("[-+.,0-9]+");

    /** A degree of zero means dummies, for the {@code cells} of a sample. Time dummies need no values. */
    private record Variable(
            Optional<Column> values, int degree, boolean isTime, BiFunction<Sample, Sample.Keys, Categories> cells) {
        Variable(Column values, int degree, boolean isTime) {
            this(
                    Optional.of(values),
                    degree,
                    isTime,
                    (sample, _) -> Categories.of(values).select(sample.rows()));
        }
    }

    private record Bound(String text, List<Variable> variables) {}

    private final List<Bound> terms = new ArrayList<>();
    private final boolean periodAndAge;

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
        List<Part> parts = controls.parts();
        periodAndAge = terms.size() == 2
                && parts.size() == 2
                && parts.stream().allMatch(part -> part.form() == Form.BARE)
                && isPeriod(parts.getFirst(), file)
                && !isPeriod(parts.getLast(), file)
                && file.isAge(parts.getLast().name());
    }

    /** The default controls say "time", and must give dummies even if another column has that name. */
    private static boolean isPeriod(Part part, PanelFile file) {
        return part.form() == Form.TREND
                || file.isTime(part.name())
                || part.form() == Form.BARE && part.name().equals("time");
    }

    private static Variable bind(Part part, PanelFile file, double[] age) {
        RawPanel panel = file.panel();
        String name = part.name();
        int degreeOfCalendar = part.form() == Form.BARE ? 0 : part.degree();
        if (isPeriod(part, file)) {
            return degreeOfCalendar > 0
                    ? new Variable(new NumberColumn(panel.years()), degreeOfCalendar, true)
                    : new Variable(Optional.empty(), 0, true, (_, keys) -> periods(keys));
        }
        if (file.isAge(name)) {
            return new Variable(
                    Optional.of(new NumberColumn(age)),
                    degreeOfCalendar,
                    false,
                    (sample, _) -> wholeYears(age, sample));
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

    private static Categories periods(Sample.Keys keys) {
        return Categories.ofWholeNumbers(keys.periods(), new int[keys.periods().length]);
    }

    private static Categories wholeYears(double[] age, Sample sample) {
        int[] rows = sample.rows();
        int[] years = new int[rows.length];
        Parallel.forBlocks(rows.length, Rows.BLOCK, (from, to) -> {
            for (int i = from; i < to; i++) {
                years[i] = (int) Math.floor(age[rows[i]]);
            }
        });
        return Categories.ofWholeNumbers(years, years);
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
                String rule = "No missing value in " + term.text();
                variable.values().ifPresent(values -> {
                    if (values instanceof NumberColumn(double[] numbers)) {
                        sample.requireAbove(rule, numbers, Double.NEGATIVE_INFINITY);
                    } else {
                        sample.require(rule, row -> !values.isMissing(row));
                    }
                });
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

    /** Replaces an outcome by its residuals. It, the ages and any weights have a value for each row of the sample. */
    void residualise(Sample sample, Sample.Keys keys, double[] outcome, double @Nullable [] weight, double[] age) {
        if (periodAndAge && PeriodAgeCells.suit(keys, sample.bounds(age))) {
            new PeriodAgeCells(keys, age).residualise(outcome, weight);
            return;
        }
        Residualiser regression = new Residualiser();
        for (Bound term : terms) {
            Categories cells = null;
            double[] x = new double[0];
            int degree = 0;
            for (Variable variable : term.variables()) {
                if (variable.degree() > 0) {
                    x = sample.select(((NumberColumn) variable.values().orElseThrow()).values());
                    degree = variable.degree();
                } else {
                    Categories own = variable.cells().apply(sample, keys);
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
        double[] weights = weight;
        if (weights == null) {
            weights = new double[outcome.length];
            Arrays.fill(weights, 1);
        }
        regression.residualise(outcome, weights);
    }

    @Override
    public String toString() {
        return terms.stream().map(Bound::text).collect(Collectors.joining(" + "));
    }
}
