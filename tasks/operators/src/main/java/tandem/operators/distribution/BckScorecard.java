package tandem.operators.distribution;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import tandem.econometrics.distribution.internal.Group;
import tandem.econometrics.distribution.internal.Laboratory;
import tandem.numerics.BadInputException;
import tandem.numerics.Distributions;
import tandem.numerics.Samples;
import tandem.operators.Inputs;
import tandem.operators.Operator;
import tandem.operators.Option;
import tandem.operators.Results;
import tandem.operators.Scorecard;
import tandem.operators.Signature;
import tandem.tables.Table;
import tandem.tables.TableBuilder;

/** BCK's Table 2 from our laboratory, and the US exhibits that need their microdata. */
final class BckScorecard implements Operator<BckScorecard.Options> {
    // Table 2 by variable, then by the grouping variable, then by group: the model's correlation, in percent.
    private static final int[] MODEL = {
        96, 97, 93, 98, 90, 85, 98, 96, 92, 98, 96, 98, 95, 94, 81, 72, 69, 81, 96, 81, 87
    };
    private static final int[] INTERPOLATED = {
        84, 84, 42, 88, 78, 42, 76, 55, 55, 72, 34, 72, 50, 49, 45, 46, 33, 61, 96, 79, 31
    };
    private static final int[] TABLE_3 = {99, 99, 70, 89, 93, 86, 86, 77};
    private static final int[][] TABLE_4 = {{81, 82, 80, 80}, {83, 90, 79, 90}, {80, 94, 85, 94}};
    private static final int[] TABLE_7 = {79, 77, 64, 96};
    private static final double TOLERANCE = 0.1;
    private static final double AVERAGE_TOLERANCE = 0.05;
    private static final String COMMAND =
            "tandem run distributions --set surveys=data/us-surveys.yaml --set macro=FRED-QD"
                    + " --set factors=8 --set noise=keep --set feedback=true";

    record Options(
            @Option(
                    value = "A quick run has fewer economies, and its tolerances include its simulation error.",
                    orElse = "quick")
            Scorecard.Size size) {}

    /** One cell's correlations with the truth, by economy. */
    private record Cell(
            String variable,
            String by,
            String group,
            double[] model,
            double[] shrunk,
            double[] interpolated,
            double[] usual,
            double[] joint) {}

    @Override
    public Signature<Options> signature() {
        return Signature.of(
                        "bck-scorecard",
                        "Sets the laboratory's results beside Bayer, Calderon and Kuhn's.",
                        Options.class)
                .manyInput("economies", "The table paths of each distribution-laboratory.")
                .output("bck_laboratory", "Correlations with the truth, as in Table 2.")
                .output("first_economy", "The paths of the first economy.")
                .output("scorecard", "Each published cell beside ours.");
    }

    @Override
    public Results run(Inputs inputs, Options options) {
        List<Table> economies = inputs.tables("economies");
        if (economies.isEmpty()) {
            throw new BadInputException("The scorecard needs at least one simulated economy.");
        }
        // Stored tables may lack the columns of the default and the joint estimator.
        boolean joint = economies.stream().allMatch(economy -> economy.has("model_joint"));
        List<Cell> cells = cells(economies);
        Scorecard card = new Scorecard("BCK");
        TableBuilder rows = Table.withHeader(
                "variable",
                "by",
                "group",
                "model",
                "model_shrunk",
                "interpolation",
                "published_model",
                "published_interpolation",
                "model_default",
                "model_joint");
        String note = "Our economy is a household simulation, not the paper's HANK model."
                + (options.size() == Scorecard.Size.QUICK
                        ? " Quick run: the tolerance adds two simulation standard errors."
                        : "");

        for (int c = 0; c < cells.size(); c++) {
            Cell cell = cells.get(c);
            double model = Samples.mean(cell.model());
            double line = Samples.mean(cell.interpolated());

            rows.row(
                    cell.variable(),
                    cell.by(),
                    cell.group(),
                    model,
                    Samples.mean(cell.shrunk()),
                    line,
                    MODEL[c] / 100.0,
                    INTERPOLATED[c] / 100.0,
                    Samples.mean(cell.usual()),
                    Samples.mean(cell.joint()));
            card.compare(
                    "Table 2",
                    cell.variable() + " of the " + cell.group() + " by " + cell.by(),
                    MODEL[c] / 100.0,
                    model,
                    TOLERANCE + slack(cell.model(), options),
                    note);
        }
        double[] byEconomy = IntStream.range(0, economies.size())
                .mapToDouble(e -> cells.stream()
                        .mapToDouble(cell -> cell.model()[e])
                        .average()
                        .orElseThrow())
                .toArray();
        Table table = rows.build();
        card.compare(
                        "Table 2",
                        "average correlation",
                        Arrays.stream(MODEL).average().orElseThrow() / 100,
                        Samples.mean(byEconomy),
                        AVERAGE_TOLERANCE + slack(byEconomy, options),
                        note)
                .compare(
                        "Table 2",
                        "cells that beat interpolation",
                        MODEL.length,
                        wins(table, "model"),
                        0,
                        "In the paper's rounded figures one cell is a tie.");
        if (joint) {
            card.compare(
                    "Table 2",
                    "cells that beat interpolation with detrending=joint",
                    MODEL.length,
                    wins(table, "model_joint"),
                    0,
                    "Not the paper's estimator: Tandem's defaults, with the trends estimated jointly with the factors.");
        }
        addUnitedStates(card);
        return card.addTo(described(table, economies, joint));
    }

    private static Results described(Table table, List<Table> economies, boolean joint) {
        Results results = new Results()
                .finding(
                        "In %d simulated economies with %s samples, the paper's estimator correlates with the true group means at %.2f on"
                                + " average (%.2f with noise=shrink) and linear interpolation at %.2f. It beats interpolation in %d of %d"
                                + " cells. The economy is a household simulation, not the paper's HANK model.",
                        economies.size(),
                        economies.getFirst().attribute("sampling"),
                        Samples.mean(table.numbers("model")),
                        Samples.mean(table.numbers("model_shrunk")),
                        Samples.mean(table.numbers("interpolation")),
                        wins(table, "model"),
                        table.rowCount())
                .exhibit(
                        "bck_laboratory",
                        "Correlations with the simulated truth, averaged over economies, beside BCK's Table 2.",
                        table)
                .table("first_economy", economies.getFirst());
        Table paths = Table.stack(economies);
        results.finding(
                "With noise=shrink, the 90%% bands hold the truth in %.0f%% of quarters and cells.",
                100 * coverage(paths, "shrunk"));
        if (joint) {
            results.finding(
                    "With Tandem's defaults the average correlation is %.2f and %d cells beat interpolation. With detrending=joint it is"
                            + " %.2f, %d cells do, and the bands hold the truth in %.0f%%.",
                    Samples.mean(table.numbers("model_default")),
                    wins(table, "model_default"),
                    Samples.mean(table.numbers("model_joint")),
                    wins(table, "model_joint"),
                    100 * coverage(paths, "joint"));
        }
        return results;
    }

    private static long wins(Table cells, String estimator) {
        return IntStream.range(0, cells.rowCount())
                .filter(c -> cells.numbers(estimator)[c] > cells.numbers("interpolation")[c])
                .count();
    }

    private static double coverage(Table paths, String estimator) {
        double[] truth = paths.numbers("truth");
        double[] estimates = paths.numbers("model_" + estimator);
        double[] errors = paths.numbers("std_error_" + estimator);
        double margin = Distributions.normalQuantile(0.95);
        return (double) IntStream.range(0, truth.length)
                        .filter(i -> Math.abs(estimates[i] - truth[i]) <= margin * errors[i])
                        .count()
                / truth.length;
    }

    private static double slack(double[] byEconomy, Options options) {
        return options.size() == Scorecard.Size.QUICK && byEconomy.length > 1
                ? 2 * Samples.standardDeviation(byEconomy) / Math.sqrt(byEconomy.length)
                : 0;
    }

    private static List<Cell> cells(List<Table> economies) {
        List<Cell> cells = new ArrayList<>();
        Table keys = economies.getFirst().where("quarter", "1");
        for (int c = 0; c < keys.rowCount(); c++) {
            String variable = keys.texts("variable").get(c);
            String by = keys.texts("by").get(c);
            String group = keys.texts("group").get(c);
            List<Table> paths = economies.stream()
                    .map(e -> e.where("variable", variable).where("by", by).where("group", group))
                    .toList();
            Function<String, double[]> correlations = column -> paths.stream()
                    .mapToDouble(p ->
                            p.has(column) ? Samples.correlation(p.numbers("truth"), p.numbers(column)) : Double.NaN)
                    .toArray();
            cells.add(new Cell(
                    variable,
                    by,
                    group,
                    correlations.apply("model"),
                    correlations.apply("model_shrunk"),
                    correlations.apply("interpolated"),
                    correlations.apply("model_default"),
                    correlations.apply("model_joint")));
        }
        return cells;
    }

    private static void addUnitedStates(Scorecard card) {
        card.needsData("Section 4.2", "variance explained by eight factors", 0.99, how("", "factor_variance"));
        for (int f = 0; f < TABLE_3.length; f++) {
            card.needsData(
                    "Table 3",
                    "aggregate shocks' share, factor " + (f + 1),
                    TABLE_3[f] / 100.0,
                    how("", "variance_of_factors"));
        }
        for (int v = 0; v < TABLE_4.length; v++) {
            for (int g = 0; g < Group.FOUR.size(); g++) {
                card.needsData(
                        "Table 4",
                        "aggregate shocks' share, " + Laboratory.VARIABLES.get(v) + " of the "
                                + Group.FOUR.get(g).name(),
                        TABLE_4[v][g] / 100.0,
                        how("", "variance_of_moments"));
            }
        }
        card.needsData(
                        "Table 5",
                        "harmonic mean, 8 + 11 factors",
                        -54137.45,
                        how(" --set method=posterior", "marginal_density"))
                .needsData(
                        "Table 5",
                        "bridge, 8 + 11 factors",
                        -60434.82,
                        how(" --set method=posterior", "marginal_density"));
        for (int object = 0; object < TABLE_7.length; object++) {
            String name = object < 3 ? Laboratory.VARIABLES.get(object) : "copula";
            card.needsData("Table 7", "overall coverage, " + name, TABLE_7[object] / 100.0, how("", "coverage"));
        }
        card.needsData(
                        "Table 9",
                        "top wealth without 2004-2009, entire series",
                        0.95,
                        how(" --set holdout=wealth:2004Q1-2009Q4 --set reestimate=true", "holdout_correlations"))
                .needsData(
                        "Table 9",
                        "top consumption with the CEX every four years, entire series",
                        0.98,
                        how(" --set holdout=cex:every4 --set reestimate=true", "holdout_correlations"))
                .needsData(
                        "Figure 9", "consumption of the wealth-poor after 2007Q4", -0.10, how("", "recession_paths"));
    }

    private static String how(String options, String table) {
        return "With the US microdata: " + COMMAND + options + "; see " + table + ".";
    }
}
