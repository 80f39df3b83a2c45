package tandem.econometrics.income;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import tandem.econometrics.income.HigherOrderTests.Orders;
import tandem.econometrics.income.IncomeFit.Entry;
import tandem.econometrics.income.IncomeModel.Family;
import tandem.econometrics.income.IncomeProcess.MovingAverage;
import tandem.econometrics.income.Quantity.Axis;
import tandem.econometrics.income.SampleDesign.Rule;
import tandem.econometrics.income.SampleDesign.Split;
import tandem.numerics.Bootstrap;
import tandem.numerics.Parallel;
import tandem.numerics.Progress;
import tandem.numerics.RandomStream;

/** Estimates, intervals and tests against simulated truths. */
class InferenceTest {
    private static final IncomeProcess MOVING = new IncomeProcess(0.065, 0.01, 1, 0.038, new MovingAverage(0.3));
    private static final int COHORTS = 4;
    private static final int PERIODS = 8;
    private static final double MEAN_AGE = 38.5;
    private static final int LAST_YEAR = COHORTS + PERIODS - 1;
    private static final MinimumDistance ONE_START =
            MinimumDistance.withDefaults().withStarts(1);

    @Test
    void variancesByYearAndAgeAreRecoveredAndIntervalsCover() {
        for (Family family : Family.values()) {
            IncomeProcess process = family == Family.STANDARD ? MOVING : Panels.TRUTH;
            IncomeSimulation simulation = IncomeSimulation.of(process)
                    .withCohorts(COHORTS, 1, 35)
                    .withProfiles(
                            (year, age) -> permanentFactor(year) * (1 + 0.04 * (age - MEAN_AGE)),
                            (year, age) -> transitoryFactor(year) * (1 - 0.03 * (age - MEAN_AGE)));
            IncomeModel model = IncomeModel.of(family).varyingByDate().varyingByAge();
            List<List<IncomeFit>> runs = Parallel.map(60, r -> {
                IncomePanel panel =
                        simulation.draw(20_000, PERIODS, RandomStream.of(1).child(r));
                return Autocovariances.inBoth(
                                SampleDesign.withDefaults().with(Split.COHORTS).select(panel))
                        .stream()
                        .map(moments -> ONE_START.fit(model, moments))
                        .toList();
            });
            for (MomentKind kind : MomentKind.values()) {
                List<IncomeFit> fits =
                        runs.stream().map(run -> run.get(kind.ordinal())).toList();
                assertThat(fits).allMatch(IncomeFit::converged);
                assertThat(coverage(fits, quantity -> varyingTruth(process, quantity)))
                        .as(family + " " + kind)
                        .isBetween(0.86, 0.94);
            }
        }
    }

    @Test
    void intervalsCoverInOverlappingWeightedUnbalancedWindows() {
        SampleDesign design = SampleDesign.withDefaults()
                .with(Rule.MINIMUM_COUNT)
                .with(Split.WINDOWS)
                .withWindow(5, 1);
        List<IncomeFit> fits = Parallel.map(300, r -> {
            IncomePanel panel =
                    IncomeSimulation.of(MOVING).draw(1500, 8, RandomStream.of(2).child(r));
            return ONE_START
                    .with(Weighting.IDENTITY)
                    .fit(
                            IncomeModel.standard(),
                            Autocovariances.inLevels(design.select(Panels.thinned(panel, 0.1, r))));
        });
        assertThat(coverage(fits, quantity -> switch (quantity.parameter()) {
                    case VAR_PERM -> 0.01;
                    case VAR_TRAN -> 0.038;
                    case THETA -> 0.3;
                    default -> Double.NaN;
                }))
                .isBetween(0.86, 0.94);
        assertThat(rejections(fits.stream()
                        .map(fit -> fit.overidentification().orElseThrow())
                        .toList()))
                .isBetween(0.04, 0.15);
    }

    @Test
    void windowsInheritThePassingVarianceOfEarlierYears() {
        IncomePanel panel = IncomeSimulation.of(Panels.TRUTH)
                .withProfiles((year, age) -> 1, (year, age) -> year == 3 ? 4 : 1)
                .draw(30_000, 10, RandomStream.of(4));
        IncomeSample windows =
                SampleDesign.withDefaults().with(Split.WINDOWS).withWindow(6, 2).select(panel);
        IncomeFit fit = ONE_START.fit(IncomeModel.passing().varyingByDate(), Autocovariances.inDifferences(windows));
        Entry halfLife = fit.entry(Parameter.HALF_LIFE).orElseThrow();
        assertThat(halfLife.value()).isCloseTo(2, within(3 * halfLife.standardError()));
        assertThat(fit.overidentification().orElseThrow().probability()).isGreaterThan(0.01);
    }

    @Test
    void theTestsHoldTheirSizeUnderTheStandardModel() {
        List<Autocovariances> samples = Parallel.map(
                400,
                r -> Autocovariances.inDifferences(SampleDesign.withDefaults()
                        .select(IncomeSimulation.of(MOVING)
                                .draw(1500, 6, RandomStream.of(3).child(r)))));
        assertThat(rejections(samples.stream()
                        .map(moments -> ONE_START
                                .fit(IncomeModel.standard(), moments)
                                .overidentification()
                                .orElseThrow())
                        .toList()))
                .isBetween(0.06, 0.15);
        assertThat(rejections(samples.stream()
                        .map(moments -> HigherOrderTests.joint(moments, 3).orElseThrow())
                        .toList()))
                .isBetween(0.06, 0.15);
    }

    @Test
    void theTestsSeeAPassingShockAndTheBootstrapAgreesWithTheSandwich() {
        IncomeSample sample =
                SampleDesign.withDefaults().with(Split.WINDOWS).withWindow(7, 2).select(Panels.simulated(4000, 11, 5));
        Autocovariances differences = Autocovariances.inDifferences(sample);
        Orders orders = new Orders(3, 5);
        HigherOrderTests.Sum sum = HigherOrderTests.sum(differences, orders);
        assertThat(sum.terms()).isEqualTo(18);
        assertThat(sum.value()).isLessThan(-3 * sum.standardError());
        assertThat(HigherOrderTests.bootstrapSums(sample, List.of(orders), 200, RandomStream.of(1), Progress.NONE)
                        .standardError(0))
                .isCloseTo(sum.standardError(), withinPercentage(15));
        ChiSquared stacked =
                HigherOrderTests.stacked(sample, 7, 2, 10, RandomStream.of(1)).orElseThrow();
        assertThat(stacked.degreesOfFreedom()).isEqualTo(10);
        assertThat(stacked.probability()).isLessThan(0.01);

        IncomeFit fit = ONE_START.fit(IncomeModel.standard(), differences);
        Bootstrap bootstrap = IncomeBootstrap.run(sample, List.of(fit), 200, RandomStream.of(1), Progress.NONE)
                .getFirst();
        for (int k = 0; k < 3; k++) {
            Entry entry = fit.entries().get(k);
            assertThat(bootstrap.standardError(k)).isCloseTo(entry.standardError(), withinPercentage(15));
            assertThat(bootstrap.lower(k, 0.9)).isCloseTo(entry.quantile(0.05), within(0.5 * entry.standardError()));
        }
    }

    /** Flat in the years whose variances the model ties to their neighbours'. */
    private static double permanentFactor(int year) {
        return 1 + 0.1 * Math.clamp(year, 3, LAST_YEAR - 1);
    }

    private static double transitoryFactor(int year) {
        return 1 + 0.3 * StrictMath.sin(Math.max(year, 1));
    }

    private static double varyingTruth(IncomeProcess process, Quantity quantity) {
        boolean dated = quantity.axis() == Axis.DATE;
        return switch (quantity.parameter()) {
            case VAR_PERM -> dated ? process.permanentVariance() * permanentFactor(quantity.at()) : Double.NaN;
            case VAR_TRAN -> dated ? process.transitoryVariance() * transitoryFactor(quantity.at()) : Double.NaN;
            case THETA -> 0.3;
            case HALF_LIFE -> 2;
            case BONUS_SHARE -> 0.4;
            case VAR_INIT -> process.initialVariance();
            case AGE_SLOPE_PERM -> 0.04;
            case AGE_SLOPE_TRAN -> -0.03;
            case RHO, RHO_PASSING -> Double.NaN;
        };
    }

    /** Over all entries with a truth; one with no interval counts as a miss. */
    private static double coverage(List<IncomeFit> fits, ToDoubleFunction<Quantity> truths) {
        return fits.stream()
                .flatMap(fit -> fit.entries().stream())
                .filter(entry -> !Double.isNaN(truths.applyAsDouble(entry.quantity())))
                .mapToDouble(entry -> {
                    double truth = truths.applyAsDouble(entry.quantity());
                    return entry.quantile(0.05) <= truth && truth <= entry.quantile(0.95) ? 1 : 0;
                })
                .average()
                .orElseThrow();
    }

    private static double rejections(List<ChiSquared> tests) {
        return tests.stream().filter(test -> test.probability() < 0.1).count() / (double) tests.size();
    }
}
