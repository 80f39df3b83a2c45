package tandem.operators.nonlinear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import tandem.econometrics.nonlinear.AggregateState;
import tandem.econometrics.nonlinear.ImpulseResponses;
import tandem.econometrics.nonlinear.IncomeProcess;
import tandem.econometrics.nonlinear.Situation;
import tandem.econometrics.nonlinear.Welfare;
import tandem.numerics.Matrices;
import tandem.numerics.RandomStream;
import tandem.numerics.Samples;
import tandem.tables.Table;
import tandem.tables.TableBuilder;

/**
 * Everything that is reported of one process, as tables that end in the column {@code estimate}. Their rows depend on
 * the options alone, so the tables of replications line up. The past state is always the steady state.
 */
final class Measures {
    static final String STEADY = "steady";
    static final String RECESSION = "recession";
    static final String EXPANSION = "expansion";
    /** A recession's value less an expansion's. */
    static final String GAP = "gap";

    private static final double[] RESPONSE_QUANTILES = {0.1, 0.5, 0.9};
    private static final double[] WELFARE_QUANTILES = {0.1, 0.25, 0.5, 0.75, 0.9};

    private final IncomeProcess process;
    private final MeasureOptions options;
    private final AggregateState.Dynamics macro;
    private final Map<String, Double> states;
    private final double[] nodes;
    private final ImpulseResponses responses;

    Measures(IncomeProcess process, AggregateState state, MeasureOptions options) {
        this.process = process;
        this.options = options;
        macro = state.dynamics(process.step());
        states = levels(state, options);
        nodes = process.nodes();
        responses = ImpulseResponses.of(
                process,
                macro,
                options.responsePeriods(),
                options.futures(),
                RandomStream.of(options.seed()).child("responses"));
    }

    static Map<String, Double> levels(AggregateState state, MeasureOptions options) {
        Map<String, Double> levels = new LinkedHashMap<>();
        if (state.isPresent()) {
            levels.put(RECESSION, state.quantile(options.recessionQuantile()));
        }
        levels.put(STEADY, state.steadyState());
        if (state.isPresent()) {
            levels.put(EXPANSION, state.quantile(options.expansionQuantile()));
        }
        return levels;
    }

    /** With age averaged out. */
    Map<String, Table> overall() {
        Map<String, Table> tables = new LinkedHashMap<>();
        tables.put("income_dynamics", summary(process.ages()));
        tables.putAll(at(process.ages(), List.copyOf(states.keySet())));
        tables.put("welfare", welfare());
        return tables;
    }

    /** Each table with {@code _by_age} after its name. Responses start from the steady state. */
    Map<String, Table> byAge(List<Double> ages) {
        Map<String, Table> tables = new LinkedHashMap<>();
        for (double age : ages) {
            at(new double[] {age}, List.of(STEADY)).forEach((name, table) -> {
                double[] column = new double[table.rowCount()];
                Arrays.fill(column, age);
                append(tables, name + "_by_age", first("age", table.with("age", column)));
            });
        }
        return tables;
    }

    static void append(Map<String, Table> tables, String name, Table more) {
        tables.merge(name, more, (above, below) -> Table.stack(List.of(above, below)));
    }

    static Table labelled(String column, String value, Table table) {
        return first(column, table.with(column, Collections.nCopies(table.rowCount(), value)));
    }

    private static Table first(String column, Table table) {
        List<String> order = new ArrayList<>(table.names());
        order.remove(column);
        order.addFirst(column);
        return table.only(order);
    }

    private boolean hasState() {
        return states.size() > 1;
    }

    private Map<String, Table> at(double[] ages, List<String> benchmarks) {
        Map<String, Table> tables = new LinkedHashMap<>();
        TableBuilder profiles = Table.withHeader("measure", "state", "shock_quantile", "estimate");
        for (String measure : hasState() ? List.of("persistence", "exposure") : List.of("persistence")) {
            Function<Situation, double[]> slopes =
                    measure.equals("exposure") ? process::exposure : process::persistence;
            TableBuilder surface = Table.withHeader("state", "eta_quantile", "shock_quantile", "estimate");
            states.forEach((state, level) -> {
                double[][] values = grid(slopes, level, ages);
                for (int i = 0; i < nodes.length; i++) {
                    for (int l = 0; l < nodes.length; l++) {
                        surface.row(state, nodes[i], nodes[l], values[i][l]);
                    }
                }
            });
            tables.put(measure, surface.build());
            addCurves(profiles, measure, level -> means(Matrices.transpose(grid(slopes, level, ages))));
        }
        tables.put("shock_profiles", profiles.build());
        TableBuilder shapes = Table.withHeader("measure", "state", "eta_quantile", "estimate");
        shapes().forEach((measure, value) -> addCurves(shapes, measure, level -> means(grid(value, level, ages))));
        tables.put("shock_shapes", shapes.build());
        tables.put("income_responses", responses(ages, benchmarks));
        return tables;
    }

    private Map<String, Function<Situation, double[]>> shapes() {
        Map<String, Function<Situation, double[]>> shapes = new LinkedHashMap<>();
        shapes.put("dispersion", situation -> new double[] {process.dispersion(situation)});
        shapes.put("skewness", situation -> new double[] {process.skewness(situation)});
        shapes.put("kurtosis", situation -> new double[] {process.kurtosis(situation)});
        return shapes;
    }

    /** A measure [quantile of past income][entry], averaged over the ages. */
    private double[][] grid(Function<Situation, double[]> measure, double state, double[] ages) {
        return Arrays.stream(nodes)
                .mapToObj(rank -> means(Matrices.transpose(Arrays.stream(ages)
                        .mapToObj(age ->
                                measure.apply(new Situation(process.etaQuantile(rank), age, state, macro.mean())))
                        .toArray(double[][]::new))))
                .toArray(double[][]::new);
    }

    private static double[] means(double[][] rows) {
        return Arrays.stream(rows).mapToDouble(Samples::mean).toArray();
    }

    /** The values in each state, and then their gap. */
    private Map<String, double[]> byState(DoubleFunction<double[]> values) {
        Map<String, double[]> all = new LinkedHashMap<>();
        states.forEach((state, level) -> all.put(state, values.apply(level)));
        double[] recession = all.get(RECESSION);
        double[] expansion = all.get(EXPANSION);
        if (recession != null && expansion != null) {
            double[] gap = new double[recession.length];
            Arrays.setAll(gap, k -> recession[k] - expansion[k]);
            all.put(GAP, gap);
        }
        return all;
    }

    private void addCurves(TableBuilder rows, String measure, DoubleFunction<double[]> curve) {
        byState(curve).forEach((state, values) -> {
            for (int l = 0; l < nodes.length; l++) {
                rows.row(measure, state, nodes[l], values[l]);
            }
        });
    }

    private Table summary(double[] ages) {
        TableBuilder rows = Table.withHeader("measure", "state", "estimate");
        Map<String, Function<Situation, double[]>> averaged = new LinkedHashMap<>();
        averaged.put("persistence", process::persistence);
        if (hasState()) {
            averaged.put("exposure", process::exposure);
            averaged.put("past_exposure", process::pastExposure);
        }
        averaged.putAll(shapes());
        averaged.forEach((measure, value) -> byState(
                        level -> new double[] {process.average(value, level, macro.mean())})
                .forEach((state, values) -> rows.row(measure, state, values[0])));
        int last = nodes.length - 1;
        byState(level -> {
                    double[][] surface = grid(process::persistence, level, ages);
                    return new double[] {surface[0][last], surface[last][0]};
                })
                .forEach((state, corners) -> rows.row("persistence_low_income_good_shock", state, corners[0])
                        .row("persistence_high_income_bad_shock", state, corners[1]));
        return rows.build();
    }

    private Table responses(double[] ages, List<String> benchmarks) {
        TableBuilder rows = Table.withHeader(
                "response", "state", "rule", "sign", "eta_quantile", "perturbation", "years", "estimate");
        states.forEach((state, level) -> {
            if (benchmarks.contains(state)) {
                if (hasState()) {
                    addResponses(rows, "state_to_macro", state, responses.ofState(level));
                    addResponses(
                            rows, "income_to_macro", state, responses.toMacroShock(level, RESPONSE_QUANTILES, ages));
                }
                addResponses(rows, "income_to_micro", state, responses.toMicroShock(level, RESPONSE_QUANTILES, ages));
            }
        });
        return rows.build();
    }

    private void addResponses(TableBuilder rows, String name, String state, List<ImpulseResponses.Response> list) {
        for (ImpulseResponses.Response response : list) {
            for (int h = 0; h < response.values().length; h++) {
                rows.row(
                        name,
                        state,
                        response.rule().name().toLowerCase(Locale.ROOT),
                        response.perturbation() < 0 ? "negative" : "positive",
                        response.etaQuantile(),
                        response.perturbation(),
                        h * process.step(),
                        response.values()[h]);
            }
        }
    }

    private Table welfare() {
        List<Welfare.Household> households = new ArrayList<>();
        List<String> names = new ArrayList<>();
        states.forEach((state, level) -> {
            for (double age : options.welfareAges()) {
                for (double quantile : WELFARE_QUANTILES) {
                    households.add(new Welfare.Household(process.etaQuantile(quantile), age, level));
                    names.add(state);
                }
            }
        });
        List<Welfare.Costs> costs = new Welfare(options.riskAversion(), options.discount(), options.retirementAge())
                .costs(process, macro, households);
        TableBuilder rows = Table.withHeader("risk", "state", "age", "eta_quantile", "estimate");
        for (int k = 0; k < costs.size(); k++) {
            double age = households.get(k).age();
            double quantile = WELFARE_QUANTILES[k % WELFARE_QUANTILES.length];
            rows.row("micro", names.get(k), age, quantile, costs.get(k).micro());
            if (hasState()) {
                rows.row("macro", names.get(k), age, quantile, costs.get(k).macro())
                        .row(
                                "macro_approximation",
                                names.get(k),
                                age,
                                quantile,
                                costs.get(k).macroApproximation());
            }
        }
        return rows.build();
    }
}
