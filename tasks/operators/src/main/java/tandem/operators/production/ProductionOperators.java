package tandem.operators.production;

import java.util.List;
import tandem.operators.Operator;
import tandem.operators.OperatorProvider;

/** The operators of the flow {@code production}. */
public final class ProductionOperators implements OperatorProvider {
    @Override
    public List<Operator<?>> operators() {
        return List.of(new SimulateFirms(), new CleanFirms(), new Production(), new ProductionFigures());
    }
}
