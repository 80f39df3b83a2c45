package tandem.operators.income;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import tandem.econometrics.income.Autocovariances.Block;
import tandem.econometrics.income.IncomeFit;
import tandem.econometrics.income.IncomeFit.Status;
import tandem.econometrics.income.IncomeModel.Family;
import tandem.econometrics.income.Parameter;
import tandem.econometrics.income.Weighting;
import tandem.numerics.Bootstrap;
import tandem.operators.Results;
import tandem.tables.Frequency;

/** What the fits show, and why they might be distrusted, in sentences. */
final class FitNotes {
    private static final int PEOPLE_PER_MOMENT = 50;
    private static final int FEW_PEOPLE = 100;

    private FitNotes() {}

    static void findings(List<IncomeFit> fits, Frequency frequency, Results results) {
        List<String> spreads = new ArrayList<>();
        for (Family family : Family.values()) {
            List<IncomeFit> own =
                    fits.stream().filter(fit -> fit.model().family() == family).toList();
            DoubleSummaryStatistics range = own.stream()
                    .mapToDouble(fit -> fit.value(Parameter.VAR_PERM))
                    .filter(Double::isFinite)
                    .summaryStatistics();
            if (range.getCount() > 1) {
                spreads.add(String.format(
                        Locale.ROOT,
                        "from %.4f to %.4f over the %d fits of the %s",
                        range.getMin(),
                        range.getMax(),
                        range.getCount(),
                        Spec.of(own.getFirst()).modelName()));
            }
        }
        if (!spreads.isEmpty()) {
            results.finding(
                    "The permanent variance ranges %s. In a well-specified model, only sampling error separates the fits.",
                    String.join(", and ", spreads));
        }
        IncomeFit best = fits.stream()
                .min(Comparator.comparing(Spec::of, Spec.PREFERENCE))
                .orElseThrow();
        String unit = frequency == Frequency.ANNUAL ? "year" : frequency.periodsPerYear() == 4 ? "quarter" : "period";
        String passing = Double.isNaN(best.value(Parameter.HALF_LIFE) + best.value(Parameter.BONUS_SHARE))
                ? ""
                : String.format(
                        Locale.ROOT,
                        " Bonus shocks make up %.0f%% of the latter, and passing shocks have a half-life of %.1f %ss.",
                        100 * best.value(Parameter.BONUS_SHARE),
                        best.value(Parameter.HALF_LIFE),
                        unit);
        if (!Double.isNaN(best.value(Parameter.VAR_PERM) + best.value(Parameter.VAR_TRAN))) {
            results.finding(
                    "In the fit %s, the permanent variance is %.4f a %s and the transitory variance %.4f.%s",
                    Spec.of(best), best.value(Parameter.VAR_PERM), unit, best.value(Parameter.VAR_TRAN), passing);
        }
    }

    /** {@code draws} belong to the fits that converged, in order. */
    static void warnings(List<IncomeFit> fits, List<Bootstrap> draws, Results results) {
        List<IncomeFit> converged = fits.stream().filter(IncomeFit::converged).toList();
        List<String> failed = fits.stream()
                .filter(fit -> !fit.converged())
                .map(fit -> Spec.of(fit).toString())
                .toList();
        if (!failed.isEmpty()) {
            results.warning(
                    "These fits did not converge and give no estimates: %s. Fixing a weakly identified parameter may help.",
                    String.join(", ", failed));
        }
        warn(
                converged,
                fit -> FitTables.having(fit, Status.AT_BOUND),
                "Estimates at a bound, where the usual standard errors do not hold: %s.",
                results);
        warn(
                converged,
                fit -> FitTables.having(fit, Status.NOT_IDENTIFIED),
                "The moments do not identify these at the estimate, so they have no value: %s.",
                results);
        if (!draws.isEmpty()) {
            warn(
                    converged,
                    fit -> lost(draws.get(converged.indexOf(fit))),
                    "Bootstrap samples with a singular weight matrix or no convergence are left out: %s.",
                    results);
        }
        for (IncomeFit fit : converged) {
            Block thinnest = fit.moments().blocks().stream()
                    .min(Comparator.comparingDouble(block -> (double) block.people() / block.values().length))
                    .orElseThrow();
            if (fit.weighting() == Weighting.OPTIMAL
                    && thinnest.people() > 0
                    && thinnest.people() < PEOPLE_PER_MOMENT * thinnest.values().length) {
                results.warning(
                        "A panel has %,d people for %d moments. In so small a sample, optimal and, less so, diagonal weights"
                                + " bias variances downwards and understate their errors, and the over-identification test rejects too often.",
                        thinnest.people(), thinnest.values().length);
                break;
            }
        }
        int people = converged.getFirst().moments().blocks().stream()
                .mapToInt(Block::people)
                .sum();
        if (people > 0 && people < FEW_PEOPLE) {
            results.warning("With %d people, the estimates and their standard errors are unreliable.", people);
        }
    }

    private static String lost(Bootstrap bootstrap) {
        int all = bootstrap.draws().size();
        int lost = all - bootstrap.values(0).length;
        return lost == 0 ? "" : lost + " of " + all;
    }

    private static void warn(
            List<IncomeFit> fits, Function<IncomeFit, String> trouble, String sentence, Results results) {
        List<String> troubled = fits.stream()
                .filter(fit -> !trouble.apply(fit).isEmpty())
                .map(fit -> Spec.of(fit) + " (" + trouble.apply(fit) + ")")
                .toList();
        if (!troubled.isEmpty()) {
            results.warning(sentence, String.join("; ", troubled));
        }
    }
}
