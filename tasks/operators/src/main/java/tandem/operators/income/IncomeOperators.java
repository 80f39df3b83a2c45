package tandem.operators.income;

import java.util.List;
import tandem.operators.Operator;
import tandem.operators.OperatorProvider;

/** The operators for linear income processes. */
public final class IncomeOperators implements OperatorProvider {
    @Override
    public List<Operator<?>> operators() {
        return List.of(
                new ComputeMoments(),
                new ReadMoments(),
                new FitProcess(),
                new TestHigherOrders(),
                new ExportChain(),
                new DrawProcess(),
                new ChtExperiments(),
                new ChtCurves(),
                new ChtFigures(),
                new ChtScorecard());
    }
}
