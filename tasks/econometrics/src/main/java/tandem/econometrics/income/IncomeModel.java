package tandem.econometrics.income;

import java.util.EnumMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import tandem.numerics.BadInputException;

/**
 * What is to be estimated: y = p + transitory, with p_t = rho p_(t-1) + shock. The transitory part is an MA(1) in the
 * standard model (CHT eq. 1), and a passing plus a bonus shock in the other (eq. 13). Immutable.
 */
public final class IncomeModel {
    private final Family family;
    private final Map<Parameter, Double> fixed = new EnumMap<>(Parameter.class);
    private boolean byDate;
    private boolean byAge;
    private boolean commonInitialVariance;
    private boolean fixedEffect;
    private double smoothness;
    private IntToDoubleFunction vacationPay = date -> 0;

    /** The two models of the transitory component. */
    public enum Family {
        STANDARD,
        PASSING
    }

    private IncomeModel(Family family) {
        this.family = family;
    }

    /** Constant variances, rho fixed at 1, and an initial variance for each panel. */
    public static IncomeModel of(Family family) {
        return new IncomeModel(family).fixing(Parameter.RHO, 1);
    }

    public static IncomeModel standard() {
        return of(Family.STANDARD);
    }

    public static IncomeModel passing() {
        return of(Family.PASSING);
    }

    /** Holds a parameter at a value. One that this model does not have is ignored. */
    public IncomeModel fixing(Parameter parameter, double value) {
        if (!(value >= parameter.lower() && value <= parameter.upper() && Double.isFinite(value))) {
            throw new BadInputException(parameter.label() + " cannot be fixed at " + value + ": it must be "
                    + (Double.isFinite(parameter.upper())
                            ? "between " + parameter.lower() + " and " + parameter.upper()
                            : "finite" + (parameter.lower() == 0 ? " and not negative" : ""))
                    + ".");
        }
        return copy(model -> model.fixed.put(
                stored(parameter),
                parameter == Parameter.HALF_LIFE ? IncomeProcess.Passing.persistenceOf(value) : value));
    }

    public IncomeModel freeing(Parameter parameter) {
        return copy(model -> model.fixed.remove(stored(parameter)));
    }

    /** Gives each date its own permanent and transitory variance (CHT 6.1). */
    public IncomeModel varyingByDate() {
        return copy(model -> model.byDate = true);
    }

    /** Multiplies both variances by linear functions of age that are 1 at the sample's mean age (CHT 6.1). */
    public IncomeModel varyingByAge() {
        return copy(model -> model.byAge = true);
    }

    /** The initial component never decays, as in the authors' code; in eq. A.14 it decays with rho. */
    public IncomeModel withFixedEffect() {
        return copy(model -> model.fixedEffect = true);
    }

    public IncomeModel withCommonInitialVariance() {
        return copy(model -> model.commonInitialVariance = true);
    }

    /**
     * Adds R times the sum of (v_t - (v_(t-1) + v_(t+1)) / 2)^2 to the loss, for the permanent variances v (CHT footnote
     * 21). Under every weighting a moment that misses by one standard error adds about 1 to the loss.
     */
    public IncomeModel withSmoothness(double penalty) {
        if (!(penalty >= 0 && Double.isFinite(penalty))) {
            throw new BadInputException("The smoothness penalty must be finite and not negative, not " + penalty + ".");
        }
        return copy(model -> model.smoothness = penalty);
    }

    /** The data are (1 - e_t) y_t + e_t y_(t-1), for the share e_t of pay that comes a year late (CHT 6.1). */
    public IncomeModel withVacationPay(IntToDoubleFunction shareByDate) {
        return copy(model -> model.vacationPay = shareByDate);
    }

    public Family family() {
        return family;
    }

    OptionalDouble fixed(Parameter parameter) {
        Double value = fixed.get(parameter);
        return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
    }

    boolean isFixedAt(Parameter parameter, double value) {
        return fixed(parameter).orElse(Double.NaN) == value;
    }

    boolean byDate() {
        return byDate;
    }

    boolean byAge() {
        return byAge;
    }

    boolean commonInitialVariance() {
        return commonInitialVariance;
    }

    boolean fixedEffect() {
        return fixedEffect;
    }

    double smoothness() {
        return smoothness;
    }

    double vacationPay(int date) {
        return vacationPay.applyAsDouble(date);
    }

    private static Parameter stored(Parameter parameter) {
        return parameter == Parameter.HALF_LIFE ? Parameter.RHO_PASSING : parameter;
    }

    private IncomeModel copy(Consumer<IncomeModel> change) {
        IncomeModel copy = new IncomeModel(family);
        copy.fixed.putAll(fixed);
        copy.byDate = byDate;
        copy.byAge = byAge;
        copy.commonInitialVariance = commonInitialVariance;
        copy.fixedEffect = fixedEffect;
        copy.smoothness = smoothness;
        copy.vacationPay = vacationPay;
        change.accept(copy);
        return copy;
    }
}
