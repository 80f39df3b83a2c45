package tandem.econometrics.income;

import java.util.Arrays;
import java.util.List;
import tandem.econometrics.income.Autocovariances.Block;

/**
 * A model's moments as functions of its free parameters, in the order of {@link Autocovariances#values}: what a larger
 * system of moments needs in order to take the income process as one of its blocks.
 */
public final class IncomeEquations {
    private final IncomeModel model;
    private final Autocovariances moments;
    private final ParameterLayout layout;

    /** A function of the free parameters, with its gradient. */
    public record Derived(double value, double[] gradient) {}

    IncomeEquations(IncomeModel model, Autocovariances moments) {
        this.model = model;
        this.moments = moments;
        layout = new ParameterLayout(model, moments);
    }

    /** The free parameters, in order. */
    public List<Quantity> parameters() {
        return layout.free().stream().map(ParameterLayout.Free::quantity).toList();
    }

    public double[] lowerBounds() {
        return layout.free().stream().mapToDouble(ParameterLayout.Free::lower).toArray();
    }

    public double[] upperBounds() {
        return layout.free().stream().mapToDouble(ParameterLayout.Free::upper).toArray();
    }

    public double[] moments(double[] parameters) {
        double[] all = new double[moments.stacked().length];
        for (int j = 0, offset = 0; j < moments.blocks().size(); j++) {
            double[] values = implied(parameters, j, false).values();
            System.arraycopy(values, 0, all, offset, values.length);
            offset += values.length;
        }
        return Autocovariances.select(all, Autocovariances.present(moments.stacked()));
    }

    /** One row a moment, one column a free parameter. */
    public double[][] jacobian(double[] parameters) {
        double[][] rows = new double[moments.values().length][layout.size()];
        for (int j = 0, offset = 0; j < moments.blocks().size(); j++) {
            ImpliedMoments implied = implied(parameters, j, true);
            int[] present = Autocovariances.present(moments.blocks().get(j).values());
            for (int p = 0; p < layout.size(); p++) {
                double[] column = implied.column(p);
                for (int i = 0; column != null && i < present.length; i++) {
                    rows[offset + i][p] = column[present[i]];
                }
            }
            offset += present.length;
        }
        return rows;
    }

    /**
     * var(y_(t+h) - y_t) at the overall parameters, with the horizon h in units of time. If rho < 1 it depends on t,
     * and is given for a panel's first observation.
     */
    public Derived growthVariance(double[] parameters, int horizon) {
        if (horizon < 1) {
            throw new IllegalArgumentException("The horizon must be at least 1, not " + horizon + ".");
        }
        ParameterLayout.Point point = layout.at(parameters, true);
        Dual rho = point.overall(Parameter.RHO);
        Dual shock = point.overall(Parameter.VAR_PERM);
        Dual stock = point.overall(Parameter.VAR_INIT).affine(0, model.fixedEffect() ? 0 : 1);
        for (int t = 0; t < moments.blocks().getFirst().span().step(); t++) {
            stock = rho.power(2).times(stock).plus(shock);
        }
        Dual variance = rho.power(horizon).affine(1, -1).power(2).times(stock);
        for (int lag = 0; lag < horizon; lag++) {
            variance = variance.plus(rho.power(2 * lag).times(shock));
        }
        Dual theta = point.overall(Parameter.THETA);
        Dual correlation = model.family() == IncomeModel.Family.STANDARD
                ? theta.over(theta.power(2).affine(1, 1)).affine(0, horizon == 1 ? 1 : 0)
                : point.overall(Parameter.BONUS_SHARE)
                        .affine(1, -1)
                        .times(point.overall(Parameter.RHO_PASSING).power(horizon));
        variance = variance.plus(point.overall(Parameter.VAR_TRAN).times(correlation.affine(2, -2)));
        return new Derived(variance.value(), variance.gradient());
    }

    IncomeModel model() {
        return model;
    }

    Autocovariances data() {
        return moments;
    }

    ParameterLayout layout() {
        return layout;
    }

    ImpliedMoments implied(double[] parameters, int panel, boolean withGradient) {
        Block block = moments.blocks().get(panel);
        return new ImpliedMoments(model, layout.at(parameters, withGradient), moments.kind(), block.span(), panel);
    }

    /** A start with the transitory persistence at {@code shape}, in (0, 1), and the variances of the data's order. */
    double[] start(double shape) {
        double[] start = new double[layout.size()];
        Arrays.setAll(start, j -> switch (layout.free().get(j).quantity().parameter()) {
            case VAR_PERM -> 0.08 * layout.meanVariance();
            case VAR_TRAN, VAR_INIT -> 0.4 * layout.meanVariance();
            case THETA, RHO_PASSING, HALF_LIFE -> shape;
            case BONUS_SHARE -> 0.4;
            case RHO -> 0.9 + 0.1 * shape;
            case AGE_SLOPE_PERM, AGE_SLOPE_TRAN -> 0;
        });
        return start;
    }
}
