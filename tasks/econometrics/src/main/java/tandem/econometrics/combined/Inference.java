package tandem.econometrics.combined;

/**
 * An estimate and its standard errors.
 *
 * @param standardError the combined error, from V = A⁻¹ W A⁻ᵀ; its square is the sum of the squares of the two parts
 * @param microPart the part that comes from sampling the cross-section
 * @param macroPart the part that comes from sampling the time series
 * @param naiveError the error that takes the macro parameters as known (Hahn, Kuersteiner and Mazzocco 2018, (36)); for
 *     a quantity of the macro parameters alone, the one that takes the micro parameters as known
 */
public record Inference(double estimate, double standardError, double microPart, double macroPart, double naiveError) {}
