package tandem.operators.distribution;

import java.util.Optional;
import tandem.econometrics.distribution.ModelSettings;
import tandem.operators.Option;

/** The options that make {@link ModelSettings}. */
record ModelOptions(
        @Option(
                value = "The number of distributional factors; by default those that explain 99%, up to 8.",
                min = 1,
                max = 30)
        Optional<Integer> factors,

        @Option(
                value = "Where loadings come from: the waves with every variable, or all waves completed by Tall-Wide.",
                orElse = "pca")
        ModelSettings.Loadings loadings,

        @Option(
                value =
                        "Shrink coefficients by their share of sampling error and put all surveys in the same units; or keep"
                                + " them as they are and standardise each survey by itself, as the paper does.",
                orElse = "shrink")
        ModelSettings.Noise noise,

        @Option(
                value =
                        "Whether the distribution may move the next quarter's aggregates, as in the paper. It needs many waves.",
                orElse = "false")
        boolean feedback,

        @Option(
                value = "The Hodrick-Prescott parameter of the coefficients' trends, on the quarterly calendar.",
                orElse = "1600",
                min = 1,
                max = 1e9)
        double smoothing,

        @Option(
                value =
                        "Take each survey's trend out before the factors are estimated, as the paper does; or jointly with them,"
                                + " so that the trend of sparse waves does not absorb the cycle.",
                orElse = "before")
        ModelSettings.Detrending detrending) {

    ModelSettings settings() {
        ModelSettings settings = ModelSettings.withDefaults()
                .withFactors(factors.orElse(0))
                .with(loadings)
                .with(noise)
                .with(detrending)
                .withSmoothing(smoothing);
        return feedback ? settings.withFeedback() : settings;
    }
}
