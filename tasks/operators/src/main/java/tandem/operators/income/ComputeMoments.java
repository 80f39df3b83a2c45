package tandem.operators.income;

import java.util.List;
import java.util.Optional;
import tandem.econometrics.income.Autocovariances;
import tandem.econometrics.income.Autocovariances.Block;
import tandem.econometrics.income.IncomeSample;
import tandem.econometrics.income.IncomeSample.Attrition;
import tandem.econometrics.income.SampleDesign.Rule;
import tandem.econometrics.income.SampleDesign.Split;
import tandem.econometrics.income.Span;
import tandem.operators.Inputs;
import tandem.operators.Operator;
import tandem.operators.Option;
import tandem.operators.Results;
import tandem.operators.Signature;
import tandem.operators.income.internal.MomentTable;
import tandem.operators.income.internal.SampleOptions;
import tandem.operators.panel.internal.CleanPanel;
import tandem.tables.Frequency;
import tandem.tables.Table;
import tandem.tables.TableBuilder;

/** Builds the panels and their autocovariances. */
final class ComputeMoments implements Operator<ComputeMoments.Settings> {
    private static final double NOTABLE_MEAN_SHARE = 0.1;
    private static final long MOST_EXPORTED = 4_000_000;

    record Settings(
            SampleOptions sample,

            @Option("Whether to write the moments as files in the layout of Crawley, Holm and Tretvoll. By default"
                    + " yes, unless their covariance has more than four million entries.")
            Optional<Boolean> exportMoments) {}

    @Override
    public Signature<Settings> signature() {
        return Signature.of(
                        "income-moments",
                        "Arranges a cleaned panel into balanced or unbalanced panels and computes the autocovariances of"
                                + " income in levels and differences.",
                        Settings.class)
                .input("panel", "The table that clean-panel writes.")
                .output("moments", "The autocovariances and their sampling covariance.")
                .output("income_attrition", "The rows and people left after each rule.")
                .output("income_panels", "The dates and size of each panel.");
    }

    @Override
    public Results run(Inputs inputs, Settings options) {
        CleanPanel panel = CleanPanel.of(inputs.table("panel"));
        Frequency frequency = panel.frequency();
        IncomeSample sample = options.sample().select(panel);
        List<Autocovariances> kinds = Autocovariances.inBoth(sample);
        Results results = new Results()
                .table(
                        "moments",
                        MomentTable.of(kinds, frequency)
                                .withDesign(options.sample())
                                .table());
        describe(sample, options.sample(), frequency, results);
        warn(sample, options.sample(), kinds.getFirst(), results);
        TableBuilder attrition = Table.withHeader("rule", "rows", "people");
        sample.attrition().forEach(left -> attrition.row(left.rule(), left.rows(), left.people()));
        results.exhibit(
                        "income_attrition",
                        "From the cleaned panel to the sample of the income process: the rows and people left after each rule.",
                        attrition.build())
                .exhibit(
                        "income_panels",
                        "The panels whose moments enter the loss. Age is the mean in the first period.",
                        panels(kinds.getFirst(), frequency));
        if (options.exportMoments().orElse(MomentFiles.entries(kinds.getFirst()) <= MOST_EXPORTED)) {
            kinds.forEach(moments -> MomentFiles.export(moments, results));
        }
        return results;
    }

    private static Table panels(Autocovariances moments, Frequency frequency) {
        TableBuilder rows = Table.withHeader("panel", "first", "last", "periods", "step", "age", "people");
        for (Block block : moments.blocks()) {
            Span span = block.span();
            rows.row(
                    span.label(),
                    frequency.label(span.start()),
                    frequency.label(span.end()),
                    span.periods(),
                    span.step(),
                    span.age(),
                    block.people());
        }
        return rows.build();
    }

    private static void describe(IncomeSample sample, SampleOptions options, Frequency frequency, Results results) {
        List<Span> spans = sample.spans();
        String balance = options.sample() == Rule.BALANCED ? "balanced" : "unbalanced";
        String panels = spans.size() == 1
                ? "one " + balance + " panel of " + spans.getFirst().periods() + " periods"
                : spans.size() + " " + balance
                        + (sample.split() == Split.COHORTS
                                ? " birth cohorts"
                                : " windows of " + options.window() + " periods");
        int step = spans.getFirst().step();
        results.finding(
                "The income process is estimated on %,d people in %s, from %s to %s%s.",
                sample.attrition().getLast().people(),
                panels,
                frequency.label(spans.stream().mapToInt(Span::start).min().orElseThrow()),
                frequency.label(spans.stream().mapToInt(Span::end).max().orElseThrow()),
                step == 1 ? "" : ", at a step of " + step);
    }

    private static void warn(IncomeSample sample, SampleOptions options, Autocovariances levels, Results results) {
        double meanShare = options.demean() ? 0 : sample.meanShare();
        if (meanShare > NOTABLE_MEAN_SHARE) {
            results.warning(
                    "Income is not centred: its mean makes up %.0f%% of its mean square in a panel, and the moments"
                            + " count that as variance. Put the time among the controls, or set demean=true.",
                    100 * meanShare);
        }
        List<Attrition> left = sample.attrition();
        if (left.getLast().rows() < left.get(1).rows() / 4) {
            results.warning(
                    "The panels keep only %.0f%% of the rows in their span. Shorter windows (split=windows) or"
                            + " sample=minimum_count would keep more.",
                    100.0 * left.getLast().rows() / left.get(1).rows());
        }
        int all = levels.blocks().stream()
                .mapToInt(block -> block.values().length)
                .sum();
        if (levels.values().length < all) {
            results.warning(
                    "%d of %d level moments are left out, because fewer than %d people are seen at both dates.",
                    all - levels.values().length, all, options.minPeople());
        }
    }
}
