package tandem.econometrics.risk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import tandem.econometrics.combined.Inference;
import tandem.econometrics.macro.Autoregression;
import tandem.econometrics.panel.Aggregate;
import tandem.econometrics.panel.Observations;
import tandem.econometrics.risk.IncomeRisk.Quantity;
import tandem.econometrics.risk.IncomeRisk.Split;
import tandem.numerics.BadInputException;
import tandem.numerics.Parallel;
import tandem.numerics.RandomStream;

class IncomeRiskTest {
    private static final double AR1 = 0.9;
    private static final double AR2 = -0.35;
    private static final double SHOCK = 0.018;
    private static final double EXPOSURE = 1.2;
    private static final double PERMANENT = 0.01;
    private static final double TRANSITORY = 0.05;
    private static final double PERSISTENCE = 0.6;
    private static final double BONUS = 0.4;

    /** An economy observed in its last {@code periods} years; a fifth of the rows are missing. */
    private record Economy(int people, int periods, int spacing, int years, double commonShock) {
        IncomeRisk estimate(RandomStream random) {
            return estimate(random, 0);
        }

        /** With {@code delayed}, a second exposure to last year's factor. */
        IncomeRisk estimate(RandomStream random, double delayed) {
            double[] z = new Autoregression(new double[] {AR1, AR2}, SHOCK).simulate(years, random);
            double[] common = random.normals(years);
            for (int t = 1; t < years; t++) {
                common[t] += common[t - 1];
            }
            int[] person = new int[people * periods];
            int[] period = new int[person.length];
            double[] y = new double[person.length];
            double[] weight = new double[person.length];
            double passingSd = Math.sqrt(TRANSITORY * (1 - BONUS));
            int rows = 0;
            for (int i = 0; i < people; i++) {
                double permanent = random.normal();
                double passing = passingSd * random.normal();
                double own = 0.5 + random.uniform();
                for (int t = years - periods; t < years; t++) {
                    permanent += 0.01 + Math.sqrt(PERMANENT) * random.normal();
                    passing = random.uniform() < PERSISTENCE ? passing : passingSd * random.normal();
                    if (t % spacing == 0 && random.uniform() < 0.8) {
                        person[rows] = i;
                        period[rows] = t;
                        weight[rows] = own;
                        y[rows++] = EXPOSURE * z[t]
                                + (t > 0 ? delayed * z[t - 1] : 0)
                                + commonShock * common[t]
                                + permanent
                                + passing
                                + Math.sqrt(TRANSITORY * BONUS) * random.normal();
                    }
                }
            }
            Observations panel = Observations.of(
                    Arrays.copyOf(person, rows),
                    Arrays.copyOf(period, rows),
                    Arrays.copyOf(y, rows),
                    Arrays.copyOf(weight, rows));
            return IncomeRisk.estimate(
                    panel, new Aggregate(0, z), new IncomeRisk.Model(OwnProcess.PASSING, 8, delayed == 0 ? 0 : 1));
        }
    }

    private static double idiosyncratic(int lag) {
        return lag * PERMANENT + 2 * TRANSITORY * (1 - (1 - BONUS) * StrictMath.pow(PERSISTENCE, lag));
    }

    /** From the Yule-Walker equations. */
    private static double aggregate(int lag) {
        double variance = SHOCK * SHOCK * (1 - AR2) / ((1 + AR2) * ((1 - AR2) * (1 - AR2) - AR1 * AR1));
        double before = 1;
        double correlation = AR1 / (1 - AR2);
        for (int k = 1; k < lag; k++) {
            double next = AR1 * correlation + AR2 * before;
            before = correlation;
            correlation = next;
        }
        return EXPOSURE * EXPOSURE * 2 * variance * (1 - correlation);
    }

    private static double share(int lag) {
        return aggregate(lag) / (aggregate(lag) + idiosyncratic(lag));
    }

    @Test
    void recoversTheTruthFromLargeSamples() {
        IncomeRisk risk = new Economy(20_000, 40, 1, 20_000, 0).estimate(RandomStream.of(1));
        assertThat(risk.parameters().get("var_perm").estimate()).isCloseTo(PERMANENT, withinPercentage(6));
        assertThat(risk.parameters().get("var_tran").estimate()).isCloseTo(TRANSITORY, withinPercentage(6));
        assertThat(risk.parameters().get("rho_passing").estimate()).isCloseTo(PERSISTENCE, within(0.05));
        assertThat(risk.parameters().get("bonus_share").estimate()).isCloseTo(BONUS, within(0.05));
        for (int lag : new int[] {1, 5}) {
            Split split = risk.at(lag);
            assertThat(split.idiosyncratic().estimate()).isCloseTo(idiosyncratic(lag), withinPercentage(1));
            assertThat(split.aggregate().estimate()).isCloseTo(aggregate(lag), withinPercentage(8));
            assertThat(split.share().estimate()).isCloseTo(share(lag), withinPercentage(8));
        }
    }

    @Test
    void addsUpDelayedExposure() {
        IncomeRisk risk = new Economy(10_000, 40, 1, 20_000, 0).estimate(RandomStream.of(6), EXPOSURE);
        assertThat(risk.parameters().get("exposure_lag1").estimate()).isCloseTo(EXPOSURE, within(0.1));
        // With equal exposures, one year's growth of Z(t) + Z(t-1) is two years' growth of Z.
        assertThat(risk.at(1).aggregate().estimate()).isCloseTo(aggregate(2), withinPercentage(8));
    }

    @Test
    void worksOnABiennialPanel() {
        IncomeRisk risk = new Economy(10_000, 40, 2, 20_000, 0).estimate(RandomStream.of(2));
        assertThat(risk.at(1).observed()).isNaN();
        assertThat(risk.at(2).share().estimate()).isCloseTo(share(2), withinPercentage(10));
    }

    @Test
    void theErrorSplitsIntoItsSources() {
        Split split =
                new Economy(500, 25, 1, 60, 0.01).estimate(RandomStream.of(3)).at(3);
        Inference share = split.share().inference();
        assertThat(share.macroPart()).isPositive();
        assertThat(StrictMath.hypot(share.microPart(), share.macroPart()))
                .isCloseTo(share.standardError(), within(1e-15));
        assertThat(share.naiveError()).isCloseTo(share.microPart(), within(1e-12));
        assertThat(split.idiosyncratic().inference().macroPart()).isCloseTo(0, within(1e-12));
    }

    @Test
    void intervalsCoverAndTheNaiveOnesDoNot() {
        List<Split> splits = at(1, estimates(new Economy(1000, 30, 1, 60, 0.01), 400));
        assertThat(coverage(splits, Split::idiosyncratic, idiosyncratic(1))).isBetween(0.85, 0.95);
        assertThat(coverage(splits, Split::aggregate, aggregate(1))).isBetween(0.85, 0.95);
        assertThat(coverage(splits, Split::share, share(1))).isBetween(0.85, 0.95);
        assertThat(normalCoverage(splits, Quantity::byPersonError, share(1))).isLessThan(0.75);
    }

    @Test
    void saysWhenThereAreTooFewPeriods() {
        assertThatThrownBy(() -> new Economy(500, 2, 1, 60, 0).estimate(RandomStream.of(4)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("three waves");
        assertThatThrownBy(() -> new Economy(500, 4, 1, 60, 0).estimate(RandomStream.of(4)))
                .hasMessageContaining("share 3 periods");
        assertThatThrownBy(() -> new Economy(500, 8, 1, 9, 0).estimate(RandomStream.of(4)))
                .hasMessageContaining("longer macro sample");
    }

    /** Prints the coverage table of docs/methods/income-risk.md. */
    public static void main(String[] arguments) {
        for (Economy economy : List.of(
                new Economy(500, 10, 1, 50, 0.01),
                new Economy(1000, 30, 1, 60, 0.01),
                new Economy(1000, 30, 1, 60, 0))) {
            List<IncomeRisk> estimates = estimates(economy, 1000);
            for (int lag : new int[] {1, 5}) {
                List<Split> splits = at(lag, estimates);
                System.out.printf(
                        Locale.ROOT,
                        "%s h=%d: idiosyncratic %.3f, aggregate %.3f, share %.3f, naive %.3f, by person %.3f%n",
                        economy,
                        lag,
                        coverage(splits, Split::idiosyncratic, idiosyncratic(lag)),
                        coverage(splits, Split::aggregate, aggregate(lag)),
                        coverage(splits, Split::share, share(lag)),
                        normalCoverage(splits, share -> share.inference().naiveError(), share(lag)),
                        normalCoverage(splits, Quantity::byPersonError, share(lag)));
            }
        }
    }

    private static List<Split> at(int lag, List<IncomeRisk> estimates) {
        return estimates.stream().map(risk -> risk.at(lag)).toList();
    }

    private static List<IncomeRisk> estimates(Economy economy, int draws) {
        return Parallel.map(draws, draw -> economy.estimate(RandomStream.of(5).child(draw)));
    }

    private static double coverage(List<Split> splits, Function<Split, Quantity> part, double truth) {
        return splits.stream()
                .map(part)
                .mapToInt(quantity -> quantity.lower() <= truth && truth <= quantity.upper() ? 1 : 0)
                .average()
                .orElseThrow();
    }

    private static double normalCoverage(List<Split> splits, ToDoubleFunction<Quantity> error, double truth) {
        return splits.stream()
                .map(Split::share)
                .mapToInt(share -> Math.abs(share.estimate() - truth) <= 1.645 * error.applyAsDouble(share) ? 1 : 0)
                .average()
                .orElseThrow();
    }
}
