package tandem.econometrics.nonlinear;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import tandem.numerics.BadInputException;
import tandem.numerics.Checkpoint;
import tandem.numerics.Progress;
import tandem.numerics.RandomStream;
import tandem.numerics.Samples;

/**
 * Algorithm 1 of AABB C.3.
 *
 * <pre>{@code
 * Subpanels panel = Subpanels.of(household, year, age, income, Subpanels.Layout.withDefaults());
 * IncomeProcess process = StochasticEm.withDefaults().fit(panel, state, RandomStream.of(1)).process();
 * }</pre>
 *
 * @param particles for each window, in each iteration
 * @param averagedShare the share of the iterations, at the end, whose parameters are averaged
 */
public record StochasticEm(
        Specification specification, Sampler sampler, int particles, int iterations, double averagedShare) {
    private static final int WARM_UP = 5;
    private static final int FINAL_DRAWS = 5;
    private static final int ROWS_A_TERM = 20;

    /** How persistent income is drawn. Both have the same posterior as their target. */
    public enum Sampler {
        /** Conditional sequential Monte Carlo with ancestor sampling, from the last iteration's paths. */
        CONDITIONAL(8),
        /** The particle filter of AABB C.4, afresh in each iteration. */
        PAPER(5000);

        private final int particles;

        Sampler(int particles) {
            this.particles = particles;
        }

        public int defaultParticles() {
            return particles;
        }
    }

    /**
     * One iteration, in the steady state.
     *
     * @param moved the share of the draws of persistent income that changed
     */
    public record Trace(
            double persistence,
            double exposure,
            double dispersion,
            double transitoryDeviation,
            double etaDeviation,
            double moved) {
        private double[] values() {
            return new double[] {persistence, exposure, dispersion, transitoryDeviation, etaDeviation, moved};
        }

        private static Trace of(double[] values) {
            return new Trace(values[0], values[1], values[2], values[3], values[4], values[5]);
        }
    }

    /** The averaged process, every iteration's trace, and the terms that the sample could not identify. */
    public record Fit(IncomeProcess process, List<Trace> traces, List<String> droppedTerms) {}

    public StochasticEm {
        if (particles < 2 || iterations < 1 || !(averagedShare > 0 && averagedShare <= 1)) {
            throw new BadInputException(
                    "The estimator needs 2 or more particles, 1 or more iterations, and an averaged share in (0, 1].");
        }
    }

    /** The paper's 500 iterations, of which the last 100 are averaged, with the fast sampler. */
    public static StochasticEm withDefaults() {
        return new StochasticEm(
                Specification.withDefaults(), Sampler.CONDITIONAL, Sampler.CONDITIONAL.defaultParticles(), 500, 0.2);
    }

    public StochasticEm withIterations(int count) {
        return new StochasticEm(specification, sampler, particles, count, averagedShare);
    }

    /** The number of iterations that are averaged. */
    public int averaged() {
        return Math.max(1, (int) Math.round(averagedShare * iterations));
    }

    public Fit fit(Subpanels panel, AggregateState state, RandomStream random) {
        return fit(panel, state, random, Progress.NONE, Checkpoint.NONE);
    }

    public Fit fit(
            Subpanels panel, AggregateState state, RandomStream random, Progress progress, Checkpoint checkpoint) {
        state.require(panel.years(0));
        Basis wanted = Basis.of(panel, state, specification);
        Basis basis = wanted.identified(panel, state);
        int transitions = (panel.periods() - 1) * panel.windows();
        if (transitions < ROWS_A_TERM * basis.terms().size()) {
            throw new BadInputException("The subpanels hold " + transitions + " transitions, too few for "
                    + basis.terms().size() + " terms at " + ROWS_A_TERM + " a term. Use more households, or lower"
                    + " eta_degree, age_degree or state_degree.");
        }
        Chain chain = checkpoint
                .restore()
                .map(saved -> Chain.read(DoubleBuffer.wrap(saved)))
                .orElseGet(() -> start(panel, state, basis, random.child("start")));
        EStep draws = sampler == Sampler.PAPER
                ? new ParticleSampler(panel, state, particles)
                : new ConditionalSmc(panel, state, particles);
        MStep regressions = new MStep(panel, state, chain.process.parameters());
        double steady = state.steadyState();
        for (int j = chain.traces.size(); j < iterations; j++) {
            double[] before = chain.eta[1].clone();
            draws.draw(chain.process.parameters(), j, chain.eta, random.child(j));
            chain.process = chain.process.with(regressions.update(chain.process.parameters(), j, chain.eta));
            if (j >= iterations - averaged()) {
                chain.averages.add(chain.process.parameters());
            }
            chain.traces.add(trace(chain.process, steady, before, chain.eta[1]));
            checkpoint.offer(chain::pack);
            progress.report(j + 1L, iterations);
        }
        return new Fit(finish(chain, panel, state, random), List.copyOf(chain.traces), dropped(wanted, basis));
    }

    private Chain start(Subpanels panel, AggregateState state, Basis basis, RandomStream random) {
        Parameters parameters = StartingValues.parameters(panel, basis, specification);
        double[][] eta = StartingValues.paths(panel);
        EStep draws = new ConditionalSmc(panel, state, Sampler.CONDITIONAL.defaultParticles());
        for (int j = 0; j < WARM_UP; j++) {
            draws.draw(parameters, j, eta, random.child(j));
        }
        return new Chain(IncomeProcess.of(parameters, panel, pastIncomes(eta).toArray()), eta);
    }

    private static IncomeProcess finish(Chain chain, Subpanels panel, AggregateState state, RandomStream random) {
        Parameters mean = chain.averages.mean(random.child("mixtures"));
        EStep draws = new ConditionalSmc(panel, state, Sampler.CONDITIONAL.defaultParticles());
        DoubleStream.Builder pooled = DoubleStream.builder();
        for (int j = 0; j < FINAL_DRAWS; j++) {
            draws.draw(mean, j, chain.eta, random.child("final").child(j));
            pastIncomes(chain.eta).forEach(pooled);
        }
        return IncomeProcess.of(mean, panel, pooled.build().toArray());
    }

    private static DoubleStream pastIncomes(double[][] eta) {
        return Arrays.stream(eta, 0, eta.length - 1).flatMapToDouble(Arrays::stream);
    }

    private static Trace trace(IncomeProcess process, double steady, double[] before, double[] after) {
        int moved = 0;
        for (int w = 0; w < after.length; w++) {
            moved += before[w] == after[w] ? 0 : 1;
        }
        return new Trace(
                process.average(process::persistence, steady, steady),
                process.average(process::exposure, steady, steady),
                process.average(situation -> new double[] {process.dispersion(situation)}, steady, steady),
                Math.sqrt(process.parameters().shocks().meanVariance()),
                Samples.standardDeviation(after),
                moved / (double) after.length);
    }

    private static List<String> dropped(Basis wanted, Basis kept) {
        return Stream.concat(
                        wanted.terms().stream()
                                .filter(term -> !kept.terms().contains(term))
                                .map(Term::name),
                        wanted.tailTerms().stream()
                                .filter(term -> !kept.tailTerms().contains(term))
                                .map(term -> term.name() + " in the tails"))
                .toList();
    }

    /** All that one iteration hands to the next. */
    private static final class Chain {
        private final double[][] eta;
        private final Averages averages = new Averages();
        private final List<Trace> traces = new ArrayList<>();
        private IncomeProcess process;

        Chain(IncomeProcess process, double[][] eta) {
            this.process = process;
            this.eta = eta;
        }

        double[] pack() {
            Packer out = new Packer();
            process.write(out);
            out.matrix(eta).matrix(traces.stream().map(Trace::values).toArray(double[][]::new));
            averages.write(out);
            return out.toArray();
        }

        static Chain read(DoubleBuffer in) {
            Chain chain = new Chain(IncomeProcess.read(in), Packer.matrix(in));
            Arrays.stream(Packer.matrix(in)).map(Trace::of).forEach(chain.traces::add);
            chain.averages.read(in);
            return chain;
        }
    }
}
