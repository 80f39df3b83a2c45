package tandem.econometrics.income;

/**
 * A parameter, overall or at one date, age or panel. Overall, one that varies is its mean over dates or panels at the
 * mean age.
 *
 * @param at the date, the age or the panel's label; 0 overall
 */
public record Quantity(Parameter parameter, Axis axis, int at) {
    /** What a quantity is indexed by. */
    public enum Axis {
        OVERALL,
        DATE,
        AGE,
        PANEL
    }

    public static Quantity overall(Parameter parameter) {
        return new Quantity(parameter, Axis.OVERALL, 0);
    }

    @Override
    public String toString() {
        return parameter.label()
                + switch (axis) {
                    case OVERALL -> "";
                    case DATE -> " in " + at;
                    case AGE -> " at age " + at;
                    case PANEL -> " of panel " + at;
                };
    }
}
