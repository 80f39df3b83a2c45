package tandem.operators.nonlinear;

import java.util.List;
import tandem.operators.Operator;
import tandem.operators.OperatorProvider;

/** Nonlinear income dynamics with macro shocks. */
public final class NonlinearOperators implements OperatorProvider {
    @Override
    public List<Operator<?>> operators() {
        return List.of(
                new NonlinearEstimate(),
                new NonlinearReplication(),
                new NonlinearResults(),
                new NonlinearFit(),
                new NonlinearFigures(),
                new SimulateBusinessCycle(),
                new SimulateNonlinearPanel(),
                new AabbScorecard());
    }
}
