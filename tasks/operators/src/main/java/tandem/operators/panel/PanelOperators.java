package tandem.operators.panel;

import java.util.List;
import tandem.operators.Operator;
import tandem.operators.OperatorProvider;

/** The panel cleaner and local projections. */
public final class PanelOperators implements OperatorProvider {
    @Override
    public List<Operator<?>> operators() {
        return List.of(new CleanPanelOperator(), new LocalProjections());
    }
}
