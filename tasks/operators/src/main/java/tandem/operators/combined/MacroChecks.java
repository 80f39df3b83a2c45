package tandem.operators.combined;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tandem.econometrics.combined.BonferroniUnion;
import tandem.econometrics.combined.CombinedFit;
import tandem.econometrics.combined.GridBootstrap;
import tandem.econometrics.combined.GridBootstrap.Interval;
import tandem.econometrics.combined.Inference;
import tandem.econometrics.combined.MomentBlock.Side;
import tandem.numerics.Distributions;
import tandem.numerics.NumericalException;
import tandem.numerics.RandomStream;
import tandem.numerics.Samples;
import tandem.operators.Estimate;
import tandem.operators.Results;
import tandem.operators.combined.BoundModel.Block;
import tandem.operators.combined.CombinedGmmOperator.Settings;
import tandem.operators.combined.CombinedGmmOperator.UnitRoot;
import tandem.operators.combined.ModelBlock.Autoregression;
import tandem.tables.Table;
import tandem.tables.TableBuilder;

/** Looks for what would invalidate the macro part of the errors: serial correlation, and a root near one. */
record MacroChecks(BoundModel bound, CombinedFit fit, Results results) {
    private static final String SPEC = "unit_root";
    private static final int FEWEST_PAIRS = 8;
    private static final double CORRELATED = 3;
    /** Among many short series, some noise would pass for a unit root without this floor. */
    private static final double PERSISTENT = 0.5;

    void run(Settings settings, RandomStream random) {
        Block block = bound.blocks.getLast();
        Optional<Autoregression> declared = block.source().autoregression;
        if (settings.unitRoot() == UnitRoot.ALWAYS && declared.isEmpty()) {
            throw bound.model.root.error("unit_root=always needs to know the autoregression. In the macro block, add"
                    + " \"autoregression: {parameter: rho, series: x}\".");
        }
        if (block.source().side != Side.MACRO) {
            return;
        }
        int[] periods = block.sample().periods();
        int[] followers = IntStream.range(1, periods.length)
                .filter(i -> periods[i] == periods[i - 1] + 1)
                .toArray();
        if (followers.length >= FEWEST_PAIRS && block.sample().hacLags().isEmpty()) {
            checkCorrelation(block, followers);
        }
        if (declared.isPresent()) {
            checkDeclared(block, declared.get(), settings, random);
        } else if (followers.length >= FEWEST_PAIRS) {
            checkPersistence(block, periods);
        }
    }

    private void checkCorrelation(Block block, int[] followers) {
        double[][] moments = block.moments().momentSeries(fit.estimates());
        for (int k = 0; k < moments.length; k++) {
            double[] series = moments[k];
            double correlation = Samples.correlation(
                    Arrays.stream(followers).mapToDouble(i -> series[i]).toArray(),
                    Arrays.stream(followers).mapToDouble(i -> series[i - 1]).toArray());
            if (varies(series) && Math.abs(correlation) * Math.sqrt(followers.length) > CORRELATED) {
                results.warning(
                        "Macro moment %d is serially correlated (%.2f at one lag), which the errors ignore. Add"
                                + " \"hac: auto\" to the macro block.",
                        k + 1, correlation);
                return;
            }
        }
    }

    /** A persistent regressor shows in the derivatives of the moments, even where the moments themselves are noise. */
    private void checkPersistence(Block block, int[] periods) {
        Stream.of(block.moments().momentSeries(fit.estimates()), block.moments().derivativeSeries(fit.estimates()))
                .flatMap(Arrays::stream)
                .filter(MacroChecks::varies)
                .map(series -> GridBootstrap.of(
                        onCalendar(series, periods, periods[0], periods[periods.length - 1]),
                        GridBootstrap.Terms.CONSTANT))
                .filter(series -> series.nearUnitRoot() && series.persistence() > PERSISTENT)
                .findFirst()
                .ifPresent(series -> results.warning(
                        "A series in the macro moments is near a unit root (autocorrelation %.2f), so the normal"
                                + " intervals may be wrong. Difference it, or if a parameter is its AR(1) coefficient,"
                                + " add \"autoregression: {parameter: NAME, series: FORMULA}\" to the macro block for"
                                + " intervals that hold.",
                        series.persistence()));
    }

    private void checkDeclared(Block block, Autoregression declared, Settings settings, RandomStream random) {
        int[] periods = block.sample().periods();
        double[] series = onCalendar(
                bound.series(declared.series(), block.sample().file, fit),
                block.sample().file.times().periods(),
                periods[0] - 1,
                periods[periods.length - 1]);
        GridBootstrap bootstrap = Term.at(declared.series().place(), () -> GridBootstrap.of(series, declared.terms()));
        Inference rho = fit.parameter(declared.parameter());
        if (!(Math.abs(bootstrap.persistence() - rho.estimate()) <= rho.standardError())) {
            results.warning(
                    "%s is %.3f, but least squares on the declared series gives %.3f. Check the series and terms of"
                            + " the autoregression.",
                    declared.parameter(), rho.estimate(), bootstrap.persistence());
        }
        if (bootstrap.nearUnitRoot()) {
            results.warning(
                    "%s is %.3f, and a unit root cannot be ruled out, so the normal intervals may be wrong. %s",
                    declared.parameter(),
                    rho.estimate(),
                    settings.unitRoot() == UnitRoot.NEVER
                            ? "Set unit_root=auto for intervals that hold."
                            : "Use the table unit_root.");
        }
        if (settings.unitRoot() == UnitRoot.ALWAYS
                || (settings.unitRoot() == UnitRoot.AUTO && bootstrap.nearUnitRoot())) {
            bootstrap
                    .interval((1 + settings.coverage()) / 2, settings.replications(), random)
                    .ifPresentOrElse(
                            interval -> addUnion(declared.parameter(), interval, settings.coverage()),
                            () -> results.warning("The grid bootstrap rejects every root between -1 and 1: the series"
                                    + " looks explosive, and there is no table unit_root."));
        }
    }

    private void addUnion(String parameter, Interval interval, double coverage) {
        Optional<BonferroniUnion> union = union(parameter, interval);
        double critical = Distributions.normalQuantile((1 + coverage) / 2);
        TableBuilder table =
                Table.withHeader("parameter", "estimate", "lower", "upper", "normal_lower", "normal_upper");
        for (String name : Stream.concat(bound.model.commonParameters().stream(), bound.model.derived.keySet().stream())
                .toList()) {
            Term term = bound.model.derived.get(name);
            Function<CombinedFit, Inference> quantity =
                    term == null ? held -> held.parameter(name) : held -> bound.derived(term, held);
            Interval robust = name.equals(parameter)
                    ? interval
                    : union.map(fits -> fits.interval(quantity, (1 + coverage) / 2))
                            .orElse(new Interval(Double.NaN, Double.NaN));
            Inference normal = quantity.apply(fit);
            double margin = critical * normal.standardError();
            table.row(
                    name,
                    normal.estimate(),
                    robust.lower(),
                    robust.upper(),
                    normal.estimate() - margin,
                    normal.estimate() + margin);
            results.estimate(new Estimate(SPEC, name, normal.estimate(), Double.NaN, robust.lower(), robust.upper()));
        }
        results.exhibit(
                "unit_root",
                "Intervals of at least " + ModelReport.percent(coverage)
                        + " that hold near a unit root, beside the normal"
                        + " ones: a " + ModelReport.percent((1 + coverage) / 2) + " grid-bootstrap interval for "
                        + parameter + ", and for the rest the union of such intervals over it. A blank one is unbounded"
                        + " or undefined somewhere in that range.",
                table.build());
    }

    private Optional<BonferroniUnion> union(String parameter, Interval interval) {
        try {
            return Optional.of(BonferroniUnion.over(fit, parameter, interval));
        } catch (NumericalException e) {
            results.warning(
                    "The model has no solution for some %s between %.3f and %.3f, so the other parameters have no"
                            + " unit-root interval.",
                    parameter, interval.lower(), interval.upper());
            return Optional.empty();
        }
    }

    private static boolean varies(double[] series) {
        return Arrays.stream(series).anyMatch(value -> value != series[0]);
    }

    private static double[] onCalendar(double[] values, int[] periods, int first, int last) {
        double[] series = new double[last - first + 1];
        Arrays.fill(series, Double.NaN);
        for (int row = 0; row < values.length; row++) {
            if (periods[row] >= first && periods[row] <= last) {
                series[periods[row] - first] = values[row];
            }
        }
        return series;
    }
}
