package tandem.operators.combined;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import tandem.econometrics.combined.internal.EducationEconomy;
import tandem.econometrics.combined.internal.EducationEconomy.History;
import tandem.econometrics.combined.internal.EducationSample;
import tandem.numerics.RandomStream;
import tandem.tables.Table;

/** Simulates the data of the model files in {@code data/models}. */
final class Examples {
    private Examples() {}

    /** A simulated data set, and a phrase that gives the values behind it. */
    record Data(Table micro, Table macro, String truth) {}

    /** Hahn, Kuersteiner and Mazzocco (2018, section 3). The households live in the first period. */
    static Data portfolio(int households, int periods, RandomStream random) {
        double safe = 0.01;
        double mean = 0.07;
        double aggregateVariance = 0.02;
        double ownVariance = 0.04;
        double aversion = 2;
        double share = 1 - (mean - safe) / (aversion * (aggregateVariance + ownVariance));
        double[] shock = normal(periods, mean, Math.sqrt(aggregateVariance), random.child("aggregate"));
        double[] returns = normal(households, shock[0], Math.sqrt(ownVariance), random.child("returns"));
        return new Data(
                Table.empty()
                        .with("household", column(households, i -> i + 1))
                        .with("share", normal(households, share, 0.1, random.child("shares")))
                        .with("ret", returns)
                        .with("consumption", column(households, i -> 1 + share * safe + (1 - share) * returns[i])),
                calendar(periods).with("nu", shock),
                "delta = 2, alpha = 0.5, var_e = 0.04, mu = 0.07 and var_nu = 0.02");
    }

    /** Their section 5, with one period more than there are transitions. */
    static Data education(int workers, int transitions, double persistence, double cohortRatio, RandomStream random) {
        EducationEconomy economy = new EducationEconomy(persistence, cohortRatio);
        EducationSample sample = new EducationSample(economy, workers, transitions, random);
        EducationSample.Workers people = sample.workers();
        History history = sample.history();
        int periods = transitions + 1;
        return new Data(
                Table.empty()
                        .with("period", people.period())
                        .with("flexible", people.flexible())
                        .with("wage", people.wage())
                        .with("consumption", people.consumption())
                        .with("leisure", people.leisure()),
                calendar(periods)
                        .with("n_f", column(periods, t -> economy.flexible(history, t)))
                        .with("n_r", column(periods, t -> economy.rigid(history, t)))
                        .with("w_f", column(periods, t -> StrictMath.exp(economy.logWageFlexible(history, t))))
                        .with("w_r", column(periods, t -> StrictMath.exp(economy.logWageRigid(history, t)))),
                String.format(
                        Locale.ROOT,
                        "mu = 0.2, rho = %s, omega2 = 0.48, alpha1 = -1, sigma = 0.6, var_f = 1 and var_r = 1.4",
                        persistence));
    }

    /** Their appendix C: q = δ x + ν + ε. The macro file holds the panel's own period means. */
    static Data longPanel(int units, int periods, double persistence, RandomStream random) {
        double[] shock = autoregression(periods, persistence, random.child("aggregate"));
        int rows = Math.multiplyExact(units, periods);
        double[] x = random.child("x").normals(rows);
        double[] noise = random.child("noise").normals(rows);
        double[] q = column(rows, row -> 2 * x[row] + shock[row / units] + noise[row]);
        return new Data(
                panel(units, rows).with("q", q).with("x", x),
                calendar(periods).with("q_mean", means(q, units)).with("x_mean", means(x, units)),
                String.format(Locale.ROOT, "delta = 2, omega = %s and gamma = %.4g", persistence, 2 * persistence));
    }

    /** Almuzara, Arellano, Blundell and Bonhomme (2026, B.3): y = θ Z + δ_t x + λ G + ε, with λ = N^(-1/4). */
    static Data timeEffects(int units, int periods, double persistence, RandomStream random) {
        double[] state = autoregression(periods, persistence, random.child("aggregate"));
        double[] slope = normal(periods, 1, 0.2, random.child("slopes"));
        double[] common = normal(periods, 0, StrictMath.pow(units, -0.25), random.child("common"));
        int rows = Math.multiplyExact(units, periods);
        double[] x = normal(rows, 1, 1, random.child("x"));
        double[] noise = random.child("noise").normals(rows);
        double[] y = column(rows, row -> {
            int t = row / units;
            return 0.5 * state[t] + slope[t] * x[row] + common[t] + noise[row];
        });
        return new Data(
                panel(units, rows).with("y", y).with("x", x),
                calendar(periods).with("z", state),
                String.format(Locale.ROOT, "theta = 0.5, rho = %s, var_z = 1, and slopes that average 1", persistence));
    }

    /** With standard normal innovations; from the stationary distribution if there is one, and otherwise from 0. */
    private static double[] autoregression(int periods, double persistence, RandomStream random) {
        double[] series = random.normals(periods);
        series[0] /= Math.abs(persistence) < 1 ? Math.sqrt(1 - persistence * persistence) : 1;
        for (int t = 1; t < periods; t++) {
            series[t] += persistence * series[t - 1];
        }
        return series;
    }

    private static Table calendar(int periods) {
        return Table.empty().with("period", column(periods, t -> t + 1));
    }

    private static Table panel(int units, int rows) {
        return Table.empty()
                .with("id", column(rows, row -> row % units + 1))
                .with("period", column(rows, row -> row / units + 1));
    }

    private static double[] means(double[] values, int units) {
        return column(
                values.length / units,
                t -> Arrays.stream(values, t * units, (t + 1) * units).sum() / units);
    }

    private static double[] normal(int count, double mean, double deviation, RandomStream random) {
        return Arrays.stream(random.normals(count))
                .map(z -> mean + deviation * z)
                .toArray();
    }

    private static double[] column(int count, IntToDoubleFunction value) {
        return IntStream.range(0, count).mapToDouble(value).toArray();
    }
}
