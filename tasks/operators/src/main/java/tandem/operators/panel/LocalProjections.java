package tandem.operators.panel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import tandem.econometrics.panel.Aggregate;
import tandem.econometrics.panel.Observations;
import tandem.econometrics.projection.LocalProjection;
import tandem.econometrics.projection.LocalProjection.LagRule;
import tandem.econometrics.projection.LocalProjection.Response;
import tandem.numerics.BadInputException;
import tandem.numerics.Samples;
import tandem.operators.Estimate;
import tandem.operators.Inputs;
import tandem.operators.Operator;
import tandem.operators.Option;
import tandem.operators.ReadingOptions;
import tandem.operators.Results;
import tandem.operators.Signature;
import tandem.operators.internal.ReadingNotes;
import tandem.operators.panel.internal.CleanPanel;
import tandem.tables.Table;
import tandem.tables.TableBuilder;
import tandem.tables.io.TableReader;

/** The response of income to a macro shock, horizon by horizon, for everyone and for each group. */
final class LocalProjections implements Operator<LocalProjections.Options> {
    private static final double COVERAGE = 0.9;
    private static final double FEW_DEGREES = 3;

    /** What is done to the series once it is on the panel's calendar. */
    enum Transform {
        NONE,
        LOG,
        DIFFERENCE,
        LOG_DIFFERENCE
    }

    record Options(
            @Option(value = "The shock's column.", orElse = "factor")
            String shockColumn,

            @Option(
                    value = "What to do to that column after averaging it over each of the panel's periods.",
                    orElse = "none")
            Transform shockTransform,

            @Option(value = "The last horizon, in the panel's waves.", orElse = "5", min = 0, max = 200)
            int horizons,

            @Option(value = "The most lags of the outcome and the shock.", orElse = "2", min = 0, max = 24)
            int lags,

            @Option(
                    value = "horizon gives horizon h min(h, lags) lags, which suits a serially uncorrelated shock;"
                            + " fixed gives every horizon all of them, which suits a persistent series.",
                    orElse = "horizon")
            LagRule lagRule,

            @Option(
                    value = "The degree of a polynomial in age among the controls; a trend if the panel has no ages.",
                    orElse = "0",
                    min = 0,
                    max = 4)
            int ageDegree,

            ReadingOptions reading) {}

    @Override
    public Signature<Options> signature() {
        return Signature.of(
                        "local-projections",
                        "Estimates the response of income to a macro shock by panel local projections.",
                        Options.class)
                .input("panel", "The table from clean-panel, cleaned without time dummies.")
                .input("shock", "The table factor from macro-factor, or any file with a time column.")
                .output("projections", "The response at each horizon, with its errors and 90% interval.");
    }

    @Override
    public Results run(Inputs inputs, Options options) {
        CleanPanel panel = CleanPanel.of(inputs.table("panel"));
        Results results = new Results();
        panel.warnOfTimeDummies(results);
        Aggregate shock = shock(inputs, options, panel, results);
        TableBuilder rows = Table.withHeader(
                "group",
                "horizon",
                "estimate",
                "std_error",
                "lower",
                "upper",
                "clustered_error",
                "df",
                "periods",
                "observations");
        List<Response> everyone = responses(panel, shock, options);
        add(results, rows, CleanPanel.EVERYONE, everyone);
        describe(results, everyone, panel, options);
        for (String group : panel.groups()) {
            List<Response> own = responses(panel.group(group), shock, options);
            add(results, rows, group, own);
            if (own.isEmpty() && !everyone.isEmpty()) {
                results.warning("Group %s has too few periods for local projections.", group);
            }
        }
        return results.exhibit(
                "projections",
                "Local projections of income on " + options.shockColumn() + ", with person effects. std_error is"
                        + " clustered by period and corrected for small samples (HC2); the 90% interval uses its"
                        + " degrees of freedom, df.",
                rows.build()
                        .withAttribute(
                                CleanPanel.FREQUENCY, panel.frequency().name().toLowerCase(Locale.ROOT)));
    }

    private static Aggregate shock(Inputs inputs, Options options, CleanPanel panel, Results results) {
        TableReader reader = options.reading().open(inputs.file("shock"));
        SeriesFile file = new SeriesFile(reader, options.shockColumn());
        ReadingNotes.report(reader, "the shock", results);
        if (file.isCoarserThan(panel.frequency())) {
            throw new BadInputException(
                    "The panel is " + panel.frequency().name().toLowerCase(Locale.ROOT)
                            + ", and the shock is observed less often. Use macro data of the panel's frequency or higher.");
        }
        Aggregate series = file.on(panel.frequency());
        Transform transform = options.shockTransform();
        boolean logs = transform == Transform.LOG || transform == Transform.LOG_DIFFERENCE;
        if (logs && Arrays.stream(series.values()).anyMatch(value -> value <= 0)) {
            throw new BadInputException("The shock " + options.shockColumn()
                    + " is not always positive, so it has no logarithm. Choose another shock_transform.");
        }
        DoubleUnaryOperator scale = logs ? StrictMath::log : DoubleUnaryOperator.identity();
        boolean differences = transform == Transform.DIFFERENCE || transform == Transform.LOG_DIFFERENCE;
        int first = series.firstPeriod();
        int spacing = panel.observations().spacing();
        Aggregate shock = new Aggregate(
                first,
                IntStream.range(first, first + series.values().length)
                        .mapToDouble(t -> scale.applyAsDouble(series.at(t))
                                - (differences ? scale.applyAsDouble(series.at(t - spacing)) : 0))
                        .toArray());
        panel.requireOverlap(shock, "The shock");
        return shock;
    }

    private static List<Response> responses(CleanPanel panel, Aggregate shock, Options options) {
        LocalProjection projection = LocalProjection.withDefaults()
                .withLags(options.lags(), options.lagRule())
                .withControls(controls(panel, options.ageDegree()));
        Observations observations = panel.observations();
        return IntStream.rangeClosed(0, Math.min(options.horizons(), observations.span()))
                .mapToObj(waves -> projection.response(observations, shock, waves))
                .flatMap(Optional::stream)
                .toList();
    }

    private static List<double[]> controls(CleanPanel panel, int degree) {
        List<double[]> powers = new ArrayList<>();
        if (degree > 0 && !panel.hasAge()) {
            powers.add(Arrays.stream(panel.time()).asDoubleStream().toArray());
        } else if (degree > 0) {
            double centre = Samples.mean(Samples.present(panel.age()));
            double[] x = Arrays.stream(panel.age()).map(age -> age - centre).toArray();
            powers.add(x);
            while (powers.size() < degree) {
                double[] next = powers.getLast().clone();
                Arrays.setAll(next, row -> next[row] * x[row]);
                powers.add(next);
            }
        }
        return powers;
    }

    private static void add(Results results, TableBuilder rows, String group, List<Response> responses) {
        for (Response response : responses) {
            double margin = response.margin(COVERAGE);
            Estimate estimate = new Estimate(
                    "projection/" + group,
                    "response_" + response.horizon(),
                    response.estimate(),
                    response.smallSampleError(),
                    response.estimate() - margin,
                    response.estimate() + margin);
            results.estimate(estimate);
            rows.row(
                    group,
                    response.horizon(),
                    estimate.value(),
                    estimate.standardError(),
                    estimate.lower(),
                    estimate.upper(),
                    response.clusteredError(),
                    response.degreesOfFreedom(),
                    response.periods(),
                    response.observations());
        }
    }

    private static void describe(Results results, List<Response> responses, CleanPanel panel, Options options) {
        if (responses.isEmpty()) {
            results.warning("The panel has too few periods for local projections with these lags and controls. Try"
                    + " --set lags=0 --set age_degree=0, or a longer panel.");
            return;
        }
        Response impact = responses.getFirst();
        Response last = responses.stream()
                .filter(response -> response.horizon() >= panel.frequency().periodsPerYear())
                .findFirst()
                .orElse(responses.getLast());
        results.finding(
                "By local projections, an unforeseen rise of 0.01 (1%% if in logs) in %s moves income by %s%s.",
                options.shockColumn().equals("factor") ? "the factor" : options.shockColumn(),
                phrase(impact, panel),
                last == impact ? "" : " and by " + phrase(last, panel));

        double fewest =
                responses.stream().mapToDouble(Response::degreesOfFreedom).min().orElseThrow();
        boolean cut = responses.size() <= options.horizons();
        if (cut || fewest < FEW_DEGREES) {
            results.warning(
                    "The panel has few periods for local projections: they %srest on as few as %.1f degrees of freedom.",
                    cut ? "stop at " + panel.duration(responses.getLast().horizon()) + " and " : "", fewest);
        }
    }

    private static String phrase(Response response, CleanPanel panel) {
        boolean inLogs = panel.isInLogs();
        double scale = inLogs ? 1 : 0.01;
        double estimate = scale * response.estimate();
        double margin = scale * response.margin(COVERAGE);
        return String.format(
                Locale.ROOT,
                "%.2f%s %s (90%% interval %.2f to %.2f)",
                estimate,
                inLogs ? "%" : " units",
                response.horizon() == 0 ? "on impact" : "after " + panel.duration(response.horizon()),
                estimate - margin,
                estimate + margin);
    }
}
