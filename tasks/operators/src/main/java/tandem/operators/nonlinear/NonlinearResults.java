package tandem.operators.nonlinear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import tandem.econometrics.nonlinear.AggregateState;
import tandem.econometrics.nonlinear.IncomeProcess;
import tandem.numerics.BadInputException;
import tandem.numerics.Bootstrap;
import tandem.numerics.Distributions;
import tandem.numerics.Parallel;
import tandem.operators.Estimate;
import tandem.operators.Inputs;
import tandem.operators.Operator;
import tandem.operators.Results;
import tandem.operators.Signature;
import tandem.tables.NumberColumn;
import tandem.tables.Table;

/** Evaluates the fitted process, and each replication's for the bands. */
final class NonlinearResults implements Operator<MeasureOptions> {
    private static final String SUMMARY = "income_dynamics";
    private static final List<String> WITH_COMMON_BANDS = List.of(SUMMARY, "shock_profiles", "shock_shapes", "welfare");
    private static final int FEW_REPLICATIONS = 20;

    @Override
    public Signature<MeasureOptions> signature() {
        return Signature.of(
                        "nonlinear-results",
                        "Persistence, exposure, the shape of shocks, impulse responses and the costs of risk.",
                        MeasureOptions.class)
                .input("model", Data.MODEL)
                .optionalInput("state", Data.STATE)
                .manyInput("replications", "Models from nonlinear-replication, for the bands.")
                .manyInput("common_replications", "Those with common shocks, for a second set of bands.")
                .output("measures", "All the other tables in one, for nonlinear-figures.")
                .output("income_dynamics*", "Averages of each measure, by state.")
                .output("persistence*", "dQ/d eta by state and quantiles of income and shock; also _by_age, _by_group.")
                .output("exposure*", "dQ/dZ likewise, if there is a state.")
                .output("shock_profiles*", "Both by the shock's quantile, averaged over income.")
                .output("shock_shapes*", "Dispersion, skewness and kurtosis by the quantile of income.")
                .output("income_responses*", "Responses to macro and micro shocks.")
                .output("welfare*", "Compensating variation for each risk.");
    }

    @Override
    public Results run(Inputs inputs, MeasureOptions options) {
        Models fitted = Models.of(inputs.table("model"));
        IncomeProcess process = fitted.everyone().process();
        AggregateState state = Data.state(inputs);
        List<Double> ages =
                options.reportAges().stream().filter(process::coversAge).toList();
        List<Table> plain = inputs.tables("replications");
        List<Table> common = inputs.tables("common_replications");
        List<Table> all = new ArrayList<>(List.of(inputs.table("model")));
        all.addAll(plain);
        all.addAll(common);
        AtomicInteger done = new AtomicInteger();
        List<Map<String, Table>> measured = Parallel.map(all.size(), k -> {
            Map<String, Table> tables =
                    measure(Models.of(all.get(k)), state, k > plain.size() ? List.of() : ages, options);
            inputs.progress().report(done.incrementAndGet(), all.size());
            return tables;
        });

        Results results = new Results();
        Map<String, Table> tables = new LinkedHashMap<>();
        measured.getFirst().forEach((name, point) -> {
            Table table = banded(name, point, measured.subList(1, 1 + plain.size()), "");
            if (!common.isEmpty() && WITH_COMMON_BANDS.contains(name)) {
                table = banded(name, table, measured.subList(1 + plain.size(), measured.size()), "_common");
            }
            tables.put(name, table);
        });
        Findings.add(results, tables, state.isPresent());
        if (plain.isEmpty()) {
            results.finding(
                    "These are point estimates%s. For bands, add --set bootstrap=50.",
                    state.isPresent()
                            ? ", and differences between recessions and expansions are noisy unless the panel is large"
                            : "");
        }
        warn(results, process, state, ages, plain.size(), options);
        long doubtful = all.stream()
                .filter(model -> "true".equals(model.attributes().get(Models.DOUBTFUL)))
                .count();
        if (doubtful > 0) {
            results.warning(
                    "%d of the %d bootstrap replications may not have converged, which distorts the bands. Raise iterations, or bootstrap_iterations if that is set.",
                    doubtful, all.size() - 1);
        }
        tables.forEach((name, table) -> {
            if (name.startsWith(SUMMARY)) {
                addEstimates(results, table, plain.size());
            }
            results.exhibit(name, caption(name, state, options), table);
        });
        return results.table("measures", Bundle.join(tables));
    }

    static Map<String, Table> measure(Models models, AggregateState state, List<Double> ages, MeasureOptions options) {
        List<Map<String, Table>> parts = Parallel.map(models.all().size() + 1, k -> {
            Models.Model model = models.all().get(Math.max(0, k - 1));
            Measures measures = new Measures(model.process(), state, options);
            if (k < 2) {
                return k == 0 ? measures.overall() : measures.byAge(ages);
            }
            Map<String, Table> tables = new LinkedHashMap<>();
            measures.overall()
                    .forEach((name, table) ->
                            tables.put(name + "_by_group", Measures.labelled("group", model.group(), table)));
            return tables;
        });
        Map<String, Table> tables = new LinkedHashMap<>();
        parts.forEach(part -> part.forEach((name, table) -> Measures.append(tables, name, table)));
        return tables;
    }

    /** The estimate plus and minus Student's quantile times the replications' standard deviation. */
    private static Table banded(String name, Table table, List<Map<String, Table>> replications, String suffix) {
        List<double[]> draws = replications.stream()
                .map(tables -> tables.get(name))
                .filter(Objects::nonNull)
                .map(draw -> draw.numbers("estimate"))
                .toList();
        if (draws.stream().anyMatch(draw -> draw.length != table.rowCount())) {
            throw new BadInputException("The replications were not made from this model.");
        }
        Bootstrap bootstrap = Bootstrap.of(draws);
        double critical = critical(draws.size());
        double[] estimate = table.numbers("estimate");
        double[] lower = new double[estimate.length];
        double[] upper = new double[estimate.length];
        Arrays.setAll(lower, k -> estimate[k] - critical * bootstrap.standardError(k));
        Arrays.setAll(upper, k -> 2 * estimate[k] - lower[k]);
        return table.with("lower" + suffix, lower).with("upper" + suffix, upper);
    }

    private static double critical(int replications) {
        return replications < 2 ? Double.NaN : Distributions.studentQuantile(0.95, replications - 1);
    }

    private static void addEstimates(Results results, Table summary, int replications) {
        for (int row = 0; row < summary.rowCount(); row++) {
            double estimate = summary.numbers("estimate")[row];
            double upper = summary.numbers("upper")[row];
            results.estimate(new Estimate(
                    (summary.has("group") ? summary.column("group").text(row) + "/" : "")
                            + summary.column("state").text(row),
                    summary.column("measure").text(row),
                    estimate,
                    (upper - estimate) / critical(replications),
                    summary.numbers("lower")[row],
                    upper));
        }
    }

    private static void warn(
            Results results,
            IncomeProcess process,
            AggregateState state,
            List<Double> ages,
            int replications,
            MeasureOptions options) {
        Measures.levels(state, options).forEach((name, level) -> {
            if (!process.coversState(level)) {
                results.warning(
                        "The %s value of the aggregate state, %.3g, lies beyond those of the panel's years, so results"
                                + " for it are extrapolations.",
                        name, level);
            }
        });
        if (process.ages().length > 1 && ages.size() < options.reportAges().size()) {
            results.warning(
                    "Results by age leave out %s, which the sample does not reach. Choose others with report_ages.",
                    String.join(
                            ", ",
                            options.reportAges().stream()
                                    .filter(age -> !ages.contains(age))
                                    .map(NumberColumn::format)
                                    .toList()));
        }
        if (process.ages().length > 1 && !options.welfareAges().stream().allMatch(process::coversAge)) {
            results.warning(
                    "The sample does not reach all the ages %s at which the costs of risk start, so they use the nearest age's process. Choose others with welfare_ages.",
                    options.welfareAges().stream().map(NumberColumn::format).toList());
        }
        if (replications > 0 && replications < FEW_REPLICATIONS) {
            results.warning(
                    "%s. Use 50 or more for results to report.",
                    replications == 1
                            ? "One bootstrap replication gives no bands"
                            : replications + " bootstrap replications give only rough bands");
        }
    }

    private static String caption(String name, AggregateState state, MeasureOptions options) {
        String text = switch (name.replaceFirst("_by_.*", "")) {
            case SUMMARY -> "Persistent income, averaged over ranks, past income and age";
            case "persistence" -> "Persistence, the derivative of persistent income in its past value";
            case "exposure" -> "Exposure, the derivative of persistent income in the aggregate state";
            case "shock_profiles" -> "Persistence and exposure by the shock's quantile, averaged over income";
            case "shock_shapes" -> "The dispersion, skewness and kurtosis of persistent shocks";
            case "income_responses" -> "Impulse responses, per unit of the perturbation";
            default ->
                "Compensating variation, as a share of income, with risk aversion "
                        + NumberColumn.format(options.riskAversion());
        };
        String states = !name.equals(SUMMARY) || !state.isPresent()
                ? ""
                : String.format(
                        Locale.ROOT,
                        " The state is %.3g in a recession and %.3g in an expansion; the gap is the first's value less"
                                + " the second's.",
                        state.quantile(options.recessionQuantile()),
                        state.quantile(options.expansionQuantile()));
        return text
                + (name.endsWith("_by_age") ? ", by age." : name.endsWith("_by_group") ? ", by group." : ".")
                + states;
    }
}
