package tandem.econometrics.income;

import java.util.Arrays;
import tandem.econometrics.income.IncomeProcess.MovingAverage;
import tandem.econometrics.income.IncomeProcess.Passing;
import tandem.numerics.BadInputException;
import tandem.numerics.Matrices;

/**
 * An income process as a finite Markov chain. Started from {@code initial}, it has the process's autocovariances from
 * the first observation on: exactly if rho < 1, and up to the rare visits to the ends of its grid for a random walk.
 *
 * @param permanent the permanent part of log income in each state
 * @param transitory the rest of log income in each state
 * @param transition one row for each state today, one column for each state a unit of time later
 */
public record IncomeChain(double[] permanent, double[] transitory, double[] initial, double[][] transition) {
    private static final double REACH = 4;

    private record Part(double[] values, double[] initial, double[][] transition) {}

    /**
     * @param permanentStates odd, so that zero is a state
     * @param shockStates for each of the two transitory shocks, and for a fixed effect
     * @param horizon how long the grid must hold a random walk, to four standard deviations
     */
    public static IncomeChain of(IncomeProcess process, int permanentStates, int shockStates, int horizon) {
        if (permanentStates < 3 || permanentStates % 2 == 0 || shockStates < 2) {
            throw new BadInputException("A chain needs an odd number of permanent states, 3 or more, and at least 2"
                    + " transitory ones, not " + permanentStates + " and " + shockStates + ".");
        }
        Part lasting =
                sum(redrawn(process.fixedVariance(), 1, shockStates), permanentPart(process, permanentStates, horizon));
        double variance = process.transitoryVariance();
        Part rest = switch (process.transitory()) {
            case MovingAverage(double theta) -> movingAverage(variance, theta, shockStates);
            case Passing(double persistence, double share) ->
                sum(
                        redrawn((1 - share) * variance, persistence, shockStates),
                        redrawn(share * variance, 0, shockStates));
        };
        Part whole = sum(lasting, rest);
        double[] permanent = new double[whole.values().length];
        double[] transitory = new double[permanent.length];
        Arrays.setAll(permanent, i -> lasting.values()[i / rest.values().length]);
        Arrays.setAll(transitory, i -> rest.values()[i % rest.values().length]);
        return new IncomeChain(permanent, transitory, whole.initial(), whole.transition());
    }

    public double[] logIncome() {
        double[] income = new double[permanent.length];
        Arrays.setAll(income, i -> permanent[i] + transitory[i]);
        return income;
    }

    /** cov(y_s, y_t) in the chain, where {@code initial} is the distribution at s = 1. The mean is zero by symmetry. */
    public double covariance(int s, int t) {
        double[] income = logIncome();
        double[][] shares = {initial};
        for (int step = 1; step < Math.min(s, t); step++) {
            shares = Matrices.multiply(shares, transition);
        }
        double[] expected = income;
        for (int step = 0; step < Math.abs(t - s); step++) {
            expected = Matrices.multiply(transition, expected);
        }
        double sum = 0;
        for (int i = 0; i < income.length; i++) {
            sum += shares[0][i] * income[i] * expected[i];
        }
        return sum;
    }

    private static Part permanentPart(IncomeProcess process, int states, int horizon) {
        double rho = process.persistence();
        double shock = process.permanentVariance();
        double first = process.permanentVarianceAfter(1);
        if (first == 0) {
            return redrawn(0, 0, 1);
        }
        if (rho < 1) {
            double[] grid = binomialGrid(shock / (1 - rho * rho), states);
            if (grid[0] * grid[0] <= first) {
                throw new BadInputException("The initial variance is too large for the grid of a process with rho = "
                        + rho + ". Use more permanent states, or fix rho at 1.");
            }
            return new Part(grid, withVariance(grid, first), rouwenhorst(rho, states));
        }
        double spacing =
                Math.max(REACH * Math.sqrt(process.permanentVarianceAfter(horizon)) / (states / 2), Math.sqrt(shock));
        double move = Math.min(0.5, shock / (2 * spacing * spacing));
        double[] grid = new double[states];
        double[][] transition = new double[states][states];
        for (int i = 0; i < states; i++) {
            grid[i] = (i - states / 2) * spacing;
            transition[i][i] = 1 - 2 * move;
            transition[i][Math.max(i - 1, 0)] += move;
            transition[i][Math.min(i + 1, states - 1)] += move;
        }
        return new Part(grid, withVariance(grid, first), transition);
    }

    /** Rouwenhorst's (1995) chain: the number of raised coins, of which each stays with probability (1 + rho) / 2. */
    private static double[][] rouwenhorst(double rho, int states) {
        double[][] transition = new double[states][];
        for (int raised = 0; raised < states; raised++) {
            double[] row = {1};
            for (int coin = 0; coin + 1 < states; coin++) {
                row = toss(row, coin < raised ? (1 + rho) / 2 : (1 - rho) / 2);
            }
            transition[raised] = row;
        }
        return transition;
    }

    private static double[] toss(double[] counts, double up) {
        double[] next = new double[counts.length + 1];
        for (int k = 0; k < counts.length; k++) {
            next[k] += (1 - up) * counts[k];
            next[k + 1] += up * counts[k];
        }
        return next;
    }

    private static double[] binomialGrid(double variance, int states) {
        double[] grid = new double[states];
        Arrays.setAll(grid, i -> states == 1 ? 0 : (2 * i - states + 1) * Math.sqrt(variance / (states - 1)));
        return grid;
    }

    /** Probabilities in proportion to exp(-c x^2), with c found by bisection. */
    private static double[] withVariance(double[] grid, double variance) {
        double spacing = grid[1] - grid[0];
        double[] shares = new double[grid.length];
        double low = -50;
        double high = 50;
        for (int round = 0; round < 200; round++) {
            double c = (low + high) / 2;
            double peak = c < 0 ? grid[0] * grid[0] : 0;
            Arrays.setAll(shares, i -> StrictMath.exp(-c * (grid[i] * grid[i] - peak) / (spacing * spacing)));
            double total = Arrays.stream(shares).sum();
            double second = 0;
            for (int i = 0; i < grid.length; i++) {
                shares[i] /= total;
                second += shares[i] * grid[i] * grid[i];
            }
            low = second > variance ? c : low;
            high = second > variance ? high : c;
        }
        return shares;
    }

    /** A value that is kept with some probability and otherwise drawn anew: CHT's eq. 15 on a grid. */
    private static Part redrawn(double variance, double kept, int states) {
        int size = variance == 0 ? 1 : states;
        double[] shares = rouwenhorst(0, size)[0];
        double[][] transition = new double[size][size];
        for (int i = 0; i < size; i++) {
            int today = i;
            Arrays.setAll(transition[i], j -> (j == today ? kept : 0) + (1 - kept) * shares[j]);
        }
        return new Part(binomialGrid(variance, size), shares, transition);
    }

    /** The state is the pair of this period's and the last period's shock. */
    private static Part movingAverage(double variance, double theta, int states) {
        Part shock = redrawn(variance / (1 + theta * theta), 0, states);
        int size = shock.values().length;
        if (theta == 0) {
            return shock;
        }
        Part pairs = new Part(new double[size * size], new double[size * size], new double[size * size][size * size]);
        for (int now = 0; now < size; now++) {
            for (int before = 0; before < size; before++) {
                pairs.values()[now * size + before] = shock.values()[now] + theta * shock.values()[before];
                pairs.initial()[now * size + before] = shock.initial()[now] * shock.initial()[before];
                for (int next = 0; next < size; next++) {
                    pairs.transition()[now * size + before][next * size + now] = shock.initial()[next];
                }
            }
        }
        return pairs;
    }

    /** The sum of two independent chains; the second's state moves fastest. */
    private static Part sum(Part slow, Part fast) {
        int n = fast.values().length;
        int size = slow.values().length * n;
        Part both = new Part(new double[size], new double[size], new double[size][size]);
        for (int i = 0; i < size; i++) {
            both.values()[i] = slow.values()[i / n] + fast.values()[i % n];
            both.initial()[i] = slow.initial()[i / n] * fast.initial()[i % n];
            for (int j = 0; j < size; j++) {
                both.transition()[i][j] = slow.transition()[i / n][j / n] * fast.transition()[i % n][j % n];
            }
        }
        return both;
    }
}
