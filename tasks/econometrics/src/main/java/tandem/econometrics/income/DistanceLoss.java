package tandem.econometrics.income;

import java.util.ArrayList;
import java.util.List;
import tandem.numerics.Matrices;
import tandem.numerics.NonlinearLeastSquares;
import tandem.numerics.NonlinearLeastSquares.NormalEquations;

/** CHT's eq. 12 with the penalty of footnote 21. Each panel adds only the parameters that it depends on. */
final class DistanceLoss implements NonlinearLeastSquares.Objective {
    private static final double[] SECOND_DIFFERENCE = {-0.5, 1, -0.5};

    private final IncomeEquations equations;
    private final Autocovariances moments;
    private final List<Whitener> whiteners;
    private final List<int[]> penalised;

    /** A panel's whitened residuals, and the whitened derivatives in the parameters {@code used}. */
    record Linearised(double[] residuals, int[] used, List<double[]> columns) {}

    /** {@code moments} are the equations' own, or those of a bootstrap sample. */
    DistanceLoss(IncomeEquations equations, Autocovariances moments, List<Whitener> whiteners) {
        this.equations = equations;
        this.moments = moments;
        this.whiteners = whiteners;
        penalised = equations.layout().penalised();
    }

    List<Whitener> whiteners() {
        return whiteners;
    }

    @Override
    public double loss(double[] parameters) {
        double loss = 0;
        for (int j = 0; j < whiteners.size(); j++) {
            double[] residuals = residuals(equations.implied(parameters, j, false), j);
            loss += Matrices.dot(residuals, residuals);
        }
        for (int[] triple : penalised) {
            double bend = bend(parameters, triple);
            loss += equations.model().smoothness() * bend * bend;
        }
        return loss;
    }

    @Override
    public NormalEquations normalEquations(double[] parameters) {
        NormalEquations normal = unpenalised(linearised(parameters), parameters.length);
        double penalty = equations.model().smoothness();
        for (int[] triple : penalised) {
            for (int a = 0; a < 3; a++) {
                normal.gradient()[triple[a]] += penalty * SECOND_DIFFERENCE[a] * bend(parameters, triple);
                for (int b = 0; b < 3; b++) {
                    normal.gram()[triple[a]][triple[b]] += penalty * SECOND_DIFFERENCE[a] * SECOND_DIFFERENCE[b];
                }
            }
        }
        return normal;
    }

    List<Linearised> linearised(double[] parameters) {
        List<Linearised> panels = new ArrayList<>();
        for (int j = 0; j < whiteners.size(); j++) {
            ImpliedMoments implied = equations.implied(parameters, j, true);
            List<double[]> columns = new ArrayList<>();
            int[] used = new int[parameters.length];
            for (int p = 0; p < parameters.length; p++) {
                double[] column = implied.column(p);
                if (column != null) {
                    used[columns.size()] = p;
                    columns.add(whiteners.get(j).apply(column, 0));
                }
            }
            panels.add(new Linearised(residuals(implied, j), used, columns));
        }
        return panels;
    }

    static NormalEquations unpenalised(List<Linearised> panels, int size) {
        double[][] gram = new double[size][size];
        double[] gradient = new double[size];
        for (Linearised panel : panels) {
            int[] used = panel.used();
            for (int a = 0; a < panel.columns().size(); a++) {
                double[] column = panel.columns().get(a);
                gradient[used[a]] += Matrices.dot(column, panel.residuals());
                for (int b = 0; b <= a; b++) {
                    gram[used[a]][used[b]] +=
                            Matrices.dot(column, panel.columns().get(b));
                    gram[used[b]][used[a]] = gram[used[a]][used[b]];
                }
            }
        }
        return new NormalEquations(gram, gradient);
    }

    private double[] residuals(ImpliedMoments implied, int panel) {
        double[] gaps = implied.values().clone();
        double[] data = moments.blocks().get(panel).values();
        for (int k = 0; k < gaps.length; k++) {
            gaps[k] -= data[k];
        }
        return whiteners.get(panel).apply(gaps, 0);
    }

    private static double bend(double[] parameters, int[] triple) {
        return parameters[triple[1]] - (parameters[triple[0]] + parameters[triple[2]]) / 2;
    }
}
