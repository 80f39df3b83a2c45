package tandem.operators.combined;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tandem.econometrics.combined.MomentBlock.Side;
import tandem.econometrics.combined.Sampling;
import tandem.numerics.BadInputException;
import tandem.operators.combined.internal.PanelIndex;
import tandem.tables.Column;
import tandem.tables.NumberColumn;
import tandem.tables.TableBuilder;
import tandem.tables.Times;
import tandem.tables.formula.Program;
import tandem.tables.formula.Scope;

/** The rows that a block's moments average over, in order of time where time matters. */
final class BlockSample implements Scope {
    final ModelBlock block;
    final DataFile file;
    /** The names that this block's formulas take as parameters: all common ones, then those of a period. */
    final List<String> parameters;

    private final Map<Uses.Lagged, Column> selected = new HashMap<>();
    private final List<Rule> rules = new ArrayList<>();
    private final Optional<double[]> allWeights;
    private final Optional<int[]> allClusters;
    private final boolean reordered;
    private int[] rows;

    private record Rule(String text, int rows) {}

    BlockSample(ModelFile model, ModelBlock block, DataFile file) {
        this.block = block;
        this.file = file;
        parameters = Stream.concat(model.commonParameters().stream(), block.byPeriod.names().stream())
                .toList();
        rows = IntStream.range(0, file.rowCount()).toArray();
        rules.add(new Rule("in the file", rows.length));
        if (file.hasTimeColumn()) {
            applyCalendar();
        }
        applyWindow();
        block.keep.map(this::values).ifPresent(keep -> retain("that pass keep", row -> Math.abs(keep[row]) > 0));
        allWeights = block.weight.map(this::values);
        allWeights.ifPresent(this::applyWeights);
        allClusters = block.node.optional("hac").isPresent()
                ? Optional.empty()
                : file.numbered(DataFile.CLUSTER).or(() -> file.numbered(DataFile.UNIT));
        allClusters.ifPresent(cluster -> retain("with a cluster", row -> cluster[row] != PanelIndex.NONE));
        applyMoments(model);
        reordered = block.side == Side.MACRO || block.hasPeriodEffects();
        if (reordered) {
            int[] before = rows;
            rows = Arrays.stream(new PanelIndex(new int[rows.length], periods()).rows())
                    .map(i -> before[i])
                    .toArray();
        }
        if (rows.length <= block.common.parameters().size()) {
            throw block.node.error("too few rows of " + file.reader().fileName() + " are left for "
                    + block.common.parameters().size() + " parameters: "
                    + String.join(
                            ", ",
                            rules.stream()
                                    .map(rule -> rule.rows() + " " + rule.text())
                                    .toList())
                    + ".");
        }
        checkUnits();
    }

    /** Centred moments sum to zero, so one cluster, or a window as wide as the sample, makes the errors vanish. */
    private void checkUnits() {
        int units = independentUnits();
        if (allClusters.isPresent() && units < 2) {
            throw block.node.error("all rows are in one cluster, which leaves no standard errors.");
        }
        hacLags().filter(lags -> units < 2 || lags >= units).ifPresent(lags -> {
            throw block.node
                    .get("hac")
                    .error("Newey-West errors need at least two periods and fewer lags than periods (lags: " + lags
                            + ", periods: " + units + "). Lower hac, or leave it out.");
        });
    }

    /** The period of each row. */
    int[] periods() {
        int[] all = file.times().periods();
        return Arrays.stream(rows).map(row -> all[row]).toArray();
    }

    Optional<double[]> weights() {
        return allWeights.map(all -> new NumberColumn(all).select(rows).values());
    }

    /** Each row's cluster, numbered from 0 with none skipped. */
    Optional<int[]> clusters() {
        return allClusters.map(all -> {
            int[] numbers = new int[all.length];
            int[] clusters = new int[rows.length];
            int count = 0;
            for (int i = 0; i < rows.length; i++) {
                if (numbers[all[rows[i]]] == 0) {
                    numbers[all[rows[i]]] = ++count;
                }
                clusters[i] = numbers[all[rows[i]]] - 1;
            }
            return clusters;
        });
    }

    /** The Newey-West lags, if the block asks for them. */
    Optional<Integer> hacLags() {
        return block.node.optional("hac").map(_ -> block.hacLags(distinctPeriods()));
    }

    Sampling sampling() {
        Sampling sampling = hacLags()
                .map(lags -> Sampling.serial(periods(), lags))
                .or(() -> clusters().map(Sampling::clustered))
                .orElseGet(Sampling::independent);
        return weights().map(sampling::weighted).orElse(sampling);
    }

    /** The number of clusters, periods or rows that the covariance is estimated from. */
    int independentUnits() {
        return hacLags().isPresent()
                ? distinctPeriods()
                : clusters()
                        .map(clusters -> Arrays.stream(clusters).max().orElse(0) + 1)
                        .orElse(rows.length);
    }

    /** Adds the rows left after each rule. */
    void describe(TableBuilder table) {
        rules.forEach(rule -> table.row(block.name(), rule.text(), rule.rows()));
    }

    @Override
    public int rowCount() {
        return rows.length;
    }

    @Override
    public Column column(String name) {
        return lagged(name, 0);
    }

    @Override
    public Column lagged(String name, int periods) {
        return selected.computeIfAbsent(new Uses.Lagged(name, periods), _ -> {
            Column whole = file.lagged(name, periods);
            return !reordered && rows.length == file.rowCount() ? whole : whole.select(rows);
        });
    }

    @Override
    public double at(String name, String date, int lag) {
        return file.at(name, date, lag);
    }

    private int distinctPeriods() {
        return (int) Arrays.stream(periods()).distinct().count();
    }

    private void applyCalendar() {
        int[] periods = file.times().periods();
        if (block.side == Side.MACRO) {
            file.index();
        }
        retain("with a time", row -> periods[row] != Times.MISSING);
    }

    private void applyWindow() {
        block.node.optional("from").ifPresent(from -> {
            int first = Term.at(from, () -> file.period(from.text()));
            retain("from " + from.text(), row -> file.times().periods()[row] >= first);
        });
        block.node.optional("to").ifPresent(to -> {
            int last = Term.at(to, () -> file.period(to.text()));
            retain("to " + to.text(), row -> file.times().periods()[row] <= last);
        });
    }

    private void applyWeights(double[] weights) {
        for (int row : rows) {
            if (weights[row] < 0 || Double.isInfinite(weights[row])) {
                throw new BadInputException(file.reader().place(row) + ": the weight is " + weights[row]
                        + ". Weights must be finite and not negative.");
            }
        }
        retain("with a positive weight", row -> weights[row] > 0);
    }

    /** A moment may be undefined where data are missing, which drops the row, and nowhere else. */
    private void applyMoments(ModelFile model) {
        double[] start = DoubleStream.concat(
                        model.blocks().stream().flatMapToDouble(other -> Arrays.stream(other.common.start())),
                        Arrays.stream(block.byPeriod.start()))
                .toArray();
        boolean[] missing = new boolean[file.rowCount()];
        double[][] all = compile(block.moments()).evaluate(start);
        for (int k = 0; k < all.length; k++) {
            Term moment = block.moments().get(k);
            double[] values = all[k];
            List<Column> read = new Uses(List.of(moment), parameters)
                    .lags.stream()
                            .map(lag -> file.lagged(lag.name(), lag.periods()))
                            .toList();
            for (int row : rows) {
                if (!Double.isFinite(values[row])) {
                    missing[row] = true;
                    if (read.stream().noneMatch(column -> column.isMissing(row))) {
                        throw undefined(moment, row, values);
                    }
                }
            }
        }
        retain("with all data present", row -> !missing[row]);
    }

    private Program compile(List<Term> terms) {
        try {
            return Program.compile(terms.stream().map(Term::formula).toList(), parameters, file);
        } catch (BadInputException e) {
            // One at a time, to find the place.
            terms.forEach(term ->
                    Term.at(term.place(), () -> Program.compile(List.of(term.formula()), parameters, file)));
            throw e;
        }
    }

    private BadInputException undefined(Term moment, int row, double[] values) {
        boolean everywhere = Arrays.stream(rows).noneMatch(other -> Double.isFinite(values[other]));
        return moment.place()
                .error("at the starting values, \"" + moment.place().text() + "\" is not a number in "
                        + (everywhere ? "any row" : file.reader().place(row))
                        + ". Look for a division by zero or the log or root of a number that is not positive; then"
                        + " change the starting values" + (everywhere ? "." : ", or drop such rows with keep."));
    }

    private double[] values(Term term) {
        for (String name : term.formula().variables()) {
            if (parameters.contains(name)) {
                throw term.place().error("this may depend on the data alone, not on the parameter " + name + ".");
            }
        }
        return Term.at(term.place(), () -> term.formula().evaluate(file));
    }

    private void retain(String rule, IntPredicate test) {
        int before = rows.length;
        rows = Arrays.stream(rows).filter(test).toArray();
        if (rows.length < before) {
            rules.add(new Rule(rule, rows.length));
        }
    }
}
