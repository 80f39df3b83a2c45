package tandem.operators.panel;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import tandem.numerics.BadInputException;
import tandem.numerics.Parallel;
import tandem.operators.Inputs;
import tandem.operators.Operator;
import tandem.operators.Results;
import tandem.operators.Signature;
import tandem.operators.panel.internal.Categories;
import tandem.operators.panel.internal.CleanPanel;
import tandem.operators.panel.internal.Rows;
import tandem.tables.NumberColumn;
import tandem.tables.Table;
import tandem.tables.TextColumn;
import tandem.tables.formula.Formula;

/** Filters a raw panel, takes logs and residualises, and counts what each rule removes. */
final class CleanPanelOperator implements Operator<CleanPanelOptions> {
    private static final int MOST_GROUPS = 100;
    private static final double LARGEST_LOG = 100;
    private static final Pattern NAMED_AS_LOG = Pattern.compile("(?i)(log|ln)(\\(.*\\)|[\\w.]+)");

    @Override
    public Signature<CleanPanelOptions> signature() {
        return Signature.of(
                        "clean-panel",
                        "Selects a sample from a panel of incomes, takes logs and residualises on controls.",
                        CleanPanelOptions.class)
                .input("panel", "A row for each person and period, or a row a person with columns such as inc1990.")
                .optionalInput("deflator", "A table by time, such as a price index, whose columns formulas may use.")
                .output("panel", "id, time, age, y (the residual), income, weight and perhaps group, sorted.")
                .output("attrition", "The rows and people left after each rule.")
                .output("waves", "The size and dispersion of each wave.");
    }

    @Override
    public Results run(Inputs inputs, CleanPanelOptions options) {
        Results results = new Results();
        PanelFile file = new PanelFile(inputs, options);
        RawPanel panel = file.panel();
        Sample sample = new Sample(panel);
        if (options.keep().isPresent()) {
            double[] keep = options.keep().get().evaluate(panel);
            sample.keep("Keep " + options.keep().get(), row -> Math.abs(keep[row]) > 0);
        }
        sample.requireDistinct();
        file.warn(sample, results);

        double[] age = Ages.screened(file.age().map(panel::values).orElseGet(() -> unknown(panel)), sample, results);
        if (options.repairAge()) {
            age = age.clone();
            Ages.repair(age, panel);
        }
        double[] income = panel.values(file.income());
        warnIfInLogs(file.income(), income, sample, options.log(), results);
        options.rules().apply(sample, panel, age, income, options.log());

        Optional<double[]> weights = file.weight().map(panel::values);
        weights.ifPresent(values -> requireWeights(values, sample, panel));
        Optional<Categories> group = file.group()
                .map(formula -> Categories.of(
                        formula.isVariable()
                                ? panel.column(formula.variables().getFirst())
                                : new NumberColumn(formula.evaluate(panel))));
        group.ifPresent(values -> sample.require("Group is known", row -> values.codes()[row] >= 0));
        ControlColumns controls = new ControlColumns(options.controls(), file, age);
        controls.require(sample);
        Ages.warnOfCodes(age, sample, results);

        age = sample.select(age);
        income = sample.select(income);
        double[] weight = weights.map(sample::select).orElse(null);
        Sample.Keys keys = sample.keys();
        double[] y = options.log() ? logs(income) : income.clone();
        if (!controls.isEmpty()) {
            controls.residualise(sample, keys, y, weight, age);
        }
        Table clean = Table.empty()
                .withSharedIntegers("id", keys.people().codes())
                .withSharedIntegers("time", keys.periods())
                .with("age", age)
                .with("y", y)
                .with("income", income)
                .withAttribute(
                        CleanPanel.FREQUENCY, panel.times().frequency().name().toLowerCase(Locale.ROOT))
                .withAttribute(CleanPanel.TIME_DUMMIES, Boolean.toString(controls.hasTimeDummies()));
        clean = weight == null ? clean.withConstant("weight", 1) : clean.with("weight", weight);
        if (group.isPresent()) {
            clean = clean.with(
                    "group", checked(group.get().select(sample.rows()).asText()));
        }

        WaveSummary waves = new WaveSummary(panel.times().frequency(), keys, y, income, weight);
        waves.warnOfTopCodes(results);
        waves.warnOfBreak(results);
        return results.table("panel", clean)
                .finding(
                        "The panel has %,d observations of %,d people, from %s. The outcome is %s%s.",
                        sample.size(),
                        keys.people().count(),
                        waves.span(),
                        options.log() ? "log(" + file.income() + ")" : file.income(),
                        controls.isEmpty() ? "" : ", residualised on " + controls)
                .exhibit("attrition", "Sample attrition: the rows and people left after each rule.", sample.attrition())
                .exhibit(
                        "waves",
                        "The panel wave by wave: the outcome's mean and standard deviation, and the standard deviation"
                                + " of its growth since the wave before.",
                        waves.table());
    }

    private static TextColumn checked(TextColumn groups) {
        if (groups.levels().size() > MOST_GROUPS) {
            throw new BadInputException(
                    "The option group gives " + groups.levels().size() + " groups; the limit is " + MOST_GROUPS
                            + ". Use a coarser one, such as floor(age / 10).");
        }
        if (groups.levels().contains(CleanPanel.EVERYONE)) {
            throw new BadInputException("A group is named \"" + CleanPanel.EVERYONE
                    + "\", which results use for the whole sample. Rename it.");
        }
        return groups;
    }

    private static double[] unknown(RawPanel panel) {
        double[] values = new double[panel.rowCount()];
        Arrays.fill(values, Double.NaN);
        return values;
    }

    private static void requireWeights(double[] weight, Sample sample, RawPanel panel) {
        if (sample.bounds(weight).isAbove(0)) {
            return;
        }
        for (int row : sample.rows()) {
            if (weight[row] < 0 || Double.isInfinite(weight[row])) {
                throw new BadInputException(panel.place(row) + ": the weight is " + NumberColumn.format(weight[row])
                        + ". If that means missing, leave such rows out with keep.");
            }
        }
        sample.requireAbove("Weight is positive", weight, 0);
    }

    /** Taking logs of residuals would quietly drop half the sample, and not taking them of levels misleads too. */
    private static void warnIfInLogs(Formula formula, double[] income, Sample sample, boolean log, Results results) {
        if (log && sample.bounds(income).least() >= 0 && sample.hasAny(row -> income[row] > LARGEST_LOG)) {
            return;
        }
        int[] rows = sample.rows();
        double[] counts = Parallel.sum(rows.length, Rows.BLOCK, 4, (from, to, total) -> {
            int negative = 0;
            int large = 0;
            int likeLogs = 0;
            int positive = 0;
            for (int i = from; i < to; i++) {
                double value = income[rows[i]];
                negative += value < 0 ? 1 : 0;
                large += value > LARGEST_LOG ? 1 : 0;
                // The logs of 50 to 25 million. Wages by the hour spread beyond this range.
                likeLogs += value > 4 && value < 17 ? 1 : 0;
                positive += value > 0 ? 1 : 0;
            }
            System.arraycopy(new double[] {negative, large, likeLogs, positive}, 0, total, 0, total.length);
        });
        double negative = counts[0];
        double large = counts[1];
        double likeLogs = counts[2];
        double positive = counts[3];
        if (log && negative > rows.length / 5) {
            results.warning(
                    "Income is negative in %.0f%% of rows, which taking logs drops. If it is in logs or is a residual"
                            + " already, add --set log=false.",
                    100.0 * negative / rows.length);
        } else if (log
                && large == 0
                && (NAMED_AS_LOG.matcher(formula.toString()).matches()
                        || positive >= 100 && likeLogs > 0.99 * positive)) {
            results.warning(
                    "Income (%s) looks like a logarithm already, and log=true takes its logarithm again. If it is one, add --set log=false.",
                    formula);
        } else if (!log && large > rows.length / 2) {
            results.warning("Income looks like a level, but log=false, so results are in its units and not in logs.");
        }
    }

    private static double[] logs(double[] values) {
        double[] logs = new double[values.length];
        Parallel.forBlocks(values.length, Rows.BLOCK, (from, to) -> {
            for (int row = from; row < to; row++) {
                logs[row] = StrictMath.log(values[row]);
            }
        });
        return logs;
    }
}
