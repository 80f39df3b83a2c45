package tandem.econometrics.income;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.TreeSet;
import tandem.econometrics.income.Autocovariances.Block;
import tandem.econometrics.income.IncomeModel.Family;
import tandem.econometrics.income.Quantity.Axis;
import tandem.numerics.BadInputException;

/**
 * Where each parameter of a model stands in the vector of free parameters, for given panels.
 *
 * <p>Variances that vary have one value for each observed date, shared by the shocks since the date before. The first
 * and last permanent shock cannot be told from the initial or transitory variance, so they share their neighbour's.
 */
final class ParameterLayout {
    // In differences a vanishing decay of an unbounded initial variance would mimic individual growth rates.
    private static final double MOST_INITIAL_VARIANCE = 100;

    private final IncomeModel model;
    private final List<Span> spans;
    private final List<Free> free = new ArrayList<>();
    private final Map<Parameter, Slot[]> slots = new EnumMap<>(Parameter.class);
    private final int[] dates;
    private final int firstPermanent;
    private final double meanVariance;
    private final double meanAge;
    private final boolean samePeople;

    /** A free parameter; {@code scale} is its natural order of size. */
    record Free(Quantity quantity, double lower, double upper, double scale) {}

    /** A free parameter's position, or -1 and its fixed value. One that the moments do not hold is not reported. */
    private record Slot(int index, double value, boolean reported) {}

    ParameterLayout(IncomeModel model, Autocovariances moments) {
        this.model = model;
        spans = moments.blocks().stream().map(Block::span).toList();
        boolean levels = moments.kind() == MomentKind.LEVELS;
        dates = observedDates(moments);
        samePeople = moments.jointCovariance().isPresent();
        meanVariance = meanVariance(moments);
        meanAge = spans.stream()
                        .mapToDouble(span -> span.periods() * (span.age() + span.ageAt(span.end())) / 2)
                        .sum()
                / spans.stream().mapToInt(Span::periods).sum();
        firstPermanent = levels ? 0 : 1;
        if (model.byDate()) {
            addByDate(Parameter.VAR_PERM, firstPermanent + 1, dates.length - 2);
            addByDate(Parameter.VAR_TRAN, 0, dates.length - 1);
        } else {
            add(Parameter.VAR_PERM, true, 0);
            add(Parameter.VAR_TRAN, true, 0);
        }
        boolean transitory = !model.isFixedAt(Parameter.VAR_TRAN, 0);
        boolean standard = transitory && model.family() == Family.STANDARD;
        boolean passing = transitory && model.family() == Family.PASSING;
        add(Parameter.THETA, standard && spans.stream().anyMatch(span -> span.step() == 1), 0);
        add(Parameter.RHO_PASSING, passing && !model.isFixedAt(Parameter.BONUS_SHARE, 1), 0);
        add(Parameter.BONUS_SHARE, passing && !model.isFixedAt(Parameter.RHO_PASSING, 0), 1);
        add(Parameter.RHO, true, 1);
        addInitial(levels);
        addAgeSlope(Parameter.AGE_SLOPE_PERM);
        addAgeSlope(Parameter.AGE_SLOPE_TRAN);
    }

    List<Free> free() {
        return free;
    }

    int size() {
        return free.size();
    }

    double meanVariance() {
        return meanVariance;
    }

    /** Triples of positions whose second difference is penalised. */
    List<int[]> penalised() {
        int[] permanent = Arrays.stream(slotsOf(Parameter.VAR_PERM))
                .mapToInt(Slot::index)
                .distinct()
                .toArray();
        List<int[]> triples = new ArrayList<>();
        for (int k = 0; model.smoothness() > 0 && k + 2 < permanent.length; k++) {
            triples.add(Arrays.copyOfRange(permanent, k, k + 3));
        }
        return triples;
    }

    Point at(double[] parameters, boolean withGradient) {
        return new Point(parameters, withGradient ? size() : 0);
    }

    /** The model's parameters at one value of the free ones. */
    final class Point {
        private final double[] parameters;
        private final int width;

        private Point(double[] parameters, int width) {
            this.parameters = parameters;
            this.width = width;
        }

        /** A parameter, or its mean over dates or panels. */
        Dual overall(Parameter parameter) {
            Slot[] all = slotsOf(parameter);
            int from = all.length > 1 && parameter == Parameter.VAR_PERM ? firstPermanent : 0;
            if (all[from].index() < 0) {
                return read(all[from]);
            }
            Dual sum = read(all[from]);
            for (int k = from + 1; k < all.length; k++) {
                sum = sum.plus(read(all[k]));
            }
            return sum.affine(0, 1.0 / (all.length - from));
        }

        Dual initial(int panel) {
            Slot[] all = slotsOf(Parameter.VAR_INIT);
            return read(all[Math.min(panel, all.length - 1)]);
        }

        /** The permanent or transitory variance for a panel's members at a date. */
        Dual variance(Parameter parameter, Span span, int date) {
            return variance(parameter, span, date, date);
        }

        private Dual variance(Parameter parameter, Span span, int date, int dateOfAge) {
            Slot[] all = slotsOf(parameter);
            int found = Arrays.binarySearch(dates, date);
            Dual variance = read(all[Math.min(found < 0 ? -found - 1 : found, all.length - 1)]);
            return model.byAge() ? variance.times(ageFactor(parameter, span.ageAt(dateOfAge))) : variance;
        }

        /**
         * The variance of the passing component one step before a panel's first observation (CHT eq. 21). A cohort
         * draws it then. Windows follow the same people, so a later one inherits it from the years before.
         */
        Dual passingVariance(Span span) {
            int origin = span.start() - span.step();
            int from = samePeople ? Math.min(dates[0], origin) : origin;
            Dual rho = overall(Parameter.RHO_PASSING);
            Dual stock = variance(Parameter.VAR_TRAN, span, from, origin);
            for (int date = from + 1; model.byDate() && date <= origin; date++) {
                stock = rho.times(stock)
                        .plus(rho.affine(1, -1).times(variance(Parameter.VAR_TRAN, span, date, origin)));
            }
            return stock.times(overall(Parameter.BONUS_SHARE).affine(1, -1));
        }

        /** Everything that a fit reports. */
        Map<Quantity, Dual> quantities() {
            Map<Quantity, Dual> all = new LinkedHashMap<>();
            slots.forEach((parameter, held) -> {
                if (held[0].reported()) {
                    all.put(Quantity.overall(parameter), overall(parameter));
                }
                if (held[0].reported() && parameter == Parameter.RHO_PASSING) {
                    all.put(Quantity.overall(Parameter.HALF_LIFE), halfLife(overall(parameter)));
                }
            });
            for (Parameter parameter : List.of(Parameter.VAR_PERM, Parameter.VAR_TRAN)) {
                Slot[] byDate = slotsOf(parameter);
                for (int k = parameter == Parameter.VAR_PERM ? firstPermanent : 0;
                        model.byDate() && k < dates.length;
                        k++) {
                    all.put(new Quantity(parameter, Axis.DATE, dates[k]), read(byDate[k]));
                }
                for (long age = Math.round(youngest()); model.byAge() && age <= Math.round(oldest()); age++) {
                    all.put(
                            new Quantity(parameter, Axis.AGE, (int) age),
                            overall(parameter).times(ageFactor(parameter, age)));
                }
            }
            for (int j = 0; slotsOf(Parameter.VAR_INIT).length > 1 && j < spans.size(); j++) {
                all.put(
                        new Quantity(
                                Parameter.VAR_INIT, Axis.PANEL, spans.get(j).label()),
                        initial(j));
            }
            return all;
        }

        private Dual ageFactor(Parameter variance, double age) {
            return overall(variance == Parameter.VAR_PERM ? Parameter.AGE_SLOPE_PERM : Parameter.AGE_SLOPE_TRAN)
                    .affine(1, age - meanAge);
        }

        private Dual read(Slot slot) {
            Dual value = Dual.constant(slot.index() < 0 ? slot.value() : parameters[slot.index()], width);
            if (slot.index() >= 0 && width > 0) {
                value.gradient()[slot.index()] = 1;
            }
            return value;
        }

        private static Dual halfLife(Dual persistence) {
            double rho = persistence.value();
            double years = IncomeProcess.Passing.halfLifeOf(rho);
            return persistence.apply(years, rho == 0 ? 1 : -years / (rho * StrictMath.log(rho)));
        }
    }

    private Slot[] slotsOf(Parameter parameter) {
        return Objects.requireNonNull(slots.get(parameter));
    }

    private void add(Parameter parameter, boolean present, double otherwise) {
        Slot slot = present
                ? slot(Quantity.overall(parameter), parameter.lower(), parameter.upper())
                : new Slot(-1, otherwise, false);
        slots.put(parameter, new Slot[] {slot});
    }

    private Slot slot(Quantity quantity, double lower, double upper) {
        OptionalDouble fixed = model.fixed(quantity.parameter());
        if (fixed.isPresent()) {
            return new Slot(-1, fixed.getAsDouble(), true);
        }
        boolean variance = quantity.parameter().isVariance();
        free.add(new Free(quantity, lower, upper, variance ? meanVariance : 1));
        return new Slot(free.size() - 1, Double.NaN, true);
    }

    private void addByDate(Parameter parameter, int first, int last) {
        if (first > last) {
            throw new BadInputException("Variances cannot vary over only " + dates.length
                    + " periods. Use a longer panel, or set by_year=false.");
        }
        Slot[] byDate = new Slot[dates.length];
        for (int k = first; k <= last; k++) {
            byDate[k] = slot(new Quantity(parameter, Axis.DATE, dates[k]), parameter.lower(), parameter.upper());
        }
        Arrays.setAll(byDate, k -> byDate[Math.clamp(k, first, last)]);
        slots.put(parameter, byDate);
    }

    private void addInitial(boolean levels) {
        Parameter initial = Parameter.VAR_INIT;
        if (!levels && (model.fixedEffect() || model.isFixedAt(Parameter.RHO, 1))) {
            add(initial, false, 0);
        } else if (levels && spans.size() > 1 && !model.commonInitialVariance()) {
            slots.put(
                    initial,
                    spans.stream()
                            .map(span -> slot(new Quantity(initial, Axis.PANEL, span.label()), 0, initial.upper()))
                            .toArray(Slot[]::new));
        } else {
            double most = levels ? initial.upper() : MOST_INITIAL_VARIANCE * meanVariance;
            slots.put(initial, new Slot[] {slot(Quantity.overall(initial), 0, most)});
        }
    }

    /** The bounds keep the variance from turning negative at any age in the sample. */
    private void addAgeSlope(Parameter slope) {
        if (!model.byAge()) {
            add(slope, false, 0);
            return;
        }
        if (Double.isNaN(meanAge)) {
            throw new BadInputException(
                    "Variances by age need ages. Name the age column with age=..., or set by_age=false.");
        }
        slots.put(
                slope,
                new Slot[] {slot(Quantity.overall(slope), -1 / (oldest() - meanAge), 1 / (meanAge - youngest()))});
    }

    private double youngest() {
        return spans.stream().mapToDouble(Span::age).min().orElseThrow();
    }

    private double oldest() {
        return spans.stream().mapToDouble(span -> span.ageAt(span.end())).max().orElseThrow();
    }

    private static int[] observedDates(Autocovariances moments) {
        TreeSet<Integer> dates = new TreeSet<>();
        for (Block block : moments.blocks()) {
            Span span = block.span();
            for (int t = 0; t < moments.kind().side(span.periods()); t++) {
                if (!Double.isNaN(block.values()[moments.kind().position(span.periods(), t, t)])) {
                    dates.add(span.date(t));
                    dates.add(span.date(moments.kind() == MomentKind.LEVELS ? t : t + 1));
                }
            }
        }
        return dates.stream().mapToInt(Integer::intValue).toArray();
    }

    private static double meanVariance(Autocovariances moments) {
        double sum = 0;
        int count = 0;
        for (Block block : moments.blocks()) {
            int periods = block.span().periods();
            for (int t = 0; t < moments.kind().side(periods); t++) {
                double variance = block.values()[moments.kind().position(periods, t, t)];
                sum += Double.isNaN(variance) ? 0 : variance;
                count += Double.isNaN(variance) ? 0 : 1;
            }
        }
        if (count == 0) {
            throw new BadInputException("Too few people share any pair of periods to give a moment."
                    + " Try a lower min_people, or a step that matches the survey's.");
        }
        if (!(sum / count > 1e-20)) {
            throw new BadInputException(
                    "Income does not vary, so there is no process to estimate. Check income and controls.");
        }
        return sum / count;
    }
}
