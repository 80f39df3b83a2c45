package tandem.econometrics.combined.internal;

import static tandem.econometrics.combined.internal.EducationEconomy.LOG_RISK_AVERSION;
import static tandem.econometrics.combined.internal.EducationEconomy.SHOCK_VARIANCE;

import java.util.Arrays;
import tandem.numerics.Distributions;
import tandem.numerics.Parallel;
import tandem.numerics.Progress;
import tandem.numerics.RandomStream;

/**
 * One design cell of Hahn, Kuersteiner and Mazzocco (2018, section 7). Only running sums are kept, so memory does not
 * grow with the draws. Draw d has the same shocks in every cell, which makes cells comparable.
 */
public final class EducationMonteCarlo {
    private static final double CRITICAL = Distributions.normalQuantile(0.95);
    private static final int WAVE = 1024;
    private static final double HISTOGRAM_EDGE = 10;
    private static final int BINS_A_UNIT = 1000;
    private static final Statistic[] STATISTICS = Statistic.values();

    private final long[] counts = new long[STATISTICS.length];
    private final double[] sums = new double[STATISTICS.length];
    private final double[] squares = new double[STATISTICS.length];
    private final int[] histogram = new int[(int) (2 * HISTOGRAM_EDGE * BINS_A_UNIT)];

    /** What a cell reports. Unless censored or a share of undefined draws, it leaves out draws with Θ ≥ 1. */
    public enum Statistic {
        MU,
        MU_COVERAGE,
        MU_NAIVE_COVERAGE,
        RHO,
        RHO_COVERAGE,
        OMEGA2,
        OMEGA2_COVERAGE,
        INFEASIBLE_MU,
        CENSORED_MU,
        CENSORED_COVERAGE,
        UNDEFINED_SHARE,
        MISSPECIFIED_MU,
        MISSPECIFIED_MEDIAN,
        MISSPECIFIED_CENSORED_MU,
        MISSPECIFIED_UNDEFINED_SHARE
    }

    private EducationMonteCarlo() {}

    public static EducationMonteCarlo run(
            EducationEconomy economy, int size, int transitions, int draws, RandomStream random, Progress progress) {
        EducationMonteCarlo cell = new EducationMonteCarlo();
        for (int done = 0; done < draws; done += WAVE) {
            int first = done;
            Parallel.map(
                            Math.min(WAVE, draws - done),
                            d -> outcomes(new EducationSample(economy, size, transitions, random.child(first + d))))
                    .forEach(cell::add);
            progress.report(Math.min(draws, done + WAVE), draws);
        }
        return cell;
    }

    /** The mean over the draws; the median is read from bins 0.001 wide. */
    public double value(Statistic statistic) {
        int k = statistic.ordinal();
        return statistic == Statistic.MISSPECIFIED_MEDIAN ? misspecifiedQuantile(0.5) : sums[k] / counts[k];
    }

    /** The standard error of {@link #value} from the limited number of draws. */
    public double simulationError(Statistic statistic) {
        int k = statistic.ordinal();
        if (statistic == Statistic.MISSPECIFIED_MEDIAN) {
            double margin = 0.5 / Math.sqrt(counts[k]);
            return (misspecifiedQuantile(0.5 + margin) - misspecifiedQuantile(0.5 - margin)) / 2;
        }
        return Math.sqrt(Math.max(0, squares[k] - sums[k] * sums[k] / counts[k]) / (counts[k] - 1) / counts[k]);
    }

    private double misspecifiedQuantile(double probability) {
        double left = probability * counts[Statistic.MISSPECIFIED_MEDIAN.ordinal()];
        for (int bin = 0; bin < histogram.length; bin++) {
            if (histogram[bin] > 0 && histogram[bin] >= left) {
                return (bin + left / histogram[bin]) / BINS_A_UNIT - HISTOGRAM_EDGE;
            }
            left -= histogram[bin];
        }
        return Double.NaN;
    }

    private void add(double[] outcomes) {
        for (int k = 0; k < outcomes.length; k++) {
            if (!Double.isNaN(outcomes[k])) {
                counts[k]++;
                sums[k] += outcomes[k];
                squares[k] += outcomes[k] * outcomes[k];
            }
        }
        double misspecified = outcomes[Statistic.MISSPECIFIED_MEDIAN.ordinal()];
        if (!Double.isNaN(misspecified)) {
            histogram[Math.clamp((long) ((misspecified + HISTOGRAM_EDGE) * BINS_A_UNIT), 0, histogram.length - 1)]++;
        }
    }

    private static double[] outcomes(EducationSample sample) {
        EducationEstimates fit = new EducationEstimates(sample);
        double[] outcomes = new double[STATISTICS.length];
        Arrays.setAll(outcomes, k -> outcome(STATISTICS[k], fit, sample.economy.persistence()));
        return outcomes;
    }

    private static double outcome(Statistic statistic, EducationEstimates fit, double persistence) {
        boolean counted = switch (statistic) {
            case UNDEFINED_SHARE, MISSPECIFIED_UNDEFINED_SHARE -> true;
            case INFEASIBLE_MU, CENSORED_MU, CENSORED_COVERAGE, MISSPECIFIED_CENSORED_MU -> fit.exists();
            case MISSPECIFIED_MU, MISSPECIFIED_MEDIAN -> fit.exists() && fit.misspecifiedDefined();
            default -> fit.exists() && fit.defined();
        };
        if (!counted) {
            return Double.NaN;
        }
        return switch (statistic) {
            case MU, CENSORED_MU -> fit.mu();
            case MU_COVERAGE, CENSORED_COVERAGE -> covers(fit.mu() - LOG_RISK_AVERSION, fit.muError());
            case MU_NAIVE_COVERAGE -> covers(fit.mu() - LOG_RISK_AVERSION, fit.muNaiveError());
            case RHO -> fit.rho();
            case RHO_COVERAGE -> covers(fit.rho() - persistence, fit.rhoError());
            case OMEGA2 -> fit.omega2();
            case OMEGA2_COVERAGE -> covers(fit.omega2() - SHOCK_VARIANCE, fit.omega2Error());
            case INFEASIBLE_MU -> fit.muInfeasible();
            case UNDEFINED_SHARE -> fit.exists() && fit.defined() ? 0 : 1;
            case MISSPECIFIED_MU, MISSPECIFIED_MEDIAN, MISSPECIFIED_CENSORED_MU -> fit.muMisspecified();
            case MISSPECIFIED_UNDEFINED_SHARE -> fit.exists() && fit.misspecifiedDefined() ? 0 : 1;
        };
    }

    private static double covers(double error, double standardError) {
        return Math.abs(error) <= CRITICAL * standardError ? 1 : 0;
    }
}
