package tandem.econometrics.production;

/**
 * The economy's means of log output and log inputs, one value a period with none skipped, and NaN where missing.
 *
 * @param labor one array for each of the firms' labour inputs, or none if output is already net of labour
 */
public record Aggregates(double[] output, double[][] labor, double[] capital) {
    /** ν = Y - β_l L - β_k K, for coefficients in the order of {@link ProductionFit#estimates}. */
    double[] shock(double[] coefficients, int laborInputs) {
        double[] shock = new double[output.length];
        for (int t = 0; t < shock.length; t++) {
            shock[t] = output[t] - coefficients[laborInputs] * capital[t];
            for (int j = 0; j < labor.length; j++) {
                shock[t] -= coefficients[j] * labor[j][t];
            }
        }
        return shock;
    }
}
