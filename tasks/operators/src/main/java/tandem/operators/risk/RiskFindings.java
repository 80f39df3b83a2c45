package tandem.operators.risk;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import tandem.econometrics.combined.Inference;
import tandem.econometrics.risk.IncomeRisk;
import tandem.econometrics.risk.IncomeRisk.Quantity;
import tandem.econometrics.risk.IncomeRisk.Split;
import tandem.econometrics.risk.OwnProcess;
import tandem.operators.Results;

/** The study's answer in sentences, and the reasons to doubt it. */
final class RiskFindings {
    private static final int FEW_PERIODS = 15;
    private static final double POOR_FIT = 0.1;

    private final Results results;
    private final IncomeRisk risk;
    private final int[] years;
    private final boolean inLogs;
    private final List<Split> splits;

    RiskFindings(Results results, IncomeRisk risk, int periodsPerYear, int[] years, boolean inLogs) {
        this.inLogs = inLogs;
        this.results = results;
        this.risk = risk;
        this.years = years;
        splits = Arrays.stream(years)
                .mapToObj(span -> risk.at(span * periodsPerYear))
                .toList();
    }

    void write(OwnProcess wanted, boolean factorInLogs) {
        answer();
        Quantity exposure = Objects.requireNonNull(risk.parameters().get("exposure"));
        boolean falls = exposure.estimate() >= 0;
        double scale = (falls ? 1 : -1) * (inLogs ? 1 : 0.01);
        results.finding(
                "When the macro factor falls by %s, the average income %s by %.2f%s in the same period (90%% interval"
                        + " %.2f to %.2f).%s",
                factorInLogs ? "1%" : "0.01",
                falls ? "falls" : "rises",
                scale * exposure.estimate(),
                inLogs ? "%" : " units",
                scale * (falls ? exposure.lower() : exposure.upper()),
                scale * (falls ? exposure.upper() : exposure.lower()),
                exposure.lower() < 0 && exposure.upper() > 0 ? " These data cannot tell that from no response." : "");
        Quantity share = splits.getFirst().share();
        Inference errors = share.inference();
        results.finding(
                "The %d-year share has a standard error of %s percentage points: %s from the panel and %s from the macro"
                        + " series, added in squares. Treating people as independent and the macro process as known"
                        + " would give %s.%s",
                years[0],
                percent(errors.standardError()),
                percent(errors.microPart()),
                percent(errors.macroPart()),
                percent(share.byPersonError()),
                share.lower() > 0
                        ? ""
                        : " Such errors shrink to nothing as the exposure nears zero, so rely on the interval.");
        warn(wanted);
    }

    private void answer() {
        Split first = splits.getFirst();
        Split last = splits.getLast();
        String verdict = first.share().upper() < 0.1
                ? "Nearly all of a worker's income risk is their own. "
                : first.share().upper() < 0.5 ? "Most of a worker's income risk is their own. " : "";
        results.finding(
                "%sThe business cycle's effect on mean income accounts for %s of the variance of %d-year income growth%s.",
                verdict,
                interval(first.share()),
                years[0],
                splits.size() == 1
                        ? ""
                        : " and " + interval(last.share()) + " of that of " + years[years.length - 1] + "-year growth");
        results.finding(
                "Over %d year%s, a worker's own shocks have a standard deviation of %s %s, against %s for the"
                        + " cycle.%s",
                years[0],
                years[0] == 1 ? "" : "s",
                percent(Math.sqrt(first.idiosyncratic().estimate()) * (inLogs ? 1 : 0.01)),
                inLogs ? "log points" : "units of income",
                percent(Math.sqrt(first.aggregate().estimate()) * (inLogs ? 1 : 0.01)),
                !(first.common() > first.aggregate().estimate())
                        ? ""
                        : " Counting every movement in mean income, whatever its cause, the common share is "
                                + percent(first.common()
                                        / (first.common()
                                                + first.idiosyncratic().estimate())) + "%.");
    }

    private void warn(OwnProcess wanted) {
        if (risk.waves().size() < FEW_PERIODS) {
            results.warning(
                    "The exposure to the cycle rests on %d periods of growth (%.1f degrees of freedom), so the aggregate"
                            + " variance and share are imprecise however many people there are.",
                    risk.waves().size(), risk.exposureDegreesOfFreedom());
        }
        if (risk.process() != wanted) {
            results.warning("The panel has too few waves to identify passing shocks, so the split of risk uses the"
                    + " standard process.");
        }
        List<String> held = risk.parameters().entrySet().stream()
                .filter(entry -> Double.isNaN(entry.getValue().inference().standardError()))
                .map(Map.Entry::getKey)
                .toList();
        if (!held.isEmpty()) {
            results.warning(
                    "In the split of risk, %s ended at a bound or cannot be identified. That makes the process's"
                            + " parameters unreliable, but hardly moves the variances that the panel observes.",
                    String.join(" and ", held));
        }
        for (int k = 0; k < years.length; k++) {
            Split split = splits.get(k);
            if (Double.isNaN(split.observed())) {
                results.warning(
                        "The panel has too few people observed %d years apart, so the variance over that span is"
                                + " extrapolated from the income process.",
                        years[k]);
            } else if (Math.abs(split.idiosyncratic().estimate() - split.observed())
                    > Math.max(
                            POOR_FIT * split.observed(),
                            split.idiosyncratic().inference().standardError())) {
                results.warning(
                        "The income process puts the variance of %d-year growth at %.4f; in the sample it is %.4f.",
                        years[k], split.idiosyncratic().estimate(), split.observed());
            }
        }
    }

    private static String interval(Quantity share) {
        return percent(share.estimate()) + "% (90% interval " + percent(share.lower()) + " to " + percent(share.upper())
                + ")";
    }

    /** A hundred times the value, to two significant digits. */
    private static String percent(double value) {

        if (Math.abs(value) < 1e-8) {
            return "0";
        }
        return new BigDecimal(100 * value).round(new MathContext(2)).toPlainString();
    }
}
