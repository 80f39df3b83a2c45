package tandem.econometrics.income;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import tandem.econometrics.income.IncomeModel.Family;

/**
 * One panel's moments under a model, with their exact derivatives (CHT eqs. 3-9, 16-23, B.1 and A.14).
 *
 * <p>Every component is a sum of uncorrelated shocks, so the covariance matrix is the sum of v a a' over shocks, where
 * v is a shock's variance and a its effect on each observation. The passing component has the covariances of an AR(1)
 * (C.3) whose innovation has the variance V_t - rho^2 V_(t-1), with V_t from eq. 21. Time 0 is one step before the first
 * observation.
 */
final class ImpliedMoments {
    private final Span span;
    private final MomentKind kind;
    private final int side;
    private final double[] late;
    private final double[] values;
    private final double[] @Nullable [] columns;
    private final double[] effect;
    private final double[] effectSlope;
    private final double[] product;

    /** A shock's effect at each lag, and the effect's derivative in {@code shape}. */
    private record Response(double[] effect, double[] slope, Dual shape) {
        static Response autoregressive(Dual rho, int lags) {
            Response response = whiteNoise(rho, lags);
            for (int lag = 1; lag < lags; lag++) {
                response.effect[lag] = rho.value() * response.effect[lag - 1];
                response.slope[lag] = lag * response.effect[lag - 1];
            }
            return response;
        }

        static Response movingAverage(Dual theta, int lags) {
            Response response = whiteNoise(theta, lags);
            response.effect[1] = theta.value();
            response.slope[1] = 1;
            return response;
        }

        static Response whiteNoise(Dual shape, int lags) {
            Response response = new Response(new double[lags], new double[lags], shape);
            response.effect[0] = 1;
            return response;
        }
    }

    ImpliedMoments(IncomeModel model, ParameterLayout.Point point, MomentKind kind, Span span, int panel) {
        this.span = span;
        this.kind = kind;
        side = kind.side(span.periods());
        late = new double[span.periods()];
        Arrays.setAll(late, period -> model.vacationPay(span.date(period)));
        values = new double[kind.count(span.periods())];
        product = new double[values.length];
        effect = new double[span.periods()];
        effectSlope = new double[span.periods()];
        Dual rho = point.overall(Parameter.RHO);
        columns = new double[rho.gradient().length][];
        int last = span.periods() * span.step();
        Response permanent = Response.autoregressive(rho, last + 2);
        add(
                model.fixedEffect() ? Response.autoregressive(rho.affine(1, 0), last + 2) : permanent,
                0,
                point.initial(panel));
        for (int time = 1; time <= last; time++) {
            add(permanent, time, point.variance(Parameter.VAR_PERM, span, date(time)));
        }
        if (model.family() == Family.STANDARD) {
            addMovingAverage(point, last);
        } else {
            addPassingAndBonus(point, last);
        }
    }

    double[] values() {
        return values;
    }

    /** The derivative in a free parameter; null if this panel's moments do not depend on it. */
    double @Nullable [] column(int parameter) {
        return columns[parameter];
    }

    private int date(int time) {
        return span.start() - span.step() + time;
    }

    private void addMovingAverage(ParameterLayout.Point point, int last) {
        Dual theta = point.overall(Parameter.THETA);
        Response response = Response.movingAverage(theta, last + 2);
        Dual inflation = theta.times(theta).affine(1, 1);
        for (int time = -1; time <= last; time++) {
            add(
                    response,
                    time,
                    point.variance(Parameter.VAR_TRAN, span, date(time)).over(inflation));
        }
    }

    private void addPassingAndBonus(ParameterLayout.Point point, int last) {
        Dual rho = point.overall(Parameter.RHO_PASSING);
        Dual share = point.overall(Parameter.BONUS_SHARE);
        Dual rhoSquared = rho.times(rho);
        Dual renewal = rho.affine(1, -1);
        Response passing = Response.autoregressive(rho, last + 2);
        Response bonus = Response.whiteNoise(share, last + 2);
        Dual stock = point.passingVariance(span);
        for (int time = 0; time <= last; time++) {
            Dual total = point.variance(Parameter.VAR_TRAN, span, date(time));
            Dual ofBonus = total.times(share);
            Dual next = time == 0 ? stock : rho.times(stock).plus(renewal.times(total.minus(ofBonus)));
            add(bonus, time, ofBonus);
            add(passing, time, time == 0 ? stock : next.minus(rhoSquared.times(stock)));
            stock = next;
        }
    }

    private void add(Response response, int time, Dual variance) {
        int first = observe(response.effect(), time, effect);
        int from = kind.position(span.periods(), first, first);
        for (int s = first, k = from; s < side; s++) {
            for (int t = s; t < side; t++) {
                product[k++] = effect[s] * effect[t];
            }
        }
        accumulate(values, variance.value(), from);
        spread(variance.gradient(), 1, from);
        if (columns.length == 0) {
            return;
        }
        observe(response.slope(), time, effectSlope);
        for (int s = first, k = from; s < side; s++) {
            for (int t = s; t < side; t++) {
                product[k++] = effect[s] * effectSlope[t] + effectSlope[s] * effect[t];
            }
        }
        spread(response.shape().gradient(), variance.value(), from);
    }

    /** Writes a shock's effect on the observations, and gives the first one that it can reach. */
    private int observe(double[] byLag, int time, double[] into) {
        for (int period = 0; period < span.periods(); period++) {
            int lag = (period + 1) * span.step() - time;
            into[period] =
                    (lag < 0 ? 0 : (1 - late[period]) * byLag[lag]) + (lag < 1 ? 0 : late[period] * byLag[lag - 1]);
        }
        int first = Math.ceilDiv(time, span.step()) - 1;
        if (kind == MomentKind.DIFFERENCES) {
            for (int period = 0; period < side; period++) {
                into[period] = into[period + 1] - into[period];
            }
            first--;
        }
        return Math.max(first, 0);
    }

    private void spread(double[] gradient, double factor, int from) {
        for (int j = 0; j < gradient.length; j++) {
            if (gradient[j] != 0) {
                double[] column = columns[j] == null ? new double[values.length] : columns[j];
                columns[j] = column;
                accumulate(column, factor * gradient[j], from);
            }
        }
    }

    private void accumulate(double[] total, double factor, int from) {
        for (int k = from; k < total.length; k++) {
            total[k] += factor * product[k];
        }
    }
}
