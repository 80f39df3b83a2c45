package tandem.operators.macro;

import java.util.List;
import tandem.operators.Operator;
import tandem.operators.OperatorProvider;

/**
 * The operators for macro series. {@link tandem.operators.macro.internal.TimeSeries} and {@link
 * tandem.operators.macro.internal.FactorTables} describe and read their tables.
 */
public final class MacroOperators implements OperatorProvider {
    @Override
    public List<Operator<?>> operators() {
        return List.of(
                new CleanMacro(),
                new MacroFactor(),
                new MacroFigures(),
                new MacroResponses(),
                new MacroResponsesFigures(),
                new ExtractAggregateFactors());
    }
}
