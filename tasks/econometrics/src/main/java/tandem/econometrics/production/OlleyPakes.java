package tandem.econometrics.production;

import java.util.stream.IntStream;
import tandem.numerics.BadInputException;

/**
 * Estimates y = β_l l + β_k k + ω + η with investment as the proxy for productivity ω, which is the sum of an aggregate
 * shock and a firm's own. Standard errors are clustered by firm and include the first stage's error. Immutable.
 */
public final class OlleyPakes {
    private final int degree;
    private final int transitionDegree;

    /** How the control functions φ and g vary over time. */
    public enum TimeEffects {
        /** Not at all. Inconsistent under aggregate shocks. */
        NONE,
        /** In their intercepts. In general inconsistent too. */
        ADDITIVE,
        /** In every coefficient (Hahn, Kuersteiner and Mazzocco 2018, section 4). */
        INTERACTED
    }

    /** The instruments of {@link #gmm}, beside period dummies. */
    public enum Instruments {
        /** Last period's capital and investment. */
        LAGGED,
        /** Those, and current capital unless they determine it. */
        PREDETERMINED
    }

    private OlleyPakes(int degree, int transitionDegree) {
        if (degree < 1 || transitionDegree < 1) {
            throw new IllegalArgumentException("The degree of a control function must be at least 1.");
        }
        this.degree = degree;
        this.transitionDegree = transitionDegree;
    }

    /** A quadratic φ and a cubic g. */
    public static OlleyPakes withDefaults() {
        return new OlleyPakes(2, 3);
    }

    /** The degree of φ, the polynomial in investment and capital. */
    public OlleyPakes withDegree(int other) {
        return new OlleyPakes(other, transitionDegree);
    }

    /** The degree of g, the polynomial in last period's productivity. */
    public OlleyPakes withTransitionDegree(int other) {
        return new OlleyPakes(degree, other);
    }

    /** As the R package prodest computes it: no time effects, and g fitted to the first stage's productivity. */
    public ProductionFit plain(FirmPanel panel) {
        FirstStage first = firstStage(panel, TimeEffects.NONE);
        return new SeriesStage(first, TimeEffects.NONE, transitionDegree, SeriesStage.Target.CONTROL).fit();
    }

    /** The two stages by least squares, as Hahn, Kuersteiner and Mazzocco (2018, section 4) write them. */
    public ProductionFit fit(FirmPanel panel, TimeEffects effects) {
        return new SeriesStage(firstStage(panel, effects), effects, transitionDegree, SeriesStage.Target.OUTPUT).fit();
    }

    /**
     * The GMM of Hahn, Kuersteiner and Mazzocco (2022, sections 2 and 5.2): φ varies by period, and a firm's own
     * productivity is an AR(1) with coefficient α_c.
     */
    public ProductionFit gmm(FirmPanel panel, Instruments instruments) {
        return new GmmStage(firstStage(panel, TimeEffects.INTERACTED), instruments).fit();
    }

    private FirstStage firstStage(FirmPanel panel, TimeEffects effects) {
        if (IntStream.range(0, panel.firm().length).noneMatch(panel::hasLag)) {
            throw new BadInputException("No firm is seen in two consecutive periods, which the second stage needs."
                    + " If the waves are further apart than one period, set step.");
        }
        return new FirstStage(panel, effects, degree);
    }
}
