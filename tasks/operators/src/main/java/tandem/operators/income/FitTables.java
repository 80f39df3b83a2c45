package tandem.operators.income;

import static tandem.operators.income.internal.MomentTable.label;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tandem.econometrics.income.Autocovariances.Block;
import tandem.econometrics.income.ChiSquared;
import tandem.econometrics.income.IncomeFit;
import tandem.econometrics.income.IncomeFit.Entry;
import tandem.econometrics.income.IncomeFit.Status;
import tandem.econometrics.income.IncomeModel.Family;
import tandem.econometrics.income.IncomeProcess;
import tandem.econometrics.income.IncomeProcess.MovingAverage;
import tandem.econometrics.income.IncomeProcess.Passing;
import tandem.econometrics.income.MomentKind;
import tandem.econometrics.income.Parameter;
import tandem.econometrics.income.Quantity;
import tandem.econometrics.income.Quantity.Axis;
import tandem.numerics.Bootstrap;
import tandem.operators.Estimate;
import tandem.tables.Frequency;
import tandem.tables.Table;
import tandem.tables.TableBuilder;

/** Converged fits as tables. */
final class FitTables {
    private static final double COVERAGE = 0.9;

    private final List<IncomeFit> fits;
    private final List<Bootstrap> draws;
    private final Frequency frequency;

    /** {@code draws} has one bootstrap for each fit, or none at all. */
    FitTables(List<IncomeFit> fits, List<Bootstrap> draws, Frequency frequency) {
        this.fits = fits;
        this.draws = draws;
        this.frequency = frequency;
    }

    List<Estimate> estimates() {
        List<Estimate> estimates = new ArrayList<>();
        for (int f = 0; f < fits.size(); f++) {
            List<Entry> entries = fits.get(f).entries();
            for (int k = 0; k < entries.size() && entries.get(k).quantity().axis() == Axis.OVERALL; k++) {
                estimates.add(estimate(f, k, entries.get(k)));
            }
        }
        return estimates;
    }

    Table parameters() {
        TableBuilder rows =
                Table.withHeader("spec", "parameter", "by", "at", "estimate", "std_error", "lower", "upper", "status");
        for (int f = 0; f < fits.size(); f++) {
            List<Entry> entries = fits.get(f).entries();
            for (int k = 0; k < entries.size(); k++) {
                Entry entry = entries.get(k);
                Estimate estimate = estimate(f, k, entry);
                rows.row(
                        estimate.spec(),
                        estimate.parameter(),
                        label(entry.quantity().axis()),
                        position(fits.get(f), entry.quantity()),
                        estimate.value(),
                        estimate.standardError(),
                        estimate.lower(),
                        estimate.upper(),
                        label(entry.status()));
            }
        }
        return rows.build();
    }

    /** Each model's moments of each kind, under the preferred weighting. Periods are counted within a panel, from 1. */
    Table fitted() {
        TableBuilder rows =
                Table.withHeader("spec", "panel", "people", "first", "second", "lag", "data", "std_error", "model");
        for (IncomeFit fit : preferred()) {
            MomentKind kind = fit.moments().kind();
            for (int j = 0; j < fit.moments().blocks().size(); j++) {
                Block block = fit.moments().blocks().get(j);
                double[] model = fit.fitted(j);
                int side = kind.side(block.span().periods());
                for (int s = 0, k = 0; s < side; s++) {
                    for (int t = s; t < side; t++, k++) {
                        double error = fit.moments().hasCovariance() ? Math.sqrt(block.covariance()[k][k]) : Double.NaN;
                        double lag = (double) (t - s) * block.span().step() / frequency.periodsPerYear();
                        rows.row(
                                Spec.of(fit).toString(),
                                block.span().label(),
                                block.people(),
                                s + 1,
                                t + 1,
                                lag,
                                block.values()[k],
                                error,
                                model[k]);
                    }
                }
            }
        }
        return rows.build();
    }

    Table processes() {
        TableBuilder rows = Table.withHeader(
                "spec", "var_fixed", "var_init", "var_perm", "rho", "var_tran", "theta", "rho_passing", "bonus_share");
        for (IncomeFit fit : fits) {
            IncomeProcess process = fit.process();
            rows.row(
                    Spec.of(fit).toString(),
                    process.fixedVariance(),
                    process.initialVariance(),
                    process.permanentVariance(),
                    process.persistence(),
                    process.transitoryVariance(),
                    process.transitory() instanceof MovingAverage average ? average.theta() : Double.NaN,
                    process.transitory() instanceof Passing passing ? passing.persistence() : Double.NaN,
                    process.transitory() instanceof Passing passing ? passing.bonusShare() : Double.NaN);
        }
        return rows.build();
    }

    /** A row for each model and estimated parameter, and a column for each weighting and kind of moments. */
    static Table comparison(List<IncomeFit> fits) {
        List<String> columns = Spec.columns(Family.STANDARD).stream()
                .map(Spec::column)
                .filter(column ->
                        fits.stream().anyMatch(fit -> Spec.of(fit).column().equals(column)))
                .toList();
        TableBuilder rows = Table.withHeader(
                Stream.concat(Stream.of("model", "parameter"), columns.stream()).toArray(String[]::new));
        for (Family family : Family.values()) {
            List<IncomeFit> own =
                    fits.stream().filter(fit -> fit.model().family() == family).toList();
            for (Parameter parameter : Parameter.values()) {
                boolean shown = own.stream()
                        .flatMap(fit -> fit.entry(parameter).stream())
                        .anyMatch(entry ->
                                parameter != Parameter.RHO || entry.status() != Status.FIXED || entry.value() != 1);
                if (shown) {
                    List<Object> cells = new ArrayList<>(List.of(label(family), parameter.label()));
                    columns.forEach(column -> cells.add(own.stream()
                            .filter(fit -> Spec.of(fit).column().equals(column))
                            .mapToDouble(fit -> fit.value(parameter))
                            .findFirst()
                            .orElse(Double.NaN)));
                    rows.row(cells.toArray());
                }
            }
        }
        return rows.build();
    }

    static Table specifications(List<IncomeFit> fits) {
        TableBuilder rows =
                Table.withHeader("spec", "moments", "parameters", "loss", "chi_squared", "df", "p_value", "flags");
        for (IncomeFit fit : fits) {
            Optional<ChiSquared> test = fit.overidentification();
            rows.row(
                    Spec.of(fit).toString(),
                    fit.moments().values().length,
                    fit.parameters().length,
                    fit.loss(),
                    test.map(ChiSquared::statistic).orElse(Double.NaN),
                    test.map(ChiSquared::degreesOfFreedom).orElse(Double.NaN),
                    test.map(ChiSquared::probability).orElse(Double.NaN),
                    fit.converged() ? flags(fit) : "did not converge");
        }
        return rows.build();
    }

    /** The overall parameters with a status, and how many of a varying one have it; empty if none does. */
    static String having(IncomeFit fit, Status status) {
        List<String> names = new ArrayList<>();
        for (Parameter parameter : Parameter.values()) {
            long count = fit.entries().stream()
                    .filter(entry ->
                            entry.status() == status && entry.quantity().parameter() == parameter)
                    .filter(entry -> entry.quantity().axis() == Axis.DATE
                            || entry.quantity().axis() == Axis.PANEL)
                    .count();
            if (fit.entry(parameter).filter(entry -> entry.status() == status).isPresent()) {
                names.add(parameter.label());
            } else if (count > 0) {
                names.add(parameter.label() + " in " + count + (parameter == Parameter.VAR_INIT ? " panel" : " period")
                        + (count > 1 ? "s" : ""));
            }
        }
        return String.join(", ", names);
    }

    private static String flags(IncomeFit fit) {
        return Stream.of(Status.AT_BOUND, Status.NOT_IDENTIFIED)
                .filter(status -> !having(fit, status).isEmpty())
                .map(status -> label(status).replace('_', ' ') + ": " + having(fit, status))
                .collect(Collectors.joining("; "));
    }

    private List<IncomeFit> preferred() {
        List<IncomeFit> chosen = new ArrayList<>();
        for (Family family : Family.values()) {
            for (MomentKind kind : MomentKind.values()) {
                fits.stream()
                        .filter(fit ->
                                fit.model().family() == family && fit.moments().kind() == kind)
                        .min(Comparator.comparing(Spec::of, Spec.PREFERENCE))
                        .ifPresent(chosen::add);
            }
        }
        return chosen;
    }

    /** A date in years, an age, or a cohort's birth year or a window's first year. */
    private double position(IncomeFit fit, Quantity quantity) {
        return switch (quantity.axis()) {
            case OVERALL -> Double.NaN;
            case AGE -> quantity.at();
            case DATE -> frequency.inYears(quantity.at());
            case PANEL ->
                fit.moments().blocks().stream()
                                .allMatch(block ->
                                        block.span().label() == block.span().start())
                        ? frequency.inYears(quantity.at())
                        : quantity.at();
        };
    }

    private Estimate estimate(int fit, int position, Entry entry) {
        String spec = Spec.of(fits.get(fit)).toString();
        String name = entry.quantity().parameter().label();
        if (Double.isNaN(entry.standardError())) {
            return Estimate.point(spec, name, entry.value());
        }
        if (draws.isEmpty()) {
            return new Estimate(
                    spec,
                    name,
                    entry.value(),
                    entry.standardError(),
                    entry.quantile((1 - COVERAGE) / 2),
                    entry.quantile((1 + COVERAGE) / 2));
        }
        Bootstrap bootstrap = draws.get(fit);
        return new Estimate(
                spec,
                name,
                entry.value(),
                bootstrap.standardError(position),
                bootstrap.lower(position, COVERAGE),
                bootstrap.upper(position, COVERAGE));
    }
}
