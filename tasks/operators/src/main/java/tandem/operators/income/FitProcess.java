package tandem.operators.income;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import tandem.econometrics.income.Autocovariances;
import tandem.econometrics.income.IncomeBootstrap;
import tandem.econometrics.income.IncomeFit;
import tandem.econometrics.income.IncomeModel;
import tandem.econometrics.income.IncomeModel.Family;
import tandem.econometrics.income.MinimumDistance;
import tandem.econometrics.income.MomentKind;
import tandem.econometrics.income.Weighting;
import tandem.numerics.BadInputException;
import tandem.numerics.Bootstrap;
import tandem.numerics.NumericalException;
import tandem.numerics.Parallel;
import tandem.numerics.Progress;
import tandem.numerics.RandomStream;
import tandem.operators.Inputs;
import tandem.operators.Operator;
import tandem.operators.Option;
import tandem.operators.Results;
import tandem.operators.Signature;
import tandem.operators.income.internal.MomentTable;

/** Fits both models in levels and differences with three weightings. */
final class FitProcess implements Operator<FitProcess.Settings> {
    record Settings(
            @Option(value = "The models to fit.", orElse = "standard,passing")
            List<Family> models,

            @Option(value = "The kinds of moments to fit, of those that there are.", orElse = "levels,differences")
            List<MomentKind> kinds,

            @Option(value = "The weightings to use.", orElse = "identity,diagonal,optimal")
            List<Weighting> weightings,

            ModelOptions model,

            @Option(value = "The starting points of each fit.", orElse = "3", min = 1, max = 100)
            int starts,

            @Option(
                    value =
                            "Bootstrap samples of people, for standard errors and percentile intervals. With 0 they are asymptotic.",
                    orElse = "0",
                    min = 0,
                    max = 100_000)
            int bootstrap,

            @Option(value = "The seed of the bootstrap.", orElse = "1")
            long seed) {}

    /** A fit, or why there is none. */
    private record Attempt(Spec spec, @Nullable IncomeFit fit, String refusal) {}

    @Override
    public Signature<Settings> signature() {
        return Signature.of(
                        "income-fit",
                        "Fits the standard and the passing-shock income process by minimum distance, in levels and"
                                + " differences and with three weightings.",
                        Settings.class)
                .input("moments", "The table that income-moments or read-income-moments writes.")
                .optionalInput("panel", "The cleaned panel behind the moments, for the bootstrap.")
                .output("income_comparison", "The six-way comparison of each model's parameters.")
                .output("income_specifications", "Each fit's loss, over-identification test and flags.")
                .output(
                        "parameters",
                        "Every estimate, overall and by year, age and panel, with its interval and status.")
                .output("fitted", "The data's and the models' moments.")
                .output("processes", "Each fit as a process with constant parameters, for income-chain.");
    }

    @Override
    public Results run(Inputs inputs, Settings options) {
        MomentTable table = MomentTable.of(inputs.table("moments"));
        if (options.bootstrap() > 0 && !inputs.has("panel")) {
            throw new BadInputException("The bootstrap resamples people, so it needs a panel. With moments alone, set"
                    + " bootstrap=0 for asymptotic standard errors.");
        }
        List<Attempt> attempts = attempts(table, options, options.bootstrap() > 0 ? Progress.NONE : inputs.progress());
        List<IncomeFit> fits =
                attempts.stream().map(Attempt::fit).filter(Objects::nonNull).toList();
        if (fits.isEmpty()) {
            throw new BadInputException(attempts.getFirst().refusal());
        }
        List<IncomeFit> converged = fits.stream().filter(IncomeFit::converged).toList();
        if (converged.isEmpty()) {
            throw new NumericalException(
                    "No fit converged. Fix a weakly identified parameter, such as rho, or let fewer variances vary.");
        }
        List<Bootstrap> draws = options.bootstrap() == 0
                ? List.of()
                : IncomeBootstrap.run(
                        table.sample(inputs.table("panel")),
                        converged,
                        options.bootstrap(),
                        RandomStream.of(options.seed()),
                        inputs.progress());
        Results results = new Results();
        FitTables tables = new FitTables(converged, draws, table.frequency());
        tables.estimates().forEach(results::estimate);
        FitNotes.findings(converged, table.frequency(), results);
        warnOfRefusals(attempts, results);
        FitNotes.warnings(fits, draws, results);
        if (options.model().byAge() && fits.getFirst().moments().blocks().size() == 1) {
            results.warning(
                    "In a single panel everyone ages with the calendar, so the slopes in age are trends in time. Set split=cohorts to tell them apart.");
        }
        return results.exhibit(
                        "income_comparison",
                        "The six-way comparison: each model under three weightings of the moments in levels and in"
                                + " differences. In a well-specified model the columns agree. Variances that move are"
                                + " means over years or panels, at the mean age.",
                        FitTables.comparison(converged))
                .exhibit(
                        "income_specifications",
                        "Each fit's loss, its over-identification test, and the estimates that lie at a bound or are not identified.",
                        FitTables.specifications(fits))
                .table("parameters", tables.parameters())
                .table("fitted", tables.fitted())
                .table("processes", tables.processes());
    }

    private static List<Attempt> attempts(MomentTable table, Settings options, Progress progress) {
        Map<MomentKind, Autocovariances> moments = new EnumMap<>(MomentKind.class);
        options.kinds().forEach(kind -> table.moments(kind).ifPresent(found -> moments.put(kind, found)));
        Map<Family, IncomeModel> models = new EnumMap<>(Family.class);
        options.models().forEach(family -> models.put(family, options.model().model(family, table.frequency())));
        List<Spec> specs = Spec.all().stream()
                .filter(spec -> models.containsKey(spec.family())
                        && moments.containsKey(spec.kind())
                        && options.weightings().contains(spec.weighting()))
                .toList();
        if (specs.isEmpty()) {
            throw new BadInputException(
                    "There is nothing to fit: name a model, a weighting, and a kind of moments that was given.");
        }
        AtomicInteger done = new AtomicInteger();
        return Parallel.map(specs.size(), s -> {
            Spec spec = specs.get(s);
            try {
                IncomeFit fit = MinimumDistance.withDefaults()
                        .with(spec.weighting())
                        .withStarts(options.starts())
                        .fit(
                                Objects.requireNonNull(models.get(spec.family())),
                                Objects.requireNonNull(moments.get(spec.kind())));
                return new Attempt(spec, fit, "");
            } catch (BadInputException refusal) {
                return new Attempt(spec, null, String.valueOf(refusal.getMessage()));
            } finally {
                progress.report(done.incrementAndGet(), specs.size());
            }
        });
    }

    private static void warnOfRefusals(List<Attempt> attempts, Results results) {
        Map<String, List<String>> byReason = new LinkedHashMap<>();
        for (Attempt attempt : attempts) {
            if (attempt.fit() == null) {
                byReason.computeIfAbsent(attempt.refusal(), reason -> new ArrayList<>())
                        .add(attempt.spec().toString());
            }
        }
        byReason.forEach((reason, specs) -> results.warning("%s Not estimated: %s.", reason, String.join(", ", specs)));
    }
}
