package tandem.operators.nonlinear;

import java.util.Optional;
import tandem.econometrics.nonlinear.Specification;
import tandem.econometrics.nonlinear.StochasticEm;
import tandem.econometrics.nonlinear.Subpanels;
import tandem.operators.Option;

/** The options of {@code nonlinear-estimate}. The defaults are those of AABB C.6. */
record EstimateOptions(
        @Option(value = "Years in one period of the income process.", orElse = "2", min = 1, max = 10)
        int step,

        @Option(value = "Periods in a subpanel. Identification takes 4.", orElse = "4", min = 3, max = 40)
        int periods,

        @Option(value = "The fewest observed incomes with which a household enters a subpanel.", orElse = "3", min = 1)
        int minObserved,

        @Option(value = "The fewest households with which a subpanel is used.", orElse = "50", min = 12)
        int minHouseholds,

        @Option(value = "The degree of the polynomial in past persistent income.", orElse = "3", min = 1, max = 5)
        int etaDegree,

        @Option(value = "The degree of the polynomial in age.", orElse = "2", min = 0, max = 4)
        int ageDegree,

        @Option(
                value = "1 for terms linear in the current and past state; 2 adds their quadratic to the intercept.",
                orElse = "2",
                min = 1,
                max = 2)
        int stateDegree,

        @Option(value = "The degree of the tails' log scales in each variable.", orElse = "2", min = 0, max = 3)
        int tailDegree,

        @Option(value = "The number of quantiles that are estimated, evenly spaced.", orElse = "11", min = 3, max = 49)
        int nodes,

        @Option(value = "Gaussians in the mixture for the transitory shock.", orElse = "4", min = 1, max = 10)
        int components,

        @Option(value = "Whether each year has its own mixture, or all share one.", orElse = "yearly")
        Specification.Transitory transitory,

        @Option(
                value = "The share of incomes at each end beyond which the polynomial goes on as a straight line.",
                orElse = "0.005",
                min = 0,
                max = 0.25)
        double edge,

        @Option(
                value = "How persistent income is drawn: by conditional sequential Monte Carlo, or by the paper's"
                        + " particle filter, which is thousands of times slower.",
                orElse = "conditional")
        StochasticEm.Sampler sampler,

        @Option(
                value = "Particles for each window; if unset, 8, or 5000 for the paper's sampler.",
                min = 2,
                max = 100_000)
        Optional<Integer> particles,

        @Option(value = "Iterations of the stochastic EM algorithm.", orElse = "500", min = 1, max = 100_000)
        int iterations,

        @Option(
                value = "The share of the iterations, at the end, that is averaged.",
                orElse = "0.2",
                min = 0.001,
                max = 1)
        double averagedShare,

        @Option(
                value =
                        "The correlation of a household's shocks in consecutive years, for the bootstrap: corrected by simulation, or the"
                                + " paper's estimate, which is biased towards zero and gives narrower bands.",
                orElse = "corrected")
        Overlap overlap,

        @Option(value = "The seed of the random draws.", orElse = "1")
        long seed) {

    enum Overlap {
        CORRECTED,
        PAPER
    }

    Subpanels.Layout layout() {
        return new Subpanels.Layout(step, periods, minObserved, minHouseholds);
    }

    StochasticEm estimator() {
        return new StochasticEm(
                new Specification(etaDegree, ageDegree, stateDegree, tailDegree, nodes, components, transitory, edge),
                sampler,
                particles.orElse(sampler.defaultParticles()),
                iterations,
                averagedShare);
    }
}
