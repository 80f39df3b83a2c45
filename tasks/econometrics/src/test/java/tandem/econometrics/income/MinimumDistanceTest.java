package tandem.econometrics.income;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import tandem.econometrics.income.IncomeFit.Entry;
import tandem.econometrics.income.IncomeFit.Status;
import tandem.econometrics.income.IncomeModel.Family;
import tandem.econometrics.income.IncomeProcess.MovingAverage;
import tandem.econometrics.income.IncomeProcess.Passing;
import tandem.econometrics.income.SampleDesign.Split;
import tandem.numerics.BadInputException;
import tandem.numerics.Matrices;
import tandem.numerics.RandomStream;

class MinimumDistanceTest {
    private static final MinimumDistance EQUAL = MinimumDistance.withDefaults().with(Weighting.IDENTITY);

    @Property(tries = 60, seed = "1")
    void recoversAnyProcessFromItsExactMoments(
            @ForAll long seed, @ForAll Family family, @ForAll MomentKind kind, @ForAll boolean decays) {
        RandomStream random = RandomStream.of(seed);
        int step = family == Family.PASSING ? 1 + random.nextInt(2) : 1;
        IncomeProcess truth = new IncomeProcess(
                0.02 + 0.2 * random.uniform(),
                0.002 + 0.02 * random.uniform(),
                decays ? 0.9 + 0.08 * random.uniform() : 1,
                0.01 + 0.1 * random.uniform(),
                family == Family.STANDARD
                        ? new MovingAverage(1.4 * random.uniform() - 0.5)
                        : new Passing(0.2 + 0.6 * random.uniform(), 0.1 + 0.7 * random.uniform()));
        Autocovariances levels = Panels.exact(truth, 12, step);
        IncomeModel model = decays ? IncomeModel.of(family).freeing(Parameter.RHO) : IncomeModel.of(family);
        IncomeFit fit = EQUAL.fit(model, kind == MomentKind.LEVELS ? levels : levels.differenced());
        assertThat(fit.converged()).isTrue();
        assertThat(fit.value(Parameter.VAR_PERM)).isCloseTo(truth.permanentVariance(), within(1e-8));
        assertThat(fit.value(Parameter.VAR_TRAN)).isCloseTo(truth.transitoryVariance(), within(1e-8));
        assertThat(fit.value(Parameter.RHO)).isCloseTo(truth.persistence(), within(1e-6));
        assertThat(fit.process().transitory().autocorrelation(1))
                .isCloseTo(truth.transitory().autocorrelation(1), within(1e-6));
        for (int horizon : List.of(1, 5)) {
            int end = step + horizon;
            assertThat(fit.equations().growthVariance(fit.parameters(), horizon).value())
                    .isCloseTo(
                            truth.covariance(step, step) + truth.covariance(end, end) - 2 * truth.covariance(step, end),
                            within(1e-8));
        }
    }

    @Property(tries = 16, seed = "1")
    void theJacobianAgreesWithDifferences(@ForAll Family family, @ForAll MomentKind kind, @ForAll boolean biennial) {
        IncomeSample sample = SampleDesign.withDefaults()
                .with(Split.COHORTS)
                .withStep(biennial ? 2 : 1)
                .select(IncomeSimulation.of(Panels.TRUTH).withCohorts(3, 1, 35).draw(90, 10, RandomStream.of(1)));
        IncomeModel model = IncomeModel.of(family)
                .freeing(Parameter.RHO)
                .varyingByAge()
                .varyingByDate()
                .withVacationPay(year -> 0.1 + 0.002 * year);
        IncomeEquations equations = new IncomeEquations(model, Autocovariances.withoutCovariance(sample, kind));
        double[] point = equations.start(0.5);
        RandomStream random = RandomStream.of(2);
        for (int j = 0; j < point.length; j++) {
            point[j] += 0.02 * random.uniform();
        }
        double[][] columns = Matrices.transpose(equations.jacobian(point));
        for (int j = 0; j < point.length; j++) {
            double[] up = point.clone();
            double[] down = point.clone();
            up[j] += 1e-6;
            down[j] -= 1e-6;
            double[] slopes = equations.moments(up);
            double[] below = equations.moments(down);
            for (int k = 0; k < slopes.length; k++) {
                slopes[k] = (slopes[k] - below[k]) / 2e-6;
            }
            assertThat(columns[j]).containsExactly(slopes, within(1e-7));
            double rise = equations.growthVariance(up, 3).value()
                    - equations.growthVariance(down, 3).value();
            assertThat(equations.growthVariance(point, 3).gradient()[j]).isCloseTo(rise / 2e-6, within(1e-7));
        }
    }

    @Test
    void theCovarianceIsTheTextbookSandwich() {
        Autocovariances moments =
                Autocovariances.inLevels(SampleDesign.withDefaults().select(Panels.simulated(3000, 7, 1)));
        for (Weighting weighting : Weighting.values()) {
            IncomeFit fit = EQUAL.with(weighting).fit(IncomeModel.passing(), moments);
            double[][] jacobian = fit.equations().jacobian(fit.parameters());
            double[][] weighted = Matrices.multiply(Matrices.transpose(jacobian), fit.weightMatrix());
            double[][] bread = Matrices.multiply(Matrices.inverse(Matrices.multiply(weighted, jacobian)), weighted);
            assertThat(Panels.flat(fit.covariance()))
                    .containsExactly(
                            Panels.flat(Matrices.sandwich(
                                    bread, moments.blocks().getFirst().covariance())),
                            within(1e-11));
        }
    }

    @Test
    void aFixedEffectDoesNotDecayAndDropsOutOfDifferences() {
        IncomeProcess truth = new IncomeProcess(0.05, 0, 0.01, 0.9, 0.04, new MovingAverage(0.3));
        IncomeModel model = IncomeModel.standard().freeing(Parameter.RHO).withFixedEffect();
        Autocovariances levels = Panels.exact(truth, 10, 1);
        assertThat(EQUAL.fit(model, levels).process().fixedVariance()).isCloseTo(0.05, within(1e-9));
        IncomeFit differences = EQUAL.fit(model, levels.differenced());
        assertThat(differences.entry(Parameter.VAR_INIT)).isEmpty();
        assertThat(differences.value(Parameter.RHO)).isCloseTo(0.9, within(1e-8));
    }

    @Test
    void vacationPayIsUndone() {
        IncomePanel earned = Panels.simulated(40_000, 9, 3);
        int[] person = new int[40_000 * 8];
        int[] year = new int[person.length];
        double[] paid = new double[person.length];
        for (int k = 0; k < paid.length; k++) {
            person[k] = k / 8;
            year[k] = k % 8 + 2;
            int row = k + k / 8 + 1;
            double late = year[k] < 6 ? 0.1 : 0.2;
            paid[k] = (1 - late) * earned.income(row) + late * earned.income(row - 1);
        }
        Autocovariances moments =
                Autocovariances.inDifferences(SampleDesign.withDefaults().select(IncomePanel.of(person, year, paid)));
        IncomeFit fit = EQUAL.fit(IncomeModel.passing().withVacationPay(date -> date < 6 ? 0.1 : 0.2), moments);
        Entry share = fit.entry(Parameter.BONUS_SHARE).orElseThrow();
        assertThat(share.value()).isCloseTo(0.4, within(3 * share.standardError()));
        assertThat(fit.overidentification().orElseThrow().probability()).isGreaterThan(0.001);
        assertThat(EQUAL.fit(IncomeModel.passing(), moments)
                        .overidentification()
                        .orElseThrow()
                        .probability())
                .isLessThan(1e-9);
    }

    @Test
    void aHeavyPenaltyStraightensThePermanentVariance() {
        Autocovariances moments =
                Autocovariances.inLevels(SampleDesign.withDefaults().select(Panels.simulated(2000, 10, 4)));
        IncomeModel model = IncomeModel.passing().varyingByDate();
        double[] straight = EQUAL.fit(model.withSmoothness(1e14), moments).parameters();
        for (int k = 1; k < 7; k++) {
            assertThat(straight[k]).isCloseTo((straight[k - 1] + straight[k + 1]) / 2, within(1e-8));
        }
        assertThat(EQUAL.fit(model, moments).loss())
                .isLessThan(EQUAL.fit(model.withSmoothness(1e6), moments).loss());
    }

    @Test
    void fixedParametersStayAndBoundsAreFlagged() {
        Autocovariances moments = Panels.exact(Panels.TRUTH, 10, 1);
        IncomeFit fixed = EQUAL.fit(IncomeModel.passing().fixing(Parameter.HALF_LIFE, 2), moments);
        assertThat(fixed.entry(Parameter.HALF_LIFE).orElseThrow().status()).isEqualTo(Status.FIXED);
        assertThat(fixed.value(Parameter.BONUS_SHARE)).isCloseTo(0.4, withinPercentage(1e-6));
        IncomeProcess smooth = new IncomeProcess(0.05, 0.005, 1, 0.04, new MovingAverage(0.8));
        IncomeFit noBonus = EQUAL.fit(IncomeModel.passing(), Panels.exact(smooth, 10, 1));
        assertThat(noBonus.entry(Parameter.BONUS_SHARE).orElseThrow().status()).isEqualTo(Status.AT_BOUND);
        IncomeProcess slow = new IncomeProcess(0.05, 0.005, 1, 0.04, new Passing(0.7, 0));
        IncomeFit capped = EQUAL.fit(IncomeModel.standard(), Panels.exact(slow, 30, 1));
        assertThat(capped.converged()).isTrue();
        assertThat(capped.entry(Parameter.THETA).orElseThrow().status()).isEqualTo(Status.AT_BOUND);
    }

    @Test
    void whiteNoiseGivesNoHalfLife() {
        IncomeProcess jagged = new IncomeProcess(0.05, 0.005, 1, 0.04, new MovingAverage(-0.2));
        IncomeFit fit = EQUAL.fit(IncomeModel.passing(), Panels.exact(jagged, 10, 1));
        assertThat(fit.converged()).isTrue();
        assertThat(fit.entry(Parameter.HALF_LIFE).orElseThrow().status()).isIn(Status.AT_BOUND, Status.NOT_IDENTIFIED);
        assertThat(fit.entry(Parameter.BONUS_SHARE).orElseThrow().status())
                .isIn(Status.AT_BOUND, Status.NOT_IDENTIFIED);
        assertThat(fit.entry(Parameter.VAR_TRAN).orElseThrow().status()).isEqualTo(Status.ESTIMATED);
    }

    @Test
    void saysHowManyPeriodsAModelNeeds() {
        Autocovariances three = Panels.exact(Panels.TRUTH, 3, 1);
        assertThat(EQUAL.fit(IncomeModel.standard(), three).converged()).isTrue();
        assertThatThrownBy(() -> EQUAL.fit(IncomeModel.standard(), three.differenced()))
                .hasMessageContaining("needs 4 periods");
        assertThatThrownBy(() -> EQUAL.fit(IncomeModel.passing(), three)).hasMessageContaining("needs 4 periods");
        assertThatThrownBy(() -> EQUAL.fit(IncomeModel.passing(), three.differenced()))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("needs 5 periods");
    }

    @Test
    void refusesASingularWeightMatrixAndAgeWithYearInOnePanel() {
        Autocovariances moments =
                Autocovariances.inLevels(SampleDesign.withDefaults().select(Panels.simulated(30, 10, 1)));
        assertThatThrownBy(() -> EQUAL.with(Weighting.OPTIMAL).fit(IncomeModel.passing(), moments))
                .hasMessageContainingAll("singular", "55 moments", "30 people", "diagonal weights would work");
        assertThatThrownBy(() -> EQUAL.fit(IncomeModel.passing().varyingByAge().varyingByDate(), moments))
                .hasMessageContaining("split=cohorts");
    }
}
