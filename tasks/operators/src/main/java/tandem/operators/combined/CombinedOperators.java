package tandem.operators.combined;

import java.util.List;
import tandem.operators.Operator;
import tandem.operators.OperatorProvider;

/** The operators of the flows {@code combined-gmm} and {@code replicate-hkm}. */
public final class CombinedOperators implements OperatorProvider {
    @Override
    public List<Operator<?>> operators() {
        return List.of(
                new SimulateModel(),
                new CombinedGmmOperator(),
                new CombinedFigures(),
                new UnitRootLaw(),
                new HkmCell(),
                new HkmScorecard(),
                new HkmFigures());
    }
}
