package tandem.econometrics.nonlinear;

import java.util.Arrays;
import java.util.stream.IntStream;
import tandem.numerics.Distributions;
import tandem.numerics.LeastSquares;
import tandem.numerics.Matrices;
import tandem.numerics.Parallel;
import tandem.numerics.RandomStream;

/**
 * The sampler of AABB C.4 as written: a particle filter for each window, with proposals from a linear Gaussian model,
 * that returns one whole path. It is exact only as the number of particles grows.
 */
final class ParticleSampler implements EStep {
    private static final double TAIL = 0.025;
    private static final double SPLICE = Distributions.normalQuantile(1 - TAIL);
    private static final int WINDOWS_A_TASK = 16;

    private final Subpanels panel;
    private final AggregateState state;
    private final int particles;

    /** A regression of persistent income: its fit, as a law with one node, and its residual variance. */
    private record Guide(Law mean, double variance) {}

    ParticleSampler(Subpanels panel, AggregateState state, int particles) {
        this.panel = panel;
        this.state = state;
        this.particles = particles;
    }

    @Override
    public void draw(Parameters parameters, int draw, double[][] eta, RandomStream random) {
        Basis basis = parameters.basis();
        double[][] design = new double[basis.terms().size()][(panel.periods() - 1) * panel.windows()];
        basis.fill(design, panel, eta, year -> state.at(draw, year));
        double[] outcome =
                Arrays.stream(eta).skip(1).flatMapToDouble(Arrays::stream).toArray();
        LeastSquares moves = LeastSquares.onColumns(design);
        LeastSquares starts = LeastSquares.onColumns(initialDesign(parameters.initial()));
        double[] noTail = new double[basis.tailTerms().size()];
        double[] levels = starts.coefficients(eta[0]);
        Parameters means = new Parameters(
                new Transition(basis, new double[][] {moves.coefficients(outcome), noTail, noTail}),
                new InitialLaw(basis, panel.count(), new double[][] {levels, levels, levels}),
                parameters.shocks());
        double moveVariance = meanSquare(moves.residuals(outcome));
        double startVariance = meanSquare(starts.residuals(eta[0]));
        double noise = meanSquare(IntStream.range(0, panel.periods())
                .boxed()
                .flatMapToDouble(
                        s -> IntStream.range(0, panel.windows()).mapToDouble(w -> panel.income(s)[w] - eta[s][w]))
                .filter(shock -> !Double.isNaN(shock))
                .toArray());
        for (int t = 0; t < panel.count(); t++) {
            int subpanel = t;
            Parallel.forBlocks(panel.windows(t), WINDOWS_A_TASK, (from, to) -> {
                Law[] laws = new Law[panel.periods()];
                Guide[] guides = new Guide[panel.periods()];
                for (int s = 0; s < laws.length; s++) {
                    laws[s] = parameters.law(panel, subpanel, s, state, draw);
                    guides[s] = new Guide(
                            means.law(panel, subpanel, s, state, draw), s == 0 ? startVariance : moveVariance);
                }
                Filter filter = new Filter(laws, guides, noise);
                for (int w = panel.from(subpanel) + from; w < panel.from(subpanel) + to; w++) {
                    filter.run(parameters.shocks(), subpanel, w, eta, random.child(w));
                }
            });
        }
    }

    private double[][] initialDesign(InitialLaw initial) {
        double[][] columns = new double[panel.count() + initial.ageDegree()][panel.windows()];
        for (int t = 0; t < panel.count(); t++) {
            Arrays.fill(columns[t], panel.from(t), panel.to(t), 1);
        }
        for (int m = 1; m <= initial.ageDegree(); m++) {
            int power = m;
            Arrays.setAll(
                    columns[panel.count() + m - 1],
                    w -> Term.power(initial.basis().age().inside(panel.age(w, 0)), power));
        }
        return columns;
    }

    private static double meanSquare(double[] values) {
        return Matrices.dot(values, values) / values.length;
    }

    /** A standard normal whose outer 2.5% on each side are exponential with scale 1. */
    static double drawProposal(RandomStream random) {
        double x = random.normal();
        return Math.abs(x) <= SPLICE ? x : Math.copySign(SPLICE + random.exponential(), x);
    }

    static double proposalDensity(double x) {
        return Math.abs(x) <= SPLICE ? Distributions.normalDensity(x) : TAIL * StrictMath.exp(SPLICE - Math.abs(x));
    }

    /** The particles of one window at a time. */
    private final class Filter {
        private final Law[] laws;
        private final Guide[] guides;
        private final double noise;
        private final double[][] paths = new double[panel.periods()][particles];
        private final double[] weights = new double[particles];
        private final double[] sums = new double[particles];

        Filter(Law[] laws, Guide[] guides, double noise) {
            this.laws = laws;
            this.guides = guides;
            this.noise = noise;
        }

        void run(Shocks shocks, int subpanel, int window, double[][] eta, RandomStream random) {
            Arrays.fill(weights, 1.0 / particles);
            for (int s = 0; s < laws.length; s++) {
                move(s, panel.age(window, s), panel.income(s)[window], shocks.in(panel.year(subpanel, s)), random);
                if (normalise() < particles / 4.0) {
                    resample(s, random);
                }
            }
            accumulate();
            int chosen = pick(random);
            for (int s = 0; s < laws.length; s++) {
                eta[s][window] = paths[s][chosen];
            }
        }

        private void move(int s, double age, double income, Mixture shock, RandomStream random) {
            double gain = guides[s].variance() / (guides[s].variance() + noise);
            double spread = Math.sqrt(gain * noise);
            for (int k = 0; k < particles; k++) {
                double past = s == 0 ? 0 : paths[s - 1][k];
                QuantileCurve curve = laws[s].given(past, age);
                if (Double.isNaN(income)) {
                    paths[s][k] = curve.quantile(random.uniform());
                    continue;
                }
                double forecast = guides[s].mean().given(past, age).knots()[0];
                double standard = drawProposal(random);
                double value = (1 - gain) * forecast + gain * income + spread * standard;
                paths[s][k] = value;
                double joint = curve.density(value) * shock.density(income - value);
                weights[k] *= Math.max(joint * spread / proposalDensity(standard), 1e-250);
            }
        }

        /** Makes the weights sum to one, and gives the effective sample size. */
        private double normalise() {
            accumulate();
            for (int k = 0; k < particles; k++) {
                weights[k] /= sums[particles - 1];
            }
            return 1 / Matrices.dot(weights, weights);
        }

        private void resample(int period, RandomStream random) {
            int[] parents = new int[particles];
            Arrays.setAll(parents, k -> pick(random));
            for (int s = 0; s <= period; s++) {
                double[] old = paths[s].clone();
                Arrays.setAll(paths[s], k -> old[parents[k]]);
            }
            Arrays.fill(weights, 1.0 / particles);
        }

        private void accumulate() {
            double total = 0;
            for (int k = 0; k < particles; k++) {
                total += weights[k];
                sums[k] = total;
            }
        }

        private int pick(RandomStream random) {
            int found = Arrays.binarySearch(sums, random.uniform() * sums[particles - 1]);
            return Math.min(particles - 1, found >= 0 ? found : -found - 1);
        }
    }
}
