package tandem.operators.distribution;

import tandem.econometrics.distribution.internal.Reconstruction;
import tandem.econometrics.distribution.internal.View;
import tandem.operators.Option;

/** How coefficients become statistics. */
record ViewOptions(
        @Option(
                value = "Average the surveys equally, or by the inverse s.d. of their measurement errors.",
                orElse = "equal")
        Consensus consensus,

        Integration integration) {

    enum Consensus {
        EQUAL,
        PRECISION
    }

    View consensusOf(Fitted fitted) {
        return consensus == Consensus.EQUAL
                ? View.consensus(fitted.model())
                : View.preciseConsensus(fitted.model(), fitted.dynamics().surveyNoise());
    }

    Reconstruction reconstruct(View view, Fitted fitted) {
        return Reconstruction.of(view, fitted.path(), integration.topRank());
    }
}
