package tandem.operators.risk;

import java.util.Locale;
import java.util.stream.Stream;
import tandem.econometrics.combined.Inference;
import tandem.econometrics.risk.IncomeRisk;
import tandem.econometrics.risk.IncomeRisk.Quantity;
import tandem.econometrics.risk.IncomeRisk.Split;
import tandem.operators.Estimate;
import tandem.operators.Results;
import tandem.tables.Frequency;
import tandem.tables.Table;
import tandem.tables.TableBuilder;

/** The tables and estimates of {@code split-risk}, group by group. */
final class RiskTables {
    static final String IDIOSYNCRATIC = "var_idiosyncratic";
    static final String AGGREGATE = "var_aggregate";
    static final String SHARE = "aggregate_share";

    private final Results results;
    private final Frequency frequency;
    private final int[] years;
    private final TableBuilder risk = withErrors("group", "quantity", "years");
    private final TableBuilder parameters = withErrors("group", "parameter");
    private final TableBuilder fit = Table.withHeader(
            "group", "years", "idiosyncratic_fitted", "idiosyncratic_sample", "aggregate", "all_common");

    RiskTables(Results results, Frequency frequency, int[] years) {
        this.results = results;
        this.frequency = frequency;
        this.years = years;
    }

    void add(String group, IncomeRisk estimates) {
        Split[] splits = new Split[years.length];
        for (int k = 0; k < years.length; k++) {
            Split split = estimates.at(years[k] * frequency.periodsPerYear());
            splits[k] = split;
            fit.row(
                    group,
                    years[k],
                    split.idiosyncratic().estimate(),
                    split.observed(),
                    split.aggregate().estimate(),
                    split.common());
        }
        for (String name : new String[] {IDIOSYNCRATIC, AGGREGATE, SHARE}) {
            for (int k = 0; k < years.length; k++) {
                Quantity quantity = switch (name) {
                    case IDIOSYNCRATIC -> splits[k].idiosyncratic();
                    case AGGREGATE -> splits[k].aggregate();
                    default -> splits[k].share();
                };
                risk.row(cells(quantity, group, name, years[k]));
                estimate(group, name + "_" + years[k], quantity);
            }
        }
        estimates.parameters().forEach((name, quantity) -> {
            parameters.row(cells(quantity, group, name));
            estimate(group, name, quantity);
        });
    }

    Results publish(IncomeRisk everyone) {
        TableBuilder waves =
                Table.withHeader("period", "time", "factor_growth", "income_growth", "std_error", "fitted");
        for (IncomeRisk.Wave wave : everyone.waves()) {
            waves.row(
                    frequency.label(wave.period()),
                    frequency.inYears(wave.period()),
                    wave.factorGrowth(),
                    wave.meanGrowth(),
                    wave.standardError(),
                    wave.fitted());
        }
        return results.exhibit(
                        "risk",
                        "The variance of income growth over so many years, and the cycle's share of it. std_error"
                                + " combines both samples: its square is the sum of the squares of micro (the panel)"
                                + " and macro (the time series). naive takes the factor's process as known; by_person"
                                + " also treats people as independent. lower and upper bound a 90% interval.",
                        risk.build())
                .exhibit(
                        "risk_parameters",
                        "The parameters behind the split: the "
                                + everyone.process().name().toLowerCase(Locale.ROOT)
                                + " income process, the exposure of income growth to the factor's, and the factor's"
                                + " AR(2). One with no error is held at a bound or is not identified. The process is"
                                + " fitted to every pair of observations, so it may differ from one fitted to balanced panels.",
                        parameters.build())
                .exhibit(
                        "risk_fit",
                        "Fitted variances beside the sample's. all_common is the variance of mean income growth over"
                                + " the panel's own years, whatever moved it, less sampling noise.",
                        fit.build())
                .table("exposure_waves", waves.build());
    }

    private void estimate(String group, String name, Quantity quantity) {
        results.estimate(new Estimate(
                "risk/" + group,
                name,
                quantity.estimate(),
                quantity.inference().standardError(),
                quantity.lower(),
                quantity.upper()));
    }

    private static TableBuilder withErrors(String... keys) {
        return Table.withHeader(Stream.concat(
                        Stream.of(keys),
                        Stream.of("estimate", "std_error", "micro", "macro", "naive", "by_person", "lower", "upper"))
                .toArray(String[]::new));
    }

    private static Object[] cells(Quantity quantity, Object... keys) {
        Inference inference = quantity.inference();
        return Stream.concat(
                        Stream.of(keys),
                        Stream.of(
                                inference.estimate(),
                                inference.standardError(),
                                inference.microPart(),
                                inference.macroPart(),
                                inference.naiveError(),
                                quantity.byPersonError(),
                                quantity.lower(),
                                quantity.upper()))
                .toArray();
    }
}
