package tandem.operators.combined;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static tandem.operators.combined.Runs.estimate;
import static tandem.operators.combined.Runs.shipped;
import static tandem.operators.combined.Runs.table;
import static tandem.operators.combined.Runs.value;
import static tandem.operators.combined.Runs.warnings;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tandem.econometrics.combined.Inference;
import tandem.econometrics.combined.internal.EducationEconomy;
import tandem.econometrics.combined.internal.EducationEstimates;
import tandem.econometrics.combined.internal.EducationSample;
import tandem.numerics.Matrices;
import tandem.numerics.NumericalException;
import tandem.numerics.RandomStream;
import tandem.numerics.Samples;
import tandem.operators.MemoryInputs;
import tandem.operators.Operators;
import tandem.operators.Results;
import tandem.tables.Table;

class ShippedModelsTest {
    /** δ = (μ - r) / (σ² (1 - α)), and its influence function by the delta method as in D.2. */
    @Test
    void portfolioMatchesItsClosedForm() {
        Examples.Data data = Examples.portfolio(2000, 60, RandomStream.of(1));
        double[] share = data.micro().numbers("share");
        double[] ret = centred(data.micro().numbers("ret"));
        double[] nu = centred(data.macro().numbers("nu"));
        double alpha = Samples.mean(share);
        double premium = Samples.mean(data.macro().numbers("nu")) - 0.01;
        double risk = Matrices.dot(ret, ret) / ret.length + Matrices.dot(nu, nu) / nu.length;
        double delta = premium / (risk * (1 - alpha));
        double micro = errorOfMean(IntStream.range(0, ret.length)
                .mapToDouble(i -> delta * (share[i] / (1 - alpha) - ret[i] * ret[i] / risk))
                .toArray());
        double macro = errorOfMean(
                Arrays.stream(nu).map(x -> delta * (x / premium - x * x / risk)).toArray());

        Results results = estimate(shipped("portfolio"), data, Map.of());
        assertThat(value(results, "delta").estimate()).isCloseTo(delta, within(1e-9));
        assertThat(value(results, "delta").microPart()).isCloseTo(micro, within(1e-9));
        assertThat(value(results, "delta").macroPart()).isCloseTo(macro, within(1e-9));
        assertThat(value(results, "delta").naiveError()).isCloseTo(micro, within(1e-9));
        assertThat(table(results, "tests").numbers("statistic")[0])
                .isCloseTo(StrictMath.pow(premium / errorOfMean(nu), 2), within(1e-7));
        assertThat(warnings(results)).isEmpty();
    }

    @Test
    void crossSectionAndEulerEstimatorsConvergeToTheShockOfTheirYear() {
        Examples.Data data = Examples.portfolio(50_000, 60, RandomStream.of(2));
        double limit = (data.macro().numbers("nu")[0] - 0.01) / (0.04 * 0.5);
        Results results = estimate(shipped("portfolio"), data, Map.of());
        assertNear(value(results, "delta_cross_section"), limit);
        assertNear(value(results, "delta_euler"), limit);
        assertNear(value(results, "delta"), 2);
    }

    @Test
    void theEducationModelFileAgreesWithTheMonteCarloPath() {
        EducationEconomy economy = new EducationEconomy(0.75, 2);
        for (int seed = 1; seed <= 12; seed++) {
            EducationEstimates tuned =
                    new EducationEstimates(new EducationSample(economy, 2500, 50, RandomStream.of(seed)));
            if (!tuned.defined()) {
                continue;
            }
            Results results = estimate(
                    shipped("education"),
                    Examples.education(2500, 50, 0.75, 2, RandomStream.of(seed)),
                    Map.of("unit_root", "never"));
            assertSame(value(results, "mu"), tuned.mu(), tuned.muError());
            assertSame(value(results, "rho"), tuned.rho(), tuned.rhoError());
            assertSame(value(results, "omega2"), tuned.omega2(), tuned.omega2Error());
            assertThat(value(results, "mu").naiveError()).isCloseTo(tuned.muNaiveError(), withinPercentage(1e-4));
            double misspecified = value(results, "mu_misspecified").estimate();
            if (tuned.misspecifiedDefined()) {
                assertThat(misspecified).isCloseTo(tuned.muMisspecified(), within(1e-6));
            } else {
                assertThat(misspecified).isNaN();
                assertThat(warnings(results)).anyMatch(text -> text.contains("mu_misspecified"));
            }
        }
    }

    @Test
    void anEducationSampleWithThetaAboveOneHasNoEstimates() {
        EducationEconomy economy = new EducationEconomy(0.75, 2);
        int seed = IntStream.iterate(1, next -> next + 1)
                .filter(s ->
                        !new EducationEstimates(new EducationSample(economy, 2500, 25, RandomStream.of(s))).defined())
                .findFirst()
                .orElseThrow();
        Examples.Data data = Examples.education(2500, 25, 0.75, 2, RandomStream.of(seed));
        assertThatThrownBy(() -> estimate(shipped("education"), data, Map.of()))
                .isInstanceOf(NumericalException.class)
                .hasMessageContaining("the moments for mu are undefined");
    }

    @Test
    void moreUnitsDoNotMakeUpForAShortPanel() {
        Results small = estimate(shipped("long-panel"), Examples.longPanel(100, 40, 0.5, RandomStream.of(1)), Map.of());
        Results large =
                estimate(shipped("long-panel"), Examples.longPanel(1600, 40, 0.5, RandomStream.of(1)), Map.of());
        assertNear(value(large, "gamma"), 1);
        assertThat(value(large, "delta").standardError()).isCloseTo(1 / Math.sqrt(1600 * 40), withinPercentage(3));
        assertThat(value(large, "gamma").standardError())
                .isCloseTo(value(small, "gamma").standardError(), withinPercentage(10))
                .isGreaterThan(50 * value(large, "gamma").naiveError());
    }

    /** The closed form of Almuzara et al. (2026, B.1), with its error clustered by period. */
    @Test
    void timeEffectsMatchTheirClosedForm() {
        Examples.Data data = Examples.timeEffects(100, 40, 0.5, RandomStream.of(1));
        double[] z = data.macro().numbers("z");
        double[] cross = new double[40];
        double[] own = new double[40];
        for (int t = 0; t < 40; t++) {
            double[] x = Arrays.copyOfRange(data.micro().numbers("x"), 100 * t, 100 * t + 100);
            double[] y = Arrays.copyOfRange(data.micro().numbers("y"), 100 * t, 100 * t + 100);
            for (int i = 0; i < 100; i++) {
                double partialled = z[t] * (1 - 100 * Samples.mean(x) * x[i] / Matrices.dot(x, x));
                cross[t] += partialled * y[i];
                own[t] += partialled * partialled;
            }
        }
        double theta = Samples.mean(cross) / Samples.mean(own);
        double error = errorOfMean(IntStream.range(0, 40)
                .mapToDouble(t -> (cross[t] - theta * own[t]) / Samples.mean(own))
                .toArray());
        Results results = estimate(shipped("time-effects"), data, Map.of());
        assertSame(value(results, "theta"), theta, error);
        assertNear(value(results, "theta"), 0.5);
        assertThat(table(results, "period_effects").numbers("std_error"))
                .hasSize(40)
                .containsOnly(Double.NaN);
    }

    @Test
    void nearAUnitRootThereIsAWarningAndAWiderInterval() {
        Results results =
                estimate(shipped("long-panel"), Examples.longPanel(100, 200, 1, RandomStream.of(1)), Map.of());
        assertThat(warnings(results)).anyMatch(text -> text.contains("unit root"));
        Table omega = table(results, "unit_root").where("parameter", "omega");
        Table gamma = table(results, "unit_root").where("parameter", "gamma");
        Inference delta = value(results, "delta");
        double margin = 1.959963985 * delta.standardError();
        assertThat(gamma.numbers("lower")[0])
                .isCloseTo(omega.numbers("lower")[0] * (delta.estimate() - margin), within(1e-7));
        assertThat(gamma.numbers("upper")[0])
                .isCloseTo(omega.numbers("upper")[0] * (delta.estimate() + margin), within(1e-7));
        assertThat(2.0).isBetween(gamma.numbers("lower")[0], gamma.numbers("upper")[0]);
    }

    @Test
    void everyShippedModelRunsOnItsSimulator() {
        for (String name : List.of("portfolio", "education", "long-panel", "time-effects")) {
            MemoryInputs model = MemoryInputs.empty().with("model", shipped(name));
            Results data = Operators.run(new SimulateModel(), model, Map.of());
            Results results = estimate(
                    model.with("micro", table(data, "simulated_micro")).with("macro", table(data, "simulated_macro")),
                    Map.of());
            assertThat(table(results, "standard_errors").numbers("std_error")[0])
                    .isPositive();
        }
    }

    @Test
    void theScorecardHoldsEveryTable() {
        List<Table> cells = HkmTables.entries().stream()
                .map(entry ->
                        "n" + entry.people() + "_t" + entry.periods() + "_rho" + Math.round(100 * entry.persistence()))
                .distinct()
                .map(design -> table(
                        Operators.run(new HkmCell(), MemoryInputs.empty(), Map.of("design", design, "draws", "20")),
                        "cell"))
                .toList();
        Table scorecard = table(
                Operators.run(new HkmScorecard(), MemoryInputs.empty().with("cells", cells), Map.of()), "scorecard");
        assertThat(cells).hasSize(14);
        assertThat(scorecard.texts("exhibit").stream().distinct()).hasSize(7);
        assertThat(scorecard.numbers("ours")).hasSize(174).doesNotContain(Double.NaN);
        assertThat(scorecard.texts("note")).allMatch(note -> note.startsWith("20 draws"));
    }

    private static void assertSame(Inference value, double estimate, double error) {
        assertThat(value.estimate()).isCloseTo(estimate, within(1e-6));
        assertThat(value.standardError()).isCloseTo(error, withinPercentage(1e-4));
    }

    private static void assertNear(Inference value, double truth) {
        assertThat(value.estimate()).isCloseTo(truth, within(3 * value.standardError()));
    }

    private static double[] centred(double[] values) {
        double mean = Samples.mean(values);
        return Arrays.stream(values).map(value -> value - mean).toArray();
    }

    private static double errorOfMean(double[] values) {
        return Math.sqrt(Samples.variance(values) * (values.length - 1)) / values.length;
    }
}
