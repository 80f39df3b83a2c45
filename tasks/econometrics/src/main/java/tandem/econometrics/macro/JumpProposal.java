package tandem.econometrics.macro;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import tandem.numerics.Matrices;
import tandem.numerics.RandomStream;
import tandem.numerics.Samples;

/** An equal mixture of multivariate t distributions: one fitted to each chain's burn-in, and one to them all. */
final class JumpProposal {
    private static final double FREEDOM = 20;
    // Correlations from a short burn-in are noisy, and a chain that was stuck has none.
    private static final double SHRINKAGE = 0.05;

    private final List<Component> components = new ArrayList<>();

    JumpProposal(List<List<double[]>> burnIns) {
        for (List<double[]> draws : burnIns) {
            components.add(Component.fit(draws));
        }
        components.add(Component.fit(burnIns.stream().flatMap(List::stream).toList()));
    }

    double[] draw(RandomStream random) {
        Component component = components.get(random.nextInt(components.size()));
        double scale = Math.sqrt(FREEDOM / (2 * random.gamma(FREEDOM / 2)));
        double[] point = Matrices.multiply(component.root(), random.normals(component.mean().length));
        Arrays.setAll(point, k -> component.mean()[k] + scale * point[k]);
        return point;
    }

    /** But for a constant. */
    double logDensity(double[] point) {
        double[] terms = new double[components.size()];
        Arrays.setAll(terms, c -> components.get(c).logDensity(point));
        double largest = Arrays.stream(terms).max().orElseThrow();
        double sum = 0;
        for (double term : terms) {
            sum += StrictMath.exp(term - largest);
        }
        return largest + StrictMath.log(sum);
    }

    private record Component(double[] mean, double[][] root, double logDeterminant) {
        static Component fit(List<double[]> draws) {
            double[][] columns = Matrices.transpose(draws.toArray(double[][]::new));
            double[][] covariance = new double[columns.length][columns.length];
            for (int i = 0; i < columns.length; i++) {
                for (int j = 0; j < i; j++) {
                    covariance[i][j] = (1 - SHRINKAGE) * Samples.covariance(columns[i], columns[j]);
                    covariance[j][i] = covariance[i][j];
                }
                covariance[i][i] = Samples.variance(columns[i]) + 1e-12;
            }
            double[][] root = Matrices.cholesky(covariance);
            double logDeterminant = 0;
            for (int i = 0; i < root.length; i++) {
                logDeterminant += StrictMath.log(root[i][i]);
            }
            return new Component(
                    Arrays.stream(columns).mapToDouble(Samples::mean).toArray(), root, logDeterminant);
        }

        double logDensity(double[] point) {
            double[] standard = new double[mean.length];
            for (int i = 0; i < mean.length; i++) {
                standard[i] = (point[i] - mean[i] - Matrices.dot(root[i], standard)) / root[i][i];
            }
            return -logDeterminant
                    - (FREEDOM + mean.length) / 2 * StrictMath.log1p(Matrices.dot(standard, standard) / FREEDOM);
        }
    }
}
