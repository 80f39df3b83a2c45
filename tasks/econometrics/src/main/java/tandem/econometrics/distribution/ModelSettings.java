package tandem.econometrics.distribution;

/** The choices behind a distribution model. Immutable. */
public final class ModelSettings {
    private final int factors;
    private final Loadings loadings;
    private final Noise noise;
    private final boolean feedback;
    private final double smoothing;
    private final Detrending detrending;

    /** Which waves the loadings come from. */
    public enum Loadings {
        /** Principal components of the waves that hold every variable (BCK 3.2.2). */
        PCA,
        /** Principal components of all waves, once Bai and Ng's (2021) Tall-Wide algorithm has completed them (B.1). */
        TALL_WIDE
    }

    /** How sampling error is kept out of the loadings and scales. */
    public enum Noise {
        /** Coefficients are shrunk by their share of sampling error, and all surveys measure in the same units. */
        SHRINK,
        /** As in BCK: coefficients enter as they are, and each survey is standardised by its own variation. */
        KEEP
    }

    /** When each survey's trend is taken out. */
    public enum Detrending {
        /** As in BCK: before the factors are estimated. The trend of sparse waves then absorbs part of the cycle. */
        BEFORE,
        /** Together with the factors: each trend is fitted to its waves less the cycle that the factors explain. */
        JOINT
    }

    private ModelSettings(
            int factors, Loadings loadings, Noise noise, boolean feedback, double smoothing, Detrending detrending) {
        this.detrending = detrending;
        this.factors = factors;
        this.loadings = loadings;
        this.noise = noise;
        this.feedback = feedback;
        this.smoothing = smoothing;
    }

    public static ModelSettings withDefaults() {
        return new ModelSettings(0, Loadings.PCA, Noise.SHRINK, false, 1600, Detrending.BEFORE);
    }

    /** With this many distributional factors; 0, the default, takes those that explain 99%, up to eight. */
    public ModelSettings withFactors(int count) {
        return new ModelSettings(count, loadings, noise, feedback, smoothing, detrending);
    }

    public ModelSettings with(Loadings source) {
        return new ModelSettings(factors, source, noise, feedback, smoothing, detrending);
    }

    public ModelSettings with(Noise treatment) {
        return new ModelSettings(factors, loadings, treatment, feedback, smoothing, detrending);
    }

    public ModelSettings with(Detrending order) {
        return new ModelSettings(factors, loadings, noise, feedback, smoothing, order);
    }

    /** With BCK's matrix C free, not zero: the distribution may move the next quarter's aggregates. */
    public ModelSettings withFeedback() {
        return new ModelSettings(factors, loadings, noise, true, smoothing, detrending);
    }

    /** With this Hodrick-Prescott parameter, on the quarterly calendar. */
    public ModelSettings withSmoothing(double lambda) {
        return new ModelSettings(factors, loadings, noise, feedback, lambda, detrending);
    }

    public int factors() {
        return factors;
    }

    public Loadings loadings() {
        return loadings;
    }

    public Noise noise() {
        return noise;
    }

    public Detrending detrending() {
        return detrending;
    }

    public boolean feedback() {
        return feedback;
    }

    public double smoothing() {
        return smoothing;
    }
}
