package tandem.operators.combined.internal;

import tandem.econometrics.combined.Inference;
import tandem.numerics.Distributions;
import tandem.operators.Estimate;
import tandem.operators.Results;
import tandem.tables.Table;
import tandem.tables.TableBuilder;

/** Estimates with the combined error, its two parts and the naive error. Each also goes to {@code estimates.csv}. */
public final class ErrorTable {
    private final Results results;
    private final double critical;
    private final TableBuilder rows;

    /** {@code label} heads the column that says where each parameter comes from. */
    public ErrorTable(Results results, String label, double coverage) {
        this.results = results;
        critical = Distributions.normalQuantile((1 + coverage) / 2);
        rows = Table.withHeader(
                label,
                "parameter",
                "estimate",
                "std_error",
                "micro_part",
                "macro_part",
                "naive_error",
                "lower",
                "upper");
    }

    public Estimate add(String spec, String group, String parameter, Inference value) {
        double margin = critical * value.standardError();
        Estimate estimate = new Estimate(
                spec,
                parameter,
                value.estimate(),
                value.standardError(),
                value.estimate() - margin,
                value.estimate() + margin);
        results.estimate(estimate);
        rows.row(
                group,
                parameter,
                value.estimate(),
                value.standardError(),
                value.microPart(),
                value.macroPart(),
                value.naiveError(),
                estimate.lower(),
                estimate.upper());
        return estimate;
    }

    public Table build() {
        return rows.build();
    }
}
