package tandem.econometrics.nonlinear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import tandem.numerics.RandomStream;

/** Both samplers against a posterior found by quadrature. */
class PosteriorTest {
    private static final int COPIES = 3000;
    private static final int POINTS = 1201;
    private static final double WIDTH = 6.0 / (POINTS - 1);
    private static final AggregateState STATE = Economies.state(1);

    /** A jump that either kind of shock could explain, and a missing year; then an outlier after a missing start. */
    private static final double[][] WINDOWS = {{0.1, -0.7, Double.NaN, -0.2}, {Double.NaN, 0.5, 1.5, 0.6}};

    private static Subpanels panel() {
        double[][] incomes = new double[2 * COPIES][];
        // An income in 1970 keeps a window whose first period is missing within its household's span.
        Arrays.setAll(incomes, h -> {
            double[] years = new double[9];
            Arrays.fill(years, Double.NaN);
            years[0] = 0;
            for (int s = 0; s < 4; s++) {
                years[1 + 2 * s] = WINDOWS[h / COPIES][s];
            }
            return years;
        });
        return Economies.balanced(incomes, 1, 2);
    }

    private static Parameters parameters() {
        Parameters truth = ReferenceEconomy.simulate(50, 1971, 1979, STATE, RandomStream.of(1))
                .process()
                .parameters();
        // Two quantiles that cross for low past incomes, which the samplers must sort.
        truth.transition().rows()[7][1] += 0.15;
        return truth;
    }

    private static double point(int k) {
        return -3 + k * WIDTH;
    }

    /** The marginal probabilities [period][point], by the forward and backward recursions. */
    private static double[][] marginals(Parameters parameters, Subpanels panel, int window) {
        double[][][] kernel = new double[4][][];
        for (int s = 0; s < 4; s++) {
            Law law = parameters.law(panel, 0, s, STATE, 0);
            double income = panel.income(s)[window];
            Mixture shock = parameters.shocks().in(panel.year(0, s));
            double[] likelihood = new double[POINTS];
            Arrays.setAll(likelihood, k -> Double.isNaN(income) ? 1 : shock.density(income - point(k)));
            kernel[s] = new double[s == 0 ? 1 : POINTS][POINTS];
            for (int i = 0; i < kernel[s].length; i++) {
                QuantileCurve curve = law.given(point(i), panel.age(window, s));
                double below = curve.rank(point(0) - WIDTH / 2);
                for (int k = 0; k < POINTS; k++) {
                    double above = curve.rank(point(k) + WIDTH / 2);
                    kernel[s][i][k] = (above - below) * likelihood[k];
                    below = above;
                }
            }
        }
        double[][] forward = new double[4][POINTS];
        double[][] backward = new double[4][POINTS];
        forward[0] = kernel[0][0];
        Arrays.fill(backward[3], 1);
        for (int s = 1; s < 4; s++) {
            for (int i = 0; i < POINTS; i++) {
                for (int k = 0; k < POINTS; k++) {
                    forward[s][k] += forward[s - 1][i] * kernel[s][i][k];
                    backward[3 - s][i] += kernel[4 - s][i][k] * backward[4 - s][k];
                }
            }
        }
        double total = Arrays.stream(forward[3]).sum();
        for (int s = 0; s < 4; s++) {
            for (int k = 0; k < POINTS; k++) {
                forward[s][k] *= backward[s][k] / total;
            }
        }
        return forward;
    }

    private static void assertPosterior(double[][] exact, double[][] eta, int kind) {
        for (int s = 0; s < 4; s++) {
            double[] draws = Arrays.copyOfRange(eta[s], kind * COPIES, (kind + 1) * COPIES);
            Arrays.sort(draws);
            double cumulative = 0;
            double distance = 0;
            int below = 0;
            for (int k = 0; k < POINTS; k++) {
                cumulative += exact[s][k];
                while (below < COPIES && draws[below] < point(k) + WIDTH / 2) {
                    below++;
                }
                distance = Math.max(distance, Math.abs(cumulative - below / (double) COPIES));
            }
            // Kolmogorov's critical value at the 0.1% level.
            assertThat(distance).as("window %d, period %d", kind, s).isLessThan(1.95 / Math.sqrt(COPIES));
        }
    }

    @Test
    void bothSamplersDrawFromTheQuadraturePosterior() {
        Subpanels panel = panel();
        Parameters parameters = parameters();
        assertThat(panel.startYear(0)).isEqualTo(1971);
        assertThat(panel.windows()).isEqualTo(2 * COPIES);

        double[][] conditional = StartingValues.paths(panel);
        EStep fast = new ConditionalSmc(panel, STATE, 8);
        for (int j = 0; j < 40; j++) {
            fast.draw(parameters, 0, conditional, RandomStream.of(2).child(j));
        }
        double[][] paper = new double[4][];
        Arrays.setAll(paper, s -> conditional[s].clone());
        new ParticleSampler(panel, STATE, 600).draw(parameters, 0, paper, RandomStream.of(3));

        for (int kind = 0; kind < 2; kind++) {
            double[][] exact = marginals(parameters, panel, kind * COPIES);
            assertPosterior(exact, conditional, kind);
            assertPosterior(exact, paper, kind);
        }
    }

    @Test
    void theProposalsDensityIsThatOfItsDraws() {
        RandomStream random = RandomStream.of(1);
        double sum = 0;
        int draws = 200_000;
        for (int i = 0; i < draws; i++) {
            double x = ParticleSampler.drawProposal(random);
            sum += x > 1 && x < 4 ? 1 / ParticleSampler.proposalDensity(x) : 0;
        }
        assertThat(sum / draws).isCloseTo(3, within(0.1));
    }
}
