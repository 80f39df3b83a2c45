package tandem.econometrics.production;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tandem.econometrics.combined.CombinedFit;
import tandem.econometrics.combined.CombinedGmm;
import tandem.econometrics.combined.GridBootstrap.Interval;
import tandem.econometrics.combined.GridBootstrap.Terms;
import tandem.econometrics.combined.Inference;
import tandem.econometrics.combined.MomentBlock;
import tandem.econometrics.combined.Moments;
import tandem.econometrics.combined.Sampling;
import tandem.econometrics.production.OlleyPakes.Instruments;
import tandem.econometrics.production.OlleyPakes.TimeEffects;
import tandem.econometrics.production.internal.SimulatedFirms;
import tandem.numerics.NumericalException;
import tandem.numerics.Parallel;
import tandem.numerics.RandomStream;

class OlleyPakesTest {
    private static final OlleyPakes METHOD = OlleyPakes.withDefaults();

    @Test
    void recoversAllFourParametersWhereTimeDummiesDoNot() {
        SimulatedFirms economy = SimulatedFirms.draw(3000, 8, 2000, 0.7, RandomStream.of(1));
        ProductionFit gmm = METHOD.gmm(economy.panel(), Instruments.PREDETERMINED);
        assertNear(gmm.labor(), 0.6, 0.003);
        assertNear(gmm.capital(), 0.3, 0.01);
        assertNear(gmm.firmPersistence().orElseThrow(), 0.4, 0.01);
        assertNear(
                AggregateShock.of(gmm, economy.aggregates(), Terms.CONSTANT, 0).persistence(), 0.7, 0.03);
        assertNear(METHOD.fit(economy.panel(), TimeEffects.INTERACTED).capital(), 0.3, 0.01);
        for (ProductionFit fit :
                List.of(METHOD.plain(economy.panel()), METHOD.fit(economy.panel(), TimeEffects.ADDITIVE))) {
            assertThat(fit.labor().estimate() - 0.6)
                    .isGreaterThan(5 * fit.labor().standardError());
        }
    }

    @Test
    void theCombinedIntervalCoversAndTheNaiveOneFallsShort() {
        int draws = 1000;
        double[] covered = Parallel.sum(draws, 50, 4, (from, to, total) -> {
            for (int d = from; d < to; d++) {
                SimulatedFirms economy =
                        SimulatedFirms.draw(200, 3, 600, 0.7, RandomStream.of(1).child(d));
                ProductionFit fit = METHOD.gmm(economy.panel(), Instruments.PREDETERMINED);
                Inference alpha = AggregateShock.of(fit, economy.aggregates(), Terms.CONSTANT, 0)
                        .persistence();
                total[0] += covers(alpha, 0.7, alpha.standardError());
                total[1] += covers(alpha, 0.7, alpha.naiveError());
                total[2] += covers(fit.capital(), 0.3, fit.capital().standardError());
                total[3] += covers(fit.labor(), 0.6, fit.labor().standardError());
            }
        });
        assertThat(covered[0] / draws).isBetween(0.86, 0.94);
        assertThat(covered[1] / draws).isLessThan(0.8);
        assertThat(covered[2] / draws).isBetween(0.86, 0.94);
        assertThat(covered[3] / draws).isBetween(0.86, 0.94);
    }

    /** The plain way: every coefficient of both stages is a parameter of one system, differentiated numerically. */
    @Test
    void theShortcutEqualsTheStackedSystemInAPanelWithGaps() {
        SimulatedFirms economy = SimulatedFirms.draw(300, 4, 60, 0.7, RandomStream.of(2));
        FirmPanel panel = withoutEverySeventhRow(economy.panel());
        ProductionFit fit = METHOD.withDegree(1).gmm(panel, Instruments.LAGGED);
        double[] start = new double[20];
        start[0] = fit.labor().estimate();
        start[1] = fit.capital().estimate();
        start[2] = fit.firmPersistence().orElseThrow().estimate();
        for (int t = 0; t < 4; t++) {
            start[4 + 3 * t] = 0.4;
            start[5 + 3 * t] = 0.8;
        }
        Aggregates means = economy.aggregates();
        Moments macro = Moments.ofRows(p -> aggregateMoments(means, p), Sampling.independent());
        CombinedFit stacked = CombinedGmm.fit(
                List.of(
                        MomentBlock.micro(
                                "firms",
                                IntStream.range(0, 18).mapToObj(j -> "p" + j).toList(),
                                Moments.ofRows(p -> firmMoments(panel, p), Sampling.clustered(panel.firm()))),
                        MomentBlock.macro("aggregates", List.of("alpha_a", "constant"), macro)),
                start);
        assertSame(fit.labor(), stacked.parameter("p0"));
        assertSame(fit.capital(), stacked.parameter("p1"));
        assertSame(fit.firmPersistence().orElseThrow(), stacked.parameter("p2"));
        assertSame(AggregateShock.of(fit, means, Terms.CONSTANT, 0).persistence(), stacked.parameter("alpha_a"));
    }

    /** With k' = 0.9 k + i and a linear investment rule, β_k = -0.1 and α_c = 0.8 solve the moments too. */
    @Test
    void exactCapitalAccumulationHasASecondRootWhichIsReported() {
        int rows = 2000 * 4;
        FirmPanel panel = new FirmPanel(
                IntStream.range(0, rows).map(row -> row / 4).toArray(),
                IntStream.range(0, rows).map(row -> row % 4).toArray(),
                new double[rows],
                new double[][] {RandomStream.of(3).child(0).normals(rows)},
                new double[rows],
                new double[rows]);
        RandomStream random = RandomStream.of(3);
        double own = 0;
        double capital = 0;
        for (int row = 0; row < rows; row++) {
            own = 0.4 * own + 0.3 * random.normal();
            panel.capital()[row] = capital;
            panel.investment()[row] = own - 0.1 * capital;
            panel.output()[row] = 0.6 * panel.labor()[0][row] + 0.3 * capital + own + 0.1 * random.normal();
            capital = 0.9 * capital + panel.investment()[row];
        }
        ProductionFit fit = METHOD.gmm(panel, Instruments.PREDETERMINED);
        assertNear(fit.capital(), 0.3, 0.03);
        assertThat(fit.overidentification()).isEmpty();
        assertThat(fit.rivalCapitalCoefficient().orElseThrow()).isCloseTo(-0.1, within(0.05));
    }

    @Test
    void nearAUnitRootTheRobustIntervalReachesOne() {
        SimulatedFirms economy = SimulatedFirms.draw(1000, 4, 60, 1, RandomStream.of(1));
        AggregateShock shock = AggregateShock.of(
                METHOD.gmm(economy.panel(), Instruments.PREDETERMINED), economy.aggregates(), Terms.CONSTANT, 0);
        Interval interval = shock.robustInterval(0.9, 499, RandomStream.of(1)).orElseThrow();
        assertThat(shock.nearUnitRoot()).isTrue();
        assertThat(interval.upper()).isEqualTo(1);
        assertThat(interval.lower()).isLessThan(shock.persistence().estimate());
    }

    @Test
    void labourThatTheProxyDeterminesIsRefused() {
        FirmPanel firms =
                SimulatedFirms.draw(100, 3, 10, 0.7, RandomStream.of(1)).panel();
        double[][] labor = {Columns.less(firms.capital(), 2, firms.investment())};
        FirmPanel panel =
                new FirmPanel(firms.firm(), firms.period(), firms.output(), labor, firms.capital(), firms.investment());
        assertThatThrownBy(() -> METHOD.plain(panel))
                .isInstanceOf(NumericalException.class)
                .hasMessageContaining("Labour input 1");
    }

    /** Parameters: β_l, β_k, α_c, three coefficients of φ in each of four periods, and three intercepts. */
    private static double[][] firmMoments(FirmPanel panel, double[] p) {
        double[][] moments = new double[18][panel.firm().length];
        for (int row = 0; row < panel.firm().length; row++) {
            int t = panel.period()[row] - 56;
            double net = panel.output()[row] - p[0] * panel.labor()[0][row];
            double noise = net - control(panel, p, row);
            moments[0][row] = noise * panel.labor()[0][row];
            moments[3 + 3 * t][row] = noise;
            moments[4 + 3 * t][row] = noise * panel.capital()[row];
            moments[5 + 3 * t][row] = noise * panel.investment()[row];
            if (panel.hasLag(row)) {
                double error = net
                        - p[14 + t]
                        - p[1] * panel.capital()[row]
                        - p[2] * (control(panel, p, row - 1) - p[1] * panel.capital()[row - 1]);
                moments[1][row] = error * panel.capital()[row - 1];
                moments[2][row] = error * panel.investment()[row - 1];
                moments[14 + t][row] = error;
            }
        }
        return moments;
    }

    private static double control(FirmPanel panel, double[] p, int row) {
        int first = 3 + 3 * (panel.period()[row] - 56);
        return p[first] + p[first + 1] * panel.capital()[row] + p[first + 2] * panel.investment()[row];
    }

    private static double[][] aggregateMoments(Aggregates means, double[] p) {
        double[] shock = Columns.less(Columns.less(means.output(), p[0], means.labor()[0]), p[1], means.capital());
        double[] lagged = Arrays.copyOf(shock, shock.length - 1);
        double[] errors = IntStream.range(0, lagged.length)
                .mapToDouble(t -> shock[t + 1] - p[18] * lagged[t] - p[19])
                .toArray();
        return new double[][] {errors, Columns.times(errors, lagged)};
    }

    private static FirmPanel withoutEverySeventhRow(FirmPanel panel) {
        int[] rows = IntStream.range(0, panel.firm().length)
                .filter(row -> row % 7 != 0)
                .toArray();
        return new FirmPanel(
                Arrays.stream(rows).map(row -> panel.firm()[row]).toArray(),
                Arrays.stream(rows).map(row -> panel.period()[row]).toArray(),
                ControlFunction.select(panel.output(), rows),
                new double[][] {ControlFunction.select(panel.labor()[0], rows)},
                ControlFunction.select(panel.capital(), rows),
                ControlFunction.select(panel.investment(), rows));
    }

    private static int covers(Inference value, double truth, double error) {
        return Math.abs(value.estimate() - truth) <= 1.6449 * error ? 1 : 0;
    }

    private static void assertNear(Inference value, double truth, double largestError) {
        assertThat(value.standardError()).isLessThan(largestError);
        assertThat(value.estimate()).isCloseTo(truth, within(3 * value.standardError()));
    }

    private static void assertSame(Inference ours, Inference stacked) {
        assertThat(ours.estimate()).isCloseTo(stacked.estimate(), within(1e-7));
        assertThat(ours.microPart()).isCloseTo(stacked.microPart(), within(1e-7));
        assertThat(ours.macroPart()).isCloseTo(stacked.macroPart(), within(1e-7));
        assertThat(ours.naiveError()).isCloseTo(stacked.naiveError(), within(1e-7));
    }
}
