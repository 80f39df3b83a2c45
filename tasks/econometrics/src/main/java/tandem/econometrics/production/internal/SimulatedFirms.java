package tandem.econometrics.production.internal;

import java.util.Arrays;
import tandem.econometrics.production.Aggregates;
import tandem.econometrics.production.FirmPanel;
import tandem.numerics.BadInputException;
import tandem.numerics.RandomStream;

/**
 * The economy of Hahn, Kuersteiner and Mazzocco (2022, section 2), with decision rules of our choosing, since the paper
 * gives none. In logs, with the aggregate shock ν and a firm's own shock ε both AR(1):
 *
 * <pre>
 * y  = 0.6 l + 0.3 k + ν + ε + η
 * l  = 0.5 (ν + ε) + 0.3 k + a wage shock
 * i  = 0.4 + ν + exp(2 ν) ε - 0.1 k
 * k' = 0.9 k + i + a depreciation shock
 * </pre>
 *
 * Investment responds more to ε in a boom, which additive time dummies cannot capture. The depreciation shock is our addition; without it β_k has two solutions. The panel covers the last periods
 * of the aggregates, which are the means over infinitely many firms.
 */
public record SimulatedFirms(FirmPanel panel, Aggregates aggregates) {
    public static final double LABOR = 0.6;
    public static final double CAPITAL = 0.3;
    public static final double FIRM_PERSISTENCE = 0.4;

    private static final int BURN_IN = 25;
    private static final double AGGREGATE_INNOVATION = 0.2;
    private static final double FIRM_INNOVATION = 0.3;
    private static final double WAGE_SHOCK = 0.3;
    private static final double DEPRECIATION_SHOCK = 0.3;
    private static final double NOISE = 0.1;
    private static final double STEADY_CAPITAL = 2;

    /** {@code firms} firms for {@code waves} periods, and {@code periods} of aggregates; α_a is {@code persistence}. */
    public static SimulatedFirms draw(int firms, int waves, int periods, double persistence, RandomStream random) {
        if (waves > periods) {
            throw new BadInputException(
                    "The panel's " + waves + " waves do not fit into " + periods + " periods of aggregates.");
        }
        double[] shock = new double[BURN_IN + periods];
        RandomStream economy = random.child("aggregate");
        for (int t = 1; t < shock.length; t++) {
            shock[t] = persistence * shock[t - 1] + AGGREGATE_INNOVATION * economy.normal();
        }
        int rows = Math.multiplyExact(firms, waves);
        int[] firm = new int[rows];
        int[] period = new int[rows];
        Arrays.setAll(firm, row -> row / waves);
        Arrays.setAll(period, row -> periods - waves + row % waves);
        FirmPanel panel =
                new FirmPanel(firm, period, new double[rows], new double[1][rows], new double[rows], new double[rows]);
        double[] recent = Arrays.copyOfRange(shock, periods - waves, shock.length);
        double[] response =
                Arrays.stream(recent).map(value -> StrictMath.exp(2 * value)).toArray();
        for (int j = 0; j < firms; j++) {
            live(panel, j * waves, recent, response, random.child(j));
        }
        return new SimulatedFirms(panel, aggregates(shock));
    }

    private static void live(FirmPanel panel, int firstRow, double[] shock, double[] response, RandomStream random) {
        double own = 0;
        double capital = STEADY_CAPITAL;
        for (int t = 0; t < shock.length; t++) {
            own = FIRM_PERSISTENCE * own + FIRM_INNOVATION * random.normal();
            double investment = investment(shock[t] + response[t] * own, capital);
            if (t >= BURN_IN) {
                int row = firstRow + t - BURN_IN;
                double labor = labor(shock[t] + own, capital) + WAGE_SHOCK * random.normal();
                panel.output()[row] = output(labor, capital, shock[t] + own) + NOISE * random.normal();
                panel.labor()[0][row] = labor;
                panel.capital()[row] = capital;
                panel.investment()[row] = investment;
            }
            capital = 0.9 * capital + investment + DEPRECIATION_SHOCK * random.normal();
        }
    }

    private static Aggregates aggregates(double[] shock) {
        int periods = shock.length - BURN_IN;
        Aggregates means = new Aggregates(new double[periods], new double[1][periods], new double[periods]);
        double capital = STEADY_CAPITAL;
        for (int t = 0; t < shock.length; t++) {
            if (t >= BURN_IN) {
                double labor = labor(shock[t], capital);
                means.output()[t - BURN_IN] = output(labor, capital, shock[t]);
                means.labor()[0][t - BURN_IN] = labor;
                means.capital()[t - BURN_IN] = capital;
            }
            capital = 0.9 * capital + investment(shock[t], capital);
        }
        return means;
    }

    private static double output(double labor, double capital, double productivity) {
        return LABOR * labor + CAPITAL * capital + productivity;
    }

    private static double labor(double productivity, double capital) {
        return 0.5 * productivity + 0.3 * capital;
    }

    private static double investment(double outlook, double capital) {
        return 0.4 + outlook - 0.1 * capital;
    }
}
