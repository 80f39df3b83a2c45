package tandem.numerics.statespace;

import java.util.List;
import java.util.stream.IntStream;

/** The observed values in one sequence, their noise made independent. Period t has those from start[t] to start[t+1]. */
final class ScalarObservations {
    final int[] start;
    final double[][] loadings;
    final double[] values;
    final double[] noise;

    ScalarObservations(int states, List<Measurement> measurements, double[][] observations) {
        if (measurements.size() != observations.length) {
            throw new IllegalArgumentException(
                    measurements.size() + " measurement equations for " + observations.length + " periods.");
        }
        int most = 0;
        for (double[] period : observations) {
            most += period.length;
        }
        start = new int[observations.length + 1];
        loadings = new double[most][];
        values = new double[most];
        noise = new double[most];
        int next = 0;
        for (int t = 0; t < observations.length; t++) {
            Measurement measurement = measurements.get(t);
            double[] period = observations[t];
            if (period.length != measurement.loadings.length
                    || period.length > 0 && measurement.loadings[0].length != states) {
                throw new IllegalArgumentException(
                        "Period " + (t + 1) + " needs a row of loadings for each value, and a column for each state.");
            }
            for (int i = 0; i < period.length; i++) {
                if (!Double.isNaN(period[i])) {
                    loadings[next] = measurement.loadings[i];
                    values[next] = period[i];
                    noise[next++] = measurement.variances[i];
                }
            }
            start[t + 1] = next;
            if (measurement.covariance.length > 0) {
                decorrelate(start[t], period, measurement.covariance);
            }
        }
    }

    int periods() {
        return start.length - 1;
    }

    int count() {
        return start[periods()];
    }

    // Multiplying by the inverse of L, where H = L D L', has determinant one and so leaves the likelihood alone.
    private void decorrelate(int first, double[] period, double[][] covariance) {
        int[] seen = IntStream.range(0, period.length)
                .filter(i -> !Double.isNaN(period[i]))
                .toArray();
        double[][] block = new double[seen.length][seen.length];
        for (int i = 0; i < seen.length; i++) {
            for (int j = 0; j < seen.length; j++) {
                block[i][j] = covariance[seen[i]][seen[j]];
            }
        }
        Ldl factors = Ldl.of(block);
        for (int i = 0; i < seen.length; i++) {
            double[] row = loadings[first + i].clone();
            for (int j = 0; j < i; j++) {
                double weight = factors.lower()[i][j];
                values[first + i] -= weight * values[first + j];
                for (int k = 0; k < row.length; k++) {
                    row[k] -= weight * loadings[first + j][k];
                }
            }
            loadings[first + i] = row;
            noise[first + i] = factors.diagonal()[i];
        }
    }
}
