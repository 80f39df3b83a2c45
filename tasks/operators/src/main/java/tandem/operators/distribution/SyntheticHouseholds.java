package tandem.operators.distribution;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import tandem.econometrics.distribution.JointDistribution;
import tandem.econometrics.distribution.Ranks;
import tandem.econometrics.distribution.internal.Group;
import tandem.econometrics.distribution.internal.Reconstruction;
import tandem.econometrics.distribution.internal.Statistic;
import tandem.econometrics.distribution.internal.SurveyModel;
import tandem.numerics.Parallel;
import tandem.operators.Results;
import tandem.tables.Table;
import tandem.tables.TableBuilder;
import tandem.tables.TextColumn;

/** The synthetic microdata of BCK (26), and how far the polynomials stray from a proper distribution. */
final class SyntheticHouseholds {
    private static final double TOLERABLE_NEGATIVE_MASS = 0.02;
    private static final double TOLERABLE_FALL = 0.02;

    private SyntheticHouseholds() {}

    /** One row a quarter and cell of equal groups of the variables that the view holds. */
    static Table microdata(Reconstruction source, int groups, Anchors anchors) {
        SurveyModel model = source.view().model();
        int[] variables = model.variablesIn(source.view().trend(model.firstQuarter()));
        int cells = Math.powExact(groups, variables.length);
        int rows = cells * model.quarters();
        double[] weights = new double[rows];
        double[][][] means = new double[model.quarters()][variables.length][groups];
        Parallel.forEach(model.quarters(), t -> {
            JointDistribution distribution = source.at(model.firstQuarter() + t);
            System.arraycopy(distribution.cellMasses(groups, variables), 0, weights, t * cells, cells);
            for (int k = 0; k < variables.length; k++) {
                int v = variables[k];
                Arrays.setAll(
                        means[t][k],
                        g -> distribution.mean(v, Group.equal(g, groups).in(v)));
            }
        });
        List<String> periods = IntStream.rangeClosed(model.firstQuarter(), model.lastQuarter())
                .mapToObj(Quarters::label)
                .toList();
        Table table = Table.empty()
                .with(
                        "period",
                        TextColumn.coded(
                                IntStream.range(0, rows).map(row -> row / cells).toArray(), periods))
                .with(
                        "cell",
                        IntStream.range(0, rows).map(row -> row % cells + 1).toArray())
                .with("weight", weights);
        for (int position = 0; position < variables.length; position++) {
            int k = position;
            int stride = Math.powExact(groups, k);
            int[] group =
                    IntStream.range(0, rows).map(row -> row / stride % groups).toArray();
            double[] values = IntStream.range(0, rows)
                    .mapToDouble(row -> means[row / cells][k][group[row]])
                    .toArray();
            String name = model.basis().variables().get(variables[k]);
            table = table.with(
                            name + "_group",
                            Arrays.stream(group).map(g -> g + 1).toArray())
                    .with(name, values);
            if (anchors.has(variables[k])) {
                double[] anchor = anchors.means()[variables[k]];
                table = table.with(
                        name + "_level",
                        IntStream.range(0, rows)
                                .mapToDouble(row -> values[row] * anchor[row / cells])
                                .toArray());
            }
        }
        return table;
    }

    /** The worst quarter of each view, and warnings about the first view. */
    static void addValidity(List<Reconstruction> sources, Results results) {
        TableBuilder rows = Table.withHeader("survey", "object", "check", "lowest", "highest");
        for (Reconstruction source : sources) {
            SurveyModel model = source.view().model();
            String name = source.view().name();
            boolean warn = source.equals(sources.getFirst());
            int[] variables = model.variablesIn(source.view().trend(model.firstQuarter()));
            for (int v : variables) {
                String variable = model.basis().variables().get(v);
                double[] mean = range(source, d -> d.mean(v, Ranks.all()));
                double[] falling = range(source, d -> d.fallingShare(v));
                rows.row(name, variable, "implied_mean", mean[0], mean[1])
                        .row(name, variable, "falling_share", falling[0], falling[1]);
                if (warn && falling[1] > TOLERABLE_FALL) {
                    results.warning(
                            "The quantile function of %s falls over as much as %.0f%% of the ranks. Trust means over wide groups"
                                    + " more than single quantiles.",
                            variable, 100 * falling[1]);
                }
            }
            if (variables.length > 1) {
                double[] negative = range(
                        source,
                        d -> Arrays.stream(d.cellMasses(10, variables))
                                .map(m -> Math.max(0, -m))
                                .sum());
                rows.row(name, "copula", "negative_mass", negative[0], negative[1]);
                if (warn && negative[1] > TOLERABLE_NEGATIVE_MASS) {
                    results.warning(
                            "The copula gives negative weights to some decile cells, %.1f%% of all households in the worst quarter."
                                    + " They stand unclipped in the synthetic microdata; wider groups are safer.",
                            100 * negative[1]);
                }
            }
        }
        results.exhibit(
                "validity",
                "The range over quarters of the implied mean (ideally 1), of the share of ranks where a quantile function falls,"
                        + " and of the copula's negative mass on the decile grid.",
                rows.build());
    }

    private static double[] range(Reconstruction source, ToDoubleFunction<JointDistribution> check) {
        double[] values = Arrays.stream(source.estimates(List.of(new Statistic(0, 0, "", check))))
                .mapToDouble(row -> row[0])
                .sorted()
                .toArray();
        return new double[] {values[0], values[values.length - 1]};
    }
}
