package tandem.operators.distribution;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tandem.econometrics.distribution.Ranks;
import tandem.econometrics.distribution.internal.EventStudy;
import tandem.econometrics.distribution.internal.Group;
import tandem.econometrics.distribution.internal.Reconstruction;
import tandem.econometrics.distribution.internal.Statistic;
import tandem.econometrics.distribution.internal.SurveyModel;
import tandem.econometrics.distribution.internal.VarianceDecomposition;
import tandem.numerics.BadInputException;
import tandem.numerics.Matrices;
import tandem.operators.Inputs;
import tandem.operators.Operator;
import tandem.operators.Option;
import tandem.operators.ReadingOptions;
import tandem.operators.Results;
import tandem.operators.Signature;
import tandem.operators.internal.ReadingNotes;
import tandem.operators.macro.internal.TimeSeries;
import tandem.tables.Table;
import tandem.tables.TableBuilder;

/** What moves the distribution: BCK's variance decompositions (Tables 3 and 4) and recessions (Figure 9). */
final class DistributionDrivers implements Operator<DistributionDrivers.Options> {
    private static final List<String> US_PEAKS = List.of("2001Q1", "2007Q4", "2019Q4");
    private static final int BEFORE = 4;
    private static final int AFTER = 12;

    record Options(
            ViewOptions view,

            @Option(
                    value = "The horizon of the variance decomposition, in quarters.",
                    orElse = "20",
                    min = 1,
                    max = 400)
            int horizon,

            @Option(
                    "The quarters just before recessions. By default the last three in the input recessions, or else in the US.")
            List<String> peaks,

            @Option("The variable to follow through recessions; by default the first.")
            Optional<String> outcome,

            ReadingOptions reading) {}

    @Override
    public Signature<Options> signature() {
        return Fitted.declare(Signature.of(
                        "distribution-drivers",
                        "The share of aggregate shocks in distributional fluctuations, and each group's path in recessions.",
                        Options.class))
                .optionalInput("recessions", "A recession indicator by time, such as FRED's USRECQ.")
                .output("variance_of_factors", "The shares of aggregate and distributional shocks, for each factor.")
                .output("variance_of_moments", "The same for group means and population shares.")
                .output(
                        "recession_paths",
                        "Each group's mean relative to the overall mean, as a change since the peak.");
    }

    @Override
    public Results run(Inputs inputs, Options options) {
        Fitted fitted = Fitted.read(inputs);
        Reconstruction consensus = options.view().reconstruct(options.view().consensusOf(fitted), fitted);
        Results results = new Results();
        decompose(fitted, consensus, options.horizon(), results);
        int outcome =
                options.outcome().map(name -> fitted.variable(name, "outcome")).orElse(0);
        Table paths = paths(consensus, outcome, peaks(inputs, options, fitted.model(), results));
        if (paths.rowCount() == 0) {
            return results.table("recession_paths", paths);
        }
        String whose = options.peaks().isEmpty() && !inputs.has("recessions")
                ? " The peaks are US ones; set peaks or recessions for others."
                : "";
        return results.exhibit(
                "recession_paths",
                "Each group's " + fitted.variables().get(outcome)
                        + " relative to the mean, as a proportional change since the peak." + whose,
                paths);
    }

    private static void decompose(Fitted fitted, Reconstruction consensus, int horizon, Results results) {
        VarianceDecomposition decomposition = new VarianceDecomposition(fitted.dynamics(), horizon);
        double[] shares = Arrays.stream(Matrices.identity(fitted.model().factors()))
                .mapToDouble(decomposition::aggregateShare)
                .toArray();
        TableBuilder factors = Table.withHeader("factor", "aggregate_shocks", "distributional_shocks");
        for (int f = 0; f < shares.length; f++) {
            factors.row(f + 1, shares[f], 1 - shares[f]);
        }
        List<String> variables = fitted.variables();
        List<Statistic> statistics = new ArrayList<>(Statistic.groupMeans(variables.size(), Group.FOUR));
        int means = statistics.size();
        for (int cell = 0; variables.size() > 1 && cell < 1 << variables.size(); cell++) {
            statistics.add(populationShare(variables, cell));
        }
        double[][] slopes = consensus.slopes(statistics);
        TableBuilder moments = Table.withHeader("moment", "group", "aggregate_shocks", "distributional_shocks");
        for (int s = 0; s < slopes.length; s++) {
            double share = decomposition.aggregateShare(slopes[s]);
            String moment =
                    s < means ? "mean " + variables.get(statistics.get(s).variable()) : "population share";
            moments.row(moment, statistics.get(s).label(), share, 1 - share);
        }
        if (fitted.model().aggregates().count() > 0) {
            results.finding(
                    "Over %d quarters, aggregate shocks explain between %.0f%% and %.0f%% of the distributional factors' forecast error variance.",
                    horizon,
                    100 * Arrays.stream(shares).min().orElseThrow(),
                    100 * Arrays.stream(shares).max().orElseThrow());
        }
        if (fitted.model().aggregates().count() == 0) {
            // With no aggregates in the model, a share of zero for their shocks is no result.
            results.table("variance_of_factors", factors.build()).table("variance_of_moments", moments.build());
            return;
        }
        String how = " over " + horizon + " quarters at the mode, by a blocked Cholesky factor with aggregates first.";
        results.exhibit("variance_of_factors", "Shares of the factors' forecast error variance" + how, factors.build())
                .exhibit(
                        "variance_of_moments", "Shares of the moments' forecast error variance" + how, moments.build());
    }

    /** The share of households above the median in the variables of a bit mask, and below it in the others. */
    private static Statistic populationShare(List<String> variables, int high) {
        Ranks ranks = Ranks.all();
        List<String> words = new ArrayList<>();
        for (int v = 0; v < variables.size(); v++) {
            int half = high >> v & 1;
            ranks = ranks.and(v, 0.5 * half, 0.5 * half + 0.5);
            words.add((half == 1 ? "high " : "low ") + variables.get(v));
        }
        Ranks group = ranks;
        return new Statistic(0, 0, String.join(", ", words), d -> d.mass(group));
    }

    private static List<Integer> peaks(Inputs inputs, Options options, SurveyModel model, Results results) {
        Predicate<Integer> inside = peak -> model.firstQuarter() < peak && peak < model.lastQuarter() - 1;
        if (!options.peaks().isEmpty()) {
            List<Integer> peaks = options.peaks().stream()
                    .map(text -> Quarters.parse(text, "peaks"))
                    .distinct()
                    .toList();
            if (!peaks.stream().allMatch(inside)) {
                throw new BadInputException(
                        "Option peaks: each must lie between " + Quarters.label(model.firstQuarter() + 1) + " and "
                                + Quarters.label(model.lastQuarter() - 2) + ".");
            }
            return peaks;
        }
        if (!inputs.has("recessions")) {
            return US_PEAKS.stream()
                    .map(text -> Quarters.parse(text, "peaks"))
                    .filter(inside)
                    .toList();
        }
        DatedFile file = DatedFile.open(inputs.file("recessions"), options.reading());
        TimeSeries indicator = file.read(List.of(file.reader().names().getLast()));
        ReadingNotes.report(file.reader(), "the recessions", results);
        List<Integer> all = IntStream.range(model.firstQuarter(), model.lastQuarter())
                .filter(q -> DatedFile.at(indicator, 0, q) == 0 && DatedFile.at(indicator, 0, q + 1) > 0)
                .boxed()
                .filter(inside)
                .toList();
        return all.subList(Math.max(0, all.size() - 3), all.size());
    }

    private static Table paths(Reconstruction consensus, int outcome, List<Integer> peaks) {
        SurveyModel model = consensus.view().model();
        List<String> variables = model.basis().variables();
        String both = variables.stream()
                .filter(name -> !name.equals(variables.get(outcome)))
                .limit(2)
                .collect(Collectors.joining(" and "));
        List<Statistic> groups = EventStudy.groups(outcome, variables.size());
        double[][] series = Matrices.transpose(consensus.withoutTrend().estimates(groups));
        TableBuilder rows = Table.withHeader("peak", "variable", "by", "group", "quarters_since_peak", "change");
        for (int peak : peaks) {
            for (int s = 0; s < series.length; s++) {
                String by = groups.get(s).by() == EventStudy.JOINT
                        ? both
                        : variables.get(groups.get(s).by());
                for (int h = -BEFORE; h <= AFTER; h++) {
                    double change = EventStudy.change(series[s], peak - model.firstQuarter(), h);
                    if (!Double.isNaN(change)) {
                        rows.row(
                                Quarters.label(peak),
                                variables.get(outcome),
                                by,
                                groups.get(s).label(),
                                h,
                                change);
                    }
                }
            }
        }
        return rows.build();
    }
}
