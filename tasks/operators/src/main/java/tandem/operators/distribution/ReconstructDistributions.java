package tandem.operators.distribution;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tandem.econometrics.distribution.Ranks;
import tandem.econometrics.distribution.internal.Group;
import tandem.econometrics.distribution.internal.Reconstruction;
import tandem.econometrics.distribution.internal.Statistic;
import tandem.econometrics.distribution.internal.SurveyModel;
import tandem.econometrics.distribution.internal.View;
import tandem.numerics.BadInputException;
import tandem.numerics.Matrices;
import tandem.operators.Inputs;
import tandem.operators.Operator;
import tandem.operators.Option;
import tandem.operators.ReadingOptions;
import tandem.operators.Results;
import tandem.operators.Signature;
import tandem.tables.Names;
import tandem.tables.NumberColumn;
import tandem.tables.Table;
import tandem.tables.TableBuilder;

/** The quarterly statistics of BCK 3.3 and appendix E, by survey and as a consensus. */
final class ReconstructDistributions implements Operator<ReconstructDistributions.Options> {
    private static final int MOST_CELLS = 10_000;

    record Options(
            ViewOptions view,

            @Option(value = "Add the trend back; false gives the business cycle about the mean.", orElse = "true")
            boolean trend,

            @Option(
                    value = "The ranks at which to report quantiles.",
                    orElse = "0.1,0.25,0.5,0.75,0.9,0.99",
                    min = 0.0001,
                    max = 0.9999)
            List<Double> ranks,

            @Option(
                    value = "Equal groups of each variable in the synthetic microdata; 10, or 5 with four variables.",
                    min = 2,
                    max = 100)
            Optional<Integer> groups,

            @Option(value = "The survey in whose terms the synthetic microdata are.", orElse = "consensus")
            String microdataSurvey,

            @Option("The anchors' columns, in the order of the variables, if they are not named after them.")
            List<String> anchorColumns,

            ReadingOptions reading) {}

    @Override
    public Signature<Options> signature() {
        return Fitted.declare(Signature.of(
                        "distribution-moments",
                        "Quarterly quantiles, group means, shares, Ginis, rank correlations and synthetic microdata.",
                        Options.class))
                .optionalInput(
                        "anchors", "A table by time of each variable's mean per household, for results in levels.")
                .output(
                        "group_means",
                        "Each variable's mean in its bottom 50%, middle 40% and top 10%, relative to its mean.")
                .output("group_shares", "Those groups' shares of the total, and the top 1%'s.")
                .output("quantiles", "Quantiles relative to the mean.")
                .output("gini", "Gini coefficients.")
                .output("cross_means", "Each variable's mean by groups of another.")
                .output("rank_correlations", "Spearman's and Kendall's correlations.")
                .output("levels_*", "group_means, quantiles and cross_means in the anchors' units.")
                .output("validity", "Implied means, falling quantile functions and negative copula mass.")
                .output("synthetic_households", "One weighted household a quarter and cell of ranks.")
                .output("series", "Many group means, named as compare-distributions expects.");
    }

    @Override
    public Results run(Inputs inputs, Options options) {
        Fitted fitted = Fitted.read(inputs);
        SurveyModel model = fitted.model();
        Results results = new Results();
        Anchors anchors = Anchors.read(inputs, options.anchorColumns(), options.reading(), model, results);
        List<Reconstruction> sources = Stream.concat(
                        Stream.of(options.view().consensusOf(fitted)),
                        IntStream.range(0, model.surveys().size()).mapToObj(j -> View.of(model, j)))
                .map(view -> options.view().reconstruct(view, fitted))
                .map(source -> options.trend() ? source : source.withoutTrend())
                .toList();
        Table microdata = SyntheticHouseholds.microdata(chosen(sources, options), groups(model, options), anchors);
        List<MomentTable> tables = families(model.basis().dimension(), options.ranks());
        List<Statistic> all =
                tables.stream().flatMap(table -> table.statistics().stream()).toList();
        for (Reconstruction source : sources) {
            double[][] estimates = source.estimates(all);
            double[][] errors = source.standardErrors(all);
            int offset = 0;
            for (MomentTable table : tables) {
                table.add(source.view(), estimates, errors, offset, anchors);
                offset += table.statistics().size();
            }
            inputs.progress().report(sources.indexOf(source) + 1, sources.size());
        }

        addFindings(sources.getFirst(), results);
        tables.forEach(table -> table.addTo(results));
        SyntheticHouseholds.addValidity(sources, results);
        return results.table(
                        "series",
                        Table.stack(sources.stream()
                                .map(source -> series(source, anchors))
                                .toList()))
                .microdata(
                        "synthetic_households",
                        "Synthetic households: each cell's means, relative to the overall means, and its weight.",
                        microdata);
    }

    private static Reconstruction chosen(List<Reconstruction> sources, Options options) {
        List<String> names =
                sources.stream().map(source -> source.view().name()).toList();
        if (!names.contains(options.microdataSurvey())) {
            throw new BadInputException("Option microdata_survey: there is no survey " + options.microdataSurvey()
                    + ". " + Names.suggest(options.microdataSurvey(), names));
        }
        return sources.get(names.indexOf(options.microdataSurvey()));
    }

    private static int groups(SurveyModel model, Options options) {
        int dimension = model.basis().dimension();
        int groups = options.groups().orElse(dimension == 4 ? 5 : 10);
        if (Math.powExact(groups, dimension) > MOST_CELLS) {
            throw new BadInputException(groups + " groups of " + dimension + " variables make over " + MOST_CELLS
                    + " cells. Lower groups.");
        }
        return groups;
    }

    private static List<MomentTable> families(int dimension, List<Double> ranks) {
        List<Statistic> shares = new ArrayList<>();
        List<Statistic> quantiles = new ArrayList<>();
        List<Statistic> ginis = new ArrayList<>();
        List<Statistic> correlations = new ArrayList<>();
        for (int variable = 0; variable < dimension; variable++) {
            int v = variable;
            Stream.concat(Group.THREE.stream(), Stream.of(new Group("top1", 0.99, 1)))
                    .forEach(group -> shares.add(new Statistic(v, v, group.name(), d -> d.share(v, group.in(v)))));
            ranks.forEach(
                    rank -> quantiles.add(new Statistic(v, v, NumberColumn.format(rank), d -> d.quantile(v, rank))));
            ginis.add(new Statistic(v, v, "gini", d -> d.gini(v)));
            IntStream.range(v + 1, dimension).forEach(by -> {
                correlations.add(new Statistic(v, by, "spearman", d -> d.spearman(v, by)));
                correlations.add(new Statistic(v, by, "kendall", d -> d.kendall(v, by)));
            });
        }
        List<Statistic> cross = Statistic.allMeans(dimension, Group.THREE).stream()
                .filter(s -> s.variable() != s.by())
                .toList();
        return List.of(
                new MomentTable(
                        "group_means",
                        "Each variable's mean in its own groups",
                        new MomentTable.Layout(false, "group", true),
                        Statistic.groupMeans(dimension, Group.THREE)),
                new MomentTable(
                        "group_shares",
                        "Each group's share of the total",
                        new MomentTable.Layout(false, "group", false),
                        shares),
                new MomentTable("quantiles", "Quantiles", new MomentTable.Layout(false, "rank", true), quantiles),
                new MomentTable("gini", "Gini coefficients", new MomentTable.Layout(false, "measure", false), ginis),
                new MomentTable(
                        "cross_means",
                        "Each variable's mean by groups of another",
                        new MomentTable.Layout(true, "group", true),
                        cross),
                new MomentTable(
                        "rank_correlations",
                        "Rank correlations",
                        new MomentTable.Layout(true, "measure", false),
                        correlations));
    }

    private static void addFindings(Reconstruction consensus, Results results) {
        SurveyModel model = consensus.view().model();
        for (int variable = 0; variable < model.basis().dimension(); variable++) {
            int v = variable;
            double[] share = Matrices.transpose(consensus.estimates(List.of(new Statistic(
                    v, v, "", d -> 100 * d.share(v, Ranks.of(v, 0.9, 1))))))[0];
            List<Integer> order = IntStream.range(0, share.length)
                    .boxed()
                    .sorted(Comparator.comparingDouble(t -> share[t]))
                    .toList();
            results.finding(
                    "In the consensus, the top 10%%'s share of %s is lowest in %s (%.1f%%) and highest in %s (%.1f%%); in %s it is %.1f%%.",
                    model.basis().variables().get(v),
                    Quarters.label(model.firstQuarter() + order.getFirst()),
                    share[order.getFirst()],
                    Quarters.label(model.firstQuarter() + order.getLast()),
                    share[order.getLast()],
                    Quarters.label(model.lastQuarter()),
                    share[share.length - 1]);
        }
    }

    private static Table series(Reconstruction source, Anchors anchors) {
        SurveyModel model = source.view().model();
        List<String> variables = model.basis().variables();
        List<Statistic> means = Statistic.allMeans(
                variables.size(),
                Stream.concat(Group.THREE.stream(), Group.FOUR.stream()).toList());
        double[][] values = source.estimates(means);
        TableBuilder rows = Table.withHeader("survey", "series", "time", "relative", "level");
        for (int s = 0; s < means.size(); s++) {
            Statistic mean = means.get(s);
            String name = variables.get(mean.variable())
                    + (mean.by() == mean.variable() ? "" : "_by_" + variables.get(mean.by())) + "_" + mean.label();
            for (int t = 0; t < values.length && !Double.isNaN(values[0][s]); t++) {
                rows.row(
                        source.view().name(),
                        name,
                        model.firstQuarter() + t,
                        values[t][s],
                        values[t][s] * anchors.means()[mean.variable()][t]);
            }
        }
        return rows.build();
    }
}
