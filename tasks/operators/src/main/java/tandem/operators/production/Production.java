package tandem.operators.production;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import tandem.econometrics.combined.GridBootstrap.Terms;
import tandem.econometrics.combined.Inference;
import tandem.econometrics.production.AggregateShock;
import tandem.econometrics.production.FirmPanel;
import tandem.econometrics.production.OlleyPakes;
import tandem.econometrics.production.OlleyPakes.Instruments;
import tandem.econometrics.production.OlleyPakes.TimeEffects;
import tandem.econometrics.production.ProductionFit;
import tandem.numerics.NumericalException;
import tandem.numerics.RandomStream;
import tandem.operators.Estimate;
import tandem.operators.Inputs;
import tandem.operators.Operator;
import tandem.operators.Option;
import tandem.operators.ReadingOptions;
import tandem.operators.Results;
import tandem.operators.Signature;
import tandem.operators.combined.internal.Csv;
import tandem.operators.combined.internal.ErrorTable;
import tandem.tables.Table;

/** Olley-Pakes in four versions and, given aggregates, the persistence of the aggregate shock. */
final class Production implements Operator<Production.Settings> {
    static final String PLAIN = "plain";
    static final String DUMMIES = "dummies";
    static final String BY_PERIOD = "by_period";
    static final String GMM = "gmm";

    private static final double COVERAGE = 0.9;
    private static final double SIGNIFICANT = 0.05;
    private static final int REPLICATIONS = 1999;
    private static final int ROWS_A_TERM = 5;

    record Settings(
            @Option(value = "The degree of the polynomial in investment and capital.", orElse = "2", min = 1, max = 6)
            int degree,

            @Option(value = "The degree of the polynomial in lagged productivity.", orElse = "3", min = 1, max = 6)
            int transitionDegree,

            @Option(
                    value =
                            "GMM's instruments: lagged capital and investment, or with predetermined also current capital.",
                    orElse = "predetermined")
            Instruments instruments,

            AggregateFile.Columns columns,

            @Option(value = "The deterministic terms in the aggregate shock's autoregression.", orElse = "constant")
            Terms macroTerms,

            @Option(value = "Newey-West lags in the macro part of alpha_a's error.", orElse = "0", min = 0, max = 1000)
            int hac,

            @Option(value = "Seeds the grid bootstrap that is used near a unit root.", orElse = "1")
            long seed,

            ReadingOptions reading) {}

    @Override
    public Signature<Settings> signature() {
        return Signature.of(
                        "production",
                        "Estimates a production function under aggregate shocks, and the shocks' persistence.",
                        Settings.class)
                .input("firms", "The table of that name from clean-firms.")
                .optionalInput("macro", "Aggregate output and inputs, one row a period.")
                .output("production_function", "Each version's estimates and errors.")
                .output("shock", "The aggregate shock in each period; empty without macro data.");
    }

    @Override
    public Results run(Inputs inputs, Settings settings) {
        Table firms = inputs.table("firms");
        Results results = new Results();
        Map<String, ProductionFit> fits = fitAll(FirmTable.panel(firms), settings, results);
        ErrorTable table = new ErrorTable(results, "spec", COVERAGE);
        fits.forEach((spec, fit) -> addCoefficients(table, spec, fit, FirmTable.laborNames(firms)));
        String preferred = fits.containsKey(GMM) ? GMM : BY_PERIOD;
        ProductionFit best = fits.get(preferred);
        if (best == null) {
            results.warning("Neither version that allows for aggregate shocks could be estimated.");
        } else {
            describe(preferred, best, fits, results);
        }
        Table series = Table.empty().with("time", new double[0]).with("shock", new double[0]);
        if (!inputs.has("macro")) {
            results.finding("Firms alone do not identify alpha_a, the persistence of the aggregate shock. To estimate"
                    + " it, give aggregate output and capital with --set macro=FILE.");
        } else if (best != null) {
            AggregateFile file = AggregateFile.read(
                    settings.reading().open(inputs.file("macro")), settings.columns(), firms, results);
            AggregateShock shock = AggregateShock.of(best, file.aggregates(), settings.macroTerms(), settings.hac());
            table.add(preferred, preferred, "alpha_a", shock.persistence());
            describe(shock, settings, results);
            series = Table.empty().with("time", file.years()).with("shock", shock.series());
        }
        results.exhibit(
                "production_function",
                "Estimates with 90% intervals. The control functions are the same in every period (plain), shift with"
                        + " time dummies (dummies), or are estimated for each period (by_period and gmm). Errors are"
                        + " clustered by firm and include the first stage's. The naive error of alpha_a takes the"
                        + " production function as known.",
                table.build());
        if (series.rowCount() > 0) {
            results.file("aggregate_shock", "csv", "The aggregate shock in each period.", Csv.bytes(series));
        }
        return results.table("shock", series);
    }

    /** A version that fails is left out with a warning; if all do, the first failure is the task's. */
    private static Map<String, ProductionFit> fitAll(FirmPanel panel, Settings settings, Results results) {
        OlleyPakes method = OlleyPakes.withDefaults()
                .withDegree(settings.degree())
                .withTransitionDegree(settings.transitionDegree());
        Map<String, Supplier<ProductionFit>> versions = new LinkedHashMap<>();
        versions.put(PLAIN, () -> method.plain(panel));
        versions.put(DUMMIES, () -> method.fit(panel, TimeEffects.ADDITIVE));
        versions.put(BY_PERIOD, () -> method.fit(panel, TimeEffects.INTERACTED));
        versions.put(GMM, () -> method.gmm(panel, settings.instruments()));
        Map<String, ProductionFit> fits = new LinkedHashMap<>();
        NumericalException failure = null;
        for (Map.Entry<String, Supplier<ProductionFit>> version : versions.entrySet()) {
            try {
                ProductionFit fit = version.getValue().get();
                fits.put(version.getKey(), fit);
                fit.rivalCapitalCoefficient()
                        .ifPresent(rival -> results.warning(
                                "In the %s version, beta_k = %.3f fits about as well as the reported %.3f. The data do"
                                        + " not choose between them, and the standard error ignores the other.",
                                version.getKey(), rival, fit.capital().estimate()));
            } catch (NumericalException e) {
                failure = failure == null ? e : failure;
                results.warning(
                        "The %s version has no estimates. %s", version.getKey(), String.valueOf(e.getMessage()));
            }
        }
        if (failure != null && fits.isEmpty()) {
            throw failure;
        }
        warnOfThinPeriods(panel, settings.degree(), results);
        return fits;
    }

    private static void warnOfThinPeriods(FirmPanel panel, int degree, Results results) {
        int terms = (degree + 1) * (degree + 2) / 2;
        Map<Integer, Integer> counts = new LinkedHashMap<>();
        for (int period : panel.period()) {
            counts.merge(period, 1, Integer::sum);
        }
        long thin = counts.values().stream()
                .filter(count -> count < ROWS_A_TERM * terms)
                .count();
        if (thin > 0) {
            results.warning(
                    "%d of %d periods have fewer than %d firms for a control function of %d terms, which biases the"
                            + " by_period and gmm versions. Lower the degree, or drop those periods with keep.",
                    thin, counts.size(), ROWS_A_TERM * terms, terms);
        }
    }

    private static void addCoefficients(ErrorTable table, String spec, ProductionFit fit, List<String> labor) {
        table.add(spec, spec, "beta_l", fit.labor());
        for (int j = 0; labor.size() > 1 && j < labor.size(); j++) {
            String suffix = labor.get(j).matches("\\w+") ? labor.get(j) : Integer.toString(j + 1);
            table.add(spec, spec, "beta_l_" + suffix, fit.labor(j));
        }
        table.add(spec, spec, "beta_k", fit.capital());
        table.add(spec, spec, "returns_to_scale", fit.returnsToScale());
        fit.firmPersistence().ifPresent(value -> table.add(spec, spec, "alpha_c", value));
    }

    private static void describe(String spec, ProductionFit fit, Map<String, ProductionFit> fits, Results results) {
        results.finding(
                "Allowing for aggregate shocks (%s), the elasticity of output is %.3f (standard error %.3f) in labour"
                        + " and %.3f (%.3f) in capital.",
                spec,
                fit.labor().estimate(),
                fit.labor().standardError(),
                fit.capital().estimate(),
                fit.capital().standardError());
        ProductionFit plain = fits.get(PLAIN);
        if (plain != null) {
            results.finding(
                    "Plain Olley-Pakes, which ignores them, gives %.3f and %.3f.",
                    plain.labor().estimate(), plain.capital().estimate());
        }
        ProductionFit flexible = fits.get(BY_PERIOD);
        if (flexible != null
                && Math.abs(flexible.capital().estimate() - fit.capital().estimate())
                        > 2
                                * (flexible.capital().standardError()
                                        + fit.capital().standardError())) {
            results.warning(
                    "The by_period and gmm versions disagree on beta_k (%.3f and %.3f), which they would not if both"
                            + " held. A polynomial for each period may be fitting outliers: try transition_degree=1.",
                    flexible.capital().estimate(), fit.capital().estimate());
        }
        fit.firmPersistence()
                .filter(value -> Math.abs(value.estimate()) >= 1)
                .ifPresent(value -> results.warning(
                        "alpha_c is %.3f, so firms' productivity is not stationary. Investment may be a poor proxy for it.",
                        value.estimate()));
        fit.overidentification().ifPresent(test -> {
            if (test.pValue() < SIGNIFICANT) {
                results.warning(
                        "The J test rejects the gmm version's moments (J = %.1f, p = %.2g). Current capital may not be"
                                + " chosen a period ahead (try instruments=lagged), or productivity may not be an AR(1).",
                        test.statistic(), test.pValue());
            } else {
                results.finding(
                        "The J test does not reject the gmm version's instruments (J = %.2f, p = %.2f).",
                        test.statistic(), test.pValue());
            }
        });
    }

    private static void describe(AggregateShock shock, Settings settings, Results results) {
        Inference alpha = shock.persistence();
        results.finding(
                "Over %d periods, the aggregate shock has a persistence of %.3f with a standard error of %.3f. Taking the"
                        + " production function as known would give %.3f.",
                shock.transitions() + 1, alpha.estimate(), alpha.standardError(), alpha.naiveError());
        if (!shock.nearUnitRoot()) {
            return;
        }
        String advice = settings.macroTerms() == Terms.TREND ? "" : " If the aggregates grow, set macro_terms=trend.";
        shock.robustInterval(COVERAGE, REPLICATIONS, RandomStream.of(settings.seed()))
                .ifPresentOrElse(
                        interval -> results.estimate(new Estimate(
                                        "unit_root",
                                        "alpha_a",
                                        alpha.estimate(),
                                        Double.NaN,
                                        interval.lower(),
                                        interval.upper()))
                                .warning(
                                        "A unit root in the aggregate shock cannot be ruled out, so the normal interval"
                                                + " for alpha_a may be wrong. One that holds is %.3f to %.3f.%s",
                                        interval.lower(), interval.upper(), advice),
                        () -> results.warning(
                                "The aggregate shock looks explosive, so the interval for alpha_a is not valid.%s",
                                advice));
    }
}
