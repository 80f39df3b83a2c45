package tandem.econometrics.distribution.internal;

import java.util.Arrays;
import tandem.numerics.Parallel;
import tandem.numerics.RandomStream;

/**
 * A simulated population whose households earn, save and die, quarter by quarter, under four aggregate AR(1) shocks:
 * the labour market, equity prices, house prices and transfers. Behaviour follows rules of thumb, prices are given, and nothing
 * in it refers to factors or polynomials. It is not BCK's HANK model.
 *
 * <ul>
 *   <li>Log skill is persistent. A weak labour market raises job loss, most for the unskilled.
 *   <li>Income is wages or benefits, a bonus at the top that moves with equities, a flat transfer, and a yield on wealth. Flows are at annual rates.
 *   <li>The middle class holds mortgaged houses, and the rich hold equities.
 *   <li>Consumption is a share of income that falls with skill, plus a share of wealth.
 * </ul>
 */
public final class Economy {
    public static final int CONSUMPTION = 0;
    public static final int INCOME = 1;
    public static final int WEALTH = 2;
    public static final int SHOCKS = 4;

    private static final double[] PERSISTENCE = {0.85, 0.8, 0.9, 0.7};
    private static final double SKILL_PERSISTENCE = 0.99;
    private static final double SKILL_DEVIATION = 0.6;
    private static final double DEATH_RATE = 1.0 / 160;
    private static final int BURN_IN = 160;
    private static final int BLOCK = 2048;

    private final RandomStream random;
    private final double[] shocks = new double[SHOCKS];
    private final double[] skill;
    private final boolean[] employed;
    private final double[] savings;
    private final double[][] values;
    private int quarter;

    private record Prices(double jobLoss, double equity, double housing, double transfer) {}

    /** An economy that has run long enough to forget its start. */
    public Economy(int households, RandomStream random) {
        this.random = random;
        skill = new double[households];
        employed = new boolean[households];
        savings = new double[households];
        values = new double[3][households];
        RandomStream start = random.child("start");
        for (int i = 0; i < households; i++) {
            skill[i] = SKILL_DEVIATION * start.normal();
            employed[i] = true;
            savings[i] = 2 * start.exponential() * StrictMath.exp(2 * skill[i]);
        }
        for (int t = 0; t < BURN_IN; t++) {
            advance();
        }
    }

    /** This quarter's consumption, income and wealth, as [variable][household]. The next quarter overwrites them. */
    public double[][] values() {
        return values;
    }

    /** This quarter's aggregate shocks, each with unit variance. */
    public double[] shocks() {
        return shocks.clone();
    }

    public void advance() {
        RandomStream now = random.child(quarter++);
        RandomStream aggregate = now.child("aggregate");
        Arrays.setAll(
                shocks,
                k -> PERSISTENCE[k] * shocks[k] + Math.sqrt(1 - PERSISTENCE[k] * PERSISTENCE[k]) * aggregate.normal());
        Prices prices = new Prices(
                0.025 * StrictMath.exp(-0.4 * shocks[0]),
                StrictMath.exp(0.12 * shocks[1]),
                StrictMath.exp(0.08 * shocks[2]),
                0.10 * StrictMath.exp(0.2 * shocks[3]));
        Parallel.forBlocks(skill.length, BLOCK, (from, to) -> {
            RandomStream stream = now.child(from);
            for (int i = from; i < to; i++) {
                live(i, prices, stream);
            }
        });
    }

    private void live(int i, Prices prices, RandomStream stream) {
        if (stream.uniform() < DEATH_RATE) {
            savings[i] *= 0.1;
        }
        skill[i] = SKILL_PERSISTENCE * skill[i]
                + SKILL_DEVIATION * Math.sqrt(1 - SKILL_PERSISTENCE * SKILL_PERSISTENCE) * stream.normal();
        double unskilled = 0.5 - 0.5 * skill[i] / Math.sqrt(0.5 + skill[i] * skill[i]);
        employed[i] = employed[i] ? stream.uniform() > 2 * unskilled * prices.jobLoss() : stream.uniform() < 0.4;
        double pay = StrictMath.exp(skill[i] + 0.1 * stream.normal());
        double bonus = 0.5 * Math.max(0, pay - 1.8) * (prices.equity() - 1);
        double wage = pay + bonus;
        double squared = savings[i] * savings[i];
        double inEquity = squared / (squared + 64);
        double inHousing = 1.5 * (1 - inEquity) * squared / (squared + 4);
        double wealth = savings[i] * (1 + inEquity * (prices.equity() - 1) + inHousing * (prices.housing() - 1));
        double earned = (employed[i] ? wage : 0.4 * wage) + prices.transfer();
        double income = earned + 0.04 * wealth;
        double consumption = (0.62 + 0.33 * unskilled) * (0.75 * earned + 0.25 * (0.96 * pay + 0.1)) + 0.07 * wealth;
        double saved = savings[i] * (1 + 0.06 * inEquity * stream.normal()) + (income - consumption) / 4;
        savings[i] = Math.max(0, saved);
        values[CONSUMPTION][i] = consumption + 4 * Math.min(0, saved);
        values[INCOME][i] = income;
        values[WEALTH][i] = wealth;
    }
}
