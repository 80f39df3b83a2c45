package tandem.operators.income;

import java.math.BigDecimal;
import tandem.econometrics.income.IncomeModel;
import tandem.econometrics.income.Parameter;
import tandem.numerics.BadInputException;
import tandem.tables.NumberColumn;

/** The option for one parameter: a number to hold it at, or {@code free}, which is NaN here. */
record Fixed(double value) {
    static Fixed parse(String text) {
        try {
            return new Fixed(text.equalsIgnoreCase("free") ? Double.NaN : new BigDecimal(text).doubleValue());
        } catch (NumberFormatException e) {
            throw new BadInputException("\"" + text + "\" is neither a number nor free.", e);
        }
    }

    boolean isFree() {
        return Double.isNaN(value);
    }

    IncomeModel applyTo(IncomeModel model, Parameter parameter) {
        return isFree() ? model.freeing(parameter) : model.fixing(parameter, value);
    }

    @Override
    public String toString() {
        return isFree() ? "free" : NumberColumn.format(value);
    }
}
