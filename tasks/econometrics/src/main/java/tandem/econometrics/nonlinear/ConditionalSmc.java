package tandem.econometrics.nonlinear;

import static tandem.econometrics.nonlinear.Lanes.SPECIES;
import static tandem.econometrics.nonlinear.Lanes.STEP;
import static tandem.econometrics.nonlinear.Lanes.WIDTH;

import java.util.ArrayList;
import java.util.List;
import jdk.incubator.vector.FloatVector;
import tandem.numerics.Parallel;
import tandem.numerics.RandomStream;

/**
 * Conditional sequential Monte Carlo with ancestor sampling (Lindsten, Jordan and Schoen 2014). The last particle is the
 * window's current path, which makes the move leave the posterior unchanged with any number of particles.
 *
 * <p>A particle comes, with equal chances, from the transition density f or from income less a transitory shock, with
 * density g. Its weight f g / (f + g) is then bounded, however narrow or fat-tailed either is.
 */
final class ConditionalSmc implements EStep {
    private static final int BATCHES_A_TASK = 8;

    private final Subpanels panel;
    private final AggregateState state;
    private final int particles;
    private final List<Task> tasks = new ArrayList<>();

    private record Task(int subpanel, int from, int to) {}

    ConditionalSmc(Subpanels panel, AggregateState state, int particles) {
        this.panel = panel;
        this.state = state;
        this.particles = particles;
        for (int t = 0; t < panel.count(); t++) {
            for (int from = panel.from(t); from < panel.to(t); from += BATCHES_A_TASK * WIDTH) {
                tasks.add(new Task(t, from, Math.min(panel.to(t), from + BATCHES_A_TASK * WIDTH)));
            }
        }
    }

    @Override
    public void draw(Parameters parameters, int draw, double[][] eta, RandomStream random) {
        Parallel.forEach(tasks.size(), k -> {
            Task task = tasks.get(k);
            Batch batch = new Batch(parameters, task.subpanel(), draw, random.child(k));
            for (int from = task.from(); from < task.to(); from += WIDTH) {
                batch.update(eta, from, Math.min(WIDTH, task.to() - from));
            }
        });
    }

    /** The particles of up to {@link Lanes#WIDTH} windows of one subpanel, in standardised income. */
    private final class Batch {
        private final Basis basis;
        private final RandomStream random;
        private final Law[] laws = new Law[panel.periods()];
        private final LaneMixture[] shocks = new LaneMixture[panel.periods()];
        private final LaneCurves curves;
        private final float[][] values = new float[panel.periods()][particles * WIDTH];
        private final float[][] ancestors = new float[panel.periods()][particles * WIDTH];
        private final float[] weights = new float[particles * WIDTH];
        private final float[] sums = new float[particles * WIDTH];
        private final float[] age = new float[WIDTH];
        private final float[] income = new float[WIDTH];
        // 1/2 where income is observed, and 0 where it is not.
        private final float[] fromIncome = new float[WIDTH];
        private final float[] current = new float[WIDTH];
        private final float[] parent = new float[WIDTH];
        private final float[] proposal = new float[WIDTH];
        private final float[] shock = new float[WIDTH];
        private final float[] pick = new float[WIDTH];
        private final float[] rank = new float[WIDTH];
        private final float[] coin = new float[WIDTH];
        private final float[] normal = new float[WIDTH];
        private final float[] prior = new float[WIDTH];
        private final float[] likelihood = new float[WIDTH];

        Batch(Parameters parameters, int subpanel, int draw, RandomStream random) {
            basis = parameters.basis();
            this.random = random;
            curves = new LaneCurves(basis, parameters.nodes());
            for (int s = 0; s < laws.length; s++) {
                laws[s] = parameters.law(panel, subpanel, s, state, draw);
                shocks[s] = new LaneMixture(
                        parameters.shocks().in(panel.year(subpanel, s)),
                        basis.income().spread());
            }
        }

        void update(double[][] eta, int from, int count) {
            for (int s = 0; s < laws.length; s++) {
                load(eta[s], s, from, count);
                if (s == 0) {
                    curves.given(current, 0);
                    for (int k = 0; k < particles - 1; k++) {
                        drawRandoms(count);
                        propose(s, k);
                    }
                } else {
                    advance(s, count);
                }
                weigh(s, particles - 1, current);
            }
            int last = laws.length - 1;
            Lanes.accumulate(weights, particles);
            drawPicks(count);
            Lanes.choose(weights, values[last], pick, parent, rank, 0);
            for (int i = 0; i < count; i++) {
                int k = (int) rank[i];
                for (int s = last; s >= 0; s--) {
                    if (k != particles - 1) {
                        eta[s][from + i] =
                                basis.income().centre() + basis.income().spread() * values[s][k * WIDTH + i];
                    }
                    k = (int) ancestors[s][k * WIDTH + i];
                }
            }
        }

        private void load(double[] eta, int period, int from, int count) {
            double[] observed = panel.income(period);
            for (int i = 0; i < count; i++) {
                boolean missing = Double.isNaN(observed[from + i]);
                age[i] = (float) basis.age().inside(panel.age(from + i, period));
                income[i] = missing ? 0 : (float) basis.income().standard(observed[from + i]);
                fromIncome[i] = missing ? 0 : 0.5f;
                current[i] = (float) basis.income().standard(eta[from + i]);
            }
            for (int i = count; i < WIDTH; i++) {
                rank[i] = 0.5f;
            }
            curves.set(laws[period], age);
        }

        /** Draws the free particles, and leaves the curves conditioned on the current path's new ancestor. */
        private void advance(int s, int count) {
            float[] past = values[s - 1];
            for (int k = 0; k < particles; k++) {
                curves.given(past, k * WIDTH);
                curves.density(current, prior);
                Lanes.multiply(weights, k, prior, sums);
            }
            Lanes.accumulate(sums, particles);
            drawPicks(count);
            Lanes.choose(sums, past, pick, parent, ancestors[s], (particles - 1) * WIDTH);
            System.arraycopy(parent, 0, values[s], (particles - 1) * WIDTH, WIDTH);

            System.arraycopy(weights, 0, sums, 0, sums.length);
            Lanes.accumulate(sums, particles);
            for (int k = 0; k < particles - 1; k++) {
                drawRandoms(count);
                Lanes.choose(sums, past, pick, parent, ancestors[s], k * WIDTH);
                curves.given(parent, 0);
                propose(s, k);
            }
            curves.given(values[s], (particles - 1) * WIDTH);
        }

        private void propose(int s, int k) {
            curves.quantile(rank, proposal);
            shocks[s].draw(rank, normal, shock);
            mixProposals();
            weigh(s, k, proposal);
        }

        private void mixProposals() {
            for (int i = 0; i < WIDTH; i += STEP) {
                FloatVector implied =
                        FloatVector.fromArray(SPECIES, income, i).sub(FloatVector.fromArray(SPECIES, shock, i));
                FloatVector.fromArray(SPECIES, proposal, i)
                        .blend(
                                implied,
                                FloatVector.fromArray(SPECIES, coin, i)
                                        .lt(FloatVector.fromArray(SPECIES, fromIncome, i)))
                        .intoArray(proposal, i);
            }
        }

        private void weigh(int s, int k, float[] particle) {
            System.arraycopy(particle, 0, values[s], k * WIDTH, WIDTH);
            curves.density(particle, prior);
            findShocks(particle);
            shocks[s].density(shock, likelihood);
            combineDensities(k);
        }

        private void findShocks(float[] particle) {
            for (int i = 0; i < WIDTH; i += STEP) {
                FloatVector.fromArray(SPECIES, income, i)
                        .sub(FloatVector.fromArray(SPECIES, particle, i))
                        .intoArray(shock, i);
            }
        }

        private void combineDensities(int k) {
            for (int i = 0; i < WIDTH; i += STEP) {
                FloatVector f = FloatVector.fromArray(SPECIES, prior, i);
                FloatVector g = FloatVector.fromArray(SPECIES, likelihood, i);
                f.div(f.add(g))
                        .mul(g)
                        .blend(1f, FloatVector.fromArray(SPECIES, fromIncome, i).eq(0f))
                        .intoArray(weights, k * WIDTH + i);
            }
        }

        private void drawPicks(int count) {
            for (int i = 0; i < count; i++) {
                pick[i] = uniform((int) random.nextLong());
            }
        }

        private void drawRandoms(int count) {
            for (int i = 0; i < count; i++) {
                long bits = random.nextLong();
                pick[i] = uniform((int) bits);
                rank[i] = uniform((int) (bits >>> 32));
                coin[i] = (int) bits & 1;
                normal[i] = (float) random.normal();
            }
        }

        /** Strictly between 0 and 1, from the upper 23 bits. */
        private static float uniform(int bits) {
            return ((bits >>> 9) + 0.5f) * 0x1p-23f;
        }
    }
}
