package tandem.econometrics.nonlinear;

import java.util.ArrayList;
import java.util.List;
import tandem.numerics.Distributions;
import tandem.numerics.RandomStream;

/**
 * The responses of AABB G.1: the change in expected persistent income when a state variable x moves from its benchmark
 * so that g(x) rises by pi, divided by pi. The previous period's aggregate state is always the steady state.
 */
public final class ImpulseResponses {
    private static final double INCOME_STEP = 0.1;
    private static final double RANK_STEP = 0.1;

    private final IncomeProcess process;
    private final AggregateState.Dynamics macro;
    private final int horizon;
    private final Futures futures;

    /** The normalisation g. */
    public enum Rule {
        /** g(x) = x; pi is one standard deviation of the macro shock, or 0.1 in log income. */
        UNIT,
        /** g is x's conditional distribution function; pi is 0.1, or half the way to 0 or 1 if that is less. */
        RANK
    }

    /** The response to the signed {@code perturbation} pi at horizons 0, 1, ..., in periods, per unit of pi. */
    public record Response(Rule rule, double perturbation, double etaQuantile, double[] values) {}

    private record Move(Rule rule, double perturbation, double to) {}

    private ImpulseResponses(IncomeProcess process, AggregateState.Dynamics macro, int horizon, Futures futures) {
        this.process = process;
        this.macro = macro;
        this.horizon = horizon;
        this.futures = futures;
    }

    public static ImpulseResponses of(
            IncomeProcess process, AggregateState.Dynamics macro, int horizon, int paths, RandomStream random) {
        return new ImpulseResponses(process, macro, horizon, new Futures(paths, horizon + 1, random));
    }

    /** To a move of the aggregate state from {@code state}, for each sign, rule and quantile of past income. */
    public List<Response> toMacroShock(double state, double[] etaQuantiles, double[] ages) {
        double[] starts = new double[etaQuantiles.length];
        for (int k = 0; k < starts.length; k++) {
            starts[k] = process.etaQuantile(etaQuantiles[k]);
        }
        double[][] baseline = expected(state, starts, ages);
        List<Response> responses = new ArrayList<>();
        for (Move move : macroMoves(state)) {
            double[][] moved = expected(move.to(), starts, ages);
            for (int k = 0; k < starts.length; k++) {
                double[] values = new double[horizon + 1];
                for (int h = 0; h <= horizon; h++) {
                    values[h] = (moved[k][h] - baseline[k][h]) / move.perturbation();
                }
                responses.add(new Response(move.rule(), move.perturbation(), etaQuantiles[k], values));
            }
        }
        return responses;
    }

    /** The aggregate state's own response to the same moves; it has no quantile of income. */
    public List<Response> ofState(double state) {
        return macroMoves(state).stream()
                .map(move -> {
                    double[] values = new double[horizon + 1];
                    for (int h = 0; h <= horizon; h++) {
                        values[h] = Term.power(macro.persistence(), h) * (move.to() - state) / move.perturbation();
                    }
                    return new Response(move.rule(), move.perturbation(), Double.NaN, values);
                })
                .toList();
    }

    private List<Move> macroMoves(double state) {
        double rank = NormalScores.rank((state - macro.mean()) / macro.shock());
        List<Move> moves = new ArrayList<>();
        for (int sign = -1; sign <= 1 && macro.shock() > 0; sign += 2) {
            double step = rankStep(rank, sign);
            moves.add(new Move(Rule.UNIT, sign * macro.shock(), state + sign * macro.shock()));
            moves.add(new Move(
                    Rule.RANK, step, macro.mean() + macro.shock() * Distributions.normalQuantile(rank + step)));
        }
        return moves;
    }

    private static double rankStep(double rank, int sign) {
        return sign * Math.min(RANK_STEP, (sign < 0 ? rank : 1 - rank) / 2);
    }

    /**
     * To a move of persistent income from each quantile, when the next period's state is {@code state}. Ranks are those
     * of a household of middle age whose income was at the benchmark before.
     */
    public List<Response> toMicroShock(double state, double[] etaQuantiles, double[] ages) {
        Law steady = process.parameters().transition().at(macro.mean(), macro.mean());
        List<Response> responses = new ArrayList<>();
        List<Move> moves = new ArrayList<>();
        for (double quantile : etaQuantiles) {
            double eta = process.etaQuantile(quantile);
            QuantileCurve curve = steady.given(eta, ages[ages.length / 2]);
            double rank = Math.clamp(curve.rank(eta), 1e-6, 1 - 1e-6);
            moves.add(new Move(Rule.UNIT, 0, eta));
            for (int sign = -1; sign <= 1; sign += 2) {
                double step = rankStep(rank, sign);
                moves.add(new Move(Rule.UNIT, sign * INCOME_STEP, eta + sign * INCOME_STEP));
                moves.add(new Move(Rule.RANK, step, curve.quantile(rank + step)));
            }
        }
        double[][] later = expected(state, moves.stream().mapToDouble(Move::to).toArray(), ages);
        int each = moves.size() / etaQuantiles.length;
        for (int k = 0; k < moves.size(); k++) {
            int benchmark = k - k % each;
            Move move = moves.get(k);
            if (k != benchmark) {
                double[] values = new double[horizon + 1];
                values[0] = (move.to() - moves.get(benchmark).to()) / move.perturbation();
                for (int h = 1; h <= horizon; h++) {
                    values[h] = (later[k][h - 1] - later[benchmark][h - 1]) / move.perturbation();
                }
                responses.add(new Response(move.rule(), move.perturbation(), etaQuantiles[k / each], values));
            }
        }
        return responses;
    }

    /** Expected persistent income [start][horizon] after each past value, when the first period's state is given. */
    private double[][] expected(double firstState, double[] starts, double[] ages) {
        double[][] means = new double[starts.length][horizon + 1];
        for (int path = 0; path < futures.paths(); path++) {
            double[] eta = starts.clone();
            double past = macro.mean();
            double now = firstState;
            for (int h = 0; h <= horizon; h++) {
                Law law = process.parameters().transition().at(now, past);
                double age = ages[path / 2 % ages.length] + h * process.step();
                for (int k = 0; k < eta.length; k++) {
                    eta[k] = law.next(eta[k], age, futures.rank(path, h));
                    means[k][h] += eta[k] / futures.paths();
                }
                past = now;
                now = macro.next(now, futures.innovation(path, h));
            }
        }
        return means;
    }
}
