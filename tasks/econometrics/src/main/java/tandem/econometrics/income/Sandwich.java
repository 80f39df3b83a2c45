package tandem.econometrics.income;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import tandem.econometrics.income.DistanceLoss.Linearised;
import tandem.numerics.BadInputException;
import tandem.numerics.Matrices;
import tandem.numerics.NonlinearLeastSquares.NormalEquations;

/** Asymptotic inference at a fit, for the Jacobian G, the weights W and the moments' covariance Omega. */
final class Sandwich {
    private final IncomeEquations equations;
    private final Autocovariances moments;
    private final DistanceLoss loss;
    private final double[] estimate;
    private final List<Linearised> panels;
    // One row a parameter: Omega W G, transposed.
    private final double[][] spread;
    private final double[][] meat;

    Sandwich(IncomeEquations equations, DistanceLoss loss, double[] estimate) {
        this.equations = equations;
        this.loss = loss;
        this.estimate = estimate;
        moments = equations.data();
        panels = loss.linearised(estimate);
        double[][] weighted = new double[estimate.length][moments.stacked().length];
        for (int j = 0, offset = 0; j < panels.size(); j++) {
            Linearised panel = panels.get(j);
            for (int a = 0; a < panel.columns().size(); a++) {
                double[] column =
                        loss.whiteners().get(j).applyTransposed(panel.columns().get(a));
                System.arraycopy(column, 0, weighted[panel.used()[a]], offset, column.length);
            }
            offset += moments.blocks().get(j).values().length;
        }
        spread = Arrays.stream(weighted).map(moments::covarianceTimes).toArray(double[][]::new);
        meat = Matrices.multiply(weighted, Matrices.transpose(spread));
    }

    /** G'W Omega W G. */
    double[][] meat() {
        return meat;
    }

    /**
     * The over-identification test. For panels that share no people it is the least optimally weighted distance after a
     * linear correction of the estimate, which is valid whatever weights gave that estimate (Newey 1985). Otherwise
     * the distance is a weighted sum of chi-squares, and is scaled to match its mean and variance (Satterthwaite 1946).
     */
    Optional<ChiSquared> overidentification(Weighting weighting) {
        Optional<double[][]> joint = moments.jointCovariance();
        List<Linearised> linear = panels;
        if (joint.isEmpty() && weighting != Weighting.OPTIMAL) {
            try {
                linear = new DistanceLoss(equations, moments, Whitener.of(Weighting.OPTIMAL, moments))
                        .linearised(estimate);
            } catch (BadInputException singular) {
                return Optional.empty();
            }
        }
        NormalEquations normal = DistanceLoss.unpenalised(linear, estimate.length);
        Identification identification =
                new Identification(normal.gram(), equations.layout(), new boolean[estimate.length]);
        int freedom = moments.values().length - identification.rank();
        if (freedom <= 0) {
            return Optional.empty();
        }
        double distance =
                -Matrices.dot(normal.gradient(), Matrices.multiply(identification.inverse(), normal.gradient()));
        for (Linearised panel : linear) {
            distance += Matrices.dot(panel.residuals(), panel.residuals());
        }
        distance = Math.max(distance, 0);
        return Optional.of(
                joint.isEmpty()
                        ? new ChiSquared(distance, freedom)
                        : scaled(distance, joint.get(), identification.inverse()));
    }

    /** With A the whitened Omega and P the projection on the whitened G, the weights are the eigenvalues of (I - P) A. */
    private ChiSquared scaled(double distance, double[][] joint, double[][] bread) {
        double[][] half =
                Matrices.transpose(Arrays.stream(joint).map(this::whitened).toArray(double[][]::new));
        double sum = 0;
        double squares = 0;
        for (int i = 0; i < half.length; i++) {
            double[] row = whitened(half[i]);
            sum += row[i];
            squares += Matrices.dot(row, row);
        }
        double[][] image = Arrays.stream(spread).map(this::whitened).toArray(double[][]::new);
        double[][] imageGram = Matrices.multiply(image, Matrices.transpose(image));
        double[][] explained = Matrices.multiply(bread, meat);
        for (int a = 0; a < bread.length; a++) {
            sum -= explained[a][a];
            for (int b = 0; b < bread.length; b++) {
                squares += explained[a][b] * explained[b][a] - 2 * bread[a][b] * imageGram[a][b];
            }
        }
        return new ChiSquared(distance * sum / squares, sum * sum / squares);
    }

    private double[] whitened(double[] stacked) {
        double[] result =
                new double[loss.whiteners().stream().mapToInt(Whitener::size).sum()];
        for (int j = 0, from = 0, to = 0; j < panels.size(); j++) {
            double[] part = loss.whiteners().get(j).apply(stacked, from);
            System.arraycopy(part, 0, result, to, part.length);
            from += moments.blocks().get(j).values().length;
            to += part.length;
        }
        return result;
    }
}
