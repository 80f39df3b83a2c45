package tandem.econometrics.nonlinear;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import tandem.numerics.Parallel;
import tandem.numerics.RandomStream;

/** The average of the last iterations. Mixtures are pooled by simulation, so labels do not matter (AABB footnote 5). */
final class Averages {
    private static final int DRAWS = 500;
    private static final int MIXTURE_STEPS = 40;

    private final List<Parameters> iterates = new ArrayList<>();

    void add(Parameters parameters) {
        iterates.add(parameters);
    }

    Parameters mean(RandomStream random) {
        Parameters last = iterates.getLast();
        double unit = last.basis().income().spread();
        List<Mixture> mixtures = Parallel.map(last.shocks().mixtures().size(), k -> {
            RandomStream stream = random.child(k);
            float[] pooled = new float[DRAWS * iterates.size()];
            for (int i = 0; i < pooled.length; i++) {
                pooled[i] = (float)
                        (iterates.get(i / DRAWS).shocks().mixtures().get(k).draw(stream) / unit);
            }
            return LaneMixture.fit(last.shocks().mixtures().get(k), pooled, unit, MStep.LEAST_DEVIATION, MIXTURE_STEPS)
                    .centred();
        });
        return new Parameters(
                new Transition(
                        last.basis(),
                        mean(iterates.stream().map(p -> p.transition().rows()).toList())),
                new InitialLaw(
                        last.basis(),
                        last.initial().subpanels(),
                        mean(iterates.stream().map(p -> p.initial().rows()).toList())),
                last.shocks().with(mixtures));
    }

    private static double[][] mean(List<double[][]> matrices) {
        double[][] mean = Arrays.stream(matrices.getFirst())
                .map(row -> new double[row.length])
                .toArray(double[][]::new);
        for (double[][] matrix : matrices) {
            for (int i = 0; i < mean.length; i++) {
                for (int j = 0; j < mean[i].length; j++) {
                    mean[i][j] += matrix[i][j] / matrices.size();
                }
            }
        }
        return mean;
    }

    void write(Packer out) {
        out.add(iterates.size());
        iterates.forEach(parameters -> parameters.write(out));
    }

    void read(DoubleBuffer in) {
        for (int k = (int) in.get(); k > 0; k--) {
            iterates.add(Parameters.read(in));
        }
    }
}
