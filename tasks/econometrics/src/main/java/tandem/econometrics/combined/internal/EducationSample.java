package tandem.econometrics.combined.internal;

import static tandem.econometrics.combined.internal.EducationEconomy.CONSUMPTION_SHARE;
import static tandem.econometrics.combined.internal.EducationEconomy.VARIANCE_FLEXIBLE;
import static tandem.econometrics.combined.internal.EducationEconomy.VARIANCE_RIGID;

import tandem.econometrics.combined.internal.EducationEconomy.History;
import tandem.numerics.RandomStream;

/**
 * One simulated data set: a history of aggregates, and cross-sections of workers in its first two periods. The workers
 * are drawn on demand, either one by one or straight into the sums that the estimator needs.
 */
public final class EducationSample {
    private static final int FEW_TRIALS = 16;

    final EducationEconomy economy;
    final int size;
    private final History history;
    private final int[] flexible = new int[2];
    private final RandomStream random;

    /** The two cross-sections, one below the other. {@code period} is 1 or 2, and {@code flexible} 0 or 1. */
    public record Workers(double[] period, double[] flexible, double[] wage, double[] consumption, double[] leisure) {}

    /** {@code size} workers a cross-section, and {@code transitions} + 1 periods of aggregates. */
    public EducationSample(EducationEconomy economy, int size, int transitions, RandomStream random) {
        this.economy = economy;
        this.size = size;
        this.random = random;
        history = economy.history(transitions + 1, random.child("shocks"));
        RandomStream choices = random.child("choices");
        for (int t = 0; t < 2; t++) {
            flexible[t] = binomial(size, EducationEconomy.share(history.logOdds()[t]), choices);
        }
    }

    public History history() {
        return history;
    }

    public Workers workers() {
        Workers workers = new Workers(
                new double[2 * size],
                new double[2 * size],
                new double[2 * size],
                new double[2 * size],
                new double[2 * size]);
        for (int t = 0; t < 2; t++) {
            fill(workers, t, Sector.FLEXIBLE, t * size);
            fill(workers, t, Sector.RIGID, t * size + flexible[t]);
        }
        return workers;
    }

    enum Sector {
        FLEXIBLE(VARIANCE_FLEXIBLE),
        RIGID(VARIANCE_RIGID);

        final double variance;

        Sector(double variance) {
            this.variance = variance;
        }
    }

    int count(int period, Sector sector) {
        return sector == Sector.FLEXIBLE ? flexible[period] : size - flexible[period];
    }

    /** The source of the standard normals behind a group's productivity, the same at every call. */
    NormalBlocks productivity(int period, Sector sector) {
        return new NormalBlocks(random.child(2L * period + sector.ordinal()));
    }

    private void fill(Workers workers, int period, Sector sector, int first) {
        double logWage = sector == Sector.FLEXIBLE
                ? economy.logWageFlexible(history, period)
                : economy.logWageRigid(history, period);
        double[] normals = productivity(period, sector).take(count(period, sector));
        for (int i = 0; i < normals.length; i++) {
            double wage = StrictMath.exp(logWage - sector.variance / 2 + Math.sqrt(sector.variance) * normals[i]);
            workers.period()[first + i] = period + 1;
            workers.flexible()[first + i] = sector == Sector.FLEXIBLE ? 1 : 0;
            workers.wage()[first + i] = wage;
            workers.consumption()[first + i] = CONSUMPTION_SHARE * wage;
            workers.leisure()[first + i] = 1 - CONSUMPTION_SHARE;
        }
    }

    /** Exact, in a number of steps that grows with log n: the median of n uniforms is a beta variable. */
    static int binomial(int trials, double probability, RandomStream random) {
        if (trials <= FEW_TRIALS) {
            int successes = 0;
            for (int i = 0; i < trials; i++) {
                successes += random.uniform() < probability ? 1 : 0;
            }
            return successes;
        }
        int rank = 1 + trials / 2;
        double below = random.gamma(rank);
        double median = below / (below + random.gamma(trials + 1 - rank));
        return median >= probability
                ? binomial(rank - 1, probability / median, random)
                : rank + binomial(trials - rank, (probability - median) / (1 - median), random);
    }
}
