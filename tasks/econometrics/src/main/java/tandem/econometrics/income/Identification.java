package tandem.econometrics.income;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The rank of G'WG, its generalised inverse, and the directions in which the moments do not change. */
final class Identification {
    private static final double COLLINEAR = 1e-11;
    private static final double NO_EFFECT = 1e-20;
    private static final double INVOLVED = 1e-5;

    private final double[][] inverse;
    private final double[] scales;
    private final List<double[]> flat = new ArrayList<>();
    private int rank;

    /** Sweeps the parameters in order, those at a bound last: if one of those adds nothing, its bound pins it. */
    Identification(double[][] gram, ParameterLayout layout, boolean[] atBound) {
        int size = gram.length;
        scales = layout.free().stream().mapToDouble(ParameterLayout.Free::scale).toArray();
        double largest = IntStream.range(0, size)
                .mapToDouble(j -> gram[j][j] * scales[j] * scales[j])
                .max()
                .orElse(0);
        double[][] swept = Arrays.stream(gram).map(double[]::clone).toArray(double[][]::new);
        boolean[] kept = new boolean[size];
        int[] order = IntStream.concat(
                        IntStream.range(0, size).filter(j -> !atBound[j]),
                        IntStream.range(0, size).filter(j -> atBound[j]))
                .toArray();
        for (int j : order) {
            boolean matters = gram[j][j] * scales[j] * scales[j] > NO_EFFECT * largest;
            if (matters && swept[j][j] > COLLINEAR * gram[j][j]) {
                sweep(swept, j);
                kept[j] = true;
                rank++;
            } else if (!atBound[j]) {
                double[] direction = new double[size];
                Arrays.setAll(direction, i -> i == j ? scales[j] : matters && kept[i] ? -swept[i][j] * scales[j] : 0);
                flat.add(direction);
            }
        }
        inverse = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                inverse[i][j] = kept[i] && kept[j] ? -swept[i][j] : 0;
            }
        }
    }

    int rank() {
        return rank;
    }

    boolean isComplete() {
        return flat.isEmpty();
    }

    double[][] inverse() {
        return inverse;
    }

    /** Whether a function with this gradient is the same along every flat direction. */
    boolean identifies(double[] gradient) {
        for (double[] direction : flat) {
            double change = 0;
            double size = 0;
            for (int j = 0; j < gradient.length; j++) {
                change += gradient[j] * direction[j];
                size += Math.abs(gradient[j]) * scales[j];
            }
            if (Math.abs(change) > INVOLVED * size) {
                return false;
            }
        }
        return true;
    }

    /** Goodnight's (1979) sweep: the swept block becomes minus its inverse, and its neighbours regression slopes. */
    private static void sweep(double[][] a, int k) {
        double pivot = a[k][k];
        double[] row = a[k].clone();
        for (int i = 0; i < a.length; i++) {
            double factor = row[i] / pivot;
            double[] target = a[i];
            for (int j = 0; j < a.length; j++) {
                target[j] -= factor * row[j];
            }
        }
        for (int i = 0; i < a.length; i++) {
            a[i][k] = row[i] / pivot;
            a[k][i] = a[i][k];
        }
        a[k][k] = -1 / pivot;
    }
}
