package tandem.econometrics.nonlinear;

import java.util.Arrays;
import java.util.List;
import tandem.numerics.Parallel;
import tandem.numerics.internal.Selection;
import tandem.numerics.quantile.QuantileRegression;

/** Step 2 of Algorithm 1: quantile, exponential and mixture fits that treat the draws as data. */
final class MStep {
    /** The least standard deviation of a mixture's component, as a share of income's. */
    static final double LEAST_DEVIATION = 0.02;

    private static final int MIXTURE_STEPS = 5;

    private final Subpanels panel;
    private final AggregateState state;
    private final Basis basis;
    private final double[][] design;
    private final double[] outcome;
    private final double[][] agePowers;
    private final QuantileRegression onAge;

    MStep(Subpanels panel, AggregateState state, Parameters start) {
        this.panel = panel;
        this.state = state;
        basis = start.basis();
        outcome = new double[(panel.periods() - 1) * panel.windows()];
        design = new double[basis.terms().size()][outcome.length];
        agePowers = new double[start.initial().ageDegree() + 1][panel.windows()];
        for (int m = 0; m < agePowers.length; m++) {
            int power = m;
            Arrays.setAll(agePowers[m], w -> Term.power(basis.age().inside(panel.age(w, 0)), power));
        }
        onAge = QuantileRegression.onColumns(agePowers);
    }

    Parameters update(Parameters old, int draw, double[][] eta) {
        return new Parameters(
                transition(old.transition(), draw, eta), initial(old.initial(), eta[0]), shocks(old.shocks(), eta));
    }

    private Transition transition(Transition old, int draw, double[][] eta) {
        int nodes = old.nodes();
        basis.fill(design, panel, eta, year -> state.at(draw, year));
        for (int s = 1; s < panel.periods(); s++) {
            System.arraycopy(eta[s], 0, outcome, Basis.row(panel, 0, s), panel.windows());
        }
        List<QuantileRegression.Fit> fits = QuantileRegression.onColumns(design)
                .fit(outcome, Parameters.ranks(nodes), Arrays.copyOf(old.rows(), nodes));
        double[][] rows = new double[nodes + 2][];
        for (int l = 0; l < nodes; l++) {
            rows[l] = fits.get(l).coefficients();
        }
        Parallel.forEach(2, side -> {
            double[] residuals = residuals(outcome, design, rows[side * (nodes - 1)], 0);
            double unit = (2 * side - 1) / basis.income().spread();
            TailRegression tail = new TailRegression(1, basis.tailTerms().size() - 1);
            for (int t = 0; t < panel.count(); t++) {
                for (int s = 1; s < panel.periods(); s++) {
                    double now = state.at(draw, panel.year(t, s));
                    double past = state.at(draw, panel.year(t, s - 1));
                    for (int w = panel.from(t); w < panel.to(t); w++) {
                        double excess = unit * residuals[Basis.row(panel, w, s)];
                        if (excess > 0) {
                            tail.add(0, excess, basis.tailRow(eta[s - 1][w], panel.age(w, s), now, past));
                        }
                    }
                }
            }
            rows[nodes + side] = tail.fit(old.rows()[nodes + side]);
        });
        return new Transition(basis, rows);
    }

    /** The outcome less the columns from number {@code first} on, with the last of the coefficients. */
    private static double[] residuals(double[] outcome, double[][] columns, double[] coefficients, int first) {
        double[] residuals = outcome.clone();
        for (int j = first; j < columns.length; j++) {
            double[] column = columns[j];
            double coefficient = coefficients[coefficients.length - columns.length + j];
            for (int i = 0; i < residuals.length; i++) {
                residuals[i] -= coefficient * column[i];
            }
        }
        return residuals;
    }

    /**
     * The subpanels' effects given the age profile, which are sample quantiles, and then the profile given the effects.
     * One such cycle an iteration has the fixed point of the joint regression, with no column for each subpanel.
     */
    private InitialLaw initial(InitialLaw old, double[] eta) {
        int count = panel.count();
        int nodes = old.rows().length - 2;
        double[] ranks = Parameters.ranks(nodes);
        double[][] rows = new double[nodes + 2][];
        Parallel.forEach(nodes, l -> {
            double[] row = old.rows()[l].clone();
            double[] work = residuals(eta, agePowers, row, 1);
            for (int t = 0; t < count; t++) {
                int position = (int) (ranks[l] * panel.windows(t));
                row[t] = Selection.select(work, panel.from(t), panel.to(t) - 1, panel.from(t) + position);
                for (int w = panel.from(t); w < panel.to(t); w++) {
                    work[w] = eta[w] - row[t];
                }
            }
            if (old.ageDegree() > 0) {
                double[] start = Arrays.copyOfRange(row, count - 1, row.length);
                start[0] = 0;
                double[] profile = onAge.fit(work, new double[] {ranks[l]}, new double[][] {start})
                        .getFirst()
                        .coefficients();
                for (int k = 0; k < row.length; k++) {
                    row[k] = k < count ? row[k] + profile[0] : profile[k - count + 1];
                }
            }
            rows[l] = row;
        });
        Parallel.forEach(2, side -> {
            double[] outer = rows[side * (nodes - 1)];
            double[] residuals = residuals(eta, agePowers, outer, 1);
            TailRegression tail = new TailRegression(count, old.ageDegree());
            for (int t = 0; t < count; t++) {
                for (int w = panel.from(t); w < panel.to(t); w++) {
                    double excess = (2 * side - 1) * (residuals[w] - outer[t]);
                    if (excess > 0) {
                        double[] regressors = new double[old.ageDegree()];
                        for (int m = 0; m < regressors.length; m++) {
                            regressors[m] = agePowers[m + 1][w];
                        }
                        tail.add(t, excess / basis.income().spread(), regressors);
                    }
                }
            }
            rows[nodes + side] = tail.fit(old.rows()[nodes + side]);
        });
        return new InitialLaw(basis, count, rows);
    }

    private Shocks shocks(Shocks old, double[][] eta) {
        double unit = basis.income().spread();
        return old.with(Parallel.map(old.mixtures().size(), k -> {
            float[] sample = new float[0];
            int count = 0;
            for (int t = 0; t < panel.count(); t++) {
                for (int s = 0; s < panel.periods(); s++) {
                    if (old.indexOf(panel.year(t, s)) != k) {
                        continue;
                    }
                    if (count + panel.windows(t) > sample.length) {
                        sample = Arrays.copyOf(sample, 2 * count + panel.windows(t));
                    }
                    double[] income = panel.income(s);
                    for (int w = panel.from(t); w < panel.to(t); w++) {
                        if (!Double.isNaN(income[w])) {
                            sample[count++] = (float) ((income[w] - eta[s][w]) / unit);
                        }
                    }
                }
            }
            return LaneMixture.fit(
                            old.mixtures().get(k), Arrays.copyOf(sample, count), unit, LEAST_DEVIATION, MIXTURE_STEPS)
                    .centred();
        }));
    }
}
