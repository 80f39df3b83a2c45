package tandem.operators.nonlinear;

import static tandem.operators.nonlinear.Measures.EXPANSION;
import static tandem.operators.nonlinear.Measures.GAP;
import static tandem.operators.nonlinear.Measures.RECESSION;
import static tandem.operators.nonlinear.Measures.STEADY;

import java.util.Locale;
import java.util.Map;
import tandem.operators.Results;
import tandem.tables.Table;

/** The main results, in sentences. */
final class Findings {
    private static final double IMPLAUSIBLE_COST = 1;

    private Findings() {}

    static void add(Results results, Map<String, Table> tables, boolean hasState) {
        Table summary = tables.getOrDefault("income_dynamics", Table.empty());
        results.finding(
                "Mean persistence over one period is %s. It is %s for low earners with a good shock, and %s for high"
                        + " earners with a bad one.",
                cell(summary, "persistence", STEADY),
                cell(summary, "persistence_low_income_good_shock", STEADY),
                cell(summary, "persistence_high_income_bad_shock", STEADY));
        if (hasState) {
            results.finding(
                            "Exposure, the change in persistent income for a unit change in the aggregate state, is %s"
                                    + " in a recession, %s in the steady state and %s in an expansion: a gap of %s.",
                            cell(summary, "exposure", RECESSION),
                            cell(summary, "exposure", STEADY),
                            cell(summary, "exposure", EXPANSION),
                            cell(summary, "exposure", GAP))
                    .finding(
                            "The skewness of persistent shocks is %s in a recession and %s in an expansion.",
                            cell(summary, "skewness", RECESSION), cell(summary, "skewness", EXPANSION));
            if (Bundle.rows(summary, "measure", "exposure", "state", STEADY).numbers("estimate")[0] < 0) {
                results.warning(
                        "Income falls when the aggregate state rises. If the state is high in recessions, as unemployment is, the labels recession and expansion are swapped: negate it.");
            }
        }
        Table median =
                Bundle.rows(tables.getOrDefault("welfare", Table.empty()), "state", STEADY, "eta_quantile", "0.5");
        if (median.rowCount() == 0) {
            return;
        }
        double micro = median.where("risk", "micro").numbers("estimate")[0];
        if (!Double.isFinite(micro)) {
            results.warning("The costs of risk are missing. They need income in logs, and a period before retirement.");
            return;
        }
        if (micro > IMPLAUSIBLE_COST) {
            results.warning("The costs of risk are driven by rare falls to the lowest incomes in the sample, and are"
                    + " imprecise. Leave out very low incomes with keep, or lower risk_aversion.");
            return;
        }
        results.finding(
                "A household aged %s with median persistent income would need %.1f%% more income to make up for micro"
                        + " risk%s.",
                median.column("age").text(0),
                100 * micro,
                hasState
                        ? String.format(
                                Locale.ROOT,
                                ", and %.2f%% for macro risk",
                                100 * median.where("risk", "macro").numbers("estimate")[0])
                        : "");
    }

    private static String cell(Table summary, String measure, String state) {
        Table row = Bundle.rows(summary, "measure", measure, "state", state);
        double lower = row.numbers("lower")[0];
        return String.format(Locale.ROOT, "%.2f", row.numbers("estimate")[0])
                + (Double.isNaN(lower)
                        ? ""
                        : String.format(Locale.ROOT, " (%.2f to %.2f)", lower, row.numbers("upper")[0]));
    }
}
