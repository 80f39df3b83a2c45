package tandem.econometrics.nonlinear;

import java.util.Arrays;
import tandem.numerics.Parallel;
import tandem.numerics.RandomStream;

/** How the normal scores of the three kinds of shock depend on each other (AABB C.5). */
public record Dependence(Link persistent, Link transitory, Link initial) {
    /** No dependence. */
    public static final Dependence NONE = new Dependence(new Link(0, 0), new Link(0, 0), new Link(0, 0));

    private static final int WARM_UP = 10;
    private static final int CORRECTIONS = 5;
    private static final int DRAWS_A_CORRECTION = 3;
    // The estimate moves by a third to all of a change in the truth, so with this gain each round halves the error.
    private static final double GAIN = 1.5;

    /**
     * One kind of shock.
     *
     * @param common c, the loading on a factor that all households share in a year
     * @param overlap d, the correlation of a household's own part between consecutive years
     */
    public record Link(double common, double overlap) {}

    /** Without the common factors. */
    public Dependence overlapOnly() {
        return new Dependence(
                new Link(0, persistent.overlap()), new Link(0, transitory.overlap()), new Link(0, initial.overlap()));
    }

    /** Averages the estimates from the ranks of {@code draws} posterior draws, given a process fitted to the panel. */
    public static Dependence estimate(
            IncomeProcess process, Subpanels panel, AggregateState state, int draws, RandomStream random) {
        EStep sampler = new ConditionalSmc(panel, state, StochasticEm.Sampler.CONDITIONAL.defaultParticles());
        double[][] eta = StartingValues.paths(panel);
        int[] next = nextYearsWindows(panel);
        double[][] persistent = new double[panel.periods()][panel.windows()];
        double[][] transitory = new double[panel.periods()][panel.windows()];
        double[][] sums = new double[3][2];
        for (int j = 0; j < WARM_UP + draws; j++) {
            sampler.draw(process.parameters(), j, eta, random.child(j));
            if (j >= WARM_UP) {
                score(process.parameters(), panel, state, j, eta, persistent, transitory);
                add(panel, persistent, 1, panel.periods(), next, sums[0]);
                add(panel, transitory, 0, panel.periods(), next, sums[1]);
                add(panel, persistent, 0, 1, next, sums[2]);
            }
        }
        Link[] links = Arrays.stream(sums)
                .map(sum -> new Link(sum[0] / draws, sum[1] / draws))
                .toArray(Link[]::new);
        return new Dependence(links[0], links[1], links[2]);
    }

    /**
     * This estimate without its bias towards zero. {@link #estimate} draws a household's windows independently of each
     * other, so their ranks are less correlated than the shocks. This finds the overlaps under which simulated panels
     * give the estimates that the data gave. The loadings on common shocks stay as they are.
     */
    public Dependence corrected(IncomeProcess process, Subpanels panel, AggregateState state, RandomStream random) {
        if (Arrays.stream(nextYearsWindows(panel)).allMatch(window -> window < 0)) {
            return this;
        }
        Dependence guess = this;
        for (int round = 0; round < CORRECTIONS; round++) {
            Subpanels simulated = PanelSimulator.of(process, panel, state, guess.overlapOnly())
                    .draw(random.child("panel"));
            Dependence implied = estimate(process, simulated, state, DRAWS_A_CORRECTION, random.child("ranks"));
            guess = new Dependence(
                    nudged(guess.persistent, persistent, implied.persistent, PanelSimulator.MOST_OVERLAP),
                    nudged(guess.transitory, transitory, implied.transitory, PanelSimulator.MOST_OVERLAP),
                    nudged(guess.initial, initial, implied.initial, 1));
        }
        return guess;
    }

    private static Link nudged(Link guess, Link observed, Link implied, double most) {
        return new Link(
                guess.common, Math.clamp(guess.overlap + GAIN * (observed.overlap - implied.overlap), -most, most));
    }

    /** The same household's window that starts a year later, or -1. With annual periods the model itself links them. */
    private static int[] nextYearsWindows(Subpanels panel) {
        int[] next = new int[panel.windows()];
        Arrays.fill(next, -1);
        for (int t = 0; panel.step() > 1 && t + 1 < panel.count(); t++) {
            int other = panel.from(t + 1);
            for (int w = panel.from(t); panel.startYear(t + 1) == panel.startYear(t) + 1 && w < panel.to(t); w++) {
                while (other < panel.to(t + 1) && panel.household(other) < panel.household(w)) {
                    other++;
                }
                next[w] = other < panel.to(t + 1) && panel.household(other) == panel.household(w) ? other : -1;
            }
        }
        return next;
    }

    private static void score(
            Parameters parameters,
            Subpanels panel,
            AggregateState state,
            int draw,
            double[][] eta,
            double[][] persistent,
            double[][] transitory) {
        Parallel.forEach(panel.count(), t -> {
            for (int s = 0; s < panel.periods(); s++) {
                Law law = parameters.law(panel, t, s, state, draw);
                Mixture shock = parameters.shocks().in(panel.year(t, s));
                for (int w = panel.from(t); w < panel.to(t); w++) {
                    QuantileCurve curve = law.given(s == 0 ? 0 : eta[s - 1][w], panel.age(w, s));
                    double gap = panel.income(s)[w] - eta[s][w];
                    persistent[s][w] = NormalScores.score(curve.rank(eta[s][w]));
                    transitory[s][w] = Double.isNaN(gap) ? gap : NormalScores.score(shock.rank(gap));
                }
            }
        });
    }

    /** Adds c, the root mean square of the subpanels' mean scores, and d, from the scores less those means. */
    private static void add(
            Subpanels panel, double[][] scores, int fromPeriod, int toPeriod, int[] next, double[] sum) {
        double common = 0;
        double cross = 0;
        double squares = 0;
        for (int s = fromPeriod; s < toPeriod; s++) {
            double[] score = scores[s];
            double[] means = new double[panel.count()];
            for (int t = 0; t < means.length; t++) {
                int observed = 0;
                for (int w = panel.from(t); w < panel.to(t); w++) {
                    if (!Double.isNaN(score[w])) {
                        means[t] += score[w];
                        observed++;
                    }
                }
                means[t] /= Math.max(1, observed);
                common += means[t] * means[t] / (means.length * (toPeriod - fromPeriod));
            }
            for (int t = 0; t < means.length; t++) {
                for (int w = panel.from(t); w < panel.to(t); w++) {
                    if (next[w] >= 0 && !Double.isNaN(score[w] + score[next[w]])) {
                        double now = score[w] - means[t];
                        double later = score[next[w]] - means[t + 1];
                        cross += now * later;
                        squares += (now * now + later * later) / 2;
                    }
                }
            }
        }
        sum[0] += Math.min(1, Math.sqrt(common));
        sum[1] += squares == 0 ? 0 : cross / squares;
    }
}
