package tandem.operators.risk;

import java.util.List;
import tandem.operators.Operator;
import tandem.operators.OperatorProvider;

/** The operators of the income-risk study. */
public final class RiskOperators implements OperatorProvider {
    @Override
    public List<Operator<?>> operators() {
        return List.of(new SplitRisk(), new RiskFigures(), new ProjectionFigures());
    }
}
