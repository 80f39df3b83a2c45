package tandem.operators.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tandem.numerics.BadInputException;
import tandem.numerics.Distributions;
import tandem.numerics.Matrices;
import tandem.numerics.RandomStream;
import tandem.numerics.Samples;
import tandem.operators.Inputs;
import tandem.operators.MemoryInputs;
import tandem.operators.Operators;
import tandem.operators.Results;
import tandem.tables.Source;
import tandem.tables.Table;
import tandem.tables.Times;
import tandem.tables.formula.Formula;

class DistributionOperatorsTest {
    private static final String HEAD = "variables: {income: annual, wealth: stock}\nsurveys:\n";
    private static final String PANEL =
            "  - {name: panel, file: panel.csv, time: year, quarter: 2, weight: w, columns: {income: a, wealth: b}}\n";
    private static final String QUARTERLY =
            "  - {name: labour, file: labour.csv, time: \"year,q\", timing: quarterly, columns: {income: a}}\n";

    @TempDir
    Path folder;

    /** The spread of every log variable. */
    private static double spread(int quarter) {
        return 0.6 + 0.12 * StrictMath.sin(quarter / 2.2);
    }

    @Test
    void fromFilesToEveryResult() throws IOException {
        writeSurveys(2012);
        Path macro = write(
                "macro.csv",
                "time,x,income,wealth_top10\n"
                        + lines(8000, 8052, q -> Quarters.label(q) + "," + spread(q) + ",50," + topMean(spread(q))));
        Results aggregates = run(
                "aggregate-factors",
                MemoryInputs.empty().with("macro", macro),
                Map.of("series", "x", "factors", "1", "stacked_lags", "0"));
        MemoryInputs fitted = fit(
                HEAD + PANEL + QUARTERLY,
                MemoryInputs.empty().with("aggregates", aggregates.tables().get("factors")),
                Map.of("factors", "1"));

        Results moments = run("distribution-moments", fitted.with("anchors", macro), Map.of("groups", "4"));
        Table means = moments.tables().get("group_means");
        assertThat(means.names())
                .containsExactly("period", "survey", "variable", "group", "estimate", "lower", "upper");
        // Wealth is seen once a year; the quarterly income survey, net of its season, fills in the rest.
        Table top =
                means.where("survey", "consensus").where("variable", "wealth").where("group", "top10");
        double[] truth = Arrays.stream(Times.of(top, "period").periods())
                .mapToDouble(q -> topMean(spread(q)))
                .toArray();
        assertThat(Samples.correlation(top.numbers("estimate"), truth)).isGreaterThan(0.9);
        assertThat(Samples.mean(top.numbers("estimate"))).isCloseTo(Samples.mean(truth), withinPercentage(4));
        assertThat(means.where("survey", "labour").where("variable", "wealth").rowCount())
                .isZero();
        assertThat(moments.tables().get("levels_group_means").numbers("estimate")[0])
                .isEqualTo(50 * means.numbers("estimate")[0]);
        Table households = moments.tables().get("synthetic_households").where("period", "2005Q1");
        assertThat(Arrays.stream(households.numbers("weight")).sum()).isCloseTo(1, within(1e-12));
        assertThat(Matrices.dot(households.numbers("weight"), households.numbers("income_level")))
                .isCloseTo(50, withinPercentage(2));

        Results compared = run(
                "compare-distributions",
                MemoryInputs.empty()
                        .with("series", moments.tables().get("series"))
                        .with("external", macro),
                Map.of());
        assertThat(compared.tables().get("external_correlations").numbers("correlation_of_cycles")[0])
                .isGreaterThan(0.9);
        Results drivers = run("distribution-drivers", fitted, Map.of("peaks", "2005Q1", "consensus", "precision"));
        assertThat(drivers.tables().get("variance_of_factors").numbers("aggregate_shocks")[0])
                .isGreaterThan(0.7);
        assertThat(drivers.tables()
                        .get("recession_paths")
                        .where("quarters_since_peak", "0")
                        .numbers("change"))
                .containsOnly(0);
        Results checks = run("distribution-fit", fitted, Map.of());
        assertThat(Samples.mean(checks.tables().get("coverage").numbers("share_inside")))
                .isGreaterThan(0.7);

        MemoryInputs drawn = MemoryInputs.empty()
                .with("group_means", means)
                .with("external_cycles", compared.tables().get("external_cycles"));
        for (String again : List.of("false", "true")) {
            Results holdout = run(
                    "distribution-holdout",
                    fitted,
                    Map.of("holdout", "wealth:2003Q1-2006Q4,labour:every2,panel:2008Q2", "reestimate", again));
            Table errors = holdout.tables().get("holdout_errors");
            assertThat(errors.rowCount()).isEqualTo(4);
            assertThat(errors.numbers("rmse_model")[0]).isLessThan(errors.numbers("rmse_interpolation")[0]);
            drawn = again.equals("true")
                    ? drawn.with(
                            "holdout_paths",
                            holdout.tables().get("holdout_paths").where("experiment", "labour:every2"))
                    : drawn;
        }
        assertThat(run("distribution-figures", drawn, Map.of()).files())
                .containsKeys("figures/external.png", "figures/holdout_paths_1.svg");
    }

    @Test
    void jointDetrendingReachesLaterOperators() throws IOException {
        writeSurveys(2012);
        Map<String, Double> errors = new HashMap<>();
        for (String detrending : List.of("before", "joint")) {
            MemoryInputs fitted = fit(
                    HEAD + PANEL + QUARTERLY, MemoryInputs.empty(), Map.of("factors", "1", "detrending", detrending));
            Table top = run("distribution-moments", fitted, Map.of("groups", "2"))
                    .tables()
                    .get("group_means")
                    .where("survey", "panel")
                    .where("variable", "wealth")
                    .where("group", "top10");
            int[] quarters = Times.of(top, "period").periods();
            double[] gaps = top.numbers("estimate").clone();
            Arrays.setAll(gaps, t -> gaps[t] - topMean(spread(quarters[t])));
            errors.put(detrending, Samples.standardDeviation(gaps));
            if (detrending.equals("joint")) {
                Table holdout = run("distribution-holdout", fitted, Map.of("holdout", "wealth:2003Q1-2006Q4"))
                        .tables()
                        .get("holdout_errors");
                assertThat(holdout.numbers("rmse_model")[0]).isLessThan(holdout.numbers("rmse_interpolation")[0]);
            }
        }
        assertThat(errors.get("joint")).isLessThan(errors.get("before"));
    }

    @Test
    void theSamplerAgreesWithTheModeAndItsTwoDensitiesAgree() throws IOException {
        writeSurveys(2012);
        MemoryInputs waves =
                MemoryInputs.empty().with("waves", waves("variables: {income: quarterly}\nsurveys:\n" + QUARTERLY));
        Results mode = run("distribution-model", waves, Map.of("factors", "1"));
        Results sampled =
                run("distribution-model", waves, Map.of("factors", "1", "method", "posterior", "iterations", "2000"));
        double[] densities = sampled.tables().get("marginal_density").numbers("log_density");
        assertThat(densities[0]).isCloseTo(densities[1], within(0.5));
        assertThat(sampled.tables().get("distribution_factors").numbers("estimate"))
                .containsExactly(mode.tables().get("distribution_factors").numbers("estimate"), within(0.1));
        assertThat(warnings(sampled)).noneMatch(text -> text.contains("not converged"));
        assertThat(warnings(run(
                        "distribution-model",
                        waves,
                        Map.of(
                                "method",
                                "posterior",
                                "iterations",
                                "32",
                                "chain_start",
                                "prior",
                                "mode_iterations",
                                "2"))))
                .anyMatch(text -> text.contains("sampler has not converged"))
                .anyMatch(text -> text.contains("mode did not converge"));
    }

    @Test
    void fourVariablesWithTallWideLoadingsAndAnAtom() throws IOException {
        writeSurveys(2003);
        String yaml = "variables: {income: annual, wealth: stock, c: quarterly, d: stock}\natoms: [d]\nsurveys:\n"
                + PANEL.replace("wealth: b", "wealth: b, c: c, d: (c > 1) * b") + QUARTERLY;
        MemoryInputs fitted =
                fit(yaml, MemoryInputs.empty(), Map.of("factors", "4", "loadings", "tall_wide", "noise", "keep"));
        Results moments = run("distribution-moments", fitted, Map.of("trend", "false"));
        assertThat(moments.tables()
                        .get("synthetic_households")
                        .where("period", "2001Q1")
                        .rowCount())
                .isEqualTo(625);
        assertThat(moments.tables()
                        .get("quantiles")
                        .where("variable", "d")
                        .where("rank", "0.25")
                        .numbers("estimate"))
                .containsOnly(0);
    }

    @Test
    void aNewWaveLeavesTheOthersAsTheyWere() throws IOException {
        writeSurveys(2003);
        List<Table> before = waves(HEAD + PANEL);
        writeSurveys(2004);
        assertThat(waves(HEAD + PANEL)).hasSize(before.size() + 1).containsAll(before);
    }

    @Test
    void breaksReplicateWeightsAndMissingValues() throws IOException {
        writeSurveys(2003);
        String entry =
                PANEL.replace("weight: w,", "weight: w, breaks: [2002], replicate_weights: r*, replicate_scale: 4,");
        Results read = read(HEAD + entry.replace("wealth: b", "wealth: log(b - 0.5) + 5"));
        assertThat(read.items())
                .containsExactly(
                        "wave_panel_1_2000Q2", "wave_panel_1_2001Q2", "wave_panel_2_2002Q2", "wave_panel_2_2003Q2");
        Table summary = read.tables().get("survey_waves");
        assertThat(summary.where("variable", "income").numbers("rows")).containsOnly(800);
        assertThat(summary.where("variable", "wealth").numbers("rows")[0]).isLessThan(760);
        double usual = waves(HEAD + entry.replace(" replicate_scale: 4,", ""))
                .getFirst()
                .numbers("error1")[0];
        assertThat(waves(HEAD + entry).getFirst().numbers("error1")[0]).isCloseTo(2 * usual, within(1e-12));
        Table local = run(
                        "local-quantiles",
                        MemoryInputs.empty().with("wave", read.tables().get("latest")),
                        Map.of())
                .tables()
                .get("local_quantiles");
        Table middle = local.where("variable", "income").where("rank", "0.5");
        assertThat(middle.numbers("local")[0]).isCloseTo(middle.numbers("empirical")[0], within(0.02));
    }

    @Test
    void badSurveysGetClearErrors() throws IOException {
        writeSurveys(2003);
        refuses(HEAD + QUARTERLY, "No survey covers all of income, wealth");
        refuses(HEAD + PANEL.replace("weight: w", "weight: w - 9"), "panel.csv, line 2: the weight is -");
        refuses(HEAD + PANEL.replace("weight: w", "keep: year < 2002") + QUARTERLY, "Too few complete waves: 2");
        refuses(HEAD + PANEL.replace("quarter: 2, ", ""), "Say in which quarter");
        refuses(HEAD + PANEL.replace("wealth: b", "welth: b"), "Did you mean wealth?");
        refuses(HEAD + PANEL.replace("wealth: b", "wealth: b + house"), "panel.csv has no column \"house\"");
        refuses(HEAD + PANEL.replace("wealth: b", "wealth: -b"), "Survey panel, 2000Q2: The mean of wealth");
        refuses(HEAD + PANEL + PANEL, "is named panel too");
        assertThatThrownBy(() -> fit(HEAD + PANEL, MemoryInputs.empty(), Map.of("factors", "4")))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("allow at most 3");
    }

    @Test
    void theShippedUnitedStatesFileIsWellFormed() {
        SurveysFile file =
                SurveysFile.read(Source.of(Path.of(System.getProperty("tandem.home"), "data", "us-surveys.yaml")));
        assertThat(file.paths()).containsExactly("psid.dta", "scf.dta", "cex.dta", "cps.dta", "sipp.dta");
        assertThat(Formula.parse(file.surveys().getLast().node().get("keep").text())
                        .variables())
                .containsExactly("quarter", "year");
    }

    private void refuses(String yaml, String message) {
        assertThatThrownBy(() -> fit(yaml, MemoryInputs.empty(), Map.of()))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    private MemoryInputs fit(String yaml, MemoryInputs others, Map<String, String> options) throws IOException {
        MemoryInputs inputs = others.with("waves", waves(yaml));
        return MemoryInputs.empty()
                .with("waves", inputs.tables("waves"))
                .with(
                        "model",
                        run("distribution-model", inputs, options).tables().get("model"));
    }

    private List<Table> waves(String yaml) throws IOException {
        Results read = read(yaml);
        return read.items().stream()
                .map(item -> run(
                        "wave-coefficients",
                        MemoryInputs.empty().with("wave", read.tables().get(item)),
                        Map.of("order", "5", "bootstrap", "20")))
                .map(results -> results.tables().get("coefficients"))
                .toList();
    }

    private Results read(String yaml) throws IOException {
        return run("read-surveys", MemoryInputs.empty().with("surveys", write("surveys.yaml", yaml)), Map.of());
    }

    private void writeSurveys(int lastYear) throws IOException {
        write(
                "panel.csv",
                "year,w,r1,r2,a,b,c\n"
                        + lines(2000, lastYear + 1, year -> {
                            RandomStream random = RandomStream.of(year);
                            double annual = IntStream.range(0, 4)
                                            .mapToDouble(lag -> spread(4 * year + 1 - lag))
                                            .sum()
                                    / 4;
                            return lines(0, 800, i -> {
                                double z = random.normal();
                                return year + "," + (1 + i % 2) + "," + i % 3 + "," + i % 4 + ","
                                        + StrictMath.exp(annual * z) + ","
                                        + StrictMath.exp(spread(4 * year + 1) * (0.6 * z + 0.8 * random.normal())) + ","
                                        + StrictMath.exp(0.5 * random.normal());
                            });
                        }));
        write(
                "labour.csv",
                "year,q,a\n"
                        + lines(8000, 4 * lastYear + 4, q -> {
                            RandomStream random = RandomStream.of(q);
                            double season = q % 4 == 0 ? 0.15 : -0.05;
                            return lines(
                                    0,
                                    500,
                                    i -> q / 4 + "," + (q % 4 + 1) + ","
                                            + StrictMath.exp((spread(q) + season) * random.normal()));
                        }));
    }

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private static String lines(int from, int to, IntFunction<String> line) {
        return IntStream.range(from, to).mapToObj(line).collect(Collectors.joining("\n"));
    }

    /** The top tenth's mean in a lognormal, relative to the mean. */
    private static double topMean(double spread) {
        return 10 * Distributions.normalCdf(spread - Distributions.normalQuantile(0.9));
    }

    private static List<String> warnings(Results results) {
        return results.notes().stream()
                .filter(note -> note.kind() == Results.Kind.WARNING)
                .map(Results.Note::text)
                .toList();
    }

    private static Results run(String operator, Inputs inputs, Map<String, String> options) {
        return Operators.run(Operators.named(operator), inputs, options);
    }
}
