package tandem.operators.combined;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import tandem.econometrics.combined.ChiSquaredTest;
import tandem.econometrics.combined.CombinedFit;
import tandem.econometrics.combined.Inference;
import tandem.econometrics.combined.Sampling;
import tandem.numerics.NumericalException;
import tandem.operators.Results;
import tandem.operators.combined.BoundModel.Block;
import tandem.operators.combined.internal.Csv;
import tandem.operators.combined.internal.ErrorTable;
import tandem.tables.NumberColumn;
import tandem.tables.Table;
import tandem.tables.TableBuilder;

/** The tables, findings and warnings of an estimated model file. */
record ModelReport(BoundModel bound, CombinedFit fit, double coverage, Results results) {
    static final String SPEC = "combined";
    private static final int FEW_UNITS = 30;
    private static final double SIGNIFICANT = 0.05;
    private static final double NOTABLE_RATIO = 1.05;
    private static final int FINDINGS = 2;

    void addEstimates() {
        ErrorTable table = new ErrorTable(results, "source", coverage);
        Map<String, Inference> all = new LinkedHashMap<>();
        for (Block block : bound.blocks) {
            for (String name : block.source().common.names()) {
                all.put(name, fit.parameter(name));
                table.add(SPEC, block.source().name(), name, fit.parameter(name));
            }
        }
        bound.model.derived.forEach((name, term) -> {
            Inference value = bound.derived(term, fit);
            all.put(name, value);
            table.add(SPEC, "derived", name, value);
            if (!Double.isFinite(value.standardError())) {
                results.warning("The derived quantity %s or its error is undefined at the estimates.", name);
            }
        });
        addFindings(all);
        results.exhibit(
                "standard_errors",
                "Estimates with " + percent(coverage)
                        + " intervals. The squared standard error is the sum of the squared"
                        + " micro and macro parts. The naive error takes the macro parameters as known or, for a"
                        + " quantity of macro parameters alone, the micro parameters.",
                table.build());
        bound.blocks.stream().filter(block -> !block.periodEffects().isEmpty()).forEach(this::addPeriodEffects);
        addCovariance();
    }

    void addTests() {
        TableBuilder table = Table.withHeader("test", "kind", "statistic", "df", "p_value");
        for (Block block : bound.blocks) {
            String name = block.source().name();
            fit.overidentification(name).ifPresent(test -> {
                table.row(name + " moments", "J", test.statistic(), test.degreesOfFreedom(), test.pValue());
                if (test.pValue() < SIGNIFICANT) {
                    results.warning(
                            "The J test rejects the %s block's moments (J = %.1f on %d degrees of freedom, p = %.2g).",
                            name, test.statistic(), test.degreesOfFreedom(), test.pValue());
                }
            });
        }
        bound.model.tests.forEach((name, restrictions) -> {
            ChiSquaredTest test = wald(restrictions);
            boolean defined = Double.isFinite(test.statistic());
            table.row(name, "Wald", test.statistic(), test.degreesOfFreedom(), defined ? test.pValue() : Double.NaN);
            if (!defined) {
                results.warning("The restrictions of the test %s are undefined at the estimates.", name);
            }
        });
        if (table.build().rowCount() > 0) {
            results.exhibit(
                    "tests",
                    "Chi-squared tests: J for a block's over-identifying moments, Wald for the model file's"
                            + " restrictions. Both allow for the error in both samples.",
                    table.build());
        }
    }

    void addSamples() {
        TableBuilder table = Table.withHeader("block", "rows", "count");
        for (Block block : bound.blocks) {
            BlockSample sample = block.sample();
            sample.describe(table);
            int units = sample.independentUnits();
            boolean clustered = sample.clusters().isPresent();
            if (clustered) {
                table.row(block.source().name(), "clusters", units);
            }
            sample.hacLags().ifPresent(lags -> table.row(block.source().name(), "Newey-West lags", lags));
            sample.hacLags()
                    .filter(lags -> lags > Math.max(units / 4, Sampling.usualLags(units)))
                    .ifPresent(lags -> results.warning(
                            "The %s block has %d Newey-West lags for %d periods, so its errors are likely too small.",
                            block.source().name(), lags, units));
            if (units < FEW_UNITS) {
                results.warning(
                        "The %s errors rest on only %d %s, so they are likely too small.",
                        block.source().name(), units, clustered ? "clusters" : "observations");
            }
        }
        results.exhibit("samples", "The rows left after each rule that dropped any.", table.build());
    }

    static String percent(double share) {
        return NumberColumn.format(Math.rint(1000 * share) / 10) + "%";
    }

    private ChiSquaredTest wald(List<Term> restrictions) {
        try {
            return bound.wald(restrictions, fit);
        } catch (NumericalException e) {
            throw restrictions.getFirst().place().error(String.valueOf(e.getMessage()));
        }
    }

    private void addFindings(Map<String, Inference> all) {
        List<Map.Entry<String, Inference>> understated = all.entrySet().stream()
                .filter(entry -> ratio(entry.getValue()) > NOTABLE_RATIO)
                .sorted(Comparator.comparingDouble(entry -> -ratio(entry.getValue())))
                .limit(FINDINGS)
                .toList();
        for (Map.Entry<String, Inference> entry : understated) {
            Inference value = entry.getValue();
            results.finding(
                    "%s is %.4g with a standard error of %.3g, of whose variance %.0f%% comes from the time series."
                            + " Taking the other sample's parameters as known would give an error of %.3g.",
                    entry.getKey(),
                    value.estimate(),
                    value.standardError(),
                    100 * value.macroPart() / value.standardError() * value.macroPart() / value.standardError(),
                    value.naiveError());
        }
        if (understated.isEmpty()) {
            results.finding(
                    bound.blocks.size() == 1
                            ? "The model has one block, so its standard errors are those of ordinary GMM."
                            : "No standard error exceeds its naive counterpart by more than 5%.");
        }
    }

    private static double ratio(Inference value) {
        return value.standardError() / value.naiveError();
    }

    private void addPeriodEffects(Block block) {
        ErrorTable table = new ErrorTable(results, "source", coverage);
        boolean unknown = clustersArePeriods(block.sample());
        for (String name : block.periodEffects()) {
            Inference value = fit.parameter(name);
            table.add(
                    SPEC,
                    block.source().name(),
                    name,
                    unknown ? new Inference(value.estimate(), Double.NaN, Double.NaN, Double.NaN, Double.NaN) : value);
        }
        results.exhibit(
                "period_effects",
                "The parameters of each period."
                        + (unknown ? " Each rests on one cluster, so it has no standard error." : ""),
                table.build().only(List.of("parameter", "estimate", "std_error", "lower", "upper")));
    }

    private static boolean clustersArePeriods(BlockSample sample) {
        int[] periods = sample.periods();
        return sample.clusters()
                .filter(clusters -> IntStream.range(1, periods.length)
                        .noneMatch(i -> periods[i] == periods[i - 1] && clusters[i] != clusters[i - 1]))
                .isPresent();
    }

    private void addCovariance() {
        List<String> names = bound.model.commonParameters();
        int[] positions = names.stream().mapToInt(fit.parameters()::indexOf).toArray();
        double[][] covariance = fit.covariance();
        Table table = Table.empty().with(names.contains("parameter") ? "parameter name" : "parameter", names);
        for (int j = 0; j < positions.length; j++) {
            double[] row = covariance[positions[j]];
            table = table.with(
                    names.get(j),
                    Arrays.stream(positions).mapToDouble(k -> row[k]).toArray());
        }
        results.file("covariance", "csv", "The combined covariance of the estimates.", Csv.bytes(table));
    }
}
