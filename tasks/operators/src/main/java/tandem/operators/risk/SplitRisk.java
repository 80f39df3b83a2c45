package tandem.operators.risk;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import tandem.econometrics.panel.Aggregate;
import tandem.econometrics.panel.Observations;
import tandem.econometrics.risk.IncomeRisk;
import tandem.econometrics.risk.OwnProcess;
import tandem.numerics.BadInputException;
import tandem.numerics.NumericalException;
import tandem.operators.Inputs;
import tandem.operators.Operator;
import tandem.operators.Option;
import tandem.operators.Results;
import tandem.operators.Signature;
import tandem.operators.macro.internal.TimeSeries;
import tandem.operators.panel.internal.CleanPanel;
import tandem.tables.Frequency;
import tandem.tables.Table;

/** The idiosyncratic and aggregate variance of income growth, with errors from both samples. */
final class SplitRisk implements Operator<SplitRisk.Options> {
    record Options(
            @Option(value = "The longest span of growth to report, in years.", orElse = "5", min = 1, max = 40)
            int years,

            @Option(value = "The process of a worker's own income.", orElse = "passing")
            OwnProcess process,

            @Option(
                    value = "The longest span of growth, in years, whose variance the process is fitted to. It is"
                            + " raised to the longest that is reported.",
                    orElse = "8",
                    min = 2,
                    max = 40)
            int fitYears,

            @Option(
                    value = "The earlier waves of the factor that income may respond to as well.",
                    orElse = "0",
                    min = 0,
                    max = 12)
            int exposureLags) {}

    @Override
    public Signature<Options> signature() {
        return Signature.of(
                        "split-risk",
                        "Splits the variance of income growth into a worker's own part and the business cycle's.",
                        Options.class)
                .input("panel", "The table from clean-panel, cleaned without time dummies.")
                .input("factor", "The table of that name from macro-factor.")
                .output("risk", "Each variance and the aggregate share by horizon, with errors and their parts.")
                .output("risk_parameters", "The income process, the exposure and the factor's AR(2).")
                .output("risk_fit", "The fitted variances beside the sample's.")
                .output("exposure_waves", "Mean income growth and the factor's growth in each period.");
    }

    @Override
    public Results run(Inputs inputs, Options options) {
        CleanPanel panel = CleanPanel.of(inputs.table("panel"));
        Table factorTable = inputs.table("factor");
        Aggregate factor = onCalendar(factorTable, panel.frequency());
        panel.requireOverlap(factor, "The macro factor");
        Observations everyone = panel.observations();
        int perYear = panel.frequency().periodsPerYear();
        int[] years = IntStream.rangeClosed(1, Math.max(options.years(), Math.ceilDiv(everyone.spacing(), perYear)))
                .filter(span -> span * perYear % everyone.spacing() == 0)
                .toArray();
        if (years.length == 0) {
            throw new BadInputException("The panel's waves are " + panel.duration(everyone.spacing())
                    + " apart, which fits no span of up to " + options.years() + " years. Raise the option years.");
        }
        // Four lags are the fewest that identify passing shocks.
        int longestLag = Math.max(Math.max(options.fitYears(), options.years()) * perYear, 4 * everyone.spacing());
        IncomeRisk.Model model = new IncomeRisk.Model(options.process(), longestLag, options.exposureLags());
        Results results = new Results();
        panel.warnOfTimeDummies(results);
        warnOfUncoveredPeriods(results, panel, factor);

        IncomeRisk risk;
        try {
            risk = IncomeRisk.estimate(everyone, factor, model);
        } catch (BadInputException e) {
            throw new BadInputException(e.getMessage() + panel.adviceOnWindow(factor), e);
        }
        RiskTables tables = new RiskTables(results, panel.frequency(), years);
        tables.add(CleanPanel.EVERYONE, risk);
        boolean inLogs = !factorTable.attributes().getOrDefault("logged", "").isEmpty();
        new RiskFindings(results, risk, perYear, years, panel.isInLogs()).write(options.process(), inLogs);
        for (String group : panel.groups()) {
            try {
                tables.add(group, IncomeRisk.estimate(panel.group(group).observations(), factor, model));
            } catch (BadInputException | NumericalException e) {
                results.warning("Group %s is left out. %s", group, String.valueOf(e.getMessage()));
            }
        }
        return tables.publish(risk);
    }

    private static Aggregate onCalendar(Table factor, Frequency frequency) {
        TimeSeries all = TimeSeries.of(factor);
        if (all.frequency().periodsPerYear() < frequency.periodsPerYear()) {
            throw new BadInputException("The panel is " + frequency.name().toLowerCase(Locale.ROOT)
                    + " and the macro factor only " + all.frequency().name().toLowerCase(Locale.ROOT)
                    + ". Use macro data of the panel's frequency or higher"
                    + (frequency == Frequency.MONTHLY ? ", with --set frequency=monthly." : "."));
        }
        TimeSeries averaged =
                all.with(List.of("factor"), factor.numbers("factor")).averagedTo(frequency);
        return new Aggregate(averaged.first(), averaged.values()[0]);
    }

    private static void warnOfUncoveredPeriods(Results results, CleanPanel panel, Aggregate factor) {
        int[] uncovered = Arrays.stream(panel.time())
                .filter(period -> Double.isNaN(factor.at(period)))
                .distinct()
                .sorted()
                .toArray();
        if (uncovered.length > 0) {
            results.warning(
                    "The macro factor does not cover %d of the panel's periods, the first being %s. They count towards"
                            + " a worker's own risk but not towards the exposure. Use longer macro data, or move the"
                            + " window with start and end.%s",
                    uncovered.length, panel.frequency().label(uncovered[0]), panel.adviceOnWindow(factor));
        }
    }
}
