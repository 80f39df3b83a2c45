package tandem.econometrics.macro;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import tandem.numerics.BadInputException;
import tandem.numerics.Parallel;
import tandem.numerics.Progress;
import tandem.numerics.RandomStream;
import tandem.numerics.Samples;

/**
 * The Gibbs sampler for a {@link FactorModel} (Almuzara, Arellano, Blundell and Bonhomme 2026, C.4). Loadings have a
 * flat prior, autoregressions are held stationary, and a weak prior keeps shock variances away from zero. A single
 * series is its own factor. After the burn-in, every sweep starts with a Metropolis-Hastings jump.
 * Immutable.
 */
public final class FactorSampler {
    private static final int FEWEST_OBSERVATIONS = 12;
    private static final int FEWEST_DRAWS = 16;

    private final int lags;
    private final Prior prior;
    private final int chains;
    private final int burnIn;
    private final int draws;
    private final int paths;

    /** The prior on the autoregressive coefficients, before it is cut to the stationary region. */
    public enum Prior {
        FLAT,
        /** Independent normals around a random walk, with variance 0.5 / lag^2 (footnote 8). */
        MINNESOTA
    }

    private FactorSampler(int lags, Prior prior, int chains, int burnIn, int draws, int paths) {
        if (lags < 1 || chains < 1 || burnIn < 0 || paths < 1) {
            throw new BadInputException("The factor model needs at least one lag, one chain and one stored path.");
        }
        this.lags = lags;
        this.prior = prior;
        this.chains = chains;
        this.burnIn = burnIn;
        this.draws = draws;
        this.paths = paths;
    }

    /** Two lags, a flat prior, and the paper's 12,000 iterations: four chains burn 500 each and then make 10,000. */
    public static FactorSampler withDefaults() {
        return new FactorSampler(2, Prior.FLAT, 4, 500, 10_000, 500);
    }

    public FactorSampler withLags(int count) {
        return new FactorSampler(count, prior, chains, burnIn, draws, paths);
    }

    public FactorSampler with(Prior choice) {
        return new FactorSampler(lags, choice, chains, burnIn, draws, paths);
    }

    public FactorSampler withChains(int count) {
        return new FactorSampler(lags, prior, count, burnIn, draws, paths);
    }

    /** The iterations that each chain discards. */
    public FactorSampler withBurnIn(int iterations) {
        return new FactorSampler(lags, prior, chains, iterations, draws, paths);
    }

    /** The iterations after burn-in, over all chains. The parameters of every second one are stored. */
    public FactorSampler withDraws(int iterations) {
        return new FactorSampler(lags, prior, chains, burnIn, iterations, paths);
    }

    /** How many factor paths are stored, evenly spaced; at most one an iteration. */
    public FactorSampler withPaths(int count) {
        return new FactorSampler(lags, prior, chains, burnIn, draws, count);
    }

    /** Samples given series [series][period] of mean zero, with NaN for a missing value. */
    public FactorPosterior sample(double[][] series, RandomStream random, Progress progress) {
        check(series);
        int length = Math.ceilDiv(draws, chains);
        int pathCount = Math.min(paths, length * chains);
        AtomicLong done = new AtomicLong();
        Runnable tick = () -> progress.report(done.incrementAndGet(), (long) chains * (burnIn + length));
        List<FactorChain> walkers = IntStream.range(0, chains)
                .mapToObj(c -> new FactorChain(series, lags, prior, c % series.length, random.child(c)))
                .toList();
        List<List<double[]>> burnIns = Parallel.map(chains, c -> burn(walkers.get(c), tick));
        // The proposal is fixed from here on, so each chain is an ordinary Markov chain.
        boolean jumps = series.length > 1
                && burnIns.getFirst().size() > 4 * walkers.getFirst().position().length;
        Optional<JumpProposal> proposal = jumps ? Optional.of(new JumpProposal(burnIns)) : Optional.empty();
        List<Run> runs = Parallel.map(
                chains, c -> run(walkers.get(c), proposal, length, Math.ceilDiv(pathCount - c, chains), tick));
        double[] mean = new double[series[0].length];
        for (Run run : runs) {
            for (int t = 0; t < mean.length; t++) {
                mean[t] += run.pathSum()[t] / ((double) length * chains);
            }
        }
        // Chains take turns, so that any stretch of the stored paths draws on them all.
        List<double[]> stored = new ArrayList<>();
        for (int k = 0; k < pathCount; k++) {
            stored.add(runs.get(k % chains).paths().get(k / chains));
        }
        return new FactorPosterior(lags, runs.stream().map(Run::parameters).toList(), stored, mean);
    }

    private record Run(List<double[]> parameters, List<double[]> paths, double[] pathSum) {}

    /** The positions of all but the first fifth of the burn-in. */
    private List<double[]> burn(FactorChain chain, Runnable tick) {
        List<double[]> positions = new ArrayList<>();
        for (int i = 0; i < burnIn; i++) {
            chain.advance();
            if (i >= burnIn / 5) {
                positions.add(chain.position());
            }
            tick.run();
        }
        return positions;
    }

    private Run run(FactorChain chain, Optional<JumpProposal> proposal, int length, int pathCount, Runnable tick) {
        Run run = new Run(new ArrayList<>(), new ArrayList<>(), new double[chain.periods()]);
        for (int i = 1; i <= length; i++) {
            double[] path = proposal.isPresent() ? chain.advance(proposal.get()) : chain.advance();
            for (int t = 0; t < path.length; t++) {
                run.pathSum()[t] += path[t];
            }
            if (i % 2 == 0) {
                run.parameters().add(chain.model().parameters());
            }
            if ((long) i * pathCount / length > run.paths().size()) {
                run.paths().add(path);
            }
            tick.run();
        }
        return run;
    }

    private void check(double[][] series) {
        if (draws / chains < FEWEST_DRAWS) {
            throw new BadInputException(
                    chains + " chains need at least " + FEWEST_DRAWS * chains + " draws, not " + draws + ".");
        }
        if (series.length == 0) {
            throw new BadInputException("The factor model needs at least one series.");
        }
        int needed = Math.max(FEWEST_OBSERVATIONS, 4 * lags);
        for (int j = 0; j < series.length; j++) {
            double[] present = Samples.present(series[j]);
            if (present.length < needed || !(Samples.variance(present) > 0)) {
                throw new BadInputException("Series " + (j + 1) + " has " + present.length + " observations. With "
                        + lags + " lags the factor model needs at least " + needed + ", and they must vary.");
            }
        }
    }
}
