package tandem.numerics.sampling;

import java.util.List;
import tandem.numerics.NumericalException;
import tandem.numerics.RandomStream;
import tandem.numerics.internal.Tile;

/** A mean and a factored covariance: what normal and Student densities and draws are made from. */
final class Ellipsoid {
    private final double[] mean;
    private final Tile root;
    private final double logDeterminant;

    /** Reads the covariance's upper triangle. */
    Ellipsoid(double[] mean, double[][] covariance) {
        this.mean = mean;
        root = Tile.of(covariance);
        logDeterminant = root.eliminate(mean.length, mean.length);
        if (!Double.isFinite(logDeterminant)) {
            throw new NumericalException("The draws do not vary in every direction. Use more chains or iterations.");
        }
    }

    static Ellipsoid fittedTo(List<double[]> points) {
        double[] mean = mean(points);
        return new Ellipsoid(mean, covariance(points, mean));
    }

    static double[] mean(List<double[]> points) {
        double[] mean = new double[points.getFirst().length];
        for (double[] point : points) {
            for (int i = 0; i < mean.length; i++) {
                mean[i] += point[i] / points.size();
            }
        }
        return mean;
    }

    /** The sample covariance; only its upper triangle is meaningful. */
    static double[][] covariance(List<double[]> points, double[] mean) {
        int size = mean.length;
        double scale = 1 / Math.sqrt(points.size() - 1);
        Tile centred = Tile.zeros(points.size(), size);
        for (int k = 0; k < points.size(); k++) {
            double[] point = points.get(k);
            for (int i = 0; i < size; i++) {
                centred.set(k, i, (point[i] - mean[i]) * scale);
            }
        }
        Tile gram = Tile.zeros(size, size);
        gram.addGram(centred, size, points.size());
        return gram.toArray(size, size);
    }

    int size() {
        return mean.length;
    }

    /** The squared Mahalanobis distance from the mean. */
    double distance(double[] point) {
        double[] rest = new double[mean.length];
        for (int i = 0; i < rest.length; i++) {
            rest[i] = point[i] - mean[i];
        }
        double sum = 0;
        for (int i = 0; i < rest.length; i++) {
            double z = rest[i] / root.get(i, i);
            sum += z * z;
            addRow(i, -z, rest);
        }
        return sum;
    }

    double logNormalDensity(double distance) {
        return -0.5 * (mean.length * StrictMath.log(2 * Math.PI) + logDeterminant + distance);
    }

    /** A normal draw whose deviation from the mean is multiplied by {@code stretch}. */
    double[] draw(double stretch, RandomStream random) {
        double[] point = mean.clone();
        for (int i = 0; i < point.length; i++) {
            addRow(i, stretch * random.normal(), point);
        }
        return point;
    }

    private void addRow(int row, double weight, double[] target) {
        double[] data = root.data();
        int start = row * root.rowStep();
        for (int j = row; j < target.length; j++) {
            target[j] += weight * data[start + j];
        }
    }
}
