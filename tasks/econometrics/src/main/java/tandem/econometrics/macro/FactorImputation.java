package tandem.econometrics.macro;

import java.util.Arrays;
import tandem.numerics.Matrices;
import tandem.numerics.PrincipalComponents;

/**
 * Standardised series [series][period] whose gaps hold their common component, by Stock and Watson's (2002) iteration.
 * Each component is shrunk by its noise share (Josse and Husson 2012), without which a series with a long gap can be
 * filled with ever larger values. One step of subspace iteration a round stands in for a full decomposition.
 */
record FactorImputation(double[][] series, boolean converged) {
    private static final int FACTORS = 8;
    private static final int ROUNDS = 2000;
    private static final double TOLERANCE = 1e-7;

    static FactorImputation of(double[][] gappy) {
        double[][] filled = Arrays.stream(gappy)
                .map(values ->
                        Arrays.stream(values).map(x -> Double.isNaN(x) ? 0 : x).toArray())
                .toArray(double[][]::new);
        if (Arrays.deepEquals(filled, gappy)) {
            return new FactorImputation(filled, true);
        }
        PrincipalComponents start = PrincipalComponents.of(Matrices.transpose(filled));
        int rank = start.variances().length;
        double[][] scores = new double[Math.min(FACTORS, rank / 3)][];
        Arrays.setAll(scores, start::scores);
        boolean settled = scores.length == 0;
        for (int round = 0; round < ROUNDS && !settled; round++) {
            scores = improved(scores, filled);
            settled = refill(gappy, filled, scores, rank) < TOLERANCE;
        }
        return new FactorImputation(filled, settled);
    }

    /** Orthonormal rows that span scores X' X. */
    private static double[][] improved(double[][] scores, double[][] data) {
        double[][] next = Matrices.multiply(Matrices.transpose(loadings(scores, data)), data);
        for (int k = 0; k < next.length; k++) {
            double[] row = next[k];
            for (int earlier = 0; earlier < k; earlier++) {
                double[] other = next[earlier];
                double overlap = Matrices.dot(row, other);
                Arrays.setAll(row, t -> row[t] - overlap * other[t]);
            }
            double norm = Math.sqrt(Matrices.dot(row, row));
            Arrays.setAll(row, t -> row[t] / norm);
        }
        return next;
    }

    /** Replaces the gaps and returns the largest change. */
    private static double refill(double[][] gappy, double[][] filled, double[][] scores, int rank) {
        double[][] loadings = loadings(scores, filled);
        double[] explained = Arrays.stream(Matrices.transpose(loadings))
                .mapToDouble(column -> Matrices.dot(column, column))
                .toArray();
        double total =
                Arrays.stream(filled).mapToDouble(row -> Matrices.dot(row, row)).sum();
        double noise = (total - Arrays.stream(explained).sum()) / (rank - scores.length);
        double change = 0;
        for (int j = 0; j < gappy.length; j++) {
            for (int t = 0; t < gappy[j].length; t++) {
                if (Double.isNaN(gappy[j][t])) {
                    double value = 0;
                    for (int k = 0; k < scores.length; k++) {
                        value += Math.max(0, 1 - noise / explained[k]) * loadings[j][k] * scores[k][t];
                    }
                    change = Math.max(change, Math.abs(value - filled[j][t]));
                    filled[j][t] = value;
                }
            }
        }
        return change;
    }

    private static double[][] loadings(double[][] scores, double[][] data) {
        return Arrays.stream(data).map(row -> Matrices.multiply(scores, row)).toArray(double[][]::new);
    }
}
